"""Lines up the cells of a borderless table."""

from __future__ import annotations

import re
from dataclasses import dataclass
from itertools import groupby, pairwise

from sismacheck_extractors.readers.layout.grid import Cell, Grid
from sismacheck_extractors.readers.layout.lines import Line
from sismacheck_extractors.readers.layout.model import Word, bounds
from sismacheck_extractors.readers.layout.spelling import NUMBER

Row = list[Line]
_GOES_ON = re.compile(r"(?:[a-zà-ù]{4,}|di|del|per|al|in|e)\b|d'|\(")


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
    """A row with a cell for each column fills them in turn, unless a cell plainly lies under another."""
    if len(row) != len(columns):
        return False
    return all(i in (under := columns_under(segment, columns)) or not under for i, segment in enumerate(row))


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


def aligned_grid(rows: list[Row]) -> Grid:
    columns = find_columns(rows)
    cells: list[list[Cell]] = []
    for index, row in enumerate(rows):
        placed = _place(row, columns)
        if index and _wraps(cells[-1], placed, row[0].baseline - rows[index - 1][0].baseline):
            for upper, lower in dict(zip(cells[-1], placed, strict=True)).items():
                upper.lines += lower.lines
        else:
            cells.append(placed)
    box = bounds([segment for row in rows for segment in row])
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


def _wraps(upper: list[Cell], lower: list[Cell], pitch: float) -> bool:
    """Whether the lower row only holds the wrapped text of the upper, or values centred beside it."""
    size = next(cell for cell in lower if cell.lines).lines[0].size
    if len(set(upper)) < len(upper) or len(set(lower)) < len(lower):
        return False
    both = [(a, b) for a, b in zip(upper, lower, strict=True) if a.lines and b.lines]
    if any(NUMBER.fullmatch(cell.text) for pair in both for cell in pair):
        return False
    if pitch < 0.8 * size:
        return True
    is_partial = min(sum(bool(cell.lines) for cell in row) for row in (upper, lower)) == len(both) == 1
    return is_partial and pitch < 1.5 * size and len(both[0][0].text) > 12 and bool(_GOES_ON.match(both[0][1].text))
