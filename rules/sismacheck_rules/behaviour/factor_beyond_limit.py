import math

from sismacheck.claims import Claim
from sismacheck.compare.effects import effect_of
from sismacheck.compare.intervals import number_of
from sismacheck.compare.wording import place_of
from sismacheck.ntc.behaviour import LOW_DISSIPATION_LIMIT
from sismacheck.ruling import Flagged, Message, Outcomes, Passed, Review, rule

BEYOND = Message("q{place} = {q}, ma {reason}.", "q{place} = {q}, but {reason}.")
AT_LEAST = Message("il minimo è {limit}", "the minimum is {limit}")
IN_SERVICE = Message("a questo stato limite il massimo è {limit}", "at this limit state the maximum is {limit}")
VERTICAL = Message(
    "per la componente verticale il massimo è {limit}", "for the vertical component the maximum is {limit}"
)
NON_DISSIPATIVE = Message(
    "per una struttura non dissipativa il massimo è {limit}", "for a non-dissipative structure the maximum is {limit}"
)


@rule("BEH001", {"NTC2018": "§7.3, Tab. 7.3.I; §7.3.1", "NTC2008": "§3.2.3.4, §7.3.1"})
def factor_beyond_limit(review: Review) -> Outcomes:
    """The behaviour factor q exceeds its limit.

    ## What it checks
    q is at least 1. It is 1 at SLO, and at most 1.5 at SLD, for the vertical component and for a non-dissipative
    structure. In NTC 2008 SLD is elastic, but for the resistance checks of classes III and IV.

    ## How to mend it
    Use a behaviour factor within the limit, and update the design spectrum.
    ---
    Il fattore di comportamento q supera il limite ammesso.

    ## Che cosa controlla
    q vale almeno 1. È 1 allo SLO, e al massimo 1,5 allo SLD, per la componente verticale e per una struttura non
    dissipativa. Nelle NTC 2008 lo SLD è elastico, salvo le verifiche di resistenza delle classi III e IV.

    ## Come correggere
    Adottare un fattore di comportamento entro il limite e aggiornare lo spettro di progetto.
    """
    beyond: dict[tuple[float, Message], list[Claim]] = {}
    for claim in review.declared("q"):
        limit, reason = _limit(review, claim)
        if number_of(claim) < 1:
            beyond.setdefault((1.0, AT_LEAST), []).append(claim)
        elif number_of(claim) > limit:
            beyond.setdefault((limit, reason), []).append(claim)
        else:
            yield Passed()
    for (limit, reason), claims in beyond.items():
        message = BEYOND(q=claims[0].value, place=place_of(claims), reason=reason(limit=limit))
        yield Flagged(message, claims, limit, effect=effect_of(review.chain, [(claims[0], limit)], None))


def _limit(review: Review, claim: Claim) -> tuple[float, Message]:
    use_class = review.adopted("use_class")
    elastic_sld = review.editions == ("NTC2008",) and use_class is not None and use_class.value in ("I", "II")
    if claim.limit_state == "SLO" or (claim.limit_state == "SLD" and elastic_sld and claim.component == "horizontal"):
        return 1.0, IN_SERVICE
    if claim.component == "vertical":
        return LOW_DISSIPATION_LIMIT, VERTICAL
    if claim.limit_state == "SLD":
        return LOW_DISSIPATION_LIMIT, IN_SERVICE
    non_dissipative = review.case.stated("non_dissipative") and not review.case.stated("dissipative")
    if non_dissipative and not review.declared("ductility_class"):
        return LOW_DISSIPATION_LIMIT, NON_DISSIPATIVE
    return math.inf, NON_DISSIPATIVE
