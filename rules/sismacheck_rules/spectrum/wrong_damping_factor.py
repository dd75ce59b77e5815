from sismacheck.ruling import Outcomes, Review, recompute, rule


@rule("SPE005", "§3.2.3.2.1")
def wrong_damping_factor(review: Review) -> Outcomes:
    """The factor η does not follow from the damping ξ.

    ## What it checks
    η = √(10/(5 + ξ)), at least 0.55. Programs that print 1/q in its place are accepted.

    ## How to mend it
    Recompute η from the declared damping.
    ---
    Il fattore η non è coerente con lo smorzamento ξ.

    ## Che cosa controlla
    η = √(10/(5 + ξ)), almeno 0,55. Sono ammessi i programmi che al suo posto stampano 1/q.

    ## Come correggere
    Ricalcolare η dallo smorzamento dichiarato.
    """
    return recompute(review, "eta")
