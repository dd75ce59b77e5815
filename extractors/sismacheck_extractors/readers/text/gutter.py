"""Puts a page's two columns of text one after the other, where a converter printed them side by side."""

from __future__ import annotations

import re
from itertools import groupby, pairwise

from sismacheck_extractors.readers.text.lines import Line

_PROSE = re.compile(r"(?=.{36})(?:.*? [a-zà-ù']{2,}\b){4}")
_RIGHT_TEXT = re.compile(r"(?<=  )\S+(?: {1,2}\S+){4,}\s*$")
_NARROWEST_COLUMN, _LONGEST_LINE = 38, 260
_FEWEST_WRAPPED = 3


def column_by_column(lines: list[Line]) -> list[Line]:
    return [line for _, page in groupby(lines, lambda line: line.place.page) for line in _page_in_order(list(page))]


def _page_in_order(lines: list[Line]) -> list[Line]:
    starts = sorted(start for line in lines if (start := _right_start(line.source)))
    if len(starts) <= _FEWEST_WRAPPED:
        return lines
    # The right column drifts by a few characters.
    gutter = min(start for start in starts if start > starts[len(starts) // 2] - 6) - 1
    bands = groupby(lines, lambda line: not line.source[gutter : gutter + 1].strip())
    return [line for is_open, band in bands for line in (_parted(list(band), gutter) if is_open else band)]


def _right_start(source: str) -> int | None:
    if len(source) > _LONGEST_LINE or "  " not in source or "|" in source:
        return None
    found = _RIGHT_TEXT.search(source, _NARROWEST_COLUMN)
    return found.start() if found and _PROSE.match(found[0]) else None


def _parted(band: list[Line], gutter: int) -> list[Line]:
    left = [Line(line.source[:gutter].rstrip(), line.place) for line in band]
    right = [Line(line.source[gutter:], line.place) for line in band]
    if min(_wrapped(left), _wrapped(right)) < _FEWEST_WRAPPED:
        return band
    return [*_own_lines(left, right), Line("", band[-1].place), *_own_lines(right, left)]


def _own_lines(side: list[Line], other: list[Line]) -> list[Line]:
    """Without the blanks that only the other column's lines have left."""
    return [line for line, beside in zip(side, other, strict=True) if not line.is_blank or beside.is_blank]


def _wrapped(side: list[Line]) -> int:
    texts = [line.source.strip() for line in side if not line.is_blank]
    return sum(below[0].islower() and _PROSE.match(text) is not None for text, below in pairwise(texts))
