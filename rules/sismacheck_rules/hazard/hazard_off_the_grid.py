from sismacheck.quantities import HAZARD
from sismacheck.ruling import Outcomes, Review, recompute, rule


@rule("HAZ001", "§3.2; D.M. 14/01/2008, Allegati A-B")
def hazard_off_the_grid(review: Review) -> Outcomes:
    """a_g, F_0 or T_C* are not the site's.

    ## What it checks
    The three values against the national grid, or the islands' table, at the declared coordinates and return
    period. Both interpolations, the four nearest nodes, both datums, the decree's rounded table and the coordinates'
    precision are accepted, plus 0.5 %. It needs the grid: see `sismacheck grid install`.

    ## How to mend it
    Derive a_g, F_0 and T_C* again for the site's coordinates and return periods, and update the spectra.
    ---
    a_g, F_0 o T_C* non sono quelli del sito.

    ## Che cosa controlla
    I tre valori rispetto al reticolo nazionale, o alla tabella delle isole, alle coordinate e al periodo di ritorno
    dichiarati. Si accettano entrambe le interpolazioni, i quattro nodi più vicini, entrambi i datum, la tabella
    arrotondata del decreto e la precisione delle coordinate, più lo 0,5 %. Richiede il reticolo: vedere
    `sismacheck grid install`.

    ## Come correggere
    Ricavare di nuovo a_g, F_0 e T_C* per le coordinate e i periodi di ritorno del sito, e aggiornare gli spettri.
    """
    return recompute(review, *HAZARD, more=review.case.hazard_curve)
