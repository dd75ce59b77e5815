"""The seismic action in plain Python, written apart from the engine so that it can test it."""

import csv
import math
from dataclasses import dataclass
from pathlib import Path

STATES = {"SLO": 0.81, "SLD": 0.63, "SLV": 0.10, "SLC": 0.05}
PERIODS = (30, 50, 72, 101, 140, 201, 475, 975, 2475)
C_U = {"I": 0.7, "II": 1.0, "III": 1.5, "IV": 2.0}
S_T = {"T1": 1.0, "T2": 1.2, "T3": 1.2, "T4": 1.4}
S_S = {
    "A": (1, 0, 1, 1),
    "B": (1.4, 0.4, 1, 1.2),
    "C": (1.7, 0.6, 1, 1.5),
    "D": (2.4, 1.5, 0.9, 1.8),
    "E": (2, 1.1, 1, 1.6),
}
C_C = {"A": (1, 0), "B": (1.1, -0.2), "C": (1.05, -0.33), "D": (1.25, -0.5), "E": (1.15, -0.4)}
NEXT_ROW = 222


@dataclass(frozen=True)
class Node:
    longitude: float
    latitude: float
    table: tuple[float, ...]


def read_cells(path: Path) -> list[tuple[Node, ...]]:
    """Every whole cell of a grid file whose last 30 columns are the ID, the coordinates and the hazard."""
    with path.open(newline="", encoding="utf-8-sig") as stream:
        rows = [[float(cell) for cell in row[-30:]] for row in list(csv.reader(stream))[1:]]
    nodes = {int(row[0]): Node(row[1], row[2], tuple(row[3:])) for row in rows}
    corners = ([nodes.get(k + step) for step in (0, 1, NEXT_ROW, NEXT_ROW + 1)] for k in sorted(nodes))
    return [tuple(filter(None, cell)) for cell in corners if all(cell)]


def bilinear(east: float, south: float) -> list[float]:
    return [(1 - east) * (1 - south), east * (1 - south), (1 - east) * south, east * south]


def inverse_distance(cell: tuple[Node, ...], latitude: float, longitude: float, in_km: bool) -> list[float]:
    squeeze = math.cos(math.radians(latitude)) if in_km else 1
    weights = [1 / math.hypot(n.latitude - latitude, (n.longitude - longitude) * squeeze) for n in cell]
    return [weight / sum(weights) for weight in weights]


def hazard(cell: tuple[Node, ...], weights: list[float], return_period: float, column: int) -> float:
    """a_g in g (column 0), F_0 (1) or T_C* (2)."""
    years = min(max(return_period, PERIODS[0]), PERIODS[-1])
    above = next(index for index, period in enumerate(PERIODS) if index and period >= years)
    low, high = (
        sum(w * n.table[3 * i + column] for w, n in zip(weights, cell, strict=True)) for i in (above - 1, above)
    )
    share = math.log(years / PERIODS[above - 1]) / math.log(PERIODS[above] / PERIODS[above - 1])
    return float(low * (high / low) ** share) / (10 if column == 0 else 1)


def stratigraphic(soil: str, a_g: float, f_0: float, bounded: bool = True) -> float:
    intercept, slope, lowest, highest = S_S[soil]
    value = intercept - slope * f_0 * a_g
    return min(max(value, lowest), highest) if bounded else value


def period_coefficient(soil: str, t_c_star: float) -> float:
    return float(C_C[soil][0] * t_c_star ** C_C[soil][1])


def slope_beta(soil: str, a_g: float) -> float:
    return ((0.2, 0.27, 0.3) if soil == "A" else (0.2, 0.24, 0.28))[(a_g > 0.1) + (a_g > 0.2)]


def ordinate(t: float, peak: float, f_0: float, q: float, t_b: float, t_c: float, t_d: float) -> float:
    """Before the design spectrum's floor. `peak` is a_g·S."""
    plateau = peak * f_0 / q
    if t < t_b:
        return peak + (plateau - peak) * t / t_b
    return plateau * min(1, t_c / t) * min(1, t_d / t)
