"""A small synthetic hazard grid over central Italy: invented, smooth values on the national numbering scheme."""

import math
from pathlib import Path

RETURN_PERIODS = (30, 50, 72, 101, 140, 201, 475, 975, 2475)
ROWS, COLUMNS = 32, 31
HEADER = ["ID", "LON", "LAT", *(f"T{period}{name}" for period in RETURN_PERIODS for name in ("ag", "F0", "Tc"))]


def node_id(row, column):
    """Rows run south and columns east, so that k, k+1, k+222 and k+223 make a cell."""
    return 23_000 + 222 * row + column


def node_position(row, column):
    """Latitude and longitude. The lattice is slightly askew, as the national one is."""
    return round(43.02 - 0.05 * row + 0.0004 * column, 5), round(12.48 + 0.0675 * column + 0.0005 * row, 5)


def node_hazard(latitude, longitude, return_period):
    """a_g in g, F_0 and T_C*. At 475 years a_g runs from 0.10 g at the edges to 0.28 g in the middle."""
    bump = math.exp(-(((latitude - 42.3) / 0.55) ** 2) - ((longitude - 13.5) / 0.75) ** 2)
    rarity = math.log(return_period / 475)
    return (
        round((0.10 + 0.18 * bump) * math.exp(0.42 * rarity - 0.015 * rarity**2), 6),
        round(2.55 - 0.2 * bump + 0.02 * rarity + 0.03 * (longitude - 13.5), 4),
        round(0.33 + 0.02 * bump + 0.022 * rarity - 0.02 * (latitude - 42.3), 5),
    )


def grid_rows():
    """The table without its header, a_g in g/10 as the Ministry prints it."""
    rows = []
    for row in range(ROWS):
        for column in range(COLUMNS):
            latitude, longitude = node_position(row, column)
            cells = [node_id(row, column), longitude, latitude]
            for period in RETURN_PERIODS:
                a_g, f_0, t_c_star = node_hazard(latitude, longitude, period)
                cells += [round(10 * a_g, 5), f_0, t_c_star]
            rows.append(cells)
    return rows


def write_grid(path):
    """Write the grid as CSV and return its path."""
    path = Path(path)
    path.write_text("".join(",".join(map(str, row)) + "\n" for row in [HEADER, *grid_rows()]), encoding="utf-8")
    return path


def national_grid_path():
    """The Ministry's table, which is not part of the project. Skips the calling test where it is absent."""
    import pytest

    path = Path(__file__).resolve().parents[2] / "shared" / "data" / "spettri2008.csv"
    if not path.is_file():
        pytest.skip("the national grid is not in ../shared/data")
    return path
