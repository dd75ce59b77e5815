"""A case's chain of values, from V_N down to the storey forces.

A claim passes if it follows from the declared or the recomputed values upstream. Each value remembers the wrong
declarations that it follows, which gives one finding per mistake and tells whether the mistake propagated.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import islice, product

from sismacheck.claims import Claim, LimitState
from sismacheck.compare.intervals import Interval, untabulated_interval
from sismacheck.compare.values import Fault, Scope, Value, Verdict, merged, soundest
from sismacheck.compare.ways import CannotTell, Step, Way
from sismacheck.i18n import joined, say
from sismacheck.ntc.domain import EDITIONS, Edition
from sismacheck.ntc.hazard import HazardGrid
from sismacheck.quantities import quantity, symbol
from sismacheck.report import Case
from sismacheck.settings import Tolerances

# Bounds the work on a report that declares many values of every input.
_MOST_COMBINATIONS = 256
_LIKELIEST_STATES: tuple[LimitState | None, ...] = (None, "SLV", "SLD", "SLO", "SLC")


@dataclass(frozen=True)
class Setting:
    """What a chain needs besides the case."""

    edition: Edition | None
    grid: HazardGrid | None
    tolerances: Tolerances

    @property
    def editions(self) -> tuple[Edition, ...]:
        return (self.edition,) if self.edition else EDITIONS


@dataclass(frozen=True)
class Doubts:
    """What a look at the whole case has settled, and no single step can tell."""

    # Wrong, though no step says so.
    suspects: frozenset[Fault] = frozenset()
    # A fault that is no excuse for the quantity paired with it.
    refuted: frozenset[tuple[Fault, str]] = frozenset()
    # For a declared value, the one that later ones were computed from instead.
    implied: Mapping[Fault, Value] = field(default_factory=dict)

    def suspecting(self, faults: Iterable[Fault]) -> Doubts:
        return replace(self, suspects=self.suspects.union(faults))


class Chain:
    def __init__(self, case: Case, setting: Setting, steps: Mapping[str, Step], doubts: Doubts | None = None) -> None:
        self.case, self.setting, self.steps, self.doubts = case, setting, steps, doubts or Doubts()
        self._claims: dict[tuple[str, Scope], list[Claim]] = defaultdict(list)
        for claim in case.claims:
            if claim.node is None:
                self._claims[claim.quantity, Scope.of(claim)].append(claim)
        self._values: dict[tuple[str, Scope], list[Value]] = {}
        self._derived: dict[tuple[str, Scope], list[Value]] = {}
        self._obstacles: dict[tuple[str, Scope], str] = {}
        self._verdicts: dict[int, Verdict] = {}

    def doubting(self, doubts: Doubts) -> Chain:
        """The same case, judged afresh under other doubts."""
        return self if doubts == self.doubts else Chain(self.case, self.setting, self.steps, doubts)

    def claims(self, name: str, scope: Scope) -> list[Claim]:
        """The claims that give a quantity's value in a scope."""
        strict = scope.narrowed(name)._replace(loose=False)
        own = self._claims.get((name, strict), [])
        if strict.state and (scope.loose or (quantity(name).general and not own)):
            return own + self._claims.get((name, strict._replace(state=None)), [])
        return own

    def values(self, name: str, scope: Scope) -> list[Value]:
        """Every value that a later step may have used: the declared ones first."""
        key = name, scope.narrowed(name)
        if key not in self._values:
            self._values[key] = merged(self._declared_or_derived(*key))
        return self._values[key]

    def best(self, name: str, scope: Scope) -> Value | None:
        """The value that the report should have used."""
        return soundest(self.values(name, scope))

    def derived(self, name: str, scope: Scope) -> list[Value]:
        """What a quantity's step gives, in every way and from every value of its inputs."""
        key = name, scope.narrowed(name)
        if key not in self._derived:
            ways = self.steps[name].ways if name in self.steps else ()
            values = [value for way in ways for value in self.by_way(way, *key)]
            refuted = {fault for fault, follower in self.doubts.refuted if follower == name}
            self._derived[key] = [value for value in values if refuted.isdisjoint(value.faults)]
        return self._derived[key]

    def by_way(self, way: Way, name: str, scope: Scope) -> list[Value]:
        if not way.applies(self, scope):
            return []
        combinations = islice(product(*(self.values(each, scope) for each in way.inputs)), _MOST_COMBINATIONS)
        try:
            return [value for inputs in combinations for value in way.apply(self, scope, inputs)]
        except CannotTell as obstacle:
            self._obstacles[name, scope] = obstacle.reason
            return []

    def verdicts(self, *names: str) -> list[Verdict]:
        return [self.verdict(claim) for claim in self.case.declared(*(names or self.steps))]

    def verdict(self, claim: Claim) -> Verdict:
        if id(claim) not in self._verdicts:
            self._verdicts[id(claim)] = self._judge(claim)
        return self._verdicts[id(claim)]

    def propagated(self, *faults: Fault) -> bool | None:
        """Whether later values follow any of these faults. None if no declared value can tell."""
        votes = {verdict.follows(fault) for verdict in self.verdicts() for fault in faults}
        votes |= {False for fault, _ in self.doubts.refuted if fault in faults}
        return True if True in votes else False if False in votes else None

    def _declared_or_derived(self, name: str, scope: Scope) -> list[Value]:
        step, claims = self.steps.get(name, Step(())), self.claims(name, scope)
        if not claims:
            derived = [_as_if_rounded(value, step.hidden_decimals) for value in self.derived(name, scope)]
            return derived or [Value.exactly(value) for value in step.assumed]
        declared = [value for claim in claims for value in self._as_input(self.verdict(claim), step)]
        if scope.loose and not self.claims(name, scope._replace(loose=False)):
            return declared + self.derived(name, scope._replace(loose=False))
        if all(value.faults for value in declared):
            return declared + [value for value in self.derived(name, scope) if not value.faults]
        return declared

    def _as_input(self, verdict: Verdict, step: Step) -> list[Value]:
        """A claim as the next step may have used it: as printed, or before it was rounded."""
        declared, fault = Value.declared_by(verdict.claim), Fault.of(verdict.claim)
        if fault in self.doubts.implied:
            return [declared.blamed(fault) if fault in self.doubts.suspects else declared, self.doubts.implied[fault]]
        if verdict.outcome == "failed":
            return [replace(declared, interval=untabulated_interval(verdict.claim)).blamed(fault)]
        if fault in self.doubts.suspects:
            return [declared.blamed(fault)]
        if verdict.matches and all(match.interim for match in verdict.matches):
            return [candidate for candidate in verdict.candidates if not candidate.interim]
        return self._as_matched(verdict, declared, step) or [declared]

    def _as_matched(self, verdict: Verdict, declared: Value, step: Step) -> list[Value]:
        """A passing claim once for each value that it matches, with that value's faults and unrounded range."""
        inputs = []
        for match in verdict.matches:
            sharpened = declared.interval
            if declared.interval and not step.vague:
                overlap = max(declared.bounds.low, match.bounds.low), min(declared.bounds.high, match.bounds.high)
                sharpened = Interval.around([declared.nominal, *overlap])
            undecided = frozenset(each for each in match.undecided if verdict.follows(each) is None)
            inputs.append(replace(declared, interval=sharpened, faults=match.faults, undecided=undecided))
        return inputs

    def _judge(self, claim: Claim) -> Verdict:
        name, scope, declared = claim.quantity, Scope.of(claim), Value.declared_by(claim)
        unscoped = quantity(name).by_state and not scope.state and not scope.return_period
        scopes = [scope._replace(state=state, loose=True) for state in _LIKELIEST_STATES] if unscoped else [scope]
        # Only its own limit state, or else SLV, can make a claim fail. The other scopes can only let it pass.
        binding = [each for each in scopes[:2] if any(not value.faults for value in self.derived(name, each))]
        if scope.state and not binding:
            scopes.append(scope._replace(loose=True))
        tolerance = self.setting.tolerances.relative
        matching = {each: [v for v in self.derived(name, each) if v.meets(declared, tolerance)] for each in scopes}
        if fitting := [each for each in scopes if matching[each]]:
            fit = min(fitting, key=lambda each: min(len(value.faults) for value in matching[each]))
            return Verdict(claim, "passed", fit, tuple(self.derived(name, fit)), tuple(matching[fit]))
        if not binding:
            return Verdict(claim, "skipped", scope, reason=self.obstacle(name, scopes[1] if unscoped else scope))
        excuse = next(filter(None, (excuse(self, claim) for excuse in self.steps[name].excuses)), None)
        candidates = tuple(self.derived(name, binding[0]))
        return Verdict(claim, "skipped" if excuse else "failed", binding[0], candidates, reason=excuse)

    def obstacle(self, name: str, scope: Scope) -> str:
        """Why a quantity cannot be recomputed."""
        scope = scope.narrowed(name)
        if (name, scope) in self._obstacles:
            return self._obstacles[name, scope]
        ways = [way for way in self.steps.get(name, Step(())).ways if way.applies(self, scope)]
        inputs = ways[0].inputs if ways else ()
        if missing := [each for each in inputs if not self.values(each, scope)]:
            stated = [self._obstacles.get((each, scope.narrowed(each))) for each in missing]
            return next(filter(None, stated), None) or say("skips.missing", names=joined(map(symbol, missing)))
        if any(all(value.faults for value in self.values(each, scope)) for each in inputs):
            return say("skips.wrong_input")
        return say("skips.undefined", name=symbol(name))


def _as_if_rounded(value: Value, decimals: int | None) -> Value:
    if decimals is None:
        return value
    return replace(value, interval=Interval.around([*value.bounds, *(round(end, decimals) for end in value.bounds)]))
