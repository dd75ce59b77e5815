"""Writes out what an engine function computes by running it on numbers that remember their history.

The working in a finding is therefore the formula that was computed, not a second copy of it.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

from sismacheck.expressions import OPERATORS, Expression, Number, Operation, Symbol

_NAMES: dict[object, str] = {function: name for name, function in OPERATORS.items()}


class _Term(NDArrayOperatorsMixin):
    def __init__(self, value: float, expression: Expression) -> None:
        self.value, self.expression = value, expression

    def __array_ufunc__(self, ufunc: Any, method: str, *operands: Any, **options: Any) -> Any:
        terms = [each if isinstance(each, _Term) else _Term(each, Number(float(each))) for each in operands]
        value = ufunc(*(term.value for term in terms))
        if ufunc not in _NAMES:
            return value  # A comparison.
        if ufunc in (np.minimum, np.maximum) and value == terms[0].value:
            return terms[0]  # A bound that does not bite is not worth showing.
        return _Term(value, Operation(_NAMES[ufunc], tuple(term.expression for term in terms)))


def trace(function: Callable[..., Any], names: Sequence[str], values: Sequence[Any]) -> Expression | None:
    """The expression that `function` evaluates, with its numeric arguments as symbols. None if it is a constant."""
    arguments = (
        _Term(value, Symbol(name)) if isinstance(value, float | int) else value
        for name, value in zip(names, values, strict=True)
    )
    result = function(*arguments)
    return result.expression if isinstance(result, _Term) else None
