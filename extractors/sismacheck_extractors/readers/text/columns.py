"""Tables whose columns are lined up with spaces, as in a program's print-out."""

from __future__ import annotations

import re
from bisect import bisect_right
from dataclasses import dataclass
from typing import NamedTuple

from sismacheck.document import Text
from sismacheck_extractors.readers.pieces import MAX_COLUMNS, joined, table_of
from sismacheck_extractors.readers.text.figures import NUMBER
from sismacheck_extractors.readers.text.inline import DELIMITED_MATHS
from sismacheck_extractors.readers.text.lines import LIST_MARK, NUMBERING, Line
from sismacheck_extractors.readers.text.marked import Found

_SEGMENT = re.compile(r"\S+(?: \S+)*")
_WORD = re.compile(r"\S+")
_LONG_WORD = re.compile(r"[^\W\d_]{2,}")
# Converters pad inline maths and bold with a second space.
_PADDING = re.compile(r"(?<=[^\s])  (?=[$*])|(?<=\$)(?:  (?=\S)|   (?=\$))")
_WIDE_GAP = 3
_WORDS_OF_PROSE = 8
_MAX_SKIPPED_LINES, _MAX_CELL_LINES = 3, 12


class Segment(NamedTuple):
    start: int
    end: int
    source: str

    def overlaps(self, other: Segment) -> bool:
        return self.start < other.end and other.start < self.end


@dataclass
class Row:
    line: Line
    segments: list[Segment]

    @property
    def widest_gap(self) -> int:
        return max((b.start - a.end for a, b in zip(self.segments, self.segments[1:], strict=False)), default=0)

    @property
    def is_wordy(self) -> bool:
        """Justified prose has gaps too, but narrow ones, among many words."""
        words = len(_LONG_WORD.findall(self.line.source))
        return self.widest_gap <= _WIDE_GAP + 1 and words >= max(_WORDS_OF_PROSE, len(self.line.source.split()) / 2)

    @property
    def is_plainly_columnar(self) -> bool:
        return self.widest_gap >= _WIDE_GAP and not self.is_wordy

    @property
    def has_figure(self) -> bool:
        return any(NUMBER.fullmatch(segment.source) for segment in self.segments)

    def lines_up_with(self, other: Row) -> bool:
        """Whether both have columns, and every segment of the one with fewer lies over one of the other."""
        fewer, more = sorted((self.segments, other.segments), key=len)
        met = [_overlapped(segment, more) for segment in fewer]
        return len(fewer) > 1 and all(len(columns) == 1 for columns in met) and len(set(met)) == len(met)


def aligned_table(lines: list[Line], start: int) -> Found | None:
    first = _row(lines[start])
    if len(first.segments) < 2:
        return None
    rows, end = [first], start + 1
    while step := _next_rows(lines, end, rows):
        rows += step[0]
        end = step[1]
        if len(rows) == 2 and all(row.is_wordy for row in rows):
            return None
    if len(rows) == 1 and not first.is_plainly_columnar:
        return None
    columns = _columns(rows)
    return Found([*table_of(_cells(row, columns) for row in rows)], end)


def _row(line: Line) -> Row:
    source = line.source
    if "  " not in source.strip() or "\t" in source or "|" in source:
        text = source.strip()
        return Row(line, [Segment(source.find(text), source.find(text) + len(text), text)])
    masked = _PADDING.sub(_masked, DELIMITED_MATHS.sub(_masked, source))
    segments = [Segment(*found.span(), source[found.start() : found.end()]) for found in _SEGMENT.finditer(masked)]
    is_item = len(segments) == 2 and (LIST_MARK.match(source) or NUMBERING.match(source))
    if len(segments) > MAX_COLUMNS or (is_item and is_item.end() == segments[1].start):
        segments = [Segment(segments[0].start, segments[-1].end, source.strip())]
    return Row(line, segments)


def _masked(found: re.Match[str]) -> str:
    return "$" * len(found[0])


def _next_rows(lines: list[Line], start: int, rows: list[Row]) -> tuple[list[Row], int] | None:
    """The rows that carry the table on from `start`, and the index after them."""
    rows = [row for row in rows[-_MAX_CELL_LINES:] if len(row.segments) > 1]
    if not rows:
        return None
    last = rows[-1]
    wrapped: list[Row] = []
    after_blank = False
    for index, line in enumerate(lines[start : start + _MAX_SKIPPED_LINES + 1], start + 1):
        if line.is_blank or line.is_rule:
            after_blank |= line.is_blank
            continue
        row = _row(line)
        if len(row.segments) == 1:
            if not after_blank and _carries_on_text(row, last):
                return [*wrapped, row], index
            if after_blank or not _is_wrapped_cell(row, last):
                return None
            wrapped.append(row)
        elif _belongs(row, rows, apart=after_blank or bool(wrapped)):
            return [*wrapped, row], index
        else:
            return None
    return None


