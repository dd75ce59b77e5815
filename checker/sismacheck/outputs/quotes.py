"""Quoting a report: the line around a value, with the value marked."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from sismacheck.claims import Source

_Span = tuple[int, int]


class Piece(NamedTuple):
    text: str
    marked: bool = False


@dataclass(frozen=True)
class Quote:
    source: Source
    pieces: list[Piece]


def quotes(sources: Iterable[Source], width: int) -> list[Quote]:
    """A quotation of about `width` characters for each line; values on the same line share one."""
    lines: dict[tuple[object, ...], list[Source]] = {}
    for source in sources:
        key = source.path, source.page, source.line, source.supplied, _line(source)[0]
        lines.setdefault(key, []).append(source)
    found = []
    for first, *others in lines.values():
        spans = sorted({_line(source)[1] for source in (first, *others)})
        found += [Quote(first, _pieces(_line(first)[0], group, width)) for group in _within(spans, width)]
    return found


def _line(source: Source) -> tuple[str, _Span]:
    """The text to quote, and where the value is in it."""
    start = source.offset
    if start is None or not source.context.startswith(source.text, start):
        # With no offset to trust, only a value that occurs once can be marked in its line.
        start = source.context.find(source.text) if source.context.count(source.text) == 1 else None
    if start is not None:
        return source.context, (start, start + len(source.text))
    return (source.text, (0, len(source.text))) if source.text else (source.context, (0, 0))


def _within(spans: list[_Span], width: int) -> list[list[_Span]]:
    groups: list[list[_Span]] = []
    for span in spans:
        if groups and span[1] - groups[-1][0][0] <= width:
            groups[-1].append(span)
        else:
            groups.append([span])
    return groups


def _pieces(line: str, spans: list[_Span], width: int) -> list[Piece]:
    start, end = _window(line, spans[0][0], max(stop for _, stop in spans), width)
    pieces = [Piece("…" if start else "")]
    for first, last in spans:
        pieces += [Piece(line[start:first]), Piece(line[max(start, first) : min(last, end)], True)]
        start = max(start, last)
    pieces += [Piece(line[start:end]), Piece("…" if end < len(line) else "")]
    return [piece for piece in pieces if piece.text]


def _window(line: str, first: int, last: int, width: int) -> _Span:
    """Whole words around `line[first:last]`, with more before than after: the label comes before its value."""
    spare = max(0, width - (last - first))
    start = max(0, first - max(spare * 2 // 3, spare - (len(line) - last)))
    end = min(len(line), start + width)
    if start and (space := line.find(" ", start - 1, first)) >= 0:
        start = space + 1
    if end < len(line) and (space := line.rfind(" ", last, end + 1)) >= 0:
        end = space
    return start, end
