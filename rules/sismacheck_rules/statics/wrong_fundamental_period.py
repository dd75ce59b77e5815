from sismacheck.ruling import Outcomes, Review, recompute, rule


@rule("STA001", "§7.3.3.2")
def wrong_fundamental_period(review: Review) -> Outcomes:
    """The fundamental period T_1 does not follow from the formula that estimates it.

    ## What it checks
    T_1 = C_1·H^¾, or 2·√d. A period that may come from a modal analysis is not judged.

    ## How to mend it
    Recompute T_1, and the design ordinate from it.
    ---
    Il periodo fondamentale T_1 non è coerente con la formula di stima.

    ## Che cosa controlla
    T_1 = C_1·H^¾, oppure 2·√d. Un periodo che può venire da un'analisi modale non è giudicato.

    ## Come correggere
    Ricalcolare T_1, e da questo l'ordinata di progetto.
    """
    return recompute(review, "T_1")
