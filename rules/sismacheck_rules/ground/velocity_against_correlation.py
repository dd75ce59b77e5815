from sismacheck.ruling import Outcomes, Review, recompute, rule


@rule("SOI003", "§3.2.2", "warning")
def velocity_against_correlation(review: Review) -> Outcomes:
    """A layer's velocity V_s does not follow from the printed correlation.

    ## What it checks
    Where the report prints a correlation between V_s and N_SPT and its table follows it, every layer must.

    ## How to mend it
    Recompute the layer's velocity, and the equivalent velocity from it.
    ---
    La velocità V_s di uno strato non è coerente con la correlazione riportata.

    ## Che cosa controlla
    Se la relazione stampa una correlazione tra V_s e N_SPT e la sua tabella la segue, deve seguirla ogni strato.

    ## Come correggere
    Ricalcolare la velocità dello strato, e da questa la velocità equivalente.
    """
    return recompute(review, "V_s")
