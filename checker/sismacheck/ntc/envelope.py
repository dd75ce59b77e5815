"""The range of a site's hazard over every lawful reading of Allegati A and B (D.M. 14/01/2008).

A reading is a weighted mean of some nodes, so a site is a list of nodes with a matrix of weights, a row a reading.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from sismacheck.ntc.geodesy import wgs84_to_ed50
from sismacheck.ntc.grid import Cell, HazardGrid, Integers
from sismacheck.ntc.interpolation import (
    RETURN_PERIODS,
    Floats,
    Hazard,
    at_return_period,
    bilinear_weights,
    hazard_at,
    inverse_distance_weights,
)
from sismacheck.ntc.islands import Area, island_group, island_groups_in
from sismacheck.ntc.location import FEWEST_CELL_NODES, Datum, site_table

Interval = tuple[float, float]

# The decree prints a_g to 0.001 g/10, and F_0 and T_C* to two decimals.
_DECREE_SCALE = np.array([10_000, 100, 100])
# It also rounds the nodes' coordinates, which moves a cell's edge by up to this fraction of a side.
_EDGE_DOUBT = 0.012
_CELL_SIZE = np.array([0.055, 0.078])
# Over a box wider than this, in degrees, the range is simply that of the nodes.
_WIDEST_SAMPLED = 0.16
_SAMPLES_A_SIDE = 7


class Envelope(NamedTuple):
    low: Hazard
    nominal: Hazard
    high: Hazard


class _Means(NamedTuple):
    """Weighted means [reading, node] of some nodes."""

    nodes: Integers
    weights: Floats


class _Site(NamedTuple):
    nominal: Floats  # [9, 3]
    tables: Floats  # [exact or rounded, node, 9, 3]
    weights: Floats  # [reading, node]
    readings: Floats  # [reading, 9, 3]


def hazard_envelope(
    grid: HazardGrid | None, latitudes: Interval, longitudes: Interval, return_periods: Interval, datum: str | None
) -> Envelope:
    """The lowest and highest a_g, F_0 and T_C* over intervals of coordinates (degrees) and of T_R (years).

    It covers both methods, both datums, the decree's rounded table, distances in kilometres or plain degrees, either
    order of the two interpolations, and the four nearest nodes in place of the cell's. The nominal value is the
    1/d mean at the intervals' middle, in ED50 unless `datum` is "WGS84". Raises as `site_hazard` does there.
    """
    area = Area(min(latitudes), max(latitudes), min(longitudes), max(longitudes))
    site = _site(grid, area, "WGS84" if datum == "WGS84" else "ED50")
    shortest, longest = sorted(return_periods)
    nominal = hazard_at(site.nominal, (shortest + longest) / 2)
    values = [np.array([nominal])]
    # F_0 and T_C* may turn at a tabulated period.
    for period in {shortest, longest, *(period for period in RETURN_PERIODS if shortest < period < longest)}:
        values.append(at_return_period(site.readings, period))
        values.extend(site.weights @ at_return_period(site.tables, period))
    every = np.concatenate(values)
    return Envelope(Hazard(*every.min(axis=0).tolist()), nominal, Hazard(*every.max(axis=0).tolist()))


@lru_cache(maxsize=32)
def _site(grid: HazardGrid | None, area: Area, datum: Datum) -> _Site:
    nominal = site_table(grid, (area.south + area.north) / 2, (area.west + area.east) / 2, datum=datum)
    # Values that are no mean of others: an island's, or every node's in a wide area.
    fixed = [nominal, *(group.table for group in island_groups_in(area))]
    tables, weights = np.empty((2, 0, *nominal.shape)), np.empty((0, 0))
    if grid is not None and not all(island_group(lat, lon) for lat in area[:2] for lon in area[2:]):
        low, high = np.array([area.south, area.west]), np.array([area.north, area.east])
        if (high - low).max() > _WIDEST_SAMPLED:
            exact = grid.values[grid.within(low - _CELL_SIZE, high + _CELL_SIZE)]
            fixed += [*exact, *_as_the_decree_prints(exact)]
        elif means := [mean for box in _in_both_datums(low, high) for mean in _means_in_box(grid, *box)]:
            nodes, weights = _merged(means)
            tables = np.stack([grid.values[nodes], _as_the_decree_prints(grid.values[nodes])])
    return _Site(nominal, tables, weights, np.concatenate([fixed, *(np.tensordot(weights, t, axes=1) for t in tables)]))


def _as_the_decree_prints(tables: Floats) -> Floats:
    return np.asarray(np.floor(tables * _DECREE_SCALE + 0.5 + 1e-9) / _DECREE_SCALE)


def _in_both_datums(low: Floats, high: Floats) -> list[tuple[Floats, Floats]]:
    shift = np.array(wgs84_to_ed50(*low)) - low
    return [(low, high), (low + shift, high + shift)]


def _means_in_box(grid: HazardGrid, low: Floats, high: Floats) -> Iterator[_Means]:
    around = grid.within(low - _CELL_SIZE, high + _CELL_SIZE)
    if len(around) == 0:
        return
    steps = np.linspace(low, high, _SAMPLES_A_SIDE)
    lattice = np.stack(np.meshgrid(steps[:, 0], steps[:, 1]), axis=-1).reshape(-1, 2)
    # The 1/d mean peaks at a node, so the points of the box that are nearest to the nodes are sampled too.
    points = np.concatenate([lattice, np.clip(grid.positions[around], low, high)])
    nearest = set(around[grid.distances(points, around).argmin(axis=1)].tolist())
    cells = {cell.nodes.tobytes(): cell for node in sorted(nearest) for cell in grid.cells_around(node)}
    for cell in cells.values():
        yield from _means_in_cell(grid, cell, points)


def _means_in_cell(grid: HazardGrid, cell: Cell, points: Floats) -> Iterator[_Means]:
    fractions = cell.fractions(points)
    if (fractions.max(axis=0) < -_EDGE_DOUBT).any() or (fractions.min(axis=0) > 1 + _EDGE_DOUBT).any():
        return
    # The 1/d mean jumps from cell to cell: points beyond this one are brought to its edge, to sample that too.
    fractions = np.clip(fractions, -_EDGE_DOUBT, 1 + _EDGE_DOUBT)
    inside = cell.corner + fractions @ cell.sides
    if len(cell.nodes) >= FEWEST_CELL_NODES:
        yield from _inverse_distance_means(grid, cell.nodes, inside)
    if cell.complete:
        yield _Means(cell.nodes, bilinear_weights(fractions))
    # Some programs take the four nearest nodes, whatever cell they belong to.
    middle, reach = cell.corner + cell.sides.sum(axis=0) / 2, _CELL_SIZE * (2 if cell.complete else 3)
    yield from _inverse_distance_means(grid, grid.within(middle - reach, middle + reach), inside)


def _inverse_distance_means(grid: HazardGrid, nodes: Integers, points: Floats) -> Iterator[_Means]:
    """The 1/d means of each point's four nearest among some nodes, with d in kilometres and in plain degrees."""
    in_degrees = np.linalg.norm(points[:, None] - grid.positions[nodes], axis=-1)
    for distances in (grid.distances(points, nodes), in_degrees):
        rank = distances.argsort(axis=1, kind="stable").argsort(axis=1)
        yield _Means(nodes, inverse_distance_weights(np.where(rank < 4, distances, np.inf)))


def _merged(means: list[_Means]) -> _Means:
    nodes = np.array(sorted({node for mean in means for node in mean.nodes.tolist()}))
    blocks = [np.zeros((len(mean.weights), len(nodes))) for mean in means]
    for block, mean in zip(blocks, means, strict=True):
        block[:, np.searchsorted(nodes, mean.nodes)] = mean.weights
    return _Means(nodes, np.concatenate(blocks))
