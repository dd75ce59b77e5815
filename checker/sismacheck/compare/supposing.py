"""What the chain gives if some of its values are supposed to be other than they are."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from sismacheck.compare.chain import Chain
from sismacheck.compare.values import Scope, Value
from sismacheck.compare.ways import CannotTell

# For each supposed quantity, its value in a scope; None where it is left as it is.
Supposition = Mapping[str, Callable[[Scope], Value | None]]


def always(value: Value | None) -> Callable[[Scope], Value | None]:
    return lambda scope: value


def fixed(**values: float | str) -> Supposition:
    return {name: always(Value.exactly(value)) for name, value in values.items()}


def upstream(chain: Chain, name: str) -> set[str]:
    """Every quantity that a quantity is computed from."""
    found: set[str] = set()
    waiting = [name]
    while waiting:
        step = chain.steps.get(waiting.pop())
        inputs = {each for way in step.ways for each in way.inputs} - found if step else set()
        found |= inputs
        waiting += inputs
    return found


def suppose(chain: Chain, name: str, scope: Scope, supposition: Supposition) -> Value | None:
    """A quantity recomputed from the supposed values. What does not depend on them keeps its soundest value."""
    if name in supposition and (supposed := supposition[name](scope)) is not None:
        return supposed
    return recompute(chain, name, scope, supposition) or chain.best(name, scope)


def recompute(chain: Chain, name: str, scope: Scope, supposition: Supposition) -> Value | None:
    """As `suppose`, by the quantity's own step. None if the supposition does not reach it."""
    if upstream(chain, name).isdisjoint(supposition):
        return None
    for way in chain.steps[name].ways:
        if way.fault or not way.applies(chain, scope):
            continue
        inputs = [value for each in way.inputs if (value := suppose(chain, each, scope, supposition))]
        try:
            if len(inputs) == len(way.inputs) and (results := way.apply(chain, scope, inputs)):
                return results[0]
        except CannotTell:
            continue
    return None
