from sismacheck.ruling import Outcomes, Review, recompute, rule


@rule("STA004", "§7.3.3.2")
def wrong_base_shear(review: Review) -> Outcomes:
    """The base shear F_h does not follow from S_d(T_1), W and λ.

    ## What it checks
    F_h = S_d(T_1)·W·λ/g.

    ## How to mend it
    Recompute F_h, and the storey forces from it.
    ---
    La forza orizzontale complessiva F_h non è coerente con S_d(T_1), W e λ.

    ## Che cosa controlla
    F_h = S_d(T_1)·W·λ/g.

    ## Come correggere
    Ricalcolare F_h, e da questa le forze di piano.
    """
    return recompute(review, "F_h")
