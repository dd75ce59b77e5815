"""Tables whose cells are drawn."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from dataclasses import replace
from itertools import pairwise

from sismacheck.document import Box
from sismacheck_extractors.readers.layout.grid import Cell, Grid
from sismacheck_extractors.readers.layout.lines import Line, lines_of, symbol_rows
from sismacheck_extractors.readers.layout.model import Sheet, Word, bounds, without
from sismacheck_extractors.readers.layout.rulings import SNAP, Lattice
from sismacheck_extractors.readers.layout.segments import segments_of
from sismacheck_extractors.readers.layout.spelling import DECIMAL, NUMBER

_MOST_HEADER_ROWS, _HEADER_REACH = 3, 28
# A number, with perhaps a symbol before it and a unit after.
_VALUE = re.compile(rf"(?:\S{{1,12}} ?[:=] ?)?{NUMBER.pattern}(?: \S+)?")


def ruled_grids(words: list[Word], lattices: list[Lattice], sheet: Sheet) -> tuple[list[Grid], list[Word]]:
    """The tables, and the words outside them. Inner tables go first, so that a frame is known by holding one."""
    grids: list[Grid] = []
    for lattice in sorted(lattices, key=lambda lattice: _area(lattice.box)):
        inside = _within(lattice.box, words)
        if len(inside) < 2:
            continue
        boxes = [box for box in lattice.cells() if not _is_frame(box, grids, sheet)]
        for group in _touching(boxes):
            grid, taken = _fill(group, inside)
            if _is_table(grid):
                grid.rows = [part for row in grid.rows for part in _unstack(row)]
                grids.append(grid)
                words = without(words, taken)
    for grid in grids:
        words = _adopt_header(grid, words)
    return grids, words


def _adopt_header(grid: Grid, words: list[Word]) -> list[Word]:
    """A header may stand over the rules, on a shaded band or on nothing. Returns the words that are left."""
    for _ in range(_MOST_HEADER_ROWS):
        above = _within(Box(grid.left, grid.top - _HEADER_REACH, grid.right, grid.top), words)
        row = symbol_rows([replace(word) for word in above])[-1] if above else []
        segments = segments_of(row) if row else []
        homes = [
            next((i for i, (a, b) in enumerate(grid.columns) if a - 2 < s.left and s.right < b + 2), -1)
            for s in segments
        ]
        if len(set(homes)) != len(homes) or len(homes) < max(2, len(grid.columns) / 2) or -1 in homes:
            break
        box, cells = bounds(segments), dict(zip(homes, segments, strict=True))
        if grid.top - box.bottom > 1.2 * segments[0].size or any(DECIMAL.search(s.text) for s in segments):
            break
        grid.rows.insert(0, [Cell([cells[i]] if i in cells else []) for i in range(len(grid.columns))])
        grid.top = box.top
        words = without(words, [word for word in above if word.axis > box.top])
    return words


def _area(box: Box) -> float:
    return (box.right - box.left) * (box.bottom - box.top)


def _within(box: Box, words: list[Word]) -> list[Word]:
    return [word for word in words if box.top < word.axis < box.bottom and box.left < word.middle < box.right]


def _is_frame(box: Box, grids: list[Grid], sheet: Sheet) -> bool:
    if box.right - box.left > 0.6 * sheet.width and box.bottom - box.top > 0.4 * sheet.height:
        return True
    return any(box.left <= g.left and g.right <= box.right and box.top <= g.top < g.bottom <= box.bottom for g in grids)


def _touching(boxes: list[Box]) -> list[list[Box]]:
    """Groups of cells with no empty band between them."""
    groups: list[list[Box]] = []
    bottom = float("-inf")
    for box in sorted(boxes, key=lambda box: box.top):
        if box.top > bottom + SNAP:
            groups.append([])
        groups[-1].append(box)
        bottom = max(bottom, box.bottom)
    return groups


def _fill(boxes: list[Box], words: list[Word]) -> tuple[Grid, list[Word]]:
    xs = sorted({x for box in boxes for x in (box.left, box.right)})
    ys = sorted({y for box in boxes for y in (box.top, box.bottom)})
    slots: dict[tuple[int, int], Box] = {}
    for box in boxes:
        for row in range(bisect_left(ys, box.top), bisect_left(ys, box.bottom)):
            for column in range(bisect_left(xs, box.left), bisect_left(xs, box.right)):
                slots[row, column] = box
    content: dict[Box, list[Word]] = {}
    for word in words:
        if home := slots.get((bisect_right(ys, word.axis) - 1, bisect_right(xs, word.middle) - 1)):
            content.setdefault(home, []).append(word)
    cells = {box: Cell(lines_of(content.get(box, [])), (box.left, box.right)) for box in boxes}
    rows = [
        [cells[slots[row, column]] if (row, column) in slots else Cell() for column in range(len(xs) - 1)]
        for row in range(len(ys) - 1)
    ]
    grid = Grid(xs[0], ys[0], xs[-1], ys[-1], list(pairwise(xs)), rows, ruled=True)
    return grid, [word for held in content.values() for word in held]


def _is_table(grid: Grid) -> bool:
    """A box around text is none. Nor are rules that leave most columns undrawn: alignment then tells more."""
    if not any(len({cell for cell in row if cell.lines}) > 1 for row in grid.rows):
        return len(grid.columns) > 2 and len(grid.rows) <= 2 and any(cell.lines for row in grid.rows for cell in row)
    lines = [line for cell in {cell for row in grid.rows for cell in row} for line in cell.lines]
    return sum(map(_has_value_column, lines)) < max(2, 0.2 * len(lines))


def _has_value_column(line: Line) -> bool:
    return any(b.left - a.right > 1.2 * a.size and NUMBER.fullmatch(b.text) for a, b in pairwise(line.words))


def _unstack(row: list[Cell]) -> list[list[Cell]]:
    """Parts the rows that no rule separates, known by values that stand one above the other."""
    cells = list(dict.fromkeys(row))
    tall = [cell for cell in cells if len(cell.lines) > 1]
    stacks = [values for cell in tall if len(values := _values(cell)) > 1]
    if len(tall) < 2 or not stacks:
        return [row]
    leader = max(stacks, key=len)
    baselines = [line.baseline for line in next(cell for cell in tall if leader[0] in cell.lines).lines]
    parts = [{cell: Cell(walls=cell.walls) if cell in tall else cell for cell in cells} for _ in baselines]
    for cell in tall:
        for line in cell.lines:
            parts[_row_of(line, baselines)][cell].lines.append(line)
    for cell in cells:
        if len(cell.lines) == 1 and cell is not row[0]:
            own = _row_of(cell.lines[0], baselines)
            for index, part in enumerate(parts):
                part[cell] = cell if index == own else Cell()
    return [[part[cell] for cell in row] for part in parts]


def _row_of(line: Line, baselines: list[float]) -> int:
    """The row level with the line, or else the one above it if the line goes on in lower case."""
    nearest = min(range(len(baselines)), key=lambda index: abs(baselines[index] - line.baseline))
    if baselines[nearest] - line.baseline > 0.7 * line.size and line.text[0].islower():
        return max(nearest - 1, 0)
    return nearest


def _values(cell: Cell) -> list[Line]:
    if any(cell.breaks_word(above, below) for above, below in pairwise(cell.lines)):
        return []
    return [line for line in cell.lines if _VALUE.fullmatch(line.text)]
