"""Finds the runs of rows that form borderless tables."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

from sismacheck_extractors.readers.layout.columns import (
    Column,
    Row,
    aligned_grid,
    columns_under,
    find_columns,
    split_by_columns,
)
from sismacheck_extractors.readers.layout.grid import Grid
from sismacheck_extractors.readers.layout.lines import Line
from sismacheck_extractors.readers.layout.model import Rule, overlap
from sismacheck_extractors.readers.layout.spelling import NUMBER
from sismacheck_extractors.readers.layout.wrapping import stack_interleaved

# Distances between baselines, in font sizes: the most between rows, and between the lines of a cell.
_ROW_PITCH, _LINE_PITCH = 3.6, 1.5
# The least by which the distance between two stacked tables exceeds that between rows.
_TABLE_SPACING = 0.25


def tables_and_lines(rows: list[Row], rules: Sequence[Rule]) -> Iterator[Grid | Line]:
    rows, done = stack_interleaved(rows), 0
    for start, end in _runs(rows):
        start, end = _with_edges(rows, start, end, done, rules)
        yield from (row[0] for row in rows[done:start])
        yield aligned_grid(rows[start:end], rules)
        done = end
    yield from (row[0] for row in rows[done:])


def _pitch(upper: Row, lower: Row) -> float:
    """As the distance between baselines, but for the height that fractions add."""
    return (lower[0].top - upper[0].bottom) / max(upper[0].size, lower[0].size) + 1


def _runs(rows: list[Row]) -> list[tuple[int, int]]:
    runs: list[tuple[int, int]] = []
    for index, row in enumerate(rows):
        if len(row) == 1:
            continue
        if runs and _carries_on(rows, *runs[-1], index):
            runs[-1] = (runs[-1][0], index + 1)
        else:
            runs.append((index, index + 1))
    return runs


def _carries_on(rows: list[Row], start: int, end: int, index: int) -> bool:
    """Whether the row at `index` is of the table `rows[start:end]`, along with any lone lines between."""
    pitch = max(_pitch(rows[i - 1], rows[i]) for i in range(end, index + 1))
    if index - end > 3 or pitch > _ROW_PITCH:
        return False
    last, row, recent = rows[end - 1], rows[index], rows[max(start, end - 6) : end]
    has_body = any(map(_has_number, recent))
    pitches = [_pitch(above, below) for above, below in pairwise(recent) if _has_number(below)]
    if has_body and _is_new_header(rows, start, end, index):
        return False
    is_near = pitch < 1.5 * max([_LINE_PITCH, *pitches]) or not pitches
    if index > end:
        return is_near and _fit_columns([between[0] for between in rows[end:index]], [*recent, row])
    if len(last) == len(row) and all(overlap(a, b) > 0 for a, b in zip(last, row, strict=True)):
        return is_near or _has_number(row) or len(row) == 2
    if len(row) > len(last) and any(sum(overlap(a, b) > 0 for b in last) > 1 for a in row):
        return False
    return not has_body or (is_near and not _starts_another(last, row, rows[index + 1 : index + 2]))


def _is_new_header(rows: list[Row], start: int, end: int, index: int) -> bool:
    """Names after figures, a little further down than a row would be, over columns of their own."""
    last, row = rows[end - 1], rows[index]
    if index > end or end - start < 2 or len(row) < 3 or _has_number(row) or not _has_number(last):
        return False
    if _pitch(last, row) < _pitch(rows[end - 2], last) + _TABLE_SPACING:
        return False
    if len(row) == len(last) and all(overlap(a, b) > 0 for a, b in zip(last, row, strict=True)):
        return False
    return any(len(below) > 2 and _has_number(below) for below in rows[index + 1 : index + 3])


def _fit_columns(lines: list[Line], rows: list[Row]) -> bool:
    columns = find_columns(rows)
    fit = all(len(columns_under(line, columns)) == 1 and not _is_title(line, rows[-1]) for line in lines)
    return fit and len(columns) <= max(map(len, rows))


def _is_title(line: Line, neighbour: Row) -> bool:
    return line.size > 1.1 * neighbour[0].size


def _has_number(row: Row) -> bool:
    return any(NUMBER.fullmatch(segment.text.split()[0]) for segment in row)


def _starts_another(last: Row, row: Row, following: list[Row]) -> bool:
    """A header with columns of its own, or a row that cuts across those above."""
    if len(row) == len(last):
        return False
    if not _has_number(row) and len(row) > len(last) and following and len(following[0]) >= len(row):
        return True
    few, many = sorted((last, row), key=len)
    crosses = any(sum(overlap(a, b) > 0 for b in many) > 1 and not a.text[0].isdigit() for a in few)
    return crosses and len(many) - len(few) > 1


def _with_edges(rows: list[Row], start: int, end: int, floor: int, rules: Sequence[Rule]) -> tuple[int, int]:
    """Takes in the lines just above and below that belong to a cell of the first or last row."""
    columns = find_columns(rows[start:end])
    levels = [rule.at for rule in rules if rule.start < columns[0].right and rule.end > columns[-1].left]
    while start > floor and _belongs(rows[start - 1][0], rows[start], columns, levels):
        start -= 1
    while end < len(rows) and len(rows[end]) == 1 and _belongs(rows[end][0], rows[end - 1], columns, levels):
        end += 1
    return start, end


def _belongs(line: Line, row: Row, columns: list[Column], levels: list[float]) -> bool:
    is_below = line.baseline > row[0].baseline
    pitch = _pitch(row, [line]) if is_below else _pitch([line], row)
    if _is_title(line, row):
        return False
    if len(parts := split_by_columns(line, columns)) > 1:
        return pitch < _ROW_PITCH and len(parts) >= len(columns) - 1
    under = columns_under(line, columns)
    upper, lower = sorted((line.baseline, row[0].baseline))
    if len(under) != 1 or pitch > _LINE_PITCH or ":" in line.text or any(upper < level < lower for level in levels):
        return False
    if under[0] > 0 or pitch < 0.8:
        return True
    if is_below:
        is_ruled_in = any(lower < level < lower + 2.5 * line.size for level in levels)
        return is_ruled_in or (line.text[0].islower() and "=" not in line.text)
    return row[0].text[0].islower() or (not _has_number(row) and len(line.words) == 1 < len(columns) - 1)