def _belongs(row: Row, rows: list[Row], apart: bool) -> bool:
    if not apart:
        return (row.is_plainly_columnar and rows[-1].is_plainly_columnar) or row.lines_up_with(rows[-1])
    fullest = max(rows[-3:], key=lambda earlier: len(earlier.segments))
    # A label and a value under a wider table start a list of their own.
    is_pair = len(row.segments) == 2 < len(fullest.segments) and row.segments[0].start <= fullest.segments[0].end
    # A header on several lines has only some of the columns on each.
    is_header = 1 < len(rows) <= _MAX_SKIPPED_LINES and not any(earlier.has_figure for earlier in rows)
    names = sum(len(earlier.segments) for earlier in rows) if is_header else len(fullest.segments)
    is_wider = len(row.segments) > names + 1
    return row.lines_up_with(fullest) and not (is_pair or is_wider or row.is_wordy)


def _carries_on_text(row: Row, above: Row) -> bool:
    """The rest of a description in the last column."""
    rest, cell = row.segments[0], above.segments[-1]
    return abs(rest.start - cell.start) <= 1 and cell.source.count(" ") > 4 and not rest.source[0].isupper()


def _is_wrapped_cell(row: Row, above: Row) -> bool:
    """A line of one cell's overflow. Between lists of labels and values it is more likely a title."""
    text = row.segments[0].source
    if len(above.segments) > 2 and row.segments[0].end < above.segments[0].start and " " not in text:
        return True  # The name of a group of rows, centred beside them.
    fits = len(_overlapped(row.segments[0], above.segments)) <= 1
    return len(above.segments) > 2 and fits and not text.isupper() and not text.startswith("#") and ":" not in text


def _overlapped(segment: Segment, columns: list[Segment]) -> range:
    first = last = bisect_right(columns, segment.start, key=lambda column: column.end)
    while last < len(columns) and columns[last].overlaps(segment):
        last += 1
    return range(first, last)


def _columns(rows: list[Row]) -> list[Segment]:
    """Each column's extent: the fullest row sets them, and the others widen them or add their own."""
    ranked = sorted(rows, key=lambda row: -len(row.segments))
    columns = list(ranked[0].segments)
    for row in ranked[1:]:
        in_order = _fills(row, columns)
        for segment in row.segments:
            met = _overlapped(segment, columns)
            if len(met) == 1:
                column = columns[met.start]
                columns[met.start] = Segment(min(column.start, segment.start), max(column.end, segment.end), "")
            elif not met and not in_order and len(columns) < MAX_COLUMNS and _distance(segment, columns)[0] > 1:
                columns.insert(met.start, segment)
    return columns


def _fills(row: Row, columns: list[Segment]) -> bool:
    """Whether the row has a segment for each column, however it has drifted. One that is shifted whole has not."""
    if len(row.segments) != len(columns):
        return False
    return row.segments[0].end <= columns[1].start + 1 or row.segments[0].overlaps(columns[0])


def _distance(segment: Segment, columns: list[Segment]) -> tuple[int, int]:
    """How far the nearest column is, and its index."""
    after = _overlapped(segment, columns).start
    beside = [index for index in (after - 1, after) if 0 <= index < len(columns)]
    return min((max(columns[i].start - segment.end, segment.start - columns[i].end), i) for i in beside)


def _cells(row: Row, columns: list[Segment]) -> list[Text]:
    if _fills(row, columns):
        return [row.line.text(segment.source) for segment in row.segments]
    found: list[list[Text]] = [[] for _ in columns]
    for segment in row.segments:
        met = _overlapped(segment, columns) or [_distance(segment, columns)[1]]
        words = _WORD.findall(segment.source)
        is_crowded = len(met) == len(words) and any(map(NUMBER.fullmatch, words)) and "=" not in words
        merged = row.line.text(segment.source)
        for position, index in enumerate(met):
            found[index].append(row.line.text(words[position]) if is_crowded else merged)
    return [texts[0] if len(texts) == 1 else joined(texts or [row.line.text("")], " ") for texts in found]
