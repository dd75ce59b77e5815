from sismacheck.ruling import Outcomes, Review, recompute, rule


@rule("SPE007", "§3.2.3.2")
def wrong_period_c(review: Review) -> Outcomes:
    """The period T_C does not match the norm's value.

    ## What it checks
    T_C = C_C·T_C*, with C_C recomputed where it is not printed; 0.15 s for the vertical component.

    ## How to mend it
    Recompute T_C, and T_B and the spectrum from it.
    ---
    Il periodo T_C non corrisponde al valore di norma.

    ## Che cosa controlla
    T_C = C_C·T_C*, ricalcolando C_C se non è stampato; 0,15 s per la componente verticale.

    ## Come correggere
    Ricalcolare T_C, e da questo T_B e lo spettro.
    """
    return recompute(review, "T_C")
