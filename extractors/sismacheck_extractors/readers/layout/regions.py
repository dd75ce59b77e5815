"""Reading order: cuts a sheet into regions that are each read from the top down."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from sismacheck_extractors.readers.layout.grid import Grid
from sismacheck_extractors.readers.layout.lines import Line
from sismacheck_extractors.readers.layout.model import Inset, bounds
from sismacheck_extractors.readers.layout.segments import WIDEST_PITCH, breaks_mid_sentence
from sismacheck_extractors.readers.layout.spelling import NUMBER

Item = Line | Grid | Inset
Strip = list[Item]
_SidesTest = Callable[[list[Line], list[Line], tuple[float, float]], bool]
_NARROWEST_GUTTER = 8.0
# From one baseline to the next, in font sizes.
_CLOSE_PITCH = 2.0


@dataclass(slots=True)
class Region:
    items: list[Item]
    # One of several side by side, so that the page's margins are not its own.
    is_column: bool = False


def regions_of(items: list[Item], *, is_column: bool = False) -> list[Region]:
    strips = _strips(items)
    cut = next(_cuts(strips), None)
    if cut is None:
        return [Region(items, is_column)] if items else []
    start, end, x = cut
    left, right = _sides(strips[start:end], x)
    return [
        *regions_of(_flat(strips[:start]), is_column=is_column),
        *regions_of(left, is_column=True),
        *regions_of(right, is_column=True),
        *regions_of(_flat(strips[end:]), is_column=is_column),
    ]


def _flat(strips: Sequence[Strip]) -> list[Item]:
    return [item for strip in strips for item in strip]


def _sides(strips: Sequence[Strip], x: float) -> tuple[list[Item], list[Item]]:
    items = _flat(strips)
    return [item for item in items if item.left < x], [item for item in items if item.left >= x]


def _strips(items: list[Item]) -> list[Strip]:
    """Groups of items that no horizontal cut can part."""
    strips: list[Strip] = []
    bottom = float("-inf")
    for item in sorted(items, key=lambda item: item.top):
        if item.top > bottom - 2:
            strips.append([])
        strips[-1].append(item)
        bottom = max(bottom, item.bottom)
    return strips


def _gaps(items: Sequence[Item]) -> list[tuple[float, float]]:
    ordered = sorted(items, key=lambda item: item.left)
    gaps, right = [], ordered[0].right
    for item in ordered[1:]:
        if item.left > right:
            gaps.append((right, item.left))
        right = max(right, item.right)
    return gaps


def _narrowed(gap: tuple[float, float], strip: Strip) -> tuple[float, float] | None:
    """The widest part of the gap that the strip leaves free."""
    box = bounds(strip)
    free = [(float("-inf"), box.left), *_gaps(strip), (box.right, float("inf"))]
    left, right = max(((max(a, gap[0]), min(b, gap[1])) for a, b in free), key=lambda part: part[1] - part[0])
    return (left, right) if right - left >= _NARROWEST_GUTTER else None


def _cuts_beside_blocks(strips: list[Strip]) -> Iterator[tuple[int, int, float]]:
    """Whatever stands beside a ruled table or a picture is apart from it. Each side keeps the caption above it."""
    for index, strip in enumerate(strips):
        blocks = [item for item in strip if not isinstance(item, Line)]
        gaps = _gaps(strip) if blocks else []
        edges = [float("-inf"), *(gap[0] for gap in gaps), float("inf")]
        for gap, before, after in zip(gaps, edges, edges[2:], strict=False):
            if any(before < block.left < after for block in blocks):
                start = index
                while start > max(0, index - 2) and (rest := _under_captions(gap, strips[start - 1], strips[start])):
                    start, gap = start - 1, rest
                yield start, index + 1, sum(gap) / 2


def _under_captions(gap: tuple[float, float], strip: Strip, below: Strip) -> tuple[float, float] | None:
    if len(strip) > 2 or bounds(below).top - bounds(strip).bottom > 25:
        return None
    are_captions = all(isinstance(item, Line) and not NUMBER.fullmatch(item.text) for item in strip)
    return _narrowed(gap, strip) if are_captions else None


def _cuts(strips: list[Strip]) -> Iterator[tuple[int, int, float]]:
    """Columns of prose come first, since they run on past their tables and past a blank band across the page."""
    breaks = _breaks(strips)
    yield from _cuts_between_columns(strips, set(), breaks, _are_page_columns)
    yield from _cuts_beside_blocks(strips)
    yield from _cuts_between_columns(strips, breaks, breaks, _are_independent)


def _cuts_between_columns(
    strips: list[Strip], stops: set[int], breaks: set[int], are_apart: _SidesTest
) -> Iterator[tuple[int, int, float]]:
    for start, end, gap in sorted(_gutters(strips, stops), key=lambda gutter: gutter[0] - gutter[1]):
        if end - start < 2 and len(strips[start]) < 6:
            continue
        x = sum(gap) / 2
        left, right = ([item for item in side if isinstance(item, Line)] for side in _sides(strips[start:end], x))
        if min(len(left), len(right)) >= 3 and are_apart(left, right, gap):
            yield *_band(strips, start, end, gap, breaks), x


def _breaks(strips: list[Strip]) -> set[int]:
    """The strips that have an unusually wide blank above them."""
    blanks = [bounds(below).top - bounds(above).bottom for above, below in pairwise(strips)]
    least = max(9.0, 1.6 * median(blanks)) if blanks else 0
    return {index for index, blank in enumerate(blanks, 1) if blank > least}


def _band(strips: list[Strip], start: int, end: int, gap: tuple[float, float], breaks: set[int]) -> tuple[int, int]:
    """With the lines by which one side starts higher, and without the title of what comes next."""
    x = sum(gap) / 2
    while start and start not in breaks and (rest := _narrowed(gap, strips[start - 1])) and rest[0] < x < rest[1]:
        start -= 1
    for last in (end - 2, end - 1):
        if last > start and last in breaks and not _sides(strips[last:end], x)[1]:
            return start, last
    return start, end


def _gutters(strips: list[Strip], stops: set[int]) -> Iterator[tuple[int, int, tuple[float, float]]]:
    """Each blank channel, with the strips that it runs through."""
    running: list[tuple[int, tuple[float, float]]] = []
    for index, strip in enumerate(strips):
        kept = []
        for start, gap in running:
            if index not in stops and (rest := _narrowed(gap, strip)):
                kept.append((start, rest))
            else:
                yield start, index, gap
        fresh = [gap for gap in _gaps(strip) if gap[1] - gap[0] >= _NARROWEST_GUTTER]
        running = kept + [(index, a) for a in fresh if not any(a[0] < b[1] and b[0] < a[1] for _, b in kept)]
    for start, gap in running:
        yield start, len(strips), gap


def _are_page_columns(left: list[Line], right: list[Line], gap: tuple[float, float]) -> bool:
    return wrapped_lines(left) >= 2 and wrapped_lines(right) >= 2


def _are_independent(left: list[Line], right: list[Line], gap: tuple[float, float]) -> bool:
    """Whether the two sides are a table beside prose or two tables, rather than parts of one table."""
    wraps = wrapped_lines(left), wrapped_lines(right)
    rows = line_rows(left), line_rows(right)
    tabular = [sum(len(row) > 1 for row in side) >= max(2, 0.5 * len(side)) for side in rows]
    if wraps[0] >= 3 and not tabular[0] and tabular[1]:
        return True
    if wraps[1] >= 3 and not tabular[1] and tabular[0] and len(rows[0]) >= 0.5 * len(rows[1]):
        return True
    if not all(tabular):
        return False
    if _level_share(*rows) < 0.6:
        return True
    inner = [b.left - a.right for side in rows for row in side for a, b in pairwise(row)]
    return _repeats_labels(*rows) or (gap[1] - gap[0] > 1.5 * median(inner) and _differ_in_kind(*rows))


def wrapped_lines(lines: list[Line]) -> int:
    """How many lines of prose fill the width and go on in the next."""
    if not lines:
        return 0
    box = bounds(lines)
    # A column of labels has no full stops.
    widest = WIDEST_PITCH if any(line.text.endswith(".") for line in lines) else _CLOSE_PITCH
    return sum(
        len(line.words) >= 4
        and line.width > max(0.8 * (box.right - box.left), 13 * line.size)
        and _goes_on(line, below, widest)
        for line, below in pairwise(sorted(lines, key=lambda line: line.baseline))
    )


def _goes_on(line: Line, below: Line, widest: float) -> bool:
    """Lines as far apart as the rows of a table must also read as a sentence that is not over."""
    pitch = (below.baseline - line.baseline) / line.size
    if pitch <= 0 or (":" in line.text and ":" in below.text):
        return False
    if pitch < _CLOSE_PITCH and below.text[0].islower():
        return True
    return pitch < widest and breaks_mid_sentence(line, below)


def line_rows(lines: Sequence[Line]) -> list[list[Line]]:
    rows: list[list[Line]] = []
    for line in sorted(lines, key=lambda line: line.baseline):
        if rows and line.baseline - rows[-1][0].baseline < 0.52 * min(line.size, rows[-1][0].size):
            rows[-1].append(line)
        else:
            rows.append([line])
    return [sorted(row, key=lambda line: line.left) for row in rows]


def _level_share(left: list[list[Line]], right: list[list[Line]]) -> float:
    """The share of the shorter side's rows that are level with a row of the other."""
    few, many = sorted((left, right), key=len)
    return sum(any(abs(a[0].baseline - b[0].baseline) < 0.25 * a[0].size for b in many) for a in few) / len(few)


def _repeats_labels(left: list[list[Line]], right: list[list[Line]]) -> bool:
    """Twin tables, such as one for each limit state, start with the same label."""
    first, second = (next(row for row in side if len(row) > 1) for side in (left, right))
    return len(first) == len(second) and first[0].text == second[0].text and not NUMBER.fullmatch(first[0].text)


def _differ_in_kind(left: list[list[Line]], right: list[list[Line]]) -> bool:
    """Beside a table of another length, the rows cannot be the same rows."""
    lengths = [sum(len(row) > 1 for row in side) for side in (left, right)]
    return lengths[1] - lengths[0] >= 3 or lengths[0] >= 2 * lengths[1] + 2
