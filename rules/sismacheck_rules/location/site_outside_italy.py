from sismacheck.compare.sites import sites_of
from sismacheck.ruling import Flagged, Message, Outcomes, Passed, Review, rule

OUTSIDE = Message("Il punto {north}° N, {east}° E non è in Italia.", "The point {north}° N, {east}° E is not in Italy.")


@rule("LOC001", "§3.2")
def site_outside_italy(review: Review) -> Outcomes:
    """The coordinates are outside Italy.

    ## What it checks
    The declared latitude and longitude lie on Italian land, or near it.

    ## How to mend it
    Give the site's coordinates in decimal degrees, with their datum.
    ---
    Le coordinate ricadono al di fuori del territorio italiano.

    ## Che cosa controlla
    La latitudine e la longitudine dichiarate cadono sul territorio italiano, o nei suoi pressi.

    ## Come correggere
    Indicare le coordinate del sito in gradi decimali, con il loro datum.
    """
    sites = sites_of(review.case)
    outside = [site for site in sites if not site.in_italy]
    if outside:
        north, east = outside[0].point
        claims = [claim for site in outside for claim in (site.north, site.east)]
        yield Flagged(OUTSIDE(north=north, east=east), claims, severity=None if outside == sites else "warning")
    elif sites:
        yield Passed()
