from sismacheck.ruling import Outcomes, Review, rule
from sismacheck_rules.hazard.grid_check import check_against_grid


@rule("HAZ001", "§3.2; D.M. 14/01/2008, Allegati A-B")
def hazard_off_the_grid(review: Review) -> Outcomes:
    """The hazard parameters do not match those of the site.

    ## What it checks
    a_g, F_0 and T_C* against the national grid, or the islands' table, at the declared coordinates and return
    period. Both interpolations, the four nearest nodes, both datums, the decree's rounded table and the coordinates'
    precision are accepted, plus 0.5 %. It needs the grid: see `sismacheck grid install`.

    ## How to mend it
    Derive a_g, F_0 and T_C* again for the site's coordinates and return periods, and update the spectra.
    ---
    I parametri di pericolosità non corrispondono a quelli del sito.

    ## Che cosa controlla
    a_g, F_0 e T_C* rispetto al reticolo nazionale, o alla tabella delle isole, alle coordinate e al periodo di ritorno
    dichiarati. Si accettano entrambe le interpolazioni, i quattro nodi più vicini, entrambi i datum, la tabella
    arrotondata del decreto e la precisione delle coordinate, più lo 0,5 %. Richiede il reticolo: vedere
    `sismacheck grid install`.

    ## Come correggere
    Ricavare di nuovo a_g, F_0 e T_C* per le coordinate e i periodi di ritorno del sito, e aggiornare gli spettri.
    """
    return check_against_grid(review)
