from sismacheck.compare.effects import NO_EFFECT
from sismacheck.compare.sites import sites_of
from sismacheck.ruling import Flagged, Message, Outcomes, Passed, Review, rule

SWAPPED = Message(
    "Il punto di latitudine {east}° e longitudine {north}° ricade in Italia solo scambiando i due valori.",
    "Latitude {east}° and longitude {north}° are outside Italy; exchanged, they are in it.",
)


@rule("LOC002", "§3.2", "warning")
def swapped_coordinates(review: Review) -> Outcomes:
    """Latitude and longitude are swapped.

    ## What it checks
    A pair that is in Italy only with its two numbers exchanged. The hazard is then checked at the exchanged point.

    ## How to mend it
    Exchange the latitude and the longitude.
    ---
    La latitudine e la longitudine risultano scambiate.

    ## Che cosa controlla
    Una coppia che cade in Italia solo scambiando i due numeri. La pericolosità è allora controllata nel punto così
    ottenuto.

    ## Come correggere
    Scambiare tra loro latitudine e longitudine.
    """
    sites = sites_of(review.case)
    swapped = [site for site in sites if site.swapped]
    if not swapped:
        yield from (Passed() for _ in sites)
        return
    north, east = swapped[0].point
    hazard_holds = {verdict.outcome for verdict in review.chain.verdicts("a_g")} == {"passed"}
    yield Flagged(
        SWAPPED(north=north, east=east),
        [claim for site in swapped for claim in (site.east, site.north)],
        north,
        propagated=False if hazard_holds else None,
        effect=NO_EFFECT if hazard_holds else None,
    )
