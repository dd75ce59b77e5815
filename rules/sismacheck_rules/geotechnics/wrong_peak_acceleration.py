from sismacheck.ruling import Outcomes, Review, recompute, rule


@rule("GEO001", "§7.11.3.5.2")
def wrong_peak_acceleration(review: Review) -> Outcomes:
    """The peak acceleration a_max does not equal S_S·S_T·a_g.

    ## What it checks
    a_max = S_S·S_T·a_g, printed in g or in m/s².

    ## How to mend it
    Recompute a_max, and the seismic coefficients from it.
    ---
    L'accelerazione massima al sito a_max non corrisponde al prodotto S_S·S_T·a_g.

    ## Che cosa controlla
    a_max = S_S·S_T·a_g, stampata in g o in m/s².

    ## Come correggere
    Ricalcolare a_max, e da questa i coefficienti sismici.
    """
    return recompute(review, "a_max")
