"""Cuts a row of words where wide gaps, dot leaders or typed borders part its columns."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from sismacheck_extractors.readers.layout.lines import Line
from sismacheck_extractors.readers.layout.model import Word
from sismacheck_extractors.readers.layout.spelling import NUMBER

BULLET = re.compile(r"[-–—•·▪■□◦○●➢➤►✓*o§\ufffd]|\(?\d{1,2}[.)]|\(?[a-z][.)]")
SECTION_NUMBER = re.compile(r"\d{1,2}(?:\.\d{1,2})*\.?")
_EQUATION_NUMBER = re.compile(r"[(\[][A-Z]?\d+(?:\.\d+)*[a-z]?[)\]]")
_BORDERS = "|│┃║¦"
_DIVIDER = re.compile(rf"([{_BORDERS}]|\.{{4,}}|…{{2,}}\.*|_{{4,}}|·{{4,}})")
_TYPED_RULE = re.compile(rf"[-=_+*~:\s{_BORDERS}\u2500-\u257f]{{6,}}")
# The narrowest gap between columns, as a share of the font size.
_WIDE = 0.85


def segments_of(row: list[Word]) -> list[Line]:
    line = Line(row)
    if _TYPED_RULE.fullmatch(line.text):
        return []
    if _DIVIDER.search(line.text) or ". . . ." in line.text:
        return _divided(row)
    groups = _cut(row)
    return [line] if len(groups) == 1 or _is_loose_prose(groups) else _rejoin([Line(group) for group in groups])


def _is_loose_prose(groups: list[list[Word]]) -> bool:
    """A long line with one or two spaces barely wider than the rest, as formulas in prose leave."""
    widest = max((b[0].left - a[-1].right) / b[0].size for a, b in pairwise(groups))
    if widest > 1.25 or len(groups) > 3:
        return False
    longest, *others = sorted(map(len, groups), reverse=True)
    return longest >= 9 and max(others) <= 3 and not NUMBER.fullmatch(groups[-1][0].text)


def _cut(row: list[Word]) -> list[list[Word]]:
    gaps = [(b.left - a.right) / (a.size if a.size > b.size else b.size) for a, b in pairwise(row)]
    wide = _WIDE
    if gaps and max(gaps) > wide and _is_justified(row, gaps):
        return [row]
    if len(row) > 2 and all(NUMBER.fullmatch(word.text) for word in row[-3:]) and min(gaps[-2:]) > 0.2:
        gaps = [wide + 1 if gap > 0.2 and _in_number_tail(row, i + 1) else gap for i, gap in enumerate(gaps)]
    groups = [[row[0]]]
    for gap, word in zip(gaps, row[1:], strict=True):
        if gap > wide:
            groups.append([])
        groups[-1].append(word)
    return groups


def _in_number_tail(row: list[Word], index: int) -> bool:
    return all(NUMBER.fullmatch(word.text) for word in row[index:])


def _is_justified(row: list[Word], gaps: list[float]) -> bool:
    """Justification widens all the spaces of a line of prose alike."""
    spaces = sorted(gap for gap in gaps if gap > 0.2)
    if len(spaces) < 3 or spaces[-1] - spaces[len(spaces) // 4] > 0.2 or spaces[-1] > 4:
        return False
    return sum(word.text[0].islower() and word.text[:2].isalpha() for word in row) >= max(2, 0.3 * len(spaces))


def _rejoin(segments: list[Line]) -> list[Line]:
    """Bullets, section and equation numbers and lone signs belong to the text beside them."""
    joined = [segments[0]]
    for index, segment in enumerate(segments[1:], 1):
        last = joined[-1]
        is_tag = index == len(segments) - 1 and "=" in last.text and _EQUATION_NUMBER.fullmatch(segment.text)
        is_equation = (segment.text[0] == "=" or last.text[-1] == "=") and not last.text.endswith(":")
        if is_tag or is_equation or segment.text == ":" or (index == 1 and _is_marker(last, segments)):
            joined[-1] = Line(last.words + segment.words)
        else:
            joined.append(segment)
    return joined


def _is_marker(first: Line, segments: list[Line]) -> bool:
    second = segments[1]
    if second.left - first.right > 4 * second.size or NUMBER.fullmatch(second.text):
        return False
    if BULLET.fullmatch(first.text):
        return True
    is_title = len(segments) == 2 and (
        second.bold or second.text.isupper() or second.size > 12.5 or first.text.count(".") > 1
    )
    return is_title and len(second.text) > 5 and SECTION_NUMBER.fullmatch(first.text) is not None


def _divided(row: list[Word]) -> list[Line]:
    """Between typed borders a cell is as wide as they are, however its text is aligned."""
    words = [piece for word in row for piece in _pieces(word)]
    borders = [word.middle for word in words if word.text in _BORDERS]
    if borders and "=" in (text := "".join(word.text for word in row)) and text[0] not in _BORDERS:
        return _rejoin([Line(group) for group in _cut(row)])
    groups: list[list[Word]] = [[]]
    for word in words:
        if _DIVIDER.fullmatch(word.text) or word.text == ".":
            groups.append([])
        else:
            groups[-1].append(word)
    segments = []
    for group in filter(None, groups):
        parts = [Line(part) for part in _cut(group)]
        if len(parts) == 1:
            parts[0].left = max((x + 1 for x in borders if x < parts[0].left), default=parts[0].left)
            parts[0].right = min((x - 1 for x in borders if x > parts[0].right), default=parts[0].right)
        segments += parts
    return _rejoin(segments) if segments else []


def _pieces(word: Word) -> Iterator[Word]:
    if word.parts:
        yield word
        return
    step, left = (word.right - word.left) / len(word.text), word.left
    for text in filter(None, _DIVIDER.split(word.text)):
        yield replace(word, text=text, left=left, right=left + step * len(text))
        left += step * len(text)
