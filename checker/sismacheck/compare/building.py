"""Builds a case's chain, settling first what the chain itself must decide: units, rivals and stray followers."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace

from sismacheck.claims import Claim
from sismacheck.compare import formulas
from sismacheck.compare.chain import Chain, Setting
from sismacheck.compare.conflicts import Rivals, ranked, rivals_of
from sismacheck.compare.followers import with_inputs_implied
from sismacheck.compare.intervals import Interval, claim_interval, number_of
from sismacheck.compare.steps import STEPS
from sismacheck.compare.steps.excuses import departure
from sismacheck.compare.supposing import upstream
from sismacheck.compare.values import Fault
from sismacheck.compare.ways import Step
from sismacheck.ntc.hazard import GRID_RANGES
from sismacheck.ntc.spectrum import GRAVITY
from sismacheck.quantities import HAZARD, quantity
from sismacheck.report import Case

_ACCELERATION_SCALES = (1.0, 1 / GRAVITY, 0.1)


@dataclass(frozen=True)
class Analysis:
    chain: Chain
    # Each with the camp that is taken as right first.
    rivals: list[Rivals]


def analyse(case: Case, setting: Setting) -> Analysis:
    chain = _with_units_settled(Chain(case, setting, _steps_as_printed(case, setting)))
    chain = chain.doubting(chain.doubts.suspecting(map(Fault.of, out_of_range(chain))))
    rivals = _ranked_rivals(chain)
    chain = chain.doubting(chain.doubts.suspecting(fault for each in rivals for fault in Rivals(each.camps[1:]).faults))
    chain = chain.doubting(replace(chain.doubts, refuted=_stray_followers(chain)))
    return Analysis(with_inputs_implied(chain), [each for each in rivals if len(each.camps) > 1])


def _ranked_rivals(chain: Chain) -> list[Rivals]:
    rivals = rivals_of(chain)
    roots = [each for each in rivals if _is_root(each, rivals, chain)]
    return [_still_rivals(ranked(each, chain), chain.doubts.suspects) for each in roots]


def out_of_range(chain: Chain) -> list[Claim]:
    """Hazard values that the grid has nowhere, among those that could not be compared with it."""
    if departure(chain.case):
        return []
    unchecked = [verdict.claim for verdict in chain.verdicts(*HAZARD) if verdict.outcome == "skipped"]
    return [claim for claim in unchecked if not claim_interval(claim).meets(Interval(*GRID_RANGES[claim.quantity]))]


def _is_root(rivals: Rivals, everyone: list[Rivals], chain: Chain) -> bool:
    """Two values of T_C are no new mistake where there are two of T_C*."""
    first = rivals.camps[0][0]
    above = upstream(chain, first.quantity) if chain.verdict(first).outcome == "passed" else set()
    return not any(other.camps[0][0].quantity in above for other in everyone)


def _still_rivals(rivals: Rivals, suspects: frozenset[Fault]) -> Rivals:
    return replace(rivals, camps=tuple(camp for camp in rivals.camps if Fault.of(camp[0]) not in suspects))


def _steps_as_printed(case: Case, setting: Setting) -> dict[str, Step]:
    steps, plain = dict(STEPS), Chain(case, setting, STEPS)
    for formula in case.formulas:
        way = formulas.as_printed(formula) if formulas.judge(formula, case) == "failed" else None
        # Only from what lies upstream, or a formula for T_C in terms of T_B would go round for ever.
        if way and formula.quantity in steps and set(way.inputs) <= upstream(plain, formula.quantity):
            steps[formula.quantity] = replace(steps[formula.quantity], ways=(*steps[formula.quantity].ways, way))
    return steps


def _with_units_settled(chain: Chain) -> Chain:
    """An acceleration printed with no unit is in the one, of g, m/s² and g/10, that the rest of the report fits."""
    for name in ("a_g", "a_max", "S_e", "S_d"):
        for guessed in dict.fromkeys(c.scale for c in chain.case.declared(name) if c.qualifier == "no_unit"):
            if _misfits(chain):
                others = (_rescaled(chain, name, guessed, scale) for scale in _ACCELERATION_SCALES if scale != guessed)
                chain = min([chain, *others], key=_misfits)
    return chain


def _misfits(chain: Chain) -> int:
    return sum(verdict.outcome == "failed" for verdict in chain.verdicts()) + len(out_of_range(chain))


def _rescaled(chain: Chain, name: str, guessed: float, scale: float) -> Chain:
    def rescaled(claim: Claim) -> Claim:
        if (claim.quantity, claim.qualifier, claim.scale) == (name, "no_unit", guessed):
            return claim.model_copy(update={"value": number_of(claim) / claim.scale * scale, "scale": scale})
        return claim

    case = replace(chain.case, claims=list(map(rescaled, chain.case.claims)))
    return Chain(case, chain.setting, chain.steps)


def _stray_followers(chain: Chain) -> frozenset[tuple[Fault, str]]:
    """A misprint for the whole case does not excuse one limit state's value when the others avoid it."""
    in_a_state = {Fault.of(claim) for claim in chain.case.claims if claim.limit_state}
    votes: Counter[tuple[Fault, str, bool | None]] = Counter()
    for verdict in chain.verdicts():
        if verdict.claim.limit_state and quantity(verdict.claim.quantity).single:
            for fault in set().union(*(candidate.undecided for candidate in verdict.candidates)) - in_a_state:
                votes[fault, verdict.claim.quantity, verdict.follows(fault)] += 1
    return frozenset(
        (fault, name) for fault, name, vote in votes if vote and votes[fault, name, False] > votes[fault, name, True]
    )
