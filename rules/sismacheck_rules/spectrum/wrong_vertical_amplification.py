from sismacheck.ruling import Outcomes, Review, recompute, rule


@rule("SPE009", "§3.2.3.2.2")
def wrong_vertical_amplification(review: Review) -> Outcomes:
    """The vertical amplification factor F_v does not follow from a_g and F_0.

    ## What it checks
    F_v = 1.35·F_0·√(a_g/g).

    ## How to mend it
    Recompute F_v, and the vertical spectrum from it.
    ---
    Il fattore di amplificazione verticale F_v non è coerente con a_g e F_0.

    ## Che cosa controlla
    F_v = 1,35·F_0·√(a_g/g).

    ## Come correggere
    Ricalcolare F_v, e da questo lo spettro verticale.
    """
    return recompute(review, "F_v")
