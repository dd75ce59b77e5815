from sismacheck.compare.sites import SAME_SITE_KM, sites_of
from sismacheck.ruling import Flagged, Message, Outcomes, Passed, Review, rule

APART = Message(
    "La relazione indica per la stessa opera due coppie di coordinate distanti {distance} km.",
    "The report gives one case two pairs of coordinates {distance} km apart.",
)


@rule("LOC004", "§3.2", "warning")
def two_sites_in_one_case(review: Review) -> Outcomes:
    """One structure is given the coordinates of two places.

    ## What it checks
    All the coordinates of one structure lie within 5 km of each other, which leaves room for two datums and for the
    places of surveys.

    ## How to mend it
    State which coordinates are the site's, and remove or explain the others.
    ---
    Per la stessa opera sono indicate le coordinate di due luoghi diversi.

    ## Che cosa controlla
    Tutte le coordinate di una struttura distano meno di 5 km tra loro, il che lascia margine per due datum e per i
    punti di indagine.

    ## Come correggere
    Indicare quali coordinate sono quelle del sito, ed eliminare o spiegare le altre.
    """
    sites = [site for site in sites_of(review.case) if site.in_italy]
    for other in sites[1:]:
        if (distance := sites[0].km_from(other)) > SAME_SITE_KM:
            related = [sites[0].north, sites[0].east]
            yield Flagged(
                APART(distance=round(distance)), [other.north, other.east], sites[0].point[0], related=related
            )
            return
        yield Passed()
