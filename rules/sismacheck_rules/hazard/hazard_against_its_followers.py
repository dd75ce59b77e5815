from dataclasses import replace

from sismacheck.claims import Claim
from sismacheck.compare.effects import effect_of
from sismacheck.compare.slips import transposition
from sismacheck.compare.values import Fault, Value
from sismacheck.compare.wording import name_of, number_like, place_of, with_unit
from sismacheck.i18n import joined, maths
from sismacheck.quantities import HAZARD, symbol
from sismacheck.ruling import Flagged, Message, Outcomes, Passed, Review, rule

MISMATCH = Message(
    "{name}{place}: la relazione dichiara {declared}, ma {followers} sono calcolati con circa {implied}.",
    "{name}{place}: the report declares {declared}, but {followers} are computed from about {implied}.",
)
WORKING = Message(
    "{followers}: si ottengono con {name} tra {low} e {high} (dichiarato: {declared})",
    "{followers}: these follow from {name} between {low} and {high} (declared: {declared})",
)


@rule("HAZ005", "§3.2.3.2")
def hazard_against_its_followers(review: Review) -> Outcomes:
    """The spectrum is computed from a hazard parameter other than the declared one.

    ## What it checks
    Where two or more quantities that depend on a hazard value all follow from one other value of it, that is one
    mistake. Only the grid can tell which of the two values is the site's.

    ## How to mend it
    State which value is the site's, and correct it or the parameters that depend on it.
    ---
    Lo spettro è calcolato con un parametro di pericolosità diverso da quello dichiarato.

    ## Che cosa controlla
    Se due o più grandezze che dipendono da un valore di pericolosità discendono tutte da un altro suo valore,
    l'errore è uno solo. Solo il reticolo può dire quale dei due valori sia quello del sito.

    ## Come correggere
    Indicare quale valore è quello del sito, e correggere il dato o i parametri che ne dipendono.
    """
    implied = review.chain.doubts.implied
    for fault in sorted(implied, key=lambda fault: not fault.scope or fault.scope.state != "SLV"):
        claims = [claim for claim in review.declared(fault.quantity) if Fault.of(claim) == fault]
        yield _flagged(review, claims, implied[fault])
    followers = review.chain.verdicts("S_S", "C_C", "T_C", "T_D", "F_v", "a_max")
    if review.declared(*HAZARD) and any(verdict.outcome == "passed" for verdict in followers):
        yield Passed()


def _flagged(review: Review, claims: list[Claim], implied: Value) -> Flagged:
    claim, followers = claims[0], implied.evidence()
    values = joined((joined([name_of(each), number_like(each.value, each)], " = ") for each in followers), "; ")
    names = joined(dict.fromkeys(symbol(each.quantity) for each in followers))
    low, high = (maths(f"{end:.4f}") for end in implied.bounds)
    words = {"name": name_of(claim), "declared": with_unit(claim.value, claim)}
    fault = Flagged(
        MISMATCH(place=place_of(claims), followers=names, implied=with_unit(implied.nominal, claim), **words),
        claims,
        implied.nominal,
        related=followers,
        working=[WORKING(followers=values, low=low, high=high, **words)],
        cause=transposition(claim, implied.bounds),
        mistake=("followers", claim.quantity),
    )
    if review.chain.verdict(claim).outcome != "passed":
        return replace(fault, effect=effect_of(review.chain, [(claim, implied.nominal)], None))
    # The grid confirms the declared value, so the design carries the other.
    used = claim.model_copy(update={"value": implied.nominal})
    effect = effect_of(review.chain, [(used, claim.value)], True)
    return replace(fault, sources=[each.source for each in followers], propagated=True, effect=effect)
