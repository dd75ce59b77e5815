from sismacheck.ruling import Outcomes, Review, recompute, rule


@rule("SPE006", "§3.2.3.2")
def wrong_period_b(review: Review) -> Outcomes:
    """T_B is not T_C/3.

    ## What it checks
    T_B = T_C/3; 0.05 s for the vertical component.

    ## How to mend it
    Recompute T_B, and the spectrum from it.
    ---
    T_B non è T_C/3.

    ## Che cosa controlla
    T_B = T_C/3; 0,05 s per la componente verticale.

    ## Come correggere
    Ricalcolare T_B, e da questo lo spettro.
    """
    return recompute(review, "T_B")
