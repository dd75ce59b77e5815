"""Tables of figures whose columns have shrunk to single spaces, as copying from a PDF leaves them."""

from __future__ import annotations

import re

from sismacheck_extractors.readers.pieces import table_of
from sismacheck_extractors.readers.text.lines import Line
from sismacheck_extractors.readers.text.marked import Found

NUMBER = re.compile(r"[-+]?\d+(?:[.,]\d+)?%?")
# A unit belongs to the word before it.
_WORD_WITH_UNIT = re.compile(r"\S+(?: (?:\[[^\[\]\s]*\]|\([^()\s]*\)))?")
_LONGEST_LABEL = 3


def figure_table(lines: list[Line], start: int) -> Found | None:
    """A header, then at least two rows of a short label and as many figures as the header has names for."""
    if start + 2 >= len(lines) or (count := _figure_count(lines[start + 1])) < 2:
        return None
    header = _WORD_WITH_UNIT.findall(lines[start].source)
    if not count <= len(header) <= count + _LONGEST_LABEL - 1 or any(map(NUMBER.fullmatch, header)):
        return None
    end = start + 2
    while end < len(lines) and _figure_count(lines[end]) == count:
        end += 1
    if end == start + 2:
        return None
    rows = [(line, _WORD_WITH_UNIT.findall(line.source)) for line in lines[start:end]]
    has_labels = any(len(words) > count for _, words in rows)
    cells = ((line, [" ".join(words[:-count])] * has_labels + words[-count:]) for line, words in rows)
    return Found([*table_of([line.text(word) for word in words] for line, words in cells)], end)


def _figure_count(line: Line) -> int:
    """How many figures end the line, if all before them is a short label."""
    if not line.source.rstrip("% ")[-1:].isdigit() or "  " in line.source.strip() or re.search(r"[\t=]", line.source):
        return 0
    words = _WORD_WITH_UNIT.findall(line.source)
    label = max((index for index, word in enumerate(words, 1) if not NUMBER.fullmatch(word)), default=0)
    return len(words) - label if label <= _LONGEST_LABEL else 0
