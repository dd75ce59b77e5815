from sismacheck.claims import Claim
from sismacheck.compare.effects import effect_of
from sismacheck.compare.intervals import claim_interval, number_of
from sismacheck.compare.slips import Cause
from sismacheck.i18n import maths, say
from sismacheck.ntc.behaviour import LOW_DISSIPATION_LIMIT, REGULARITY_FACTORS, behaviour_limit
from sismacheck.ruling import Flagged, Message, Outcomes, Passed, Review, Skipped, rule
from sismacheck_rules.behaviour.limits import exceeds

ABOVE = Message(
    "{name} = {q}, ma i fattori dichiarati danno al massimo {limit}.",
    "{name} = {q}, but the declared factors give at most {limit}.",
)
NO_REGULARITY = Message("non è stato applicato K_R", "K_R was not applied")


@rule("BEH002", "§7.3.1")
def factor_above_its_parts(review: Review) -> Outcomes:
    """The behaviour factor q is larger than its declared factors give.

    ## What it checks
    q and q_lim are at most q_0·K_R, with K_R 1, or 0.8 for a building that is not regular in height. A q_0 that
    leaves out the declared α_u/α_1 is multiplied by it. A lower q is lawful, and so is one of at most 1.5.

    ## How to mend it
    Recompute q from q_0 and K_R, and update the design spectrum.
    ---
    Il fattore di comportamento q supera il valore che risulta dai fattori dichiarati.

    ## Che cosa controlla
    q e q_lim valgono al massimo q_0·K_R, con K_R pari a 1, o a 0,8 per una costruzione non regolare in altezza. Un
    q_0 che non comprende l'α_u/α_1 dichiarato è moltiplicato per esso. Sono ammessi un q minore e ogni q fino a 1,5.

    ## Come correggere
    Ricalcolare q da q_0 e K_R, e aggiornare lo spettro di progetto.
    """
    factors = _adopted_factors(review)
    basic = max(review.declared("q_0"), key=number_of, default=None)
    if not factors:
        return
    if basic is None:
        yield Skipped(say("skips.missing", names="q_0"))
        return
    regularity = max(review.declared("K_R"), key=number_of, default=None)
    irregular = review.case.stated("irregular_in_height") and not review.case.stated("regular_in_height")
    k_r = number_of(regularity) if regularity else REGULARITY_FACTORS[bool(irregular)]
    ratio = _overstrength_left_out(review, basic)
    limit = float(behaviour_limit(number_of(basic) * ratio, k_r))
    highest = max(limit * claim_interval(basic).high / number_of(basic), LOW_DISSIPATION_LIMIT)
    above = [claim for claim in factors if exceeds(claim, limit) and number_of(claim) > highest]
    if not above:
        yield Passed()
        return
    unreduced = k_r < 1 and claim_interval(above[0]).holds(limit / k_r)
    parts = [f"{basic.value:g}", *([f"{ratio:g}"] if ratio != 1 else []), f"{k_r:g}"]
    yield Flagged(
        ABOVE(name=above[0].quantity, q=above[0].value, limit=round(limit, 3)),
        above,
        limit,
        quantity="q",
        related=[basic, *filter(None, [regularity])],
        working=[maths(f"q_lim = q_0·K_R = {'·'.join(parts)} = {limit:.3g}")],
        cause=Cause("no_regularity_factor", text=NO_REGULARITY()) if unreduced else None,
        effect=effect_of(review.chain, [(above[0], limit)], None),
    )


def _adopted_factors(review: Review) -> list[Claim]:
    """A q that is worked out on the way to the last one is only a candidate."""
    horizontal = [claim for claim in review.declared("q_lim", "q") if claim.component == "horizontal"]
    factors = [claim for claim in horizontal if claim.limit_state != "SLC"]
    candidates = [working.claim for working in review.case.substitutions if working.quantity == "q"]
    return [claim for claim in factors if claim not in candidates or claim is factors[-1]]


def _overstrength_left_out(review: Review, basic: Claim) -> float:
    """The table's own figures are quarters; a q_0 that is one may not hold α_u/α_1 yet."""
    ratio = max(map(number_of, review.declared("alpha_ratio")), default=1.0)
    return ratio if (4 * number_of(basic)).is_integer() else 1.0
