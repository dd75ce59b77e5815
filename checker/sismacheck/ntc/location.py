"""The hazard at one point, by one reading of Allegato A (D.M. 14/01/2008; NTC 2018 §3.2)."""

from __future__ import annotations

import math
from typing import Literal

import numpy as np

from sismacheck.ntc.domain import DomainError
from sismacheck.ntc.geodesy import wgs84_to_ed50
from sismacheck.ntc.grid import HazardGrid
from sismacheck.ntc.interpolation import Floats, Hazard, bilinear_weights, hazard_at, inverse_distance_weights
from sismacheck.ntc.islands import island_group
from sismacheck.ntc.territory import in_italy

Datum = Literal["ED50", "WGS84"]
Method = Literal["inverse_distance", "bilinear"]

FEWEST_CELL_NODES = 3


class OutsideItalyError(DomainError):
    """The norm gives no hazard at this point."""


class NoCellError(DomainError):
    """The point is in Italy or near it, but there is no grid, or the grid at hand does not reach it."""


def site_hazard(
    grid: HazardGrid | None,
    latitude: float,
    longitude: float,
    return_period: float,
    *,
    datum: Datum = "ED50",
    method: Method = "inverse_distance",
) -> Hazard:
    """a_g, F_0 and T_C* at a point in decimal degrees and a T_R in years: in space first, then in T_R.

    The islands of Allegato B, table 2, need no grid.
    """
    return hazard_at(site_table(grid, latitude, longitude, datum=datum, method=method), return_period)


def site_table(
    grid: HazardGrid | None, latitude: float, longitude: float, *, datum: Datum, method: Method = "inverse_distance"
) -> Floats:
    """A point's values [9, 3] at the nine return periods.

    A cell of three nodes has no ruled surface, and takes their 1/d mean by either method. Where a cell has fewer,
    the four nearest nodes stand in.
    """
    if datum not in ("ED50", "WGS84") or method not in ("inverse_distance", "bilinear"):
        raise DomainError(f"datum is ED50 or WGS84 and method inverse_distance or bilinear, not {datum} and {method}")
    if not (math.fabs(latitude) <= 90 and math.fabs(longitude) <= 180):
        raise _no_values(latitude, longitude)
    if (group := island_group(latitude, longitude)) is not None:
        return group.table
    point = np.array(wgs84_to_ed50(latitude, longitude) if datum == "WGS84" else (latitude, longitude), dtype=float)
    if grid is None or len(nearest := grid.nearest(point)) == 0:
        raise _no_values(latitude, longitude)
    cell = grid.cell_of(point, int(nearest[0]))
    nodes = cell.nodes if len(cell.nodes) >= FEWEST_CELL_NODES else nearest
    if method == "bilinear" and cell.complete:
        weights = bilinear_weights(cell.fractions(point))
    else:
        weights = inverse_distance_weights(grid.distances(point, nodes))
    return np.tensordot(weights, grid.values[nodes], axes=1)


def _no_values(latitude: float, longitude: float) -> DomainError:
    if in_italy(latitude, longitude):
        return NoCellError(f"no grid node is near latitude {latitude}, longitude {longitude}")
    return OutsideItalyError(f"latitude {latitude}, longitude {longitude} is outside Italy")
