"""Drops running headers, footers and page numbers."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from sismacheck_extractors.readers.layout.lines import Line, rows_of
from sismacheck_extractors.readers.layout.model import Sheet, Word, without
from sismacheck_extractors.readers.layout.segments import segments_of

# Shares of the sheet's height: where furniture is looked for, and where little else is printed.
_ZONE, _MARGIN = 0.17, 0.1
_NEIGHBOURS = 2
_PAGE_LABEL = re.compile(r"(?i)\b(?:pag(?:ina|e)?|foglio)\b\.?\s*(?:n[.°]\s*)?\d+")
_BARE_NUMBER = re.compile(r"[-–\s]*(\d+)(?:\s*(?:/|di)\s*\d+)?[-–\s]*")
_VALUE = re.compile(
    r"(?i)=\s*-?\d|(?<![\d./])\d+[.,]\d+(?![\d./])(?!\s+[^\W\d_]{5})|\bS\.?L\.?[ODVC]\b"
    r"|\b(?:vita|classe|categoria|suolo|sottosuolo|periodo|coefficiente|fattore|zona)\b.*\b(?:\d+|[A-E]|T\d|[IV]+)\b"
)
_VERSION = re.compile(
    r"(?i)\b(?:v|ver|vers|versione|rev|rel|release)\b\.?\s*[\d.]+"
    # After a program's name, which is neither latitude nor longitude.
    r"|^(?!l[ao])[a-z]{5,} \d\d\.\d\d?(?= - )"
)


@dataclass(slots=True)
class _EdgeRow:
    line: Line
    segments: list[Line]
    page: int

    def repeats(self, other: _EdgeRow) -> bool:
        if abs(self.line.baseline - other.line.baseline) > 0.6 * self.line.size:
            return False
        if self.line.text == other.line.text or self._page_offsets() & other._page_offsets():
            return True
        return _PAGE_LABEL.sub("", self.line.text) == _PAGE_LABEL.sub("", other.line.text)

    def _page_offsets(self) -> set[int]:
        """How far a number at either end is from the page's: the same on every page, if it is a page number."""
        if len(self.segments) > 3:
            return set()
        ends = [_BARE_NUMBER.fullmatch(segment.text) for segment in self.segments[:1] + self.segments[-1:]]
        return {int(number[1][:9]) - self.page for number in ends if number}

    @property
    def holds_value(self) -> bool:
        return _VALUE.search(_VERSION.sub("", self.line.text)) is not None


@dataclass(slots=True)
class _Edges:
    """The rows near a sheet's top and bottom, each from the edge inwards."""

    sheet: Sheet
    top: list[_EdgeRow]
    bottom: list[_EdgeRow]


def without_furniture(sheets: Iterable[Sheet]) -> Iterator[Sheet]:
    """Compares each sheet with the few around it, so that only those are held."""
    behind: deque[_Edges] = deque(maxlen=_NEIGHBOURS)
    ahead: deque[_Edges] = deque()

    def release() -> Sheet:
        edges = ahead.popleft()
        _strip(edges, [*behind, *ahead])
        behind.append(edges)
        return edges.sheet

    for sheet in sheets:
        ahead.append(_edges(sheet))
        if len(ahead) > _NEIGHBOURS:
            yield release()
    while ahead:
        yield release()


def _edges(sheet: Sheet) -> _Edges:
    def rows(words: list[Word]) -> list[_EdgeRow]:
        return [_EdgeRow(Line(row), segments_of(row), sheet.number) for row in rows_of(words)]

    top = rows([word for word in sheet.words if word.baseline < _ZONE * sheet.height])
    bottom = rows([word for word in sheet.words if word.baseline > (1 - _ZONE) * sheet.height])
    return _Edges(sheet, top, bottom[::-1])


def _strip(edges: _Edges, others: list[_Edges]) -> None:
    sheet = edges.sheet
    for rows, peers in ((edges.top, [o.top for o in others]), (edges.bottom, [o.bottom for o in others])):
        count = next((i for i, row in enumerate(rows) if not _is_running(row, peers, sheet)), len(rows))
        while count and not _stands_apart(rows[count - 1], rows[count : count + 1]):
            count -= 1
        if dropped := [word for row in rows[:count] if not row.holds_value for word in row.line.words]:
            sheet.words = without(sheet.words, dropped)


def _is_running(row: _EdgeRow, peers: list[list[_EdgeRow]], sheet: Sheet) -> bool:
    in_margin = not _MARGIN * sheet.height < row.line.baseline < (1 - _MARGIN) * sheet.height
    if in_margin and any(_PAGE_LABEL.match(segment.text) for segment in row.segments) and not peers:
        return True
    repeats = sum(any(row.repeats(other) for other in rows) for rows in peers)
    is_title = row.line.size > 12.5
    return repeats >= (1 if in_margin and not is_title else max(1 + is_title, min(2, len(peers))))


def _stands_apart(row: _EdgeRow, inner: list[_EdgeRow]) -> bool:
    """A table's repeated header also runs from page to page, but its rows follow it."""
    if not inner:
        return True
    line, body = row.line, inner[0].line
    gap = max(body.top - line.bottom, line.top - body.bottom) / line.size
    heads_table = min(len(row.segments), len(inner[0].segments)) > 1 and body.top > line.top
    if heads_table and abs(len(row.segments) - len(inner[0].segments)) <= 1 and not _is_numbered(row):
        return gap > 2.2
    return gap > 0.7 or _is_numbered(row)


def _is_numbered(row: _EdgeRow) -> bool:
    return _PAGE_LABEL.search(row.line.text) is not None
