"""What a hazard value must have been, where the values computed from it agree among themselves and not with it."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from dataclasses import replace

import numpy as np

from sismacheck.claims import Claim
from sismacheck.compare.chain import Chain
from sismacheck.compare.intervals import Interval, claim_interval
from sismacheck.compare.slips import Cause, causes_of
from sismacheck.compare.supposing import fixed, recompute, upstream
from sismacheck.compare.values import Fault, Value, Verdict
from sismacheck.ntc.hazard import GRID_RANGES
from sismacheck.quantities import HAZARD, ORDINATES

# Any one wrong follower has some input that would give it. It takes two that agree to speak against the input.
_FEWEST_WITNESSES = 2
_TRIAL_VALUES = 2**14


def with_inputs_implied(chain: Chain) -> Chain:
    """The chain with each hazard value joined by the other one that all its followers were computed from."""
    for verdict in chain.verdicts(*HAZARD):
        fault = Fault.of(verdict.claim)
        if verdict.outcome == "failed" or fault in chain.doubts.suspects or fault in chain.doubts.implied:
            continue
        failed = _failed_beside(chain, verdict.claim)
        witnesses = _followers(chain, verdict.claim, failed)
        implied = _common_input(chain, fault.quantity, witnesses)
        if implied is None or any(_copied(chain, other) for other in failed if other not in witnesses):
            continue
        # Where the grid confirms the declared value, the other one is the mistake.
        confirmed = verdict.outcome == "passed"
        doubts = chain.doubts if confirmed else chain.doubts.suspecting([fault])
        implied = implied.blamed(fault) if confirmed else implied
        trial = chain.doubting(replace(doubts, implied={**doubts.implied, fault: implied}))
        unexplained = _followers(trial, verdict.claim, _failed_beside(trial, verdict.claim))
        votes = {each.follows(fault) for each in trial.verdicts()} - {None}
        if not unexplained and votes == {confirmed}:
            chain = trial
    return chain


def _failed_beside(chain: Chain, claim: Claim) -> list[Verdict]:
    """The failed parameters of a claim's limit state."""
    return [
        verdict
        for verdict in chain.verdicts()
        if verdict.outcome == "failed"
        and (verdict.claim.limit_state, verdict.claim.component) == (claim.limit_state, "horizontal")
        and verdict.claim.quantity not in ORDINATES
    ]


def _followers(chain: Chain, claim: Claim, verdicts: list[Verdict]) -> list[Verdict]:
    return [verdict for verdict in verdicts if claim.quantity in upstream(chain, verdict.claim.quantity)]


def _copied(chain: Chain, verdict: Verdict) -> bool:
    """Whether a value is another limit state's: then a whole column was copied, and no one input is to blame."""
    return Cause("other_state") in causes_of(chain, verdict)


def _common_input(chain: Chain, name: str, witnesses: list[Verdict]) -> Value | None:
    """The values of an input that give every one of the witnesses, which are kept as its inputs."""
    if len({witness.claim.quantity for witness in witnesses}) < _FEWEST_WITNESSES:
        return None
    low, high = GRID_RANGES[name]
    for witness in witnesses:
        if (allowed := _inputs_giving(chain, name, witness)) is None:
            return None
        low, high = max(low, allowed.low), min(high, allowed.high)
    evidence = tuple(Value.declared_by(witness.claim) for witness in witnesses)
    return Value((low + high) / 2, Interval(low, high), inputs=evidence) if low <= high else None


def _inputs_giving(chain: Chain, name: str, witness: Verdict) -> Interval | None:
    """By bisection, as each follower only rises or only falls with its input."""
    declared, trials = claim_interval(witness.claim), np.linspace(*GRID_RANGES[name], _TRIAL_VALUES)

    def side(trial: float) -> int:
        result = recompute(chain, witness.claim.quantity, witness.scope, fixed(**{name: float(trial)}))
        if result is None or result.bounds.meets(declared):
            return 0
        return 1 if result.bounds.low > declared.high else -1

    direction = side(trials[-1]) - side(trials[0])
    if not direction:
        return None
    first, end = (
        search(trials, 0, key=lambda trial: direction * side(trial)) for search in (bisect_left, bisect_right)
    )
    return Interval(float(trials[max(first - 1, 0)]), float(trials[min(end, len(trials) - 1)]))
