from operator import itemgetter

from sismacheck.compare.sites import sites_of
from sismacheck.comuni import find_comuni, nearest_comune
from sismacheck.i18n import say
from sismacheck.ntc.hazard import distance_km
from sismacheck.quantities import symbol
from sismacheck.ruling import Flagged, Message, Outcomes, Passed, Review, Skipped, rule

FAR = Message(
    "Le coordinate cadono presso {found}, a circa {distance} km dal comune di {named}.",
    "The coordinates fall near {found}, about {distance} km from the comune of {named}.",
)


@rule("LOC003", "§3.2", "warning")
def site_far_from_comune(review: Review) -> Outcomes:
    """The coordinates are not in the comune named as the site.

    ## What it checks
    The coordinates lie in, or within 3 km of, a comune that the report names as its site. Addresses of offices and
    people do not count.

    ## How to mend it
    Confirm the site, and that the coordinates and the hazard are its own.
    ---
    Le coordinate non sono nel comune indicato come sito.

    ## Che cosa controlla
    Le coordinate cadono in un comune che la relazione indica come sito, o entro 3 km da esso. Gli indirizzi di
    studi e persone non contano.

    ## Come correggere
    Confermare il sito, e che coordinate e pericolosità siano le sue.
    """
    sites, named = [site for site in sites_of(review.case) if site.in_italy], review.declared("comune")
    comuni = [comune for claim in named for comune in find_comuni(str(claim.value))]
    if not sites:
        return
    if not comuni:
        yield Skipped(say("skips.missing", names=symbol("comune")))
        return
    distance, comune, site = min(
        ((comune.distance_km(*site.point), comune, site) for comune in comuni for site in sites), key=itemgetter(0)
    )
    rounding = distance_km(site.box[0].low, site.box[1].low, site.box[0].high, site.box[1].high)
    if distance <= review.settings.tolerances.comune_km + rounding:
        yield Passed()
        return
    found = nearest_comune(*site.point)
    words = {"named": f"{comune.name} ({comune.province})", "found": f"{found.name} ({found.province})"}
    yield Flagged(FAR(distance=round(distance), **words), [site.north, site.east], related=named)
