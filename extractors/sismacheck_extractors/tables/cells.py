"""A table as cells that are each a number, a unit or words, and the words that stand beside and above them."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property

from sismacheck.claims import LimitState
from sismacheck.document import Table, Text
from sismacheck_extractors.lexicon.cues import states_in
from sismacheck_extractors.lexicon.flat import Flat, flatten, joined_texts
from sismacheck_extractors.lexicon.numbers import Printed, number_at, unit_alone

_BEFORE_NUMBER = re.compile(r"\s*(?:(?:default|circa|ca\.|[=:(±~]|\+/-|\+|[ne](?= ?\d\d?[.,°]))\s*)*")
_AFTER_NUMBER = re.compile(r"[\s).;,▾▼*]*(?:\[-\]|[ne]|nord|est|\([^()]*\)|\^\(.*\))?[\s.;]*")
_BLANK = re.compile(r"[\s\-–_./=:|←→]*|n\.?[ad]\.?")
_PLAIN_NUMBER = re.compile(r"[\d.,]+")
_RANGE = re.compile(r"(?:da )?(\d+(?:[.,]\d+)?) ?(?:m )?(?:-|÷|a) ?(?=\d)")
_MOST_HEADER_ROWS, _MOST_ROWS_ABOVE = 4, 400
# A first cell no longer than this, alone on its row, may be the first line of its column's head.
_SHORT_HEAD = 12
_LONG_ENOUGH_TO_WRAP = 30


@dataclass(eq=False)
class Cell:
    flat: Flat

    @cached_property
    def text(self) -> str:
        return " ".join(self.flat.text.split())

    @cached_property
    def printed(self) -> str:
        return " ".join(self.flat.original.text.split())

    @cached_property
    def number(self) -> Printed | None:
        text = self.flat.text.replace("\n", " ").rstrip()
        number = number_at(text, next(_BEFORE_NUMBER.finditer(text)).end())
        return number if number and _AFTER_NUMBER.fullmatch(text, number.stop) else None

    @cached_property
    def depths(self) -> list[Printed]:
        """The two ends of `2,0 - 4,5`."""
        match = _RANGE.match(self.flat.text)
        ends = [number_at(self.flat.text, at) for at in (match.start(1), match.end())] if match else []
        return [end for end in ends if end]

    @cached_property
    def is_blank(self) -> bool:
        return _BLANK.fullmatch(self.text) is not None

    @cached_property
    def unit(self) -> str | None:
        # Capitals tell the symbols S, T and N from seconds, years and newtons.
        return None if self.printed in ("S", "T", "N") else unit_alone(self.text)

    @cached_property
    def is_words(self) -> bool:
        return not self.is_blank and self.number is None and not self.depths


def _unwrapped(table: Table) -> list[list[Text]]:
    """Without rules, a long cell's second line comes as a row of its own: it goes back to the cell above."""
    rows: list[list[Text]] = []
    for row in table.rows:
        filled = [column for column, cell in enumerate(row) if cell.text.strip()]
        above = rows[-1][filled[0]] if rows and len(filled) == 1 and filled[0] else None
        if above and len(above.text) > _LONG_ENOUGH_TO_WRAP and above is not row[filled[0]]:
            rows[-1][filled[0]] = joined_texts(above, " ", row[filled[0]])
        else:
            rows.append(list(row))
    return rows


def _realigned(rows: list[list[Text]]) -> list[list[Text]]:
    """Numbers that stand a little off their head come as a column of their own: it goes back under the head."""
    columns = [list(column) for column in zip(*rows, strict=False)]
    for index in range(1, len(columns)):
        stray = columns[index]
        filled = [row for row, cell in enumerate(stray) if cell.text.strip()]
        if filled and filled[0] and all(_PLAIN_NUMBER.fullmatch(stray[row].text) for row in filled):
            neighbours = (columns[each] for each in (index - 1, index + 1) if 0 < each < len(columns))
            headed = (column for column in neighbours if column[0].text.strip())
            if home := next((each for each in headed if not any(each[row].text.strip() for row in filled)), None):
                for row in filled:
                    home[row], stray[row] = stray[row], home[row]
    return [list(row) for row in zip(*columns, strict=True)]


