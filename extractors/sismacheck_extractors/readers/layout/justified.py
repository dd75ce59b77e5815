"""Makes whole the lines of justified prose whose stretched spaces look like the gaps between columns."""

from __future__ import annotations

from itertools import pairwise

from sismacheck_extractors.readers.layout.lines import Line
from sismacheck_extractors.readers.layout.segments import is_prose
from sismacheck_extractors.readers.layout.spelling import NUMBER

# In points: how exactly justified lines share their margins.
_FLUSH = 1.0
# In font sizes.
_WIDEST_SPACE, _UNEVENNESS = 3, 0.12


def rejoin_justified(rows: list[list[Line]]) -> list[Line]:
    """The rows' segments. Those that run, evenly spaced, from margin to margin of the sheet's prose become one."""
    is_cut = any(len(row) > 1 for row in rows)
    prose = [segment for row in rows for segment in row if is_cut and is_prose(segment)]
    margins = {(round(line.left, 1), round(line.right, 1)) for line in prose if _shares_margins(line, prose)}
    for left, right in sorted(margins):
        rows = [_rejoined(row, left, right) if len(row) > 1 else row for row in rows]
    return [segment for row in rows for segment in row]


def _shares_margins(line: Line, prose: list[Line]) -> bool:
    return any(other is not line and _is_flush([other], line.left, line.right) for other in prose)


def _is_flush(segments: list[Line], left: float, right: float) -> bool:
    return abs(segments[0].left - left) < _FLUSH and abs(segments[-1].right - right) < _FLUSH


def _rejoined(row: list[Line], left: float, right: float) -> list[Line]:
    inside = [segment for segment in row if segment.left > left - _FLUSH and segment.right < right + _FLUSH]
    if len(inside) < 2 or not _is_flush(inside, left, right):
        return row
    line = Line([word for segment in inside for word in segment.words])
    if not _is_evenly_spaced(line) or 2 * sum(bool(NUMBER.fullmatch(w.text)) for w in line.words) > len(line.words):
        return row
    return [line if segment is inside[0] else segment for segment in row if segment not in inside[1:]]


def _is_evenly_spaced(line: Line) -> bool:
    gaps = [(after.left - before.right) / line.size for before, after in pairwise(line.words)]
    spaces = [gap for gap in gaps if gap > 0.2]
    return len(spaces) > 1 and max(spaces) < min(_WIDEST_SPACE, min(spaces) + _UNEVENNESS)
