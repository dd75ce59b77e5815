from sismacheck.ruling import Outcomes, Review, recompute, rule


@rule("GEO004", "§7.11.3.5.2, §7.11.6")
def wrong_horizontal_coefficient(review: Review) -> Outcomes:
    """k_h does not follow from β and a_max.

    ## What it checks
    k_h = β·a_max/g. For sheet piles k_h = α·β·a_max/g, at least 0.2·a_max/g; where α is not printed, k_h must lie
    between that floor and the value for α = 1.

    ## How to mend it
    Recompute k_h, and k_v from it.
    ---
    k_h non discende da β e a_max.

    ## Che cosa controlla
    k_h = β·a_max/g. Per le paratie k_h = α·β·a_max/g, almeno 0,2·a_max/g; se α non è stampato, k_h deve stare tra
    quel minimo e il valore per α = 1.

    ## Come correggere
    Ricalcolare k_h, e da questo k_v.
    """
    return recompute(review, "k_h")
