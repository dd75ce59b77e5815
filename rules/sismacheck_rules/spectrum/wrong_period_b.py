from sismacheck.ruling import Outcomes, Review, recompute, rule


@rule("SPE006", "§3.2.3.2")
def wrong_period_b(review: Review) -> Outcomes:
    """The period T_B does not match the norm's value.

    ## What it checks
    T_B = T_C/3; 0.05 s for the vertical component.

    ## How to mend it
    Recompute T_B, and the spectrum from it.
    ---
    Il periodo T_B non corrisponde al valore di norma.

    ## Che cosa controlla
    T_B = T_C/3; 0,05 s per la componente verticale.

    ## Come correggere
    Ricalcolare T_B, e da questo lo spettro.
    """
    return recompute(review, "T_B")
