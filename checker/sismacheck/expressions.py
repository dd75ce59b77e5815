"""Formulas as trees: evaluated without `eval`, and written out with symbols or with numbers."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np


@dataclass(frozen=True, eq=False)
class Number:
    value: float
    decimals: int = 0


@dataclass(frozen=True, eq=False)
class Symbol:
    name: str


@dataclass(frozen=True, eq=False)
class Operation:
    operator: str
    operands: tuple[Expression, ...]


Expression = Number | Symbol | Operation

OPERATORS: dict[str, Callable[..., Any]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "^": np.power,
    "negative": np.negative,
    "sqrt": np.sqrt,
    "ln": np.log,
    "log10": np.log10,
    "exp": np.exp,
    "min": np.minimum,
    "max": np.maximum,
    "sum": np.sum,
}
_BINDING = {"+": 1, "-": 1, "*": 2, "/": 2, "negative": 2, "^": 3}
_WRITTEN = {"+": " + ", "-": " − ", "*": "·", "/": "/", "^": "^"}


def evaluate(expression: Expression, values: Mapping[str, Any], numbers: Mapping[Number, float] | None = None) -> Any:
    """The value, or NaN where it is undefined. `numbers` replaces printed numbers. KeyError for an unknown symbol."""

    def value_of(node: Expression) -> Any:
        if isinstance(node, Number):
            return float((numbers or {}).get(node, node.value))
        if isinstance(node, Symbol):
            return values[node.name]
        return OPERATORS[node.operator](*map(value_of, node.operands))

    with np.errstate(all="ignore"):
        return value_of(expression)


def leaves(expression: Expression) -> Iterator[Number | Symbol]:
    if isinstance(expression, Operation):
        for operand in expression.operands:
            yield from leaves(operand)
    else:
        yield expression


def symbols_of(expression: Expression) -> list[str]:
    return list(dict.fromkeys(leaf.name for leaf in leaves(expression) if isinstance(leaf, Symbol)))


def numbers_of(expression: Expression) -> list[Number]:
    return [leaf for leaf in leaves(expression) if isinstance(leaf, Number)]


def written(expression: Expression, spell: Callable[[str], str]) -> str:
    """The formula on one line, with each symbol as `spell` gives it."""
    if isinstance(expression, Number):
        return f"{expression.value:g}".replace("-", "−")
    if isinstance(expression, Symbol):
        return spell(expression.name)
    operator, operands = expression.operator, expression.operands
    if operator not in _BINDING:
        return f"{'√' if operator == 'sqrt' else operator}({'; '.join(written(part, spell) for part in operands)})"

    def bracketed(operand: Expression, on_right: bool) -> str:
        binding = _BINDING.get(operand.operator, 4) if isinstance(operand, Operation) else 4
        loose = binding < _BINDING[operator] + (on_right and operator in "-/^")
        text = written(operand, spell)
        return f"({text})" if loose or (operator == "^" and text.endswith("*")) else text

    if operator == "negative":
        return "−" + bracketed(operands[0], False)
    return bracketed(operands[0], False) + _WRITTEN[operator] + bracketed(operands[1], True)
