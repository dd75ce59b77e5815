"""Lines up the cells of a borderless table."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from sismacheck_extractors.readers.layout.grid import Cell, Grid
from sismacheck_extractors.readers.layout.lines import Line
from sismacheck_extractors.readers.layout.model import Rule, Word, bounds
from sismacheck_extractors.readers.layout.spelling import NUMBER
from sismacheck_extractors.readers.layout.wrapping import whole_rows

Row = list[Line]


@dataclass(slots=True, eq=False)
class Column:
    left: float
    right: float


def columns_under(item: Line | Word, columns: list[Column]) -> list[int]:
    return [i for i, column in enumerate(columns) if item.left < column.right and item.right > column.left]


def find_columns(rows: list[Row]) -> list[Column]:
    """The fullest rows lay the columns down; the others widen them or add to them."""
    columns: list[Column] = []
    for row in sorted(rows, key=len, reverse=True):
        if len(row) == 1 or _in_order(row, columns):
            _widen(row, columns)
            continue
        for segment in row:
            under = columns_under(segment, columns)
            if not under:
                columns = sorted([*columns, Column(segment.left, segment.right)], key=lambda column: column.left)
            else:
                _widen([segment], columns)
    return _merge_staggered(columns, rows)


def _widen(row: Row, columns: list[Column]) -> None:
    for segment in row:
        if len(under := columns_under(segment, columns)) == 1:
            column = columns[under[0]]
            column.left, column.right = min(column.left, segment.left), max(column.right, segment.right)


def _in_order(row: Row, columns: list[Column]) -> bool:
    """A row with a cell for each column fills them in turn, unless its cells plainly lie under others."""
    if len(row) != len(columns):
        return False
    under = [columns_under(segment, columns) for segment in row]
    return all(index in found or not found for index, found in enumerate(under)) or all(under)


def _merge_staggered(columns: list[Column], rows: list[Row]) -> list[Column]:
    """A header set left over numbers set right makes two columns, which no row fills both."""
    while True:
        filled = [{i for segment in row for i in columns_under(segment, columns)} for row in rows if len(row) > 1]
        apart = [
            (second.left - first.right, i)
            for i, (first, second) in enumerate(pairwise(columns))
            if not any(i in row and i + 1 in row for row in filled)
        ]
        if not apart or min(apart)[0] > 4 * rows[0][0].size:
            return columns
        index = min(apart)[1]
        columns[index].right = columns.pop(index + 1).right


def aligned_grid(rows: list[Row], rules: Sequence[Rule]) -> Grid:
    columns = find_columns(rows)
    box = bounds([segment for row in rows for segment in row])
    across = [rule for rule in rules if rule.start < columns[0].right and rule.end > columns[-1].left]
    cells = whole_rows([_place(row, columns) for row in rows], across)
    return Grid(*box, [(column.left, column.right) for column in columns], cells, ruled=False)


def _place(row: Row, columns: list[Column]) -> list[Cell]:
    if _in_order(row, columns):
        return [Cell([segment]) for segment in row]
    cells = [Cell() for _ in columns]
    for segment in [part for whole in row for part in split_by_columns(whole, columns)]:
        under = columns_under(segment, columns) or [_nearest(segment, columns)]
        free = [index for index in under if not cells[index].lines]
        if not free:
            cells[under[-1]].lines.append(segment)
        cell = Cell([segment])
        for index in free[:1] if NUMBER.fullmatch(segment.text) else free:
            cells[index] = cell
    return cells


def _nearest(item: Line | Word, columns: list[Column]) -> int:
    return min(range(len(columns)), key=lambda i: max(columns[i].left - item.right, item.left - columns[i].right))


def split_by_columns(segment: Line, columns: list[Column]) -> Row:
    """Parts cells that stand too close for their gap to show, if each word lies under one column only."""
    if len(columns_under(segment, columns)) < 2:
        return [segment]
    if any(len(columns_under(word, columns)) != 1 for word in segment.words):
        return [segment]
    parts = [Line(list(words)) for _, words in groupby(segment.words, lambda word: _nearest(word, columns))]
    gaps = [(second.left - first.right) / first.size for first, second in pairwise(parts)]
    are_symbols = len(parts) > 2 and all(len(part.words) <= 2 for part in parts)
    if any(NUMBER.fullmatch(part.text) for part in parts):
        return parts if gaps and min(gaps) > (0.2 if are_symbols else 0.45) else [segment]
    return parts if gaps and min(gaps) > (0.2 if are_symbols else 0.65) else [segment]
