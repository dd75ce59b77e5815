from sismacheck.compare.effects import effect_of
from sismacheck.compare.slips import Cause
from sismacheck.compare.steps.ordinates import BELOW_FLOOR
from sismacheck.compare.wording import name_of, place_of, with_unit
from sismacheck.i18n import say
from sismacheck.ntc.spectrum import DESIGN_FLOOR
from sismacheck.quantities import ORDINATES
from sismacheck.ruling import Flagged, Message, Outcomes, Passed, Review, rule

BELOW = Message(
    "{name}{place} = {declared} è inferiore al minimo 0,2·a_g = {floor} (ordinate sotto il minimo: {count}).",
    "{name}{place} = {declared} is below the floor 0.2·a_g = {floor} (ordinates below it: {count}).",
)


@rule("SPE011", "§3.2.3.5")
def ordinate_below_floor(review: Review) -> Outcomes:
    """The design spectrum falls below 0.2·a_g.

    ## What it checks
    A horizontal design ordinate at SLV or SLC is at least 0.2·a_g. Programs leave this floor off the vertical
    spectrum and the service limit states, which is accepted.

    ## How to mend it
    Raise the design ordinates to at least 0.2·a_g.
    ---
    Lo spettro di progetto è inferiore al minimo di 0,2·a_g.

    ## Che cosa controlla
    Un'ordinata di progetto orizzontale allo SLV o allo SLC vale almeno 0,2·a_g. È ammesso che i programmi non
    applichino questo minimo allo spettro verticale e agli stati limite di esercizio.

    ## Come correggere
    Portare le ordinate di progetto ad almeno 0,2·a_g.
    """
    verdicts = [
        verdict
        for verdict in review.chain.verdicts(*ORDINATES)
        if verdict.matches and verdict.claim.component == "horizontal" and verdict.scope.state in ("SLV", "SLC")
    ]
    low = [
        verdict for verdict in verdicts if all(match.way and match.way.name == BELOW_FLOOR for match in verdict.matches)
    ]
    acceleration = review.chain.best("a_g", low[0].scope) if low else None
    if acceleration is None:
        if verdicts:
            yield Passed()
        return
    claims = sorted(
        (verdict.claim for verdict in low), key=lambda c: (c.limit_state != low[0].claim.limit_state, c.value)
    )
    first, floor = claims[0], DESIGN_FLOOR * acceleration.nominal
    words = {"declared": with_unit(first.value, first), "floor": with_unit(floor, first)}
    yield Flagged(
        BELOW(name=name_of(first), place=place_of([first]), count=len(claims), **words),
        claims,
        floor,
        related=acceleration.evidence(),
        propagated=True,
        cause=Cause("no_bounds", text=say("causes.no_bounds")),
        effect=effect_of(review.chain, [(first, floor)], True),
    )
