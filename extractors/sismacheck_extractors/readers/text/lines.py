"""A text file's lines, each with its place, and subscripts put back where a converter dropped them a line."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property

from sismacheck.document import Text
from sismacheck_extractors.readers.glyphs import clean
from sismacheck_extractors.readers.pieces import FILE_START, Place
from sismacheck_extractors.readers.text.inline import plain

LIST_MARK = re.compile(r"\s*(?:>\s+)*[-*+•–—·▪■●○◦❖➢✓]\s+")
NUMBERING = re.compile(r"\s*(?:\(?(?:\d{1,2}|[a-zA-Z])\)|\d{1,2}(?:\.\d{1,2})*\.)\s+")

_BOX_DRAWING = str.maketrans(
    {**dict.fromkeys(map(chr, range(0x2500, 0x2570)), "+"), **dict.fromkeys("─━═", "-"), **dict.fromkeys("│┃║¦", "|")}
)
_RULE = re.compile(r"[-=_+|:*~\s]+")
# TeX's oldest encoding keeps "fi" where ASCII has the form feed.
_FORM_FEED_IN_WORD = re.compile(r"(?<=[a-z])\f(?=[a-z])")
_SUBSCRIPT = re.compile(r"[^\W_]{1,3}(?:,[^\W_]{1,3})?")
_LONE_LETTER = re.compile(r"(?<![\w'/])[^\W\d_](?=\*?(?:\s|$))(?=(?P<defined>\*?\s+=)?)")
# Page numbers, limit states, categories, units and short Italian words.
_STANDS_ALONE = re.compile(r"[1-9][\d,]*|SL.|T\d|I+V?|[gms]|sec|kN|ed?|con|per|da|in", re.IGNORECASE)
_WORD = re.compile(r"\S+")
_LONGEST_WITH_SUBSCRIPTS = 300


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
    text = clean(_FORM_FEED_IN_WORD.sub("fi", text)).translate(_BOX_DRAWING)
    page = 1 if "\f" in text else origin.page
    lines: list[Line] = []
    for number, whole in enumerate(text.split("\n"), origin.line or 1):
        for index, source in enumerate(whole.split("\f")):
            if index and page:
                page += 1
            if lines and (mended := _with_subscripts(lines[-1].source, source)):
                lines[-1] = Line(mended, lines[-1].place)
            else:
                lines.append(Line(source, Place(number, page)))
    return lines


def _with_subscripts(above: str, below: str) -> str | None:
    """The upper line with the words of the lower as subscripts, if each of them belongs to a lone letter."""
    if max(len(above), len(below)) > _LONGEST_WITH_SUBSCRIPTS or "\t" in below:
        return None
    if not below.strip() or not all(map(_SUBSCRIPT.fullmatch, below.split())):
        return None
    words = list(_WORD.finditer(below))
    letters = list(_LONE_LETTER.finditer(above))
    ends = _ends_by_position(letters, words) or _ends_by_order(letters, words)
    if len(ends) != len(words):
        return None
    for end, word in zip(reversed(ends), reversed(words), strict=True):
        above = f"{above[:end]}_{{{word[0]}}}{above[end:]}"
    return above


def _ends_by_position(letters: list[re.Match[str]], words: list[re.Match[str]]) -> list[int]:
    if all(word[0].isdigit() for word in words):
        return []  # As likely a row of figures under one-letter headings.
    ends = {letter.end() for letter in letters}
    found = [next((end for end in (word.start(), word.start() - 1) if end in ends), 0) for word in words]
    return found if all(found) else []


def _ends_by_order(letters: list[re.Match[str]], words: list[re.Match[str]]) -> list[int]:
    """Where indentation is lost, only the letters being defined qualify, and no word that could stand by itself."""
    if any(_STANDS_ALONE.fullmatch(word[0]) for word in words):
        return []
    return [letter.end() for letter in letters if letter["defined"]]
