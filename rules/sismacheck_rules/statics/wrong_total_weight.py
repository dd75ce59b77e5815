from sismacheck.ruling import Outcomes, Review, recompute, rule


@rule("STA003", "§7.3.3.2")
def wrong_total_weight(review: Review) -> Outcomes:
    """The total weight W is not the sum of the storeys' weights.

    ## What it checks
    W = ΣW_i, over the printed table of storeys.

    ## How to mend it
    Add the weights again, and recompute the forces.
    ---
    Il peso complessivo W non corrisponde alla somma dei pesi di piano.

    ## Che cosa controlla
    W = ΣW_i, sulla tabella dei piani stampata.

    ## Come correggere
    Sommare di nuovo i pesi e ricalcolare le forze.
    """
    return recompute(review, "W")
