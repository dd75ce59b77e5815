from sismacheck.ruling import Outcomes, Review, recompute, rule


@rule("PER002", "§2.4.3, Tab. 2.4.II")
def wrong_use_coefficient(review: Review) -> Outcomes:
    """The use coefficient C_U does not match the use class.

    ## What it checks
    C_U is 0.7, 1, 1.5 and 2 for classes I to IV. NTC 2018 allows more than 2 in class IV, for major-accident
    plants.

    ## How to mend it
    Use the coefficient of the declared class, and update what depends on it.
    ---
    Il coefficiente d'uso C_U non corrisponde alla classe d'uso.

    ## Che cosa controlla
    C_U vale 0,7, 1, 1,5 e 2 per le classi da I a IV. Le NTC 2018 ammettono più di 2 in classe IV, per gli impianti
    a rischio di incidente rilevante.

    ## Come correggere
    Adottare il coefficiente della classe dichiarata e aggiornare i valori che ne dipendono.
    """
    return recompute(review, "C_U")
