"""Printed working: does it add up, and are the numbers in it the declared ones?"""

from __future__ import annotations

import math
from collections.abc import Sequence

from sismacheck.claims import LIMIT_STATES
from sismacheck.compare.chain import Chain
from sismacheck.compare.intervals import Interval, printed_interval, rounding_interval, significant_decimals, spread
from sismacheck.compare.values import Scope, Value, Verdict, soundest
from sismacheck.compare.wording import formula_of
from sismacheck.expressions import Expression, Number, evaluate, numbers_of, symbols_of
from sismacheck.ntc.spectrum import GRAVITY
from sismacheck.report import Substitution

# Accelerations are written `0.108 g`.
UNITS = {"g": 1.0}
# The result may be in another unit than the numbers put in: per cent, centimetres, tonnes, m/s².
_UNIT_FACTORS = tuple(base * 10.0**power for base in (1, GRAVITY, 1 / GRAVITY) for power in (0, 1, -1, 2, -2, 3, -3))


def _stands_for(number: Number) -> Interval:
    """Short numbers are constants and chosen values; longer ones were rounded."""
    digits = len(f"{number.value:.{significant_decimals(number.value, number.decimals)}f}".replace(".", "").lstrip("0"))
    if digits <= 2 and (number.decimals < 2 or number.value >= 1):
        return Interval(number.value, number.value)
    return rounding_interval(number.value, number.decimals)


def _range_of(expression: Expression) -> Interval:
    numbers = numbers_of(expression)

    def value(chosen: Sequence[float]) -> float:
        return float(evaluate(expression, UNITS, dict(zip(numbers, chosen, strict=True))))

    nominal = value([number.value for number in numbers])
    return Interval.around(map(abs, [nominal, *spread(value, list(map(_stands_for, numbers)))]))


def adds_up(printed: Substitution) -> bool:
    result = printed_interval(printed.result.value, printed.result.decimals)
    for reading in printed.readings:
        computed = _range_of(reading)
        if not all(map(math.isfinite, computed)) or any(computed.times(each).meets(result) for each in _UNIT_FACTORS):
            return True
    return False


def was_bounded(verdict: Verdict) -> bool:
    """Whether the value is right because one of the norm's bounds bites."""
    formulas = (formula_of(match) for match in verdict.matches)
    return any(getattr(formula, "operator", "") in ("min", "max") for formula in formulas)


def stray_numbers(chain: Chain, printed: Substitution, verdict: Verdict) -> list[tuple[Number, str, Value]] | None:
    """The numbers that stand where a declared input should, each with that input. None if it cannot be told.

    Any one limit state's inputs will do, as reports name the limit state after the working as often as before it.
    """
    scopes = [verdict.scope, *(verdict.scope._replace(state=state) for state in LIMIT_STATES)]
    attempts = [strays for scope in scopes if (strays := _strays_in(chain, printed, scope)) is not None]
    return [] if [] in attempts else _strays_in(chain, printed, verdict.scope)


def _strays_in(chain: Chain, printed: Substitution, scope: Scope) -> list[tuple[Number, str, Value]] | None:
    expected = soundest(chain.derived(printed.quantity, scope))
    formula = formula_of(expected) if expected else None
    if formula is None:
        return None
    constants = [abs(number.value) for number in numbers_of(formula)]
    left = [number for number in numbers_of(printed.readings[0]) if number.value not in (*constants, GRAVITY)]
    unmatched = []
    for name in symbols_of(formula):
        values = chain.values(name, scope)
        fitting = [number for number in numbers_of(printed.readings[0]) if any(_may_be(number, v) for v in values)]
        left = [number for number in left if number not in fitting]
        unmatched += [] if fitting else [(name, values[0])]
    if not left:
        return []
    return [(left[0], *unmatched[0])] if len(left) == len(unmatched) == 1 and unmatched[0][1].claims else None


def _may_be(number: Number, value: Value) -> bool:
    printed = printed_interval(number.value, number.decimals)
    return any(value.bounds.times(factor).meets(printed) for factor in _UNIT_FACTORS)
