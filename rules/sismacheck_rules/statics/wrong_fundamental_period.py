from sismacheck.ruling import Outcomes, Review, recompute, rule


@rule("STA001", "§7.3.3.2")
def wrong_fundamental_period(review: Review) -> Outcomes:
    """T_1 does not follow from its estimate.

    ## What it checks
    T_1 = C_1·H^¾, or 2·√d. A period that may come from a modal analysis is not judged.

    ## How to mend it
    Recompute T_1, and the design ordinate from it.
    ---
    T_1 non discende dalla sua stima.

    ## Che cosa controlla
    T_1 = C_1·H^¾, oppure 2·√d. Un periodo che può venire da un'analisi modale non è giudicato.

    ## Come correggere
    Ricalcolare T_1, e da questo l'ordinata di progetto.
    """
    return recompute(review, "T_1")
