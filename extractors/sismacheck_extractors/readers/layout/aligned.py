"""Finds the runs of rows that form borderless tables."""

from __future__ import annotations

from collections.abc import Iterator
from statistics import median

from sismacheck_extractors.readers.layout.columns import (
    Row,
    aligned_grid,
    columns_under,
    find_columns,
    split_by_columns,
)
from sismacheck_extractors.readers.layout.grid import Grid
from sismacheck_extractors.readers.layout.lines import Line
from sismacheck_extractors.readers.layout.model import overlap
from sismacheck_extractors.readers.layout.spelling import NUMBER

# Distances between baselines, in font sizes: the most between rows, and between the lines of a cell.
_ROW_PITCH, _LINE_PITCH = 3.6, 1.5


def tables_and_lines(rows: list[Row]) -> Iterator[Grid | Line]:
    done = 0
    for start, end in _runs(rows):
        start, end = _with_edges(rows, start, end, done)
        yield from (row[0] for row in rows[done:start])
        yield aligned_grid(rows[start:end])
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
    pitches = [_pitch(rows[i - 1], rows[i]) for i in range(end, index + 1)]
    if index - end > 3 or max(pitches) > _ROW_PITCH:
        return False
    last, row = rows[end - 1], rows[index]
    recent = rows[max(start, end - 6) : end]
    usual = median([_pitch(recent[i - 1], recent[i]) for i in range(1, len(recent))] or [_ROW_PITCH])
    if index > end:
        columns = find_columns([*recent, row])
        fit = all(
            len(columns_under(between[0], columns)) == 1 and not _is_title(between[0], last)
            for between in rows[end:index]
        )
        return fit and len(columns) <= max(map(len, [*recent, row])) and max(pitches) < max(1.4 * usual, _LINE_PITCH)
    if len(last) == len(row) and all(overlap(a, b) > 0 for a, b in zip(last, row, strict=True)):
        return not (pitches[0] > 1.5 * usual and _has_number(last) and not _has_number(row) and len(row) > 2)
    if len(row) > len(last) and any(sum(overlap(a, b) > 0 for b in last) > 1 for a in row):
        return False
    if not any(map(_has_number, recent)):
        return True
    return pitches[0] < 1.5 * usual and not _starts_another(last, row, rows[index + 1 : index + 2])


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


def _with_edges(rows: list[Row], start: int, end: int, floor: int) -> tuple[int, int]:
    """Takes in the lines just above and below that belong to a cell of the first or last row."""
    columns = find_columns(rows[start:end])

    def belongs(line: Line, neighbour: Row, pitch: float) -> bool:
        parts = split_by_columns(line, columns)
        if len(parts) > 1:
            return pitch < _ROW_PITCH and len(parts) >= len(columns) - 1 and not _is_title(line, neighbour)
        under = columns_under(line, columns)
        if len(under) != 1 or pitch > _LINE_PITCH or _is_title(line, neighbour) or ":" in line.text:
            return False
        if under[0] > 0 or pitch < 0.8:
            return True
        if line.baseline > neighbour[0].baseline:
            return line.text[0].islower() and "=" not in line.text
        return neighbour[0].text[0].islower() or (
            not _has_number(neighbour) and len(line.words) == 1 < len(columns) - 1
        )

    while start > floor and belongs(rows[start - 1][0], rows[start], _pitch(rows[start - 1], rows[start])):
        start -= 1
    while (
        end < len(rows)
        and len(rows[end]) == 1
        and belongs(rows[end][0], rows[end - 1], _pitch(rows[end - 1], rows[end]))
    ):
        end += 1
    return start, end
