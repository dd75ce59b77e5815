"""A step of the norm's chain, and the ways in which it may lawfully, or mistakenly, be computed."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import product
from typing import TYPE_CHECKING, Any

import numpy as np

from sismacheck.claims import Claim
from sismacheck.compare.intervals import Interval
from sismacheck.compare.values import Fault, Scope, Value
from sismacheck.ntc.domain import DomainError

if TYPE_CHECKING:
    from sismacheck.compare.chain import Chain

Condition = Callable[["Chain", Scope], bool]
Excuse = Callable[["Chain", Claim], "str | None"]


class CannotTell(Exception):
    """A way has its inputs but no answer, for a reason that the user should read."""

    def __init__(self, reason: str) -> None:
        self.reason = reason


@dataclass(frozen=True, eq=False)
class Way:
    """An engine formula. Its inputs' intervals are carried through it, corner by corner."""

    function: Callable[..., Any]
    inputs: tuple[str, ...] = ()
    # Names a lawful alternative, or a slip, in the catalogues. The norm's main reading has no name.
    name: str | None = None
    when: Condition | None = None
    fault: Fault | None = None
    # Its result may be printed on the way to the value, but no later step may use it.
    interim: bool = False

    def applies(self, chain: Chain, scope: Scope) -> bool:
        return self.when is None or self.when(chain, scope)

    def apply(self, chain: Chain, scope: Scope, inputs: Sequence[Value]) -> list[Value]:
        own = frozenset([self.fault] if self.fault else [])
        faults = own.union(*(value.faults for value in inputs))
        undecided = own.union(*(value.undecided for value in inputs))
        try:
            results = list(self._results(chain, scope, inputs))
        except DomainError:
            return []
        return [replace(value, faults=faults, undecided=undecided, way=self, inputs=tuple(inputs)) for value in results]

    def _results(self, chain: Chain, scope: Scope, inputs: Sequence[Value]) -> Iterable[Value]:
        arguments = [value.nominal for value in inputs]
        nominal = float(self.function(*arguments))
        wide = [index for index, value in enumerate(inputs) if value.interval and value.bounds.low < value.bounds.high]
        for axis, index in enumerate(wide):
            low, high = inputs[index].bounds
            corners = [max(low, min(inputs[index].nominal, 1e-9)), high]
            arguments[index] = np.reshape(corners, [2] + [1] * axis)
        results = self.function(*arguments) if wide else nominal
        interval = Interval.around([nominal, float(np.min(results)), float(np.max(results))])
        return [Value(nominal, interval)] if np.isfinite([nominal, *interval]).all() else []


class TableWay(Way):
    """A table of the norm. An input that straddles two rows gives both entries, and nothing between them."""

    def _results(self, chain: Chain, scope: Scope, inputs: Sequence[Value]) -> Iterable[Value]:
        choices = [dict.fromkeys([value.nominal, *(value.interval or ())]) for value in inputs]
        return map(Value.exactly, dict.fromkeys(self.function(*corner) for corner in product(*choices)))


class RangeWay(Way):
    """A way that works out its own range: `function(chain, scope, *inputs)` gives Values."""

    def _results(self, chain: Chain, scope: Scope, inputs: Sequence[Value]) -> Iterable[Value]:
        values: Iterable[Value] = self.function(chain, scope, *inputs)
        return values


@dataclass(frozen=True)
class Step:
    ways: tuple[Way, ...]
    # Mistakes peculiar to this step; `slips.py` tries those that any step can suffer.
    slips: tuple[Way, ...] = ()
    # Reasons for which a mismatch is no fault, and the check is skipped.
    excuses: tuple[Excuse, ...] = ()
    # Where it is not printed, it may still have been rounded to so many decimals before it was used.
    hidden_decimals: int | None = None
    # The recomputed range is too vague to sharpen a declared value.
    vague: bool = False
    # What to take where the report declares nothing.
    assumed: tuple[float | str, ...] = field(default=())


def vertical(chain: Chain, scope: Scope) -> bool:
    return scope.component == "vertical"


def horizontal(chain: Chain, scope: Scope) -> bool:
    return scope.component == "horizontal"


def declares(*quantities: str) -> Condition:
    return lambda chain, scope: bool(chain.case.declared(*quantities))
