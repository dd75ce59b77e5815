from dataclasses import replace
from operator import itemgetter

from sismacheck.compare.effects import effect_of, provided
from sismacheck.compare.sites import sites_of
from sismacheck.comuni import find_comuni, nearest_comune
from sismacheck.i18n import say
from sismacheck.ntc.hazard import distance_km
from sismacheck.quantities import symbol
from sismacheck.ruling import Flagged, Message, Outcomes, Passed, Review, Skipped, rule
from sismacheck_rules.hazard.grid_check import MISPLACED, check_against_grid

FAR = Message(
    "Le coordinate ricadono presso {found}, a circa {distance} km dal comune di {named}.",
    "The coordinates fall near {found}, about {distance} km from the comune of {named}.",
)
IF_RIGHT = Message("se le coordinate sono corrette", "if the coordinates are right")


@rule("LOC003", "§3.2", "warning")
def site_far_from_comune(review: Review) -> Outcomes:
    """The coordinates are not in the comune named as the site.

    ## What it checks
    The coordinates lie in, or within 3 km of, a comune that the report names as its site. Addresses of offices and
    people do not count. Where the hazard fails at the coordinates and fits one point of that comune, the two are
    one mistake: this finding takes in that of HAZ001, and is an error.

    ## How to mend it
    Confirm the site, and that the coordinates and the hazard are its own.
    ---
    Le coordinate non ricadono nel comune indicato come sito dell'opera.

    ## Che cosa controlla
    Le coordinate cadono in un comune che la relazione indica come sito, o entro 3 km da esso. Gli indirizzi di
    studi e persone non contano. Se la pericolosità non corrisponde alle coordinate ma a un punto di quel comune,
    lo sbaglio è uno solo: questo rilievo comprende quello di HAZ001 ed è un errore.

    ## Come correggere
    Confermare l'ubicazione dell'opera e verificare che le coordinate e la pericolosità si riferiscano a essa.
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
    fault = Flagged(FAR(distance=round(distance), **words), [site.north, site.east], related=named)
    yield _with_its_hazard(review, fault)


def _with_its_hazard(review: Review, fault: Flagged) -> Flagged:
    for hazard in check_against_grid(review):
        if isinstance(hazard, Flagged) and hazard.mistake == MISPLACED:
            verdicts = map(review.chain.verdict, hazard.claims)
            swaps = [(each.claim, each.expected.nominal) for each in verdicts if each.expected]
            effect = provided(effect_of(review.chain, swaps, True), IF_RIGHT())
            return replace(fault, severity="error", cause=hazard.cause, effect=effect, mistake=MISPLACED)
    return fault
