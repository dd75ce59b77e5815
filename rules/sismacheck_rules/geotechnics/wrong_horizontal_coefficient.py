from dataclasses import replace

from sismacheck.ruling import Flagged, Outcomes, Review, recompute, rule


@rule("GEO004", "§7.11.3.5.2, §7.11.6")
def wrong_horizontal_coefficient(review: Review) -> Outcomes:
    """The horizontal seismic coefficient k_h does not follow from β and a_max.

    ## What it checks
    k_h = β·a_max/g, with 1.5·β for a wall's overturning (NTC 2018).
    For sheet piles k_h = α·β·a_max/g, at least 0.2·a_max/g; where α is not printed, k_h must lie
    between that floor and the value for α = 1. It only warns where β is not printed and the check rests on the 2008
    figures for walls and cuts, which are not verified against the decree.

    ## How to mend it
    Recompute k_h, and k_v from it.
    ---
    Il coefficiente sismico orizzontale k_h non è coerente con β e a_max.

    ## Che cosa controlla
    k_h = β·a_max/g, con 1,5·β per il ribaltamento di un muro (NTC 2018).
    Per le paratie k_h = α·β·a_max/g, almeno 0,2·a_max/g; se α non è stampato, k_h deve stare tra
    quel minimo e il valore per α = 1. È solo un avviso se β non è stampato e il controllo si basa sui valori del
    2008 per muri e scavi, non verificati sul decreto.

    ## Come correggere
    Ricalcolare k_h, e da questo k_v.
    """
    for outcome in recompute(review, "k_h"):
        if isinstance(outcome, Flagged) and _rests_on_the_2008_table(review, outcome):
            yield replace(outcome, severity="warning")
        else:
            yield outcome


def _rests_on_the_2008_table(review: Review, fault: Flagged) -> bool:
    work = fault.claims[0].work
    beta_printed = any(claim.work == work for claim in review.declared("beta"))
    of_2008 = "NTC2008" in review.editions or fault.cause_code == "other_edition"
    return work in ("wall", "cut") and of_2008 and not beta_printed
