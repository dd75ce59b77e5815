"""The reference grid of Allegato B, table 1 (D.M. 14/01/2008): its nodes and its cells. Coordinates are ED50."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from sismacheck.ntc.geodesy import distances_km
from sismacheck.ntc.interpolation import Floats, Hazard, hazard_at

Integers = NDArray[np.int64]

NATIONAL_NODE_COUNT = 10_751
# A node's ID grows by 1 to the east and by 222 to the south.
ROW_STRIDE = 222
CELL_OFFSETS = (0, 1, ROW_STRIDE, ROW_STRIDE + 1)
# Nodes are 5.5 km apart, so no point of a cell is more than 4 km from one.
REACH_KM = 6.0
# Neighbours are looked for this far away, in degrees, and these steps stand in for those that are missing.
_NEIGHBOURHOOD = 0.25
_USUAL_STEPS = {1: (0.0, 0.067), ROW_STRIDE: (-0.05, 0.0)}


@dataclass(frozen=True, eq=False)
class Node:
    id: int
    latitude: float
    longitude: float
    table: Floats

    def hazard(self, return_period: float) -> Hazard:
        """The node's values at a T_R in years."""
        return hazard_at(self.table, return_period)


@dataclass(frozen=True, eq=False)
class Cell:
    """The nodes that a cell has, as indexes into the grid, and its frame: a corner and two sides, in degrees."""

    nodes: Integers
    corner: Floats
    sides: Floats

    @property
    def complete(self) -> bool:
        return len(self.nodes) == len(CELL_OFFSETS)

    def fractions(self, points: Floats) -> Floats:
        """How far east and south of the corner points [..., 2] lie, as fractions of the sides."""
        return (points - self.corner) @ np.linalg.inv(self.sides)


@dataclass(frozen=True, eq=False)
class HazardGrid:
    """`values[node, period]` holds a_g in g, F_0 and T_C* in seconds, for the nine return periods."""

    ids: Integers
    longitudes: Floats
    latitudes: Floats
    values: Floats

    def __len__(self) -> int:
        return len(self.ids)

    @cached_property
    def positions(self) -> Floats:
        """Latitude and longitude of each node."""
        return np.column_stack([self.latitudes, self.longitudes])

    @cached_property
    def _index_of(self) -> dict[int, int]:
        return dict(zip(self.ids.tolist(), range(len(self)), strict=True))

    def node(self, id: int) -> Node | None:
        index = self._index_of.get(id)
        if index is None:
            return None
        return Node(int(id), float(self.latitudes[index]), float(self.longitudes[index]), self.values[index])

    def within(self, low: Floats, high: Floats) -> Integers:
        """The indexes of the nodes between two corners, each a latitude and a longitude."""
        north_south = (self.latitudes >= low[0]) & (self.latitudes <= high[0])
        return np.flatnonzero(north_south & (self.longitudes >= low[1]) & (self.longitudes <= high[1]))

    def distances(self, points: Floats, nodes: Integers) -> Floats:
        """Kilometres [..., node] from points [..., 2] to some nodes."""
        return distances_km(points[..., :1], points[..., 1:], self.latitudes[nodes], self.longitudes[nodes])

    def nearest(self, point: Floats) -> Integers:
        """The four nearest nodes, nearest first; none if the grid does not reach the point."""
        around = self.within(point - _NEIGHBOURHOOD, point + _NEIGHBOURHOOD)
        distances = self.distances(point, around)
        if not (distances <= REACH_KM).any():
            return around[:0]
        return around[np.argsort(distances, kind="stable")[:4]]

    def cells_around(self, index: int) -> list[Cell]:
        """The four cells that meet at a node, with the nodes that each has. Those at a coast lack some."""
        sides = np.array([self._step(index, 1), self._step(index, ROW_STRIDE)])
        if abs(np.linalg.det(sides)) < 1e-6:
            sides = np.array(list(_USUAL_STEPS.values()))
        cells = []
        for west, north in ((0, 0), (1, 0), (0, 1), (1, 1)):
            found = (self._neighbour(index, offset - west - north * ROW_STRIDE) for offset in CELL_OFFSETS)
            nodes = np.array([node for node in found if node is not None])
            cells.append(Cell(nodes, self.positions[index] - west * sides[0] - north * sides[1], sides))
        return cells

    def cell_of(self, point: Floats, nearest: int) -> Cell:
        """The cell that holds a point, given the point's nearest node."""
        return min(self.cells_around(nearest), key=lambda cell: float(np.abs(cell.fractions(point) - 0.5).sum()))

    def _neighbour(self, index: int, offset: int) -> int | None:
        other = self._index_of.get(int(self.ids[index]) + offset)
        if other is None or np.abs(self.positions[other] - self.positions[index]).max() > _NEIGHBOURHOOD:
            return None
        return other

    def _step(self, index: int, stride: int) -> Floats:
        for sign in (1, -1):
            if (other := self._neighbour(index, sign * stride)) is not None:
                return np.asarray(sign * (self.positions[other] - self.positions[index]))
        return np.array(_USUAL_STEPS[stride])
