"""Blanks the lines that only number a page."""

from __future__ import annotations

import re
from collections import Counter
from itertools import groupby

from sismacheck_extractors.readers.text.lines import Line

_LABEL = re.compile(
    r"[-–*_ ]{0,4}(?:pag(?:ina|e)?|foglio)\.? ?(?:n[.°] ?)?\d+(?: ?(?:di|of|/) ?\d+)?[-–*_ ]{0,4}", re.I
)
_BARE = re.compile(r"(?:[-–] ?)?(\d{1,4})(?: ?(?:di|/) ?\d+)?(?: ?[-–])?")


def without_page_numbers(lines: list[Line]) -> list[Line]:
    bare = _bare_numbers(lines)
    return [Line("", line.place) if line in bare or _LABEL.fullmatch(line.source.strip()) else line for line in lines]


def _bare_numbers(lines: list[Line]) -> set[Line]:
    """A number that ends a page is the page's if it keeps step with that of another."""
    offsets: dict[Line, int] = {}
    for page, printed in groupby((line for line in lines if not line.is_blank), lambda line: line.place.page):
        *_, last = printed
        if page and (number := _BARE.fullmatch(last.source.strip())):
            offsets[last] = int(number[1]) - page
    counts = Counter(offsets.values())
    return {line for line, offset in offsets.items() if counts[offset] > 1}
