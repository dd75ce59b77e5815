"""Tables printed one cell a line, as `pdftotext` does without `-layout`."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby

from sismacheck.document import Gap, Text
from sismacheck_extractors.readers.pieces import table_of
from sismacheck_extractors.readers.text.flattened.cells import Cell, Run, stretches
from sismacheck_extractors.readers.text.flattened.shapes import (
    Rows,
    headed_columns,
    header_then_rows,
    heads_then_columns,
    labels_then_values,
)
from sismacheck_extractors.readers.text.lines import Line
from sismacheck_extractors.readers.text.marked import Found
from sismacheck_extractors.wording import say

_SHAPES = (labels_then_values, headed_columns, heads_then_columns, header_then_rows)


@dataclass
class Flattened:
    # By the index of their first line.
    tables: dict[int, Found] = field(default_factory=dict)
    # One for each page with values left unread.
    gaps: dict[int | None, Gap] = field(default_factory=dict)

    def add(self, rows: Rows) -> None:
        cells = [cell for row in rows for cell in row if cell]
        blank = Text("", cells[0].content.spans[:1])
        table = table_of([cell.content if cell else blank for cell in row] for row in rows)
        self.tables[min(cell.start for cell in cells)] = Found([*table], max(cell.end for cell in cells))

    def leave_unread(self, values: Run) -> None:
        """Left in the text, they would be taken for the values of the nearest label."""
        self.tables[values[0].start] = Found([], values[-1].end)
        place = values[0].content.spans[0]
        self.gaps.setdefault(place.page, Gap(say("flattened.table", line=place.line), place.page))


def flattened_tables(lines: list[Line]) -> Flattened:
    found = Flattened()
    for runs in stretches(lines):
        if sum(cell.is_value for run in runs for cell in run) > 1:
            _rebuild(runs, found)
    return found


def _rebuild(runs: list[Run], found: Flattened) -> None:
    loose: list[Run] = []
    index = 0
    while index < len(runs):
        shape = next(filter(None, (find(runs, index) for find in _SHAPES)), None)
        if shape is None:
            loose.append(runs[index])
            index += 1
            continue
        taken = {cell for row in shape.rows for cell in row}
        _sort_out([*loose, [cell for cell in runs[index] if cell not in taken]], found)
        found.add(shape.rows)
        loose, index = [], shape.end
        if rest := [cell for cell in runs[index - 1] if cell not in taken]:
            index -= 1
            runs[index] = rest
    _sort_out(loose, found)


def _sort_out(runs: list[Run], found: Flattened) -> None:
    """Outside a table, a value is its label's only if it is the single one, and the label too stands alone."""
    pairs: list[Run] = []
    for label, values in _labelled(runs):
        if pairs and not (label and values):
            _add_pairs(pairs, found)
            pairs = []
        if label and values:
            pairs.append([label, *values])
        elif values:
            found.leave_unread(values)
    _add_pairs(pairs, found)


def _add_pairs(pairs: list[Run], found: Flattened) -> None:
    if len(pairs) > 1:
        found.add(pairs)


def _labelled(runs: list[Run]) -> Iterator[tuple[Cell | None, Run]]:
    """Each label with its value and unit, and the values that have no sure label. Other text breaks the series."""
    run_of = {cell: run for run in runs for cell in run}
    groups = [list(group) for _, group in groupby(run_of, _is_value_or_unit)]
    for index, cells in enumerate(groups):
        if not any(cell.is_value for cell in cells):
            if len(cells) > 1 or cells[0].is_unit:
                yield None, []
            continue
        labels = groups[index - 1] if index else []
        ends_header = len(labels) > 2 and not all(map(_is_single, groups[index + 2 : index + 3]))
        if not _is_single(cells) or (labels and not _are_beside(labels, cells[0], run_of, ends_header=ends_header)):
            yield None, cells
        elif labels:
            yield labels[-1], cells


def _is_value_or_unit(cell: Cell) -> bool:
    return cell.is_value or cell.is_unit


def _is_single(cells: Run) -> bool:
    return cells[0].is_value and len(cells) <= 2 and not any(cell.is_value for cell in cells[1:])


def _are_beside(labels: Run, value: Cell, run_of: dict[Cell, Run], *, ends_header: bool) -> bool:
    """After a blank line, a value is not that of the last label of a column or of a header."""
    run = run_of[labels[-1]]
    if run is run_of[value]:
        return True
    waiting = sum(run_of[label] is run and not label.is_title for label in labels)
    return not ends_header and (waiting <= 1 or (waiting == 2 and len(run_of[value]) == 1))
