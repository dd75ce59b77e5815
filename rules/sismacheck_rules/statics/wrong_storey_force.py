from sismacheck.ruling import Outcomes, Review, recompute, rule


@rule("STA005", "§7.3.3.2")
def wrong_storey_force(review: Review) -> Outcomes:
    """A storey force is not its share of F_h.

    ## What it checks
    F_i = F_h·z_i·W_i/Σ(z_j·W_j).

    ## How to mend it
    Share F_h among the storeys again.
    ---
    Una forza di piano non è coerente con la ripartizione di F_h.

    ## Che cosa controlla
    F_i = F_h·z_i·W_i/Σ(z_j·W_j).

    ## Come correggere
    Ripartire di nuovo F_h tra i piani.
    """
    return recompute(review, "F_i")
