from sismacheck.ruling import Outcomes, Review, recompute, rule


@rule("SPE008", "§3.2.3.2")
def wrong_period_d(review: Review) -> Outcomes:
    """The period T_D does not match the norm's value.

    ## What it checks
    T_D = 4·a_g/g + 1.6; 1 s for the vertical component.

    ## How to mend it
    Recompute T_D, and the spectrum from it.
    ---
    Il periodo T_D non corrisponde al valore di norma.

    ## Che cosa controlla
    T_D = 4·a_g/g + 1,6; 1 s per la componente verticale.

    ## Come correggere
    Ricalcolare T_D, e da questo lo spettro.
    """
    return recompute(review, "T_D")
