"""The islands outside the grid, whose hazard is one table a group: Allegato B, table 2 (D.M. 14/01/2008)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from sismacheck.ntc.interpolation import Floats, Hazard, hazard_at


class Area(NamedTuple):
    """A rectangle in decimal degrees."""

    south: float
    north: float
    west: float
    east: float

    def meets(self, other: Area) -> bool:
        return (
            self.south <= other.north
            and other.south <= self.north
            and self.west <= other.east
            and other.west <= self.east
        )


@dataclass(frozen=True)
class IslandGroup:
    """The decree's values for the nine return periods: a_g in g/10, F_0, and T_C* in seconds."""

    number: int
    name: str
    a_g_tenths: tuple[float, ...]
    F_0: tuple[float, ...]
    T_C_star: tuple[float, ...]
    areas: tuple[Area, ...]

    @property
    def table(self) -> Floats:
        """As a node's: [9, 3], a_g in g."""
        return np.column_stack([np.array(self.a_g_tenths) / 10, self.F_0, self.T_C_star])

    def hazard(self, return_period: float) -> Hazard:
        """The group's values at a T_R in years."""
        return hazard_at(self.table, return_period)


# The areas take in some kilometres of sea, but stop short of Corsica, Piombino and Marsala's Stagnone.
ISLAND_GROUPS = (
    IslandGroup(
        number=1,
        name="Arcipelago Toscano, Egadi, Pantelleria, Sardegna, Lampedusa, Linosa, Ponza, Palmarola, Zannone",
        a_g_tenths=(0.186, 0.235, 0.274, 0.314, 0.351, 0.393, 0.500, 0.603, 0.747),
        F_0=(2.61, 2.67, 2.70, 2.73, 2.78, 2.82, 2.88, 2.98, 3.09),
        T_C_star=(0.273, 0.296, 0.303, 0.307, 0.313, 0.322, 0.340, 0.372, 0.401),
        areas=(
            Area(38.75, 41.00, 8.00, 9.95),  # Sardegna
            Area(41.00, 41.16, 8.10, 9.80),  # Sardegna
            Area(41.16, 41.28, 9.00, 9.65),  # Sardegna
            Area(41.28, 41.32, 9.31, 9.50),  # Sardegna
            Area(43.37, 43.49, 9.82, 9.98),  # Gorgona
            Area(42.95, 43.13, 9.72, 9.92),  # Capraia
            Area(42.65, 42.90, 10.03, 10.49),  # Elba
            Area(42.25, 42.65, 9.97, 10.42),  # Pianosa, Montecristo
            Area(42.26, 42.45, 10.79, 11.00),  # Giglio
            Area(42.19, 42.30, 11.03, 11.18),  # Giannutri
            Area(40.82, 41.03, 12.78, 13.13),  # Ponza, Palmarola, Zannone
            Area(37.86, 38.07, 11.96, 12.39),  # Egadi
            Area(36.67, 36.90, 11.85, 12.13),  # Pantelleria
            Area(35.43, 35.61, 12.26, 12.71),  # Lampedusa
            Area(35.80, 35.93, 12.78, 12.95),  # Linosa
        ),
    ),
    IslandGroup(
        number=2,
        name="Ventotene, Santo Stefano",
        a_g_tenths=(0.239, 0.303, 0.347, 0.389, 0.430, 0.481, 0.600, 0.707, 0.852),
        F_0=(2.61, 2.61, 2.61, 2.66, 2.69, 2.71, 2.92, 3.07, 3.27),
        T_C_star=(0.245, 0.272, 0.298, 0.326, 0.366, 0.401, 0.476, 0.517, 0.564),
        areas=(
            Area(40.73, 40.86, 13.34, 13.53),  # Ventotene, Santo Stefano
        ),
    ),
    IslandGroup(
        number=3,
        name="Ustica, Tremiti",
        a_g_tenths=(0.429, 0.554, 0.661, 0.776, 0.901, 1.056, 1.500, 1.967, 2.725),
        F_0=(2.50, 2.50, 2.50, 2.50, 2.50, 2.50, 2.50, 2.50, 2.50),
        T_C_star=(0.400, 0.400, 0.400, 0.400, 0.400, 0.400, 0.400, 0.400, 0.400),
        areas=(
            Area(38.63, 38.78, 13.08, 13.27),  # Ustica
            Area(42.05, 42.28, 15.41, 15.82),  # Tremiti
        ),
    ),
    IslandGroup(
        number=4,
        name="Alicudi, Filicudi",
        a_g_tenths=(0.350, 0.558, 0.807, 1.020, 1.214, 1.460, 2.471, 3.212, 4.077),
        F_0=(2.70, 2.70, 2.70, 2.70, 2.70, 2.70, 2.70, 2.70, 2.70),
        T_C_star=(0.400, 0.400, 0.400, 0.400, 0.400, 0.400, 0.400, 0.400, 0.400),
        areas=(
            Area(38.47, 38.65, 14.27, 14.67),  # Alicudi, Filicudi
        ),
    ),
    IslandGroup(
        number=5,
        name="Panarea, Stromboli, Lipari, Vulcano, Salina",
        a_g_tenths=(0.618, 0.817, 0.983, 1.166, 1.354, 1.580, 2.200, 2.823, 3.746),
        F_0=(2.45, 2.48, 2.51, 2.52, 2.56, 2.56, 2.58, 2.65, 2.76),
        T_C_star=(0.287, 0.290, 0.294, 0.290, 0.290, 0.292, 0.306, 0.316, 0.324),
        areas=(
            Area(38.32, 38.64, 14.73, 15.07),  # Vulcano, Lipari, Salina
            Area(38.57, 38.87, 14.99, 15.31),  # Panarea, Stromboli
        ),
    ),
)


def island_groups_in(area: Area) -> list[IslandGroup]:
    """The groups with an island in or beside an area."""
    return [group for group in ISLAND_GROUPS if any(area.meets(own) for own in group.areas)]


def island_group(latitude: float, longitude: float) -> IslandGroup | None:
    """The group of the island at a point, in either datum. None on the mainland, Sicily, Ischia, Procida and Capri."""
    return next(iter(island_groups_in(Area(latitude, latitude, longitude, longitude))), None)
