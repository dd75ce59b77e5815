"""Where the curves and ticks of a spectrum go in an SVG picture."""

from __future__ import annotations

import math
from dataclasses import dataclass

from sismacheck.results import Spectrum

WIDTH, HEIGHT = 340, 190
LEFT, TOP, RIGHT, BOTTOM = 46, 10, 330, 154


@dataclass(frozen=True)
class Plot:
    # Each tick's position and value.
    x_ticks: list[tuple[float, float]]
    y_ticks: list[tuple[float, float]]
    declared: str
    reference: str


def plot(spectrum: Spectrum) -> Plot | None:
    """None for a spectrum with nothing to draw."""
    declared, reference = (
        [point for point in zip(spectrum.periods, ordinates, strict=False) if all(map(math.isfinite, point))]
        for ordinates in (spectrum.declared, spectrum.reference)
    )
    longest = max((period for period, _ in declared + reference), default=0.0)
    highest = max((ordinate for _, ordinate in declared + reference), default=0.0)
    if longest <= 0 or highest <= 0:
        return None
    periods, ordinates = _ticks(longest), _ticks(highest * 1.03)

    def x(period: float) -> float:
        return round(LEFT + (RIGHT - LEFT) * period / periods[-1], 1)

    def y(ordinate: float) -> float:
        return round(BOTTOM - (BOTTOM - TOP) * ordinate / ordinates[-1], 1)

    return Plot(
        [(x(period), period) for period in periods],
        [(y(ordinate), ordinate) for ordinate in ordinates],
        " ".join(f"{x(period)},{y(ordinate)}" for period, ordinate in declared),
        " ".join(f"{x(period)},{y(ordinate)}" for period, ordinate in reference),
    )


def _ticks(largest: float) -> list[float]:
    """Round values from zero to `largest` or just beyond, in at most six steps."""
    magnitude = 10.0 ** math.floor(math.log10(largest / 6))
    step = next(factor * magnitude for factor in (1, 2, 5, 10, 20) if factor * magnitude * 6 >= largest)
    return [index * step for index in range(math.ceil(round(largest / step, 9)) + 1)]
