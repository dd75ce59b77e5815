"""The orders in which a flattened table's cells leave no doubt. Each is tried at one run of a stretch."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import dropwhile, takewhile
from typing import NamedTuple

from sismacheck_extractors.readers.text.flattened.cells import Cell, Run

Rows = Sequence[Sequence[Cell | None]]
_MOST_COLUMNS = 20


class Shape(NamedTuple):
    """The rows, and the index of the run after them. They may leave out the titles that open the first run."""

    rows: Rows
    end: int


def headed_columns(runs: list[Run], start: int) -> Shape | None:
    """A head and its column of values, repeated with equal lengths."""
    if start + 1 == len(runs) or not _is_headed(runs[start + 1]):
        return None
    height = len(runs[start + 1])
    first = _first_column(runs[start], height)
    end = start + 2
    while end < len(runs) and len(runs[end]) == height and _is_headed(runs[end]):
        end += 1
    if first is None or (height == 2 and end < len(runs) and runs[end][0].is_value):
        return None
    return Shape([list(row) for row in zip(first, *runs[start + 1 : end], strict=True)], end)


def _is_headed(run: Run) -> bool:
    return len(run) > 1 and not run[0].is_figure and not run[0].is_unit and all(cell.is_value for cell in run[1:])


def _first_column(run: Run, height: int) -> list[Cell | None] | None:
    """The rows' names, under a head or an empty corner."""
    above, body = run[: 1 - height], run[1 - height :]
    if len(body) < height - 1 or any(cell.is_figure for cell in above) or any(cell.is_title for cell in body[1:]):
        return None
    is_known = all(cell.is_value for cell in body) or all(cell.names_state for cell in body)
    if not above:
        return [None, *body] if height > 2 and not any(cell.is_value for cell in body) else None
    if is_known or (height > 2 and all(cell.is_title for cell in above[:-1]) and not any(c.is_value for c in body)):
        return [above[-1], *body]
    return None


def labels_then_values(runs: list[Run], start: int) -> Shape | None:
    """A run of labels, some perhaps with their value, and a run with one value for each of the others."""
    if start + 1 == len(runs) or len(values := runs[start + 1]) < 2:
        return None
    if not values[0].is_value or 2 * sum(cell.is_value for cell in values) <= len(values):
        return None
    if start + 2 < len(runs) and len(runs[start + 2]) > 1 and runs[start + 2][0].is_value:
        return None
    rows: list[Run] = []
    for cell in runs[start]:
        if not cell.is_value:
            rows.append([cell])
        elif rows and len(rows[-1]) == 1:
            rows[-1].append(cell)
        else:
            return None
    waiting = [row for row in rows if len(row) == 1 and not row[0].is_title]
    if len(waiting) != len(values):
        return None
    for row, value in zip(waiting, values, strict=True):
        row.append(value)
    return Shape([[row[0], row[-1]] for row in dropwhile(lambda row: len(row) == 1, rows)], start + 2)


def heads_then_columns(runs: list[Run], start: int) -> Shape | None:
    """Heads that each stand alone, then as many columns of equal length, the first with the limit states."""
    heads = list(takewhile(lambda run: len(run) == 1 and not run[0].is_value, runs[start : start + _MOST_COLUMNS]))
    first = start + len(heads)
    if len(heads) < 2 or first == len(runs) or len(runs[first]) < 2 or _follows_a_head(runs, start):
        return None
    end = first + 1
    while end < len(runs) and len(runs[end]) == len(runs[first]) and all(cell.is_value for cell in runs[end]):
        end += 1
    if end - first != len(heads) or any(run[0].is_unit for run in heads) or not all(c.names_state for c in runs[first]):
        return None
    return Shape([[run[0] for run in heads], *(list(row) for row in zip(*runs[first:end], strict=True))], end)


def header_then_rows(runs: list[Run], start: int) -> Shape | None:
    """Cells that each stand alone: a header, then rows that have their figures in the same columns."""
    if runs[start][-1].is_figure or _follows_a_head(runs, start):
        return None
    cells = [runs[start][-1]]
    for index in range(start + 1, min(len(runs), start + 3 * _MOST_COLUMNS)):
        cells.append(runs[index][0])
        if len(runs[index]) > 1:
            break
    heads = len(list(takewhile(lambda cell: not cell.is_figure, cells)))
    if not 1 < heads < len(cells) or any(cell.is_unit for cell in cells[:heads]):
        return None
    found = [shape for count in range(2, heads + 1) for shape in _tables_under(cells[:count], runs, start)]
    tallest = [shape for shape in found if len(shape.rows) == max(len(other.rows) for other in found)]
    return tallest[0] if len(tallest) == 1 else None


def _follows_a_head(runs: list[Run], start: int) -> bool:
    """Whether the header may have begun earlier."""
    if start == 0 or len(runs[start]) > 1:
        return False
    before = runs[start - 1][-1]
    return not (before.is_value or before.is_title or len(before.content.text.split()) > 4)


def _tables_under(header: Run, runs: list[Run], start: int) -> list[Shape]:
    """A header of limit states may have an empty corner."""
    if any(cell.is_value for cell in header):
        return []
    has_corner = all(cell.names_state for cell in header)
    first, width = start + len(header), len(header) + has_corner
    body = _like_rows(runs, first, width)
    end = first + width * len(body)
    if not body or (end < len(runs) and runs[end][0].is_figure and len(runs[end - 1]) == 1):
        return []
    if len(body) == 1 and not _is_whole_record(header, runs[end : end + 3]):
        return []
    if len({row[0].names_state for row in body}) > 1:
        return []
    labels = sum(not cell.is_value for cell in body[0])
    if labels > (0 if len(body) == 1 else width - 2) or (has_corner and not labels):
        return []
    return [Shape([[None, *header] if has_corner else header, *body], end)]


def _is_whole_record(header: Run, following: list[Run]) -> bool:
    """A single row may be the start of a table that goes on otherwise, or a name, a symbol and two values."""
    if any(run[0].is_value for run in following) or any(cell.names_state for cell in header):
        return False
    return len(header) > 2 or all(cell.content.text.lower().startswith(("lat", "lon")) for cell in header)


def _pattern(row: Run) -> list[bool]:
    return [row[0].content.text[:1].isdigit(), *(cell.is_value for cell in row)]


def _like_rows(runs: list[Run], start: int, width: int) -> list[Run]:
    rows: list[Run] = []
    for index in range(start, len(runs) - width + 1, width):
        row = [run[0] for run in runs[index : index + width]]
        is_alike = not rows or _pattern(row) == _pattern(rows[0])
        if not is_alike or not row[-1].is_value or any(len(run) > 1 for run in runs[index : index + width - 1]):
            break
        rows.append(row)
        if len(runs[index + width - 1]) > 1:
            break
    return rows
