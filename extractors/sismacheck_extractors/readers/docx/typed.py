"""Word paragraphs to blocks: headings, equations, prose, and tables typed with tabs or spaces."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from sismacheck.document import Block, Equation, Heading, Paragraph, Text
from sismacheck_extractors.readers.docx.runs import TAB, Printed
from sismacheck_extractors.readers.glyphs import clean
from sismacheck_extractors.readers.notation import tidy
from sismacheck_extractors.readers.pieces import Place, table_of
from sismacheck_extractors.readers.text.blocks import blocks_of
from sismacheck_extractors.readers.text.lines import LIST_MARK, NUMBERING, Line

_EQUATION_TRIMMINGS = re.compile(r"[.,;]?(?:[(\[][A-Z]?[\d.]+[a-z]?[)\]])?")
_SPACED_COLUMNS = re.compile(r"\S {3,}\S|^\s*\|.*\|\s*$|^[-=+| ]{6,}$")
_LONGEST_BOLD_TITLE = 120
_LONGEST_PRINTOUT_LINE = 200
# Below every level that a style can give.
_BOLD_LEVEL = 9


class Typed(NamedTuple):
    printed: Printed
    level: int


def blocks_from(paragraphs: list[Typed]) -> Iterator[Block]:
    for layout, group in groupby(paragraphs, key=_layout):
        if layout == "tabs":
            yield from table_of(_tabbed_rows([typed.printed for typed in group]))
        elif layout == "spaces":
            yield from blocks_of([Line(clean(line), place) for typed in group for line, place in _lines(typed.printed)])
        else:
            yield from (block for typed in group if (block := _block(typed)).content.text)


def _layout(typed: Typed) -> str:
    if typed.level or _is_equation(typed.printed):
        return ""
    source = typed.printed.source
    marker = LIST_MARK.match(source) or NUMBERING.match(source)
    source = source[marker.end() if marker else 0 :].strip()
    if TAB in source:
        return "tabs"
    lines = source.split("\n")
    is_printout = max(map(len, lines)) <= _LONGEST_PRINTOUT_LINE and any(map(_SPACED_COLUMNS.search, lines))
    return "spaces" if is_printout else ""


def _is_equation(printed: Printed) -> bool:
    return printed.has_maths and _EQUATION_TRIMMINGS.fullmatch("".join(printed.words)) is not None


def _block(typed: Typed) -> Heading | Equation | Paragraph:
    printed = typed.printed
    if _is_equation(printed):
        return Equation(printed.place.text(tidy(printed.source.replace(TAB, "\t"))))
    text = printed.text()
    if typed.level:
        return Heading(text, typed.level)
    # A bold result, such as "q = 3,9", is no title.
    is_title = printed.is_bold and len(text.text) <= _LONGEST_BOLD_TITLE and not re.search(r"[=\n]|:\s*\d", text.text)
    return Heading(text, _BOLD_LEVEL) if is_title else Paragraph(text)


def _lines(printed: Printed) -> list[tuple[str, Place]]:
    return [(line, printed.place) for line in printed.source.split("\n")]


def _tabbed_rows(paragraphs: list[Printed]) -> list[list[Text]]:
    rows = [[place.text(tidy(cell)) for cell in line.split(TAB)] for p in paragraphs for line, place in _lines(p)]
    if len(set(map(len, rows))) == 1 and len(rows) > 1:
        return rows
    # Typists press Tab until the value lines up, so uneven runs of tabs mean one gap. A header may lack a first cell.
    filled = [[cell for cell in row if cell.text] for row in rows]
    width = max(map(len, filled))
    return [
        cells if row[0].text or len(cells) == width else [row[0], *cells]
        for row, cells in zip(rows, filled, strict=True)
    ]