class Grid:
    def __init__(self, table: Table) -> None:
        cells: dict[Text, Cell] = {}
        texts = _realigned(_unwrapped(table))
        self.rows = [[cells.get(t) or cells.setdefault(t, Cell(flatten(t))) for t in row] for row in texts]
        self.text = "\n".join(" | ".join(cell.text for cell in dict.fromkeys(row)) for row in self.rows)
        self._headers: list[list[list[Cell]]] = []

    @cached_property
    def has_numbers(self) -> list[bool]:
        return [any(cell.number for cell in row) for row in self.rows]

    @cached_property
    def is_banner(self) -> list[bool]:
        """For each row, whether it is one piece of text that speaks for the rows below."""
        return [
            len(row) > 1 and row[0].is_words and len(self.filled(index)) == 1 for index, row in enumerate(self.rows)
        ]

    @cached_property
    def states(self) -> list[LimitState]:
        return states_in(self.text)

    def filled(self, row: int) -> list[Cell]:
        return [cell for cell in dict.fromkeys(self.rows[row]) if not cell.is_blank]

    def beside(self, row: int, column: int) -> tuple[list[Cell], bool]:
        """The nearest run of words to the left, and whether it stands right next to the cell."""
        run: list[Cell] = []
        adjacent = True
        for cell in dict.fromkeys(reversed(self.rows[row][:column])):
            if cell.is_blank or cell is self.rows[row][column]:
                continue
            if cell.is_words:
                run.insert(0, cell)
            elif run:
                break
            else:
                adjacent = False
        return run, adjacent

    def above(self, row: int, column: int) -> list[Cell]:
        """The nearest header over a cell. Words amid numbers, such as `inf.`, are no header."""
        while len(self._headers) <= row:
            self._headers.append([self._header(len(self._headers), each) for each in range(len(self.rows[0]))])
        return self._headers[row][column]

    def _header(self, row: int, column: int) -> list[Cell]:
        if row == 0:
            return []
        line, earlier = self.rows[row - 1], self._headers[row - 1][column]
        cell = line[column]
        starts_a_head = cell is not line[-1] and not self.has_numbers[row] and len(cell.text) <= _SHORT_HEAD
        if not cell.is_words or self.has_numbers[row - 1] or (self.is_banner[row - 1] and not starts_a_head):
            return earlier
        if cell in earlier:
            return earlier
        goes_on = earlier and not any(self.has_numbers[self._row_of[earlier[-1]] + 1 : row])
        return [*earlier[1 - _MOST_HEADER_ROWS :], cell] if goes_on else [cell]

    def is_a_listed_value(self, header: list[Cell]) -> bool:
        """Whether a would-be header is only a value in words, in a long list of labels and values."""
        row = self._row_of.get(header[-1], 0) if header else 0
        return row >= _MOST_HEADER_ROWS - 1 and len(self.filled(row)) == 2 and self.rows[row][0].is_words

    @cached_property
    def _row_of(self) -> dict[Cell, int]:
        return {cell: index for index, row in enumerate(self.rows) for cell in row}

    def spanning(self, row: int, column: int) -> list[Cell]:
        """Words above the cell, nearest first; a blank header takes those to its left, as a merged cell leaves it."""
        found = []
        for each in range(row - 1, max(-1, row - _MOST_ROWS_ABOVE), -1):
            line, start = self.rows[each], column
            while start > 1 and line[start].is_blank and not self.has_numbers[each]:
                start -= 1
            if line[start].is_words and not self.is_banner[each]:
                found.append(line[start])
        return found

    def banners_over(self, row: int) -> list[str]:
        nearest_first = range(row - 1, max(-1, row - _MOST_ROWS_ABOVE), -1)
        return [self.rows[each][0].text for each in nearest_first if self.is_banner[each]]

    def quote(self, row: int, column: int, head: str = "") -> None:
        """Have the cell's places quoted with their row, or with the start of it and their column's head."""
        cell, cells = self.rows[row][column], self.filled(row)
        index, printed = cells.index(cell), [each.printed for each in cells]
        if head:
            cell.flat.surroundings = " | ".join([*printed[: min(index, 1)], *["…"] * (index > 1), f"{head}: "]), ""
        else:
            cell.flat.surroundings = " | ".join([*printed[:index], ""]), " | ".join(["", *printed[index + 1 :]])
