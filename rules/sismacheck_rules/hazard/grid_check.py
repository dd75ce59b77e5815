"""The hazard against the grid, for the rule that reports it and the one that may trace it to the coordinates."""

from dataclasses import replace

from sismacheck.compare.misplacing import comune_of_the_hazard
from sismacheck.compare.slips import Cause
from sismacheck.i18n import say
from sismacheck.quantities import HAZARD
from sismacheck.ruling import Flagged, Outcomes, Review, recompute

MISPLACED = "misplaced_site"


def check_against_grid(review: Review) -> Outcomes:
    comune = comune_of_the_hazard(review.chain)
    for outcome in recompute(review, *HAZARD, more=review.case.hazard_curve):
        if comune and isinstance(outcome, Flagged):
            cause = Cause(MISPLACED, text=say("causes.misplaced_site", comune=comune.name))
            yield replace(outcome, cause=cause, mistake=MISPLACED)
        else:
            yield outcome
