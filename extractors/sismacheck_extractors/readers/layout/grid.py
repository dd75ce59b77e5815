"""A table while it is being put together."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from sismacheck.document import Table
from sismacheck_extractors.readers.layout.lines import Line
from sismacheck_extractors.readers.layout.spelling import NUMBER, PAIR, Token, spell

_SHORT_WORDS = frozenset(
    {"a", "ad", "al", "da", "di", "e", "ed", "g", "il", "in", "la", "le", "m", "o", "q", "s", "su"}
)


@dataclass(slots=True, eq=False)
class Cell:
    lines: list[Line] = field(default_factory=list)
    # Where the cell's borders are, if it has any.
    walls: tuple[float, float] | None = None

    @property
    def text(self) -> str:
        return " ".join([line.text for line in self.lines])

    def tokens(self) -> list[Token]:
        tokens: list[Token] = list(self.lines[0].tokens) if self.lines else []
        for above, line in pairwise(self.lines):
            if self.breaks_word(above, line):
                tokens += line.tokens
            elif PAIR.fullmatch(above.text) and PAIR.fullmatch(line.text):
                tokens += ["\n", *line.tokens]
            else:
                extend_wrapped(tokens, line)
        return tokens

    def breaks_word(self, above: Line, below: Line) -> bool:
        """Whether a word or number too long for the cell goes on in the line below."""
        if self.walls is None or " " in above.text:
            return False
        left, right = self.walls
        padding = min(above.left - left, right - above.right, 6)
        if right - left - 2 * padding - above.width > 0.62 * above.size:
            return False
        head, tail = above.text, below.text.split()[0]
        if NUMBER.fullmatch(head + tail):
            return not (head.isdigit() and tail.isdigit() and len(tail) >= len(head))
        if head[-1].isalpha() and tail.isalpha() and tail.islower() and head[-1].islower():
            return tail not in _SHORT_WORDS and (len(tail) <= 2 or (len(head) > 4 and head[-1] not in "aeiouàèéìòù"))
        return head + tail in ("SLO", "SLD", "SLV", "SLC")


def extend_wrapped(tokens: list[Token], line: Line) -> None:
    """Adds a line to the text above it, mending a hyphenated word."""
    last = tokens[-1]
    if isinstance(last, str) or not re.search(r"[^\W\d_]{2}-$", last.text) or not re.match(r"[^\W\d_]{2}", line.text):
        tokens.append(" ")
    elif line.text[0].islower() and not last.parts:
        last.text = last.text[:-1]
    tokens += line.tokens


@dataclass(slots=True, eq=False)
class Grid:
    left: float
    top: float
    right: float
    bottom: float
    columns: list[tuple[float, float]]
    rows: list[list[Cell]]
    ruled: bool

    def table(self) -> Table:
        """Without the rows and columns that say nothing new."""
        rows = _informative(self.rows)
        rows = list(zip(*_informative(list(zip(*rows, strict=True))), strict=True))
        texts = {cell: spell(cell.tokens()) for cell in {cell for row in rows for cell in row}}
        return Table(tuple(tuple(texts[cell] for cell in row) for row in rows))


def _informative(rows: Sequence[Sequence[Cell]]) -> list[Sequence[Cell]]:
    kept: list[Sequence[Cell]] = []
    for row in rows:
        if any(cell.lines and not (kept and kept[-1][index] is cell) for index, cell in enumerate(row)):
            kept.append(row)
    return kept
