"""A table as cells that are each a number, a unit or words, and the labels that stand beside and above them."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property

from sismacheck.document import Table, Text
from sismacheck_extractors.lexicon.flat import Flat, flatten
from sismacheck_extractors.lexicon.numbers import Printed, number_at, unit_alone

_BEFORE_NUMBER = re.compile(r"\s*(?:(?:default|circa|ca\.|[=:(±~]|\+/-|\+|[ne](?= ?\d\d?[.,°]))\s*)*")
_AFTER_NUMBER = re.compile(r"[\s).;,▾▼*]*(?:\[-\]|[ne]|nord|est|\([^()]*\)|\^\(.*\))?[\s.;]*")
_BLANK = re.compile(r"[\s\-–_./=:|←→]*|n\.?[ad]\.?")
_RANGE = re.compile(r"(?:da )?(\d+(?:[.,]\d+)?) ?(?:m )?(?:-|÷|a) ?(?=\d)")
_MOST_HEADER_ROWS = 4


@dataclass(eq=False)
class Cell:
    flat: Flat

    @cached_property
    def text(self) -> str:
        return " ".join(self.flat.text.split())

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
        is_symbol = len(self.text) == 1 and self.flat.cased.strip() in "STN"
        return None if is_symbol else unit_alone(self.text)

    @cached_property
    def is_words(self) -> bool:
        return not self.is_blank and self.number is None and not self.depths


class Grid:
    def __init__(self, table: Table) -> None:
        cells: dict[Text, Cell] = {}
        self.rows = [
            [cells.get(text) or cells.setdefault(text, Cell(flatten(text))) for text in row] for row in table.rows
        ]
        self.text = "\n".join(" | ".join(cell.text for cell in dict.fromkeys(row)) for row in self.rows)
        self.banners = [
            len({cell for cell in row if not cell.is_blank}) == 1 and len(row) > 1 and row[0].is_words
            for row in self.rows
        ]
        self._headers: dict[tuple[int, int], list[Cell]] = {}

    def beside(self, row: int, column: int) -> tuple[list[Cell], bool]:
        """The nearest run of words to the left, and whether it stands right next to the cell."""
        run: list[Cell] = []
        adjacent = True
        for cell in dict.fromkeys(reversed(self.rows[row][:column])):
            if cell.is_words and cell is not self.rows[row][column]:
                run.insert(0, cell)
            elif not cell.is_blank and cell is not self.rows[row][column]:
                if run:
                    break
                adjacent = False
        return run, adjacent

    def above(self, row: int, column: int) -> list[Cell]:
        """The nearest header over a number. Words amid numbers, such as `inf.`, are no header."""
        for each in range(row + 1):
            if (each, column) not in self._headers:
                self._headers[each, column] = self._header_for(each, column)
        return self._headers[row, column]

    def _header_for(self, row: int, column: int) -> list[Cell]:
        if row == 0:
            return []
        cell, earlier = self.rows[row - 1][column], self._headers[row - 1, column]
        # A header of two lines leaves its first cell alone on a row, as a banner is.
        is_banner = self.banners[row - 1] and (
            cell is self.rows[row - 1][-1] or self.has_numbers(row) or len(cell.text) > 12
        )
        if not cell.is_words or is_banner or self.has_numbers(row - 1):
            return earlier
        continues = row > 1 and not self.has_numbers(row - 2) and cell not in earlier
        return [*earlier[1 - _MOST_HEADER_ROWS :], cell] if continues else earlier if cell in earlier else [cell]

    def has_numbers(self, row: int) -> bool:
        return any(cell.number for cell in self.rows[row])

    def spanning(self, row: int, column: int) -> list[Cell]:
        """Words above the cell, nearest first; a blank header takes those to its left, as a merged cell leaves it."""
        found = []
        for each in range(row - 1, max(-1, row - 400), -1):
            line = self.rows[each]
            start = column
            while start > 1 and line[start].is_blank and not self.has_numbers(each):
                start -= 1
            if line[start].is_words and not self.banners[each]:
                found.append(line[start])
        return found

    def quote(self, row: int, column: int, header: str = "") -> None:
        """Have the cell's places quoted with their row, or with their column's head."""
        cells = [cell for cell in dict.fromkeys(self.rows[row]) if not cell.is_blank]
        cell = self.rows[row][column]
        index = cells.index(cell)
        printed = [" ".join(each.flat.original.text.split()) for each in cells]
        before = [*printed[: min(index, 2)], *(["…"] if index > 2 else []), ""] if header else [*printed[:index], ""]
        cell.flat.surroundings = (
            " | ".join(before) + (f"{header}: " if header else ""),
            "" if header else " | ".join(["", *printed[index + 1 :]]),
        )
