from sismacheck.ruling import Outcomes, Review, recompute, rule


@rule("STA002", "§7.3.3.2")
def wrong_mass_coefficient(review: Review) -> Outcomes:
    """The coefficient λ is not the norm's for the building.

    ## What it checks
    λ is 0.85 with three floors or more and T_1 < 2·T_C, and 1 otherwise.

    ## How to mend it
    Use the right λ, and recompute the forces.
    ---
    Il coefficiente λ non corrisponde a quello previsto per la costruzione.

    ## Che cosa controlla
    λ vale 0,85 con almeno tre orizzontamenti e T_1 < 2·T_C, altrimenti 1.

    ## Come correggere
    Adottare il λ corretto e ricalcolare le forze.
    """
    return recompute(review, "lambda")
