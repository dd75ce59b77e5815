from sismacheck.ruling import Outcomes, Review, recompute, rule


@rule("SPE004", "§3.2.3.2.1")
def wrong_site_coefficient(review: Review) -> Outcomes:
    """The coefficient S does not equal S_S·S_T.

    ## What it checks
    S = S_S·S_T, with either factor recomputed where it is not printed.

    ## How to mend it
    Recompute S, and the spectra from it.
    ---
    Il coefficiente S non corrisponde al prodotto S_S·S_T.

    ## Che cosa controlla
    S = S_S·S_T, ricalcolando i fattori che non sono stampati.

    ## Come correggere
    Ricalcolare S, e da questo gli spettri.
    """
    return recompute(review, "S")
