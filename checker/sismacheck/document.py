"""The one model that every reader produces.

Text is linear. Subscripts and exponents are joined to their symbol as `T_{C}^{*}` and `x^{-0.33}`, a stacked
fraction is `(a_{g}/g)` or `((a + b)/(c·d))`, a root `sqrt(...)`, a sum `Σ_{i=1}^{4} ...`. Greek letters and
operators are Unicode (`η`, `·`, `≤`). No markup survives, and numbers stay exactly as printed.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple


class Box(NamedTuple):
    """A rectangle in points, from the top left corner of the page as it is displayed."""

    left: float
    top: float
    right: float
    bottom: float


@dataclass(frozen=True, slots=True)
class Span:
    """Where `text[start:end]` is printed: a word on a page, or a stretch of a line of a file without pages."""

    start: int
    end: int
    page: int | None = None
    line: int | None = None
    box: Box | None = None
    # Set on text that OCR read: reads the same place again, at another scale.
    reread: Callable[[], str] | None = None


@dataclass(frozen=True, slots=True, eq=False)
class Text:
    text: str
    spans: tuple[Span, ...] = ()

    def spans_over(self, start: int, end: int) -> list[Span]:
        """The spans that print `text[start:end]`, or failing that the nearest one before it."""
        touched = [span for span in self.spans if span.start < end and span.end > start]
        return touched or [span for span in self.spans if span.start <= start][-1:] or list(self.spans[:1])


@dataclass(frozen=True, slots=True, eq=False)
class Heading:
    """A title that the format marks as one, or that stands out by size or weight. Level 1 is the highest."""

    content: Text
    level: int = 1


@dataclass(frozen=True, slots=True, eq=False)
class Paragraph:
    """Prose, a list item or a line by itself. Wrapped lines are joined by a space; a deliberate break is `\\n`."""

    content: Text


@dataclass(frozen=True, slots=True, eq=False)
class Equation:
    """A displayed formula, where the format tells it from a paragraph."""

    content: Text


@dataclass(frozen=True, slots=True, eq=False)
class Table:
    """A rectangular grid, header rows included. A merged cell is the same `Text` at each place that it covers.

    Any run of lines that wide gaps or tabs split into columns is a table, label/value lists included. A table
    that goes on over a page break is one table.
    """

    rows: tuple[tuple[Text, ...], ...]


Block = Heading | Paragraph | Equation | Table


@dataclass(frozen=True, slots=True)
class Gap:
    """Something that a reader had to leave unread, such as a picture beyond the OCR budget."""

    reason: str
    page: int | None = None


@dataclass(slots=True)
class Document:
    format: str
    blocks: list[Block]
    pages: int | None = None
    gaps: list[Gap] = field(default_factory=list)

    def texts(self) -> Iterator[Text]:
        """Every piece of text in reading order, a merged cell once."""
        for block in self.blocks:
            if isinstance(block, Table):
                yield from dict.fromkeys(cell for row in block.rows for cell in row)
            else:
                yield block.content
