"""A text file's lines, each with its place."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property

from sismacheck.document import Text
from sismacheck_extractors.readers.glyphs import clean
from sismacheck_extractors.readers.pieces import FILE_START, Place
from sismacheck_extractors.readers.text.inline import plain
from sismacheck_extractors.readers.text.strays import (
    with_exponents,
    with_lowered_exponents,
    with_stars,
    with_subscripts,
)

LIST_MARK = re.compile(r"\s*(?:>\s+)*[-*+•–—·▪■●○◦❖➢✓]\s+")
NUMBERING = re.compile(r"\s*(?:\(?(?:\d{1,2}|[a-zA-Z])\)|\d{1,2}(?:\.\d{1,2})*\.)\s+")

_BOX_DRAWING = str.maketrans(
    {**dict.fromkeys(map(chr, range(0x2500, 0x2570)), "+"), **dict.fromkeys("─━═", "-"), **dict.fromkeys("│┃║¦", "|")}
)
_RULE = re.compile(r"[-=_+|:*~\s]+")
# TeX's oldest encoding keeps "fi" where ASCII has the form feed.
_FORM_FEED_IN_WORD = re.compile(r"(?<=[a-z])\f(?=[a-z])")


@dataclass(frozen=True)
class Line:
    source: str
    place: Place

    @cached_property
    def is_blank(self) -> bool:
        return not self.source.strip()

    @cached_property
    def is_rule(self) -> bool:
        """A line of dashes or the like, drawn under a title or between rows."""
        drawn = any(stroke in self.source for stroke in ("--", "==", "___", "***", "|-", ":-"))
        return drawn and "\t" not in self.source and _RULE.fullmatch(self.source) is not None

    def text(self, source: str) -> Text:
        """A part of this line, without its markup."""
        return self.place.text(plain(source))


def split_lines(text: str, origin: Place = FILE_START) -> list[Line]:
    """Lines count as in an editor. A file has pages only if it has form feeds."""
    text = with_lowered_exponents(clean(_FORM_FEED_IN_WORD.sub("fi", text))).translate(_BOX_DRAWING)
    page = 1 if "\f" in text else origin.page
    lines: list[Line] = []
    for number, whole in enumerate(text.split("\n"), origin.line or 1):
        for index, source in enumerate(whole.split("\f")):
            if index and page:
                page += 1
            if lines and (mended := with_stars(lines[-1].source, source) or with_exponents(lines[-1].source, source)):
                lines[-1] = Line(mended, Place(number, page))
            elif lines and (mended := with_subscripts(lines[-1].source, source)):
                lines[-1] = Line(mended, lines[-1].place)
            else:
                lines.append(Line(source, Place(number, page)))
    return lines
