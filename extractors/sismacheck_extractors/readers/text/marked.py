"""Blocks that markup announces: headings, displayed formulas and HTML tables."""

from __future__ import annotations

import re
from typing import NamedTuple

from sismacheck.document import Block, Equation, Heading
from sismacheck_extractors.readers.latex import from_latex
from sismacheck_extractors.readers.notation import tidy
from sismacheck_extractors.readers.pieces import joined
from sismacheck_extractors.readers.text.inline import plain
from sismacheck_extractors.readers.text.lines import Line

_HEADING = re.compile(r" {0,3}(#{1,6}) +(\S.*)")
_UNDERLINE = re.compile(r"={3,}|-{3,}")
_DISPLAY = re.compile(r"\s*(\$\$|\\\[(?=\s|$|.{0,80}=)|\\begin\{(?:equation|align|gather)\*?\})", re.IGNORECASE)
_DISPLAY_END = re.compile(r"\$\$|\\\]|\\end\{(?:equation|align|gather)\*?\}", re.IGNORECASE)
_TABLE_START = re.compile(r"\s*(?:<(?:html|body|div|center)\b[^<>]*>\s*)*<table\b", re.IGNORECASE)
_LONGEST_FORMULA = 30


class Found(NamedTuple):
    """What a run of lines holds, and the index of the line after it."""

    blocks: list[Block]
    end: int


def heading(lines: list[Line], start: int) -> Found | None:
    line = lines[start]
    if marked := _HEADING.match(line.source):
        return Found([Heading(line.text(marked[2].rstrip("# ")), len(marked[1]))], start + 1)
    return None


def underlined_heading(lines: list[Line], start: int) -> Found | None:
    title = lines[start].source.strip()
    underline = lines[start + 1].source.strip() if start + 1 < len(lines) else ""
    if not _UNDERLINE.fullmatch(underline) or lines[start].is_rule or re.search(r"[=:]\s*\S|\.$", title):
        return None
    return Found([Heading(lines[start].text(title), 1 if underline[0] == "=" else 2)], start + 2)


def equation(lines: list[Line], start: int) -> Found | None:
    opener = _DISPLAY.match(lines[start].source)
    if not opener:
        return None
    body: list[str] = []
    for end, line in enumerate(lines[start : start + _LONGEST_FORMULA], start + 1):
        source, *after = _DISPLAY_END.split(line.source[0 if body else opener.end() :], maxsplit=1)
        body.append(source)
        if after:
            written = next((index for index, part in enumerate(body) if part.strip()), 0)
            formula = lines[start + written].place.text(tidy(from_latex(" ".join(body))))
            return Found([Equation(joined([formula, line.text(after[0])], "  "))], end)
    return None


def html_table(lines: list[Line], start: int) -> Found | None:
    if not _TABLE_START.match(lines[start].source):
        return None
    from sismacheck_extractors.readers.html.blocks import html_blocks

    end, depth = start, 0
    while end < len(lines) and (end == start or depth > 0):
        source = lines[end].source.lower()
        depth += source.count("<table") - source.count("</table")
        end += 1
    markup = "\n".join(line.source for line in lines[start:end])
    return Found(html_blocks(markup, lines[start].place, plain), end)
