from sismacheck.ruling import Outcomes, Review, recompute, rule
from sismacheck.ruling.clauses import SOIL_TABLE


@rule("SPE002", SOIL_TABLE)
def wrong_period_coefficient(review: Review) -> Outcomes:
    """The coefficient C_C does not follow from the soil category and T_C*.

    ## What it checks
    C_C by the soil's expression: 1 on soil A, else a factor times a power of T_C*.

    ## How to mend it
    Recompute C_C for the declared soil category, and T_B and T_C from it.
    ---
    Il coefficiente C_C non è coerente con la categoria di sottosuolo e con T_C*.

    ## Che cosa controlla
    C_C con l'espressione del sottosuolo: 1 per la categoria A, altrimenti un fattore per una potenza di T_C*.

    ## Come correggere
    Ricalcolare C_C per la categoria di sottosuolo dichiarata, e da questo T_B e T_C.
    """
    return recompute(review, "C_C")
