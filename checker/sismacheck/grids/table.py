"""From the bytes of the Ministry's table to its numbers, whatever program saved it."""

from __future__ import annotations

import codecs
import contextlib
import csv
import math
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from sismacheck.errors import UsageError
from sismacheck.i18n import say
from sismacheck.ntc.interpolation import RETURN_PERIODS, Floats

# ID, longitude, latitude, then a_g, F_0 and T_C* for each return period. A row counter may come before them.
COLUMNS = 3 + 3 * len(RETURN_PERIODS)
_WIDTHS = (COLUMNS, COLUMNS + 1)
_MOST_HEADER_ROWS = 10
_DELIMITERS = ";\t,"


class Table(NamedTuple):
    """Numbers [node, COLUMNS], and the row of the file that each node came from."""

    numbers: Floats
    rows: Sequence[int]


def read_table(data: bytes) -> Table:
    """Raises UsageError with the cause; the caller adds the file's name."""
    if not data.strip():
        raise UsageError(say("grid.empty"))
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        from sismacheck.grids.workbook import workbook_rows

        return _from_cells(workbook_rows(data))
    lines = _decoded(data).splitlines()
    sample = "".join(lines[: 2 * _MOST_HEADER_ROWS])
    delimiter = next((mark for mark in _DELIMITERS if sample.count(mark) >= COLUMNS - 1), ",")
    try:
        return _from_regular_lines(lines, delimiter) or _from_cells(csv.reader(lines, delimiter=delimiter))
    except csv.Error:
        raise UsageError(say("grid.not_a_table")) from None


def _decoded(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", errors="replace")
    if 0 in data[:2]:
        return data.decode("utf-16-le" if data[0] else "utf-16-be", errors="replace")
    # Only the header can tell UTF-8 from Windows-1252, and its words are not used.
    return data.decode("utf-8-sig", errors="replace")


def _from_regular_lines(lines: list[str], delimiter: str) -> Table | None:
    """The quick way, for a file with nothing odd in it. Any other is read cell by cell, to name the fault."""
    head = csv.reader(lines[:_MOST_HEADER_ROWS], delimiter=delimiter)
    start = next((index for index, cells in enumerate(head) if _is_data(_trimmed(cells))), None)
    if start is None:
        return None
    body = lines[start:] if delimiter == "," else [line.replace(",", ".") for line in lines[start:]]
    with contextlib.suppress(ValueError):
        numbers = np.loadtxt(body, delimiter=delimiter, quotechar='"', comments=None, ndmin=2)
        if len(numbers) == len(body) and numbers.shape[1] in _WIDTHS and np.isfinite(numbers).all():
            return Table(numbers[:, -COLUMNS:], range(start + 1, len(lines) + 1))
    return None


def _from_cells(sheet: Iterable[Sequence[object]]) -> Table:
    filled = [(row, cells) for row, raw in enumerate(sheet, 1) if (cells := _trimmed(raw))]
    start = next((index for index, (_, cells) in enumerate(filled[:_MOST_HEADER_ROWS]) if _is_data(cells)), None)
    if start is None:
        raise UsageError(say("grid.not_a_table"))
    body = filled[start:]
    width = Counter(len(cells) for _, cells in body).most_common(1)[0][0]
    width = width if width in _WIDTHS else COLUMNS
    return Table(np.array([_numbers(row, cells, width) for row, cells in body]), [row for row, _ in body])


def _numbers(row: int, cells: Sequence[object], width: int) -> list[float]:
    if len(cells) != width:
        raise UsageError(say("grid.row_length", row=row, found=len(cells), expected=width))
    numbers = []
    for cell in cells:
        if (number := _number(cell)) is None:
            raise UsageError(say("grid.not_a_number", row=row, text=repr(str(cell or "")[:20])))
        numbers.append(number)
    return numbers[-COLUMNS:]


def _is_data(cells: Sequence[object]) -> bool:
    """A header may hold the return periods as bare numbers, but does not begin with them."""
    leading = [number for number in map(_number, cells[:3]) if number is not None]
    return len(leading) >= 2 and not set(leading) <= set(RETURN_PERIODS)


def _trimmed(cells: Sequence[object]) -> Sequence[object]:
    filled = [index for index, cell in enumerate(cells) if cell is not None and str(cell).strip()]
    return cells[filled[0] : filled[-1] + 1] if filled else ()


def _number(cell: object) -> float | None:
    try:
        number = float(str(cell).replace(",", "."))
    except ValueError:
        return None
    return number if math.isfinite(number) else None
