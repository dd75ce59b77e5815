from sismacheck.ruling import Outcomes, Review, recompute, rule
from sismacheck.ruling.clauses import TOPOGRAPHY_TABLE


@rule("SPE003", TOPOGRAPHY_TABLE)
def wrong_topographic_coefficient(review: Review) -> Outcomes:
    """The topographic coefficient S_T does not suit the topographic category.

    ## What it checks
    S_T is at most 1, 1.2, 1.2 and 1.4 for T1 to T4, and falls to 1 at the foot of the slope: anything between is
    accepted.

    ## How to mend it
    Bring S_T and the topographic category into agreement.
    ---
    Il coefficiente di amplificazione topografica S_T non è coerente con la categoria topografica.

    ## Che cosa controlla
    S_T vale al massimo 1, 1,2, 1,2 e 1,4 da T1 a T4, e scende a 1 alla base del pendio: ogni valore intermedio è
    ammesso.

    ## Come correggere
    Rendere coerenti S_T e la categoria topografica.
    """
    return recompute(review, "S_T")
