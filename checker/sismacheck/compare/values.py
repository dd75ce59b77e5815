"""The pieces that the chain is made of: where a value applies, and the values that a quantity may have."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from sismacheck.claims import Claim, Component, LimitState, Work
from sismacheck.compare.intervals import Interval, claim_interval
from sismacheck.quantities import ORDINATES, QUANTITIES

if TYPE_CHECKING:
    from sismacheck.compare.ways import Way
    from sismacheck.report import Formula


class Scope(NamedTuple):
    state: LimitState | None = None
    component: Component = "horizontal"
    work: Work | None = None
    return_period: float | None = None
    period: float | str | None = None
    period_decimals: int | None = None
    series: int | None = None
    row: int | None = None
    # Values declared for no limit state count too, as they may be this one's.
    loose: bool = False

    @staticmethod
    def of(claim: Claim) -> Scope:
        whole = Scope(
            claim.limit_state,
            claim.component,
            claim.work,
            claim.return_period,
            claim.period,
            claim.period_decimals,
            claim.series,
            claim.row,
        )
        return whole.narrowed(claim.quantity)

    def narrowed(self, name: str) -> Scope:
        """The scope without what a quantity does not vary with. An intermediate value keeps all of it."""
        if (kind := QUANTITIES.get(name)) is None:
            return self
        in_row = name in ("F_i", "V_s")
        return Scope(
            self.state if kind.by_state else None,
            self.component if kind.by_component else "horizontal",
            self.work if kind.by_work else None,
            self.return_period if kind.by_state and not self.state else None,
            self.period if name in ORDINATES else None,
            self.period_decimals if name in ORDINATES and not isinstance(self.period, str) else None,
            self.series if in_row else None,
            self.row if in_row else None,
            self.loose and kind.by_state,
        )


class Fault(NamedTuple):
    """A wrong declaration that later values may follow: a value, or a printed formula."""

    quantity: str
    scope: Scope | None
    what: float | str | Formula

    @staticmethod
    def of(claim: Claim) -> Fault:
        return Fault(claim.quantity, Scope.of(claim), claim.value)


@dataclass(frozen=True)
class Value:
    """One value that a quantity may have: as declared, or as recomputed in one way."""

    nominal: Any
    # None for what is no number: a category, a site.
    interval: Interval | None = None
    faults: frozenset[Fault] = frozenset()
    # Those of `faults` that no declared value has yet been seen to follow or to avoid.
    undecided: frozenset[Fault] = frozenset()
    claims: tuple[Claim, ...] = ()
    way: Way | None = None
    inputs: tuple[Value, ...] = field(default=(), repr=False)

    @staticmethod
    def exactly(nominal: Any) -> Value:
        return Value(nominal, Interval(nominal, nominal) if isinstance(nominal, float | int) else None)

    @staticmethod
    def between(low: float, high: float, nominal: float) -> Value:
        return Value(nominal, Interval(low, high))

    @staticmethod
    def declared_by(claim: Claim) -> Value:
        return Value(claim.value, None if isinstance(claim.value, str) else claim_interval(claim), claims=(claim,))

    @property
    def bounds(self) -> Interval:
        assert self.interval is not None
        return self.interval

    @property
    def interim(self) -> bool:
        return self.way is not None and self.way.interim

    def meets(self, other: Value, tolerance: float = 0.0) -> bool:
        if self.interval is None or other.interval is None:
            return bool(self.nominal == other.nominal)
        return self.interval.widened(tolerance).meets(other.interval)

    def blamed(self, fault: Fault) -> Value:
        return replace(self, faults=self.faults | {fault}, undecided=self.undecided | {fault})

    def evidence(self) -> list[Claim]:
        """The nearest declared values that this one rests on."""
        return list(self.claims) or [claim for value in self.inputs for claim in value.evidence()]


def merged(values: list[Value]) -> list[Value]:
    """The values, with those that overlap and follow the same faults as one."""
    kept: list[Value] = []
    for value in values:
        for index, other in enumerate(kept):
            if (other.faults, other.undecided) == (value.faults, value.undecided) and other.meets(value):
                hull = Interval.around([*other.bounds, *value.bounds]) if other.interval else None
                kept[index] = replace(other, interval=hull)
                break
        else:
            kept.append(value)
    return kept


def soundest(values: list[Value]) -> Value | None:
    """The first of the values that follows the fewest faults."""
    return min(values, key=lambda value: len(value.faults), default=None)


@dataclass(frozen=True, eq=False)
class Verdict:
    """How one claim compares with the values that it could have."""

    claim: Claim
    outcome: Literal["passed", "failed", "skipped"]
    # Where it was compared: for a claim that names no limit state, the one that fits it best.
    scope: Scope
    candidates: tuple[Value, ...] = ()
    matches: tuple[Value, ...] = ()
    reason: str | None = None

    @property
    def expected(self) -> Value | None:
        """The right value, by the lawful reading that the claim follows if it follows one."""
        sound_matches = [match for match in self.matches if not match.faults]
        same_reading = [each for each in self.candidates if any(each.way is match.way for match in self.matches)]
        return soundest([*sound_matches, *same_reading, *self.candidates])

    @property
    def inherited(self) -> bool:
        """Whether it passes only by following a wrong value upstream."""
        return bool(self.matches) and all(match.faults for match in self.matches)

    def follows(self, fault: Fault) -> bool | None:
        """Whether the claim carries a fault; None if it cannot tell, or a value nearer the fault already has."""
        if not self.matches or not any(fault in candidate.undecided for candidate in self.candidates):
            return None
        carrying = {fault in match.faults for match in self.matches}
        return carrying.pop() if len(carrying) == 1 else None
