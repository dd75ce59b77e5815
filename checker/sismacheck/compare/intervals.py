"""The interval that a printed number stands for."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from sismacheck.claims import Claim
from sismacheck.quantities import quantity

_NOISE = 1e-9
# An acceleration printed in m/s² may rest on either value of g.
_GRAVITIES = 9.81 / 9.80665


class Interval(NamedTuple):
    low: float
    high: float

    @staticmethod
    def around(values: Iterable[float]) -> Interval:
        ordered = sorted(values)
        return Interval(ordered[0], ordered[-1])

    @property
    def width(self) -> float:
        return self.high - self.low

    def meets(self, other: Interval) -> bool:
        return self.low <= other.high + _NOISE and other.low <= self.high + _NOISE

    def holds(self, value: float) -> bool:
        return self.meets(Interval(value, value))

    def widened(self, fraction: float) -> Interval:
        if not fraction:
            return self
        return Interval(self.low - abs(self.low) * fraction, self.high + abs(self.high) * fraction)

    def times(self, factor: float) -> Interval:
        return Interval(self.low * factor, self.high * factor)


def significant_decimals(number: float, decimals: int) -> int:
    """The decimals that are left once trailing zeros are dropped."""
    return len(f"{number:.{max(decimals, 0)}f}".partition(".")[2].rstrip("0"))


def rounding_interval(number: float, decimals: int, truncated: bool = True) -> Interval:
    """What rounds, or truncates, to a number at so many decimals."""
    unit = 10.0**-decimals
    return Interval(number - unit / 2, number + (unit - 4 * _NOISE if truncated else unit / 2))


def printed_interval(number: float, decimals: int) -> Interval:
    """As `rounding_interval`, allowing one padding zero: `1,590` may be 1.59."""
    if decimals == 0 and number == 0:
        return Interval(0.0, 0.0)
    if decimals == 0 and number < 10:
        decimals = 1  # Nobody rounds a coefficient to a whole number: its zeros were dropped.
    padded = significant_decimals(number, decimals) < decimals
    if padded and (decimals > 2 or number >= 10):
        return rounding_interval(number, decimals - 1)
    if padded and decimals == 2 and number >= 1:
        return rounding_interval(number, 1, truncated=False)
    return rounding_interval(number, decimals)


def number_of(claim: Claim) -> float:
    assert not isinstance(claim.value, str), f"{claim.quantity} is a category"
    return claim.value


def claim_interval(claim: Claim) -> Interval:
    """The values, in the contract's units, that a claim can stand for."""
    value = number_of(claim)
    if claim.decimals is None:
        return Interval(value, value)
    printed, precision = value / claim.scale, quantity(claim.quantity).precision
    significant = significant_decimals(printed, claim.decimals)
    if claim.quantity == "beta" and claim.work == "sheet_pile":
        precision = "rounded"  # Read off a graph.
    if precision == "exact" or (precision == "chosen" and significant <= 1):
        return Interval(value, value)
    if precision == "whole":
        fewest = min(claim.decimals, 2) if quantity(claim.quantity).unit == "°" else 0
        return rounding_interval(printed, max(significant, fewest)).times(claim.scale)
    if precision == "chosen":
        interval = rounding_interval(printed, significant)
    else:
        interval = printed_interval(printed, claim.decimals)
    low, high = interval.times(claim.scale)
    in_metres = not math.log10(claim.scale).is_integer()
    return Interval(low, high * _GRAVITIES if in_metres else high)


def untabulated_interval(claim: Claim) -> Interval:
    """As `claim_interval`, for a claim known to be wrong: a β that is in no table is not exact, but was rounded."""
    interval = claim_interval(claim)
    if interval.width or claim.decimals is None:
        return interval
    return rounding_interval(number_of(claim) / claim.scale, max(claim.decimals, 2), truncated=False).times(claim.scale)


def spread(function: Callable[[Sequence[float]], float], intervals: Sequence[Interval]) -> Interval:
    """The range of a function that is monotonic in each of many inputs, without visiting every corner."""
    middle = [(low + high) / 2 for low, high in intervals]
    centre = function(middle)
    rising = [function([*middle[:i], high, *middle[i + 1 :]]) >= centre for i, (_, high) in enumerate(intervals)]
    highest = [high if rises else low for (low, high), rises in zip(intervals, rising, strict=True)]
    lowest = [low if rises else high for (low, high), rises in zip(intervals, rising, strict=True)]
    return Interval.around([centre, function(lowest), function(highest)])
