"""Lines, paragraphs and columns for a console. All text passes through here, and none of it is markup."""

from __future__ import annotations

import textwrap
from collections.abc import Sequence

from rich.cells import cell_len
from rich.console import Console
from rich.segment import Segment, Segments

from sismacheck.outputs.plain import encodable, plain
from sismacheck.outputs.wording import Wording

# Text and its style.
Part = tuple[str, str]
Line = Sequence[Part]
_NARROWEST, _WIDEST = 40, 120


class Screen:
    """Collects ready-made segments, which print many times faster than rich's tables and wrapping."""

    def __init__(self, console: Console, words: Wording) -> None:
        self.console = console
        self.words = words
        self.width = min(max(console.width, _NARROWEST), _WIDEST)
        self._encoding = console.encoding
        self._segments: list[Segment] = []

    def shown(self, text: str) -> str:
        return encodable(plain(text), self._encoding)

    def length(self, text: str) -> int:
        return cell_len(self.shown(text))

    def line(self, *parts: Part) -> None:
        """One line, never broken, so that a path stays whole for editors and `grep`."""
        self._segments += [
            Segment(self.shown(text), self.console.get_style(style) if style else None) for text, style in parts if text
        ]
        self._segments.append(Segment.line())

    def paragraph(self, text: str, *lead: Part, style: str = "") -> None:
        """Wrapped text that hangs from what leads it."""
        indent = sum(self.length(part) for part, _ in lead)
        width = max(self.width - indent, _NARROWEST // 2)
        glued = self.shown(text).replace(" %", "\0%")
        lines = textwrap.wrap(glued, width, break_long_words=False, break_on_hyphens=False)
        first, *rest = [line.replace("\0", " ") for line in lines] or [""]
        self.line(*lead, (first, style))
        for line in rest:
            self.line((" " * indent, ""), (line, style))

    def heading(self, text: str) -> None:
        self.line()
        self.paragraph(text, style="bold")

    def columns(self, rows: Sequence[Sequence[Line]]) -> None:
        """Rows of cells, aligned and indented. A row of one cell may run across the columns."""
        lengths = [[sum(self.length(text) for text, _ in cell) for cell in row] for row in rows]
        widths = [max(column) for column in zip(*(sizes for sizes in lengths if len(sizes) > 1), strict=True)]
        for row, sizes in zip(rows, lengths, strict=True):
            parts: list[Part] = []
            gap = 2
            for cell, size, width in zip(row, sizes, widths, strict=False):
                if size:
                    parts += [(" " * gap, ""), *cell]
                    gap = 0
                gap += width - size + 2 if width else 0
            self.line(*parts)

    def flush(self) -> None:
        self.console.print(Segments(self._segments), crop=False, end="")
        self._segments = []
