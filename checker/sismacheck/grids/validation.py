"""Whether a table of numbers is a hazard grid. Each refusal names the row and the cause."""

from __future__ import annotations

import numpy as np

from sismacheck.errors import UsageError
from sismacheck.grids.table import Table
from sismacheck.i18n import say
from sismacheck.ntc.interpolation import RETURN_PERIODS, Floats

# Wider than the national table's own ranges: they catch wrong columns and units, not unusual values.
_PARAMETER_RANGES = {"a_g": (0.03, 10.0), "F_0": (1.5, 4.0), "T_C*": (0.05, 1.0)}
_COLUMN_RANGES = {"ID": (0.0, 999_999.0), "LON": (6.0, 19.0), "LAT": (35.0, 48.0)} | {
    f"{name} (T_R = {period})": limits for period in RETURN_PERIODS for name, limits in _PARAMETER_RANGES.items()
}
_A_G_COLUMNS = slice(3, None, 3)
# At 475 years the national a_g runs from 0.36 to 2.78 in g/10, and so stays under 0.28 in g.
_A_G_475_DIVIDE = 0.32


def validated(table: Table) -> Floats:
    """The table's numbers in order of ID. Raises UsageError with the cause."""
    _check_unit(table)
    _check_ranges(table)
    _check_rising(table)
    _check_nodes(table)
    return table.numbers[np.argsort(table.numbers[:, 0])]


def _check_unit(table: Table) -> None:
    a_g = table.numbers[:, _A_G_COLUMNS][:, RETURN_PERIODS.index(475)]
    if (a_g < _A_G_475_DIVIDE).mean() > 0.5:
        raise UsageError(say("grid.a_g_in_g", row=table.rows[int(a_g.argmin())], value=float(a_g.min())))


def _check_ranges(table: Table) -> None:
    low, high = np.array(list(_COLUMN_RANGES.values())).T
    for node, column in np.argwhere((table.numbers < low) | (table.numbers > high))[:1]:
        raise UsageError(
            say(
                "grid.out_of_range",
                row=table.rows[node],
                column=list(_COLUMN_RANGES)[column],
                value=float(table.numbers[node, column]),
                low=float(low[column]),
                high=float(high[column]),
            )
        )


def _check_rising(table: Table) -> None:
    for node, step in np.argwhere(np.diff(table.numbers[:, _A_G_COLUMNS]) < 0)[:1]:
        shorter, longer = RETURN_PERIODS[step : step + 2]
        raise UsageError(say("grid.a_g_falls", row=table.rows[node], shorter=shorter, longer=longer))


def _check_nodes(table: Table) -> None:
    ids, longitudes, latitudes = table.numbers[:, :3].T
    for node in np.flatnonzero(ids % 1)[:1]:
        raise UsageError(say("grid.fractional_id", row=table.rows[node], value=float(ids[node])))
    for message, keys in (("grid.repeated_id", ids), ("grid.repeated_position", latitudes + 1j * longitudes)):
        order = np.argsort(keys, kind="stable")
        for place in np.flatnonzero(np.diff(keys[order]) == 0)[:1]:
            first, second = order[place : place + 2]
            raise UsageError(say(message, row=table.rows[second], first=table.rows[first], id=int(ids[second])))
