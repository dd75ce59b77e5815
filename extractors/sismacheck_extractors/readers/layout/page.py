"""The layout of one sheet."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

from sismacheck_extractors.readers.layout.aligned import tables_and_lines
from sismacheck_extractors.readers.layout.continuation import extend_table
from sismacheck_extractors.readers.layout.formulas import fold_formulas
from sismacheck_extractors.readers.layout.grid import Grid
from sismacheck_extractors.readers.layout.justified import rejoin_justified
from sismacheck_extractors.readers.layout.lines import Line, symbol_rows
from sismacheck_extractors.readers.layout.model import Inset, Rule, Sheet, bounds
from sismacheck_extractors.readers.layout.prose import Passage
from sismacheck_extractors.readers.layout.regions import Region, line_rows, regions_of, wrapped_lines
from sismacheck_extractors.readers.layout.ruled import ruled_grids
from sismacheck_extractors.readers.layout.rulings import find_lattices, loose_bars, merge_rules
from sismacheck_extractors.readers.layout.segments import mend_prose, segments_of, types_spaces

Piece = Passage | Grid | Inset
# A right margin may be this much wider than the left one.
_MARGIN_SLACK = 60.0


def pieces_of(sheet: Sheet) -> list[Piece]:
    """The sheet's paragraphs, tables and pictures in reading order."""
    lattices = find_lattices(sheet.horizontals, sheet.verticals)
    words = fold_formulas(sheet.words, loose_bars(sheet.horizontals, lattices), sheet.marks)
    grids, words = ruled_grids(words, lattices, sheet)
    typed = types_spaces(sheet.words)
    segments = rejoin_justified([segments_of(row, typed=typed) for row in symbol_rows(words)])
    pieces: list[Piece] = []
    for region in regions_of([*segments, *grids, *sheet.insets]):
        found = list(_read_down(region, sheet))
        if region.is_column and pieces and _crosses_columns(pieces[-1], found[0]):
            found = found[1:]
        pieces += found
    return pieces


def _crosses_columns(last: Piece, first: Piece) -> bool:
    """Adds its rest to what the foot of a column has cut. Tables that stand side by side stay apart."""
    if isinstance(last, Grid) and isinstance(first, Grid):
        return last.top > first.bottom and extend_table(last, first)
    return runs_on(last, first)


def runs_on(last: Piece, first: Piece) -> bool:
    """Adds to a paragraph its rest, from the top of the next column or page. False if that is another."""
    if not isinstance(last, Passage) or not isinstance(first, Passage):
        return False
    if last.lines[-1].text.endswith(".") and first.lines[0].text[0].isupper():
        return False
    if last.lines[-1].bold != first.lines[0].bold or not last.wraps_into(first.lines[0]):
        return False
    last.lines += first.lines
    last.left, last.right = first.left, first.right
    return True


def _read_down(region: Region, sheet: Sheet) -> Iterator[Piece]:
    lines = [item for item in region.items if isinstance(item, Line)]
    left, _, right, _ = bounds(lines or region.items)
    if not region.is_column and wrapped_lines(lines) < 3:
        right = max(right, sheet.width - left - _MARGIN_SLACK)
    rules = merge_rules(sheet.horizontals) if lines else []
    ordered = sorted(region.items, key=lambda item: item.top + item.bottom)
    for is_text, group in groupby(ordered, lambda item: isinstance(item, Line)):
        items = list(group)
        if is_text:
            yield from _flow([item for item in items if isinstance(item, Line)], rules, left, right)
        else:
            yield from (item for item in items if not isinstance(item, Line))


def _flow(lines: list[Line], rules: list[Rule], left: float, right: float) -> list[Piece]:
    pieces: list[Piece] = []
    for item in tables_and_lines(mend_prose(line_rows(lines)), rules):
        last = pieces[-1] if pieces else None
        if isinstance(item, Grid):
            pieces.append(item)
        elif isinstance(last, Passage) and last.takes(item):
            last.lines.append(item)
        else:
            pieces.append(Passage([item], left, right))
    return pieces
