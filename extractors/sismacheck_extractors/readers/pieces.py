"""Builds the texts and tables of formats that know a line, but no box."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from sismacheck.document import Block, Span, Table, Text

# No report has more; without a bound, one long row would widen all the others.
MAX_COLUMNS = 256


class Place(NamedTuple):
    line: int | None
    page: int | None = None

    def text(self, content: str) -> Text:
        return Text(content, (Span(0, len(content), self.page, self.line),))


FILE_START = Place(1)


def joined(texts: Iterable[Text], separator: str) -> Text:
    """One text of several, in which each keeps its place. Empty ones are left out."""
    given = list(texts)
    filled = [text for text in given if text.text] or given[:1]
    spans: list[Span] = []
    offset = 0
    for text in filled:
        spans += (Span(s.start + offset, s.end + offset, s.page, s.line, s.box, s.reread) for s in text.spans)
        offset += len(text.text) + len(separator)
    return Text(separator.join(text.text for text in filled), tuple(spans))


def text_of(blocks: Iterable[Block], place: Place) -> Text:
    """A cell's paragraphs as one text."""
    return joined([place.text(""), *(block.content for block in blocks if not isinstance(block, Table))], "\n")


class Cell(NamedTuple):
    text: Text
    width: int = 1
    height: int = 1
    # Where it starts, if not in the next free column.
    column: int = 0


def merged_table(rows: Iterable[Sequence[Cell]]) -> list[Table]:
    """A table whose cells may each cover several columns and rows."""
    grid: list[list[Text]] = []
    hanging: dict[int, tuple[Text, int]] = {}
    for number, cells in enumerate(rows):
        row = {column: text for column, (text, end) in hanging.items() if end > number}
        column = 0
        for cell in cells:
            column = max(column, min(cell.column, MAX_COLUMNS))
            while column in row:
                column += 1
            covered = range(column, max(column + 1, min(column + cell.width, MAX_COLUMNS)))
            row |= dict.fromkeys(covered, cell.text)
            if cell.height > 1 and column < MAX_COLUMNS:
                hanging |= dict.fromkeys(covered, (cell.text, number + cell.height))
        if cells:
            grid.append([row.get(index) or _blank_beside(cells[0].text) for index in range(max(row) + 1)])
    return table_of(grid)


def table_of(rows: Iterable[Sequence[Text]]) -> list[Table]:
    """The rows as one table, padded to a rectangle; no table if they hold no text."""
    filled = [_narrowed(row) for row in rows if any(cell.text for cell in row)]
    if not filled:
        return []
    width = max(map(len, filled))
    return [Table(tuple((*row, *(_blank_beside(row[-1]) for _ in range(width - len(row)))) for row in filled))]


def _narrowed(row: Sequence[Text]) -> Sequence[Text]:
    if len(row) <= MAX_COLUMNS:
        return row
    return [*row[: MAX_COLUMNS - 1], joined(dict.fromkeys(row[MAX_COLUMNS - 1 :]), " ")]


def _blank_beside(cell: Text) -> Text:
    return Text("", tuple(Span(0, 0, span.page, span.line) for span in cell.spans[:1]))
