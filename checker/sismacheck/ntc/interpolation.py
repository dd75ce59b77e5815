"""The interpolations of Allegato A of D.M. 14/01/2008, which NTC 2018 §3.2 also adopts."""

from __future__ import annotations

import bisect
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sismacheck.ntc.domain import DomainError

Floats = NDArray[np.float64]

RETURN_PERIODS = (30, 50, 72, 101, 140, 201, 475, 975, 2475)
_ON_THE_NODE = 1e-12


class Hazard(NamedTuple):
    """The hazard on level rock: a_g in g, F_0, and T_C* in seconds (NTC 2008 and 2018, §3.2)."""

    a_g: float
    F_0: float
    T_C_star: float


def interpolate_period(p_1: float, p_2: float, T_R: float, T_R1: float, T_R2: float) -> float:
    """log p = log p_1 + log(p_2/p_1)·log(T_R/T_R1) / log(T_R2/T_R1) (Allegato A). Periods in years."""
    if not all(0 < number < math.inf for number in (p_1, p_2, T_R, T_R1, T_R2)) or T_R1 == T_R2:
        raise DomainError("p_1, p_2, T_R, T_R1 and T_R2 must be positive, and T_R1 must differ from T_R2")
    return p_1 * math.pow(p_2 / p_1, _log_fraction(T_R, T_R1, T_R2))


def at_return_period(tables: Floats, return_period: float) -> Floats:
    """From tables [..., 9, 3] to values [..., 3] at a T_R in years, kept within 30-2475 (Allegato A)."""
    if not return_period > 0:
        raise DomainError(f"T_R must be positive, not {return_period}")
    period = min(max(return_period, RETURN_PERIODS[0]), RETURN_PERIODS[-1])
    below = bisect.bisect_right(RETURN_PERIODS, period) - 1
    if period == RETURN_PERIODS[below]:
        return tables[..., below, :]
    fraction = _log_fraction(period, RETURN_PERIODS[below], RETURN_PERIODS[below + 1])
    return tables[..., below, :] * (tables[..., below + 1, :] / tables[..., below, :]) ** fraction


def hazard_at(table: Floats, return_period: float) -> Hazard:
    """The hazard of one place's table [9, 3] at a T_R in years."""
    return Hazard(*at_return_period(table, return_period).tolist())


def _log_fraction(period: float, start: float, end: float) -> float:
    return math.log(period / start) / math.log(end / start)


def inverse_distance_weights(distances: Floats) -> Floats:
    """(1/d_i) / Σ(1/d_j) along the last axis (Allegato A). A point on a node takes that node's value."""
    inverse = 1 / np.maximum(distances, _ON_THE_NODE)
    return np.asarray(inverse / inverse.sum(axis=-1, keepdims=True))


def weighted_mean(values: Sequence[float], distances: Sequence[float]) -> float:
    """p = Σ(p_i/d_i) / Σ(1/d_i) (Allegato A). The distances are in any one unit."""
    if len(values) != len(distances) or len(values) == 0 or not all(0 <= d < math.inf for d in distances):
        raise DomainError("each value needs one distance, and no distance is negative")
    return float(inverse_distance_weights(np.array(distances, dtype=np.float64)) @ np.array(values))


def bilinear_weights(fractions: Floats) -> Floats:
    """Weights [..., 4] of nodes k, k+1, k+222, k+223 on the ruled surface, from fractions [..., 2] of the sides."""
    east, south = np.moveaxis(np.clip(fractions, 0, 1), -1, 0)
    return np.stack([(1 - east) * (1 - south), east * (1 - south), (1 - east) * south, east * south], axis=-1)
