"""A worksheet's scattered cells to a heading, tables and paragraphs."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, field

from sismacheck.document import Block, Heading, Paragraph
from sismacheck_extractors.readers.notation import tidy
from sismacheck_extractors.readers.pieces import Cell, Place, merged_table


@dataclass
class Sheet:
    """Rows and columns count from 1."""

    name: str
    rows: dict[int, dict[int, str]] = field(default_factory=dict)
    # From a merged range's first row and column to its last.
    merged: dict[tuple[int, int], tuple[int, int]] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)

    def put(self, row: int, column: int, text: str) -> None:
        if row not in self.hidden_rows and (text := tidy(text)):
            self.rows.setdefault(row, {})[column] = text

    def blocks(self) -> Iterator[Block]:
        if self.rows:
            yield Heading(Place(1).text(tidy(self.name)))
        for band in self._bands():
            # Titles above a table, and notes by themselves, are lines of one cell.
            first = next((index for index, row in enumerate(band) if len(self.rows[row]) > 1), len(band))
            if 0 < first < len(band) and min(self.rows[band[first - 1]]) > min(self.rows[band[first]]):
                first -= 1  # A heading over some of the columns.
            yield from (Paragraph(Place(row).text(text)) for row in band[:first] for text in self.rows[row].values())
            yield from self._table(band[first:])

    def _bands(self) -> list[list[int]]:
        """The runs of rows between empty ones."""
        bands: list[list[int]] = []
        reach = -1
        for row in sorted(self.rows):
            while reach + 1 in self.hidden_rows:
                reach += 1
            if not bands or row > reach + 1:
                bands.append([])
            bands[-1].append(row)
            reach = max(reach, row, *(self._end(row, column)[0] for column in self.rows[row]))
        return bands

    def _end(self, row: int, column: int) -> tuple[int, int]:
        return self.merged.get((row, column), (row, column))

    def _table(self, rows: list[int]) -> list[Block]:
        """Columns in which no cell of these rows starts are left out."""
        columns = sorted({column for row in rows for column in self.rows[row]})

        def cell(row: int, column: int) -> Cell:
            last_row, last_column = self._end(row, column)
            first = bisect_left(columns, column)
            width = bisect_left(columns, last_column + 1) - first
            height = bisect_left(rows, last_row + 1) - bisect_left(rows, row)
            return Cell(Place(row).text(self.rows[row][column]), width, height, first)

        return [*merged_table([cell(row, column) for column in sorted(self.rows[row])] for row in rows)]
