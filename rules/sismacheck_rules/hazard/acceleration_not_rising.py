from itertools import pairwise

from sismacheck.claims import LIMIT_STATES
from sismacheck.compare.intervals import claim_interval
from sismacheck.compare.values import Scope
from sismacheck.i18n import say
from sismacheck.ruling import Flagged, Message, Outcomes, Passed, Review, Skipped, rule

FALLS = Message(
    "a_g allo {later} ({low} g) è inferiore al valore dello {earlier} ({high} g).",
    "a_g at {later} ({low} g) is lower than at {earlier} ({high} g).",
)


@rule("HAZ003", "§3.2; D.M. 14/01/2008, Allegato B")
def acceleration_not_rising(review: Review) -> Outcomes:
    """The acceleration a_g does not rise with the return period.

    ## What it checks
    From SLO to SLC the return period grows, and a_g with it. Values that the grid has judged are left to HAZ001.

    ## How to mend it
    Check which value belongs to which limit state.
    ---
    L'accelerazione a_g non cresce con il periodo di ritorno.

    ## Che cosa controlla
    Da SLO a SLC il periodo di ritorno cresce, e con esso a_g. I valori già confrontati con il reticolo sono
    lasciati a HAZ001.

    ## Come correggere
    Controllare a quale stato limite appartiene ciascun valore.
    """
    values = [review.chain.best("a_g", Scope(state)) for state in LIMIT_STATES]
    claims = [value.claims[0] for value in values if value and value.claims and not value.faults]
    falling = [
        (earlier, later)
        for earlier, later in pairwise(claims)
        if claim_interval(later).high < claim_interval(earlier).low and review.chain.verdict(later).outcome == "skipped"
    ]
    if falling and review.case.stated("reduced_action"):
        yield Skipped(say("skips.reduced_action"))
    elif falling:
        earlier, later = falling[0]
        words = {"low": later.value, "later": later.limit_state, "high": earlier.value, "earlier": earlier.limit_state}
        yield Flagged(FALLS(**words), [claim for pair in falling for claim in reversed(pair)])
    elif len(claims) > 1:
        yield Passed()
