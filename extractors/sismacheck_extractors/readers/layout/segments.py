"""Cuts a row of words where wide gaps, dot leaders or typed borders part its columns."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from sismacheck_extractors.readers.layout.lines import Line
from sismacheck_extractors.readers.layout.model import Word
from sismacheck_extractors.readers.layout.spelling import DECIMAL, NUMBER

BULLET = re.compile(r"[-–—•·▪■□◦○●➢➤►✓*o§\ufffd]|\(?\d{1,2}[.)]|\(?[a-z][.)]")
SECTION_NUMBER = re.compile(r"\d{1,2}(?:\.\d{1,2})*\.?")
_EQUATION_NUMBER = re.compile(r"[(\[][A-Z]?\d+(?:\.\d+)*[a-z]?[)\]]")
_PROSE_WORD = re.compile(r"(?:[a-zà-ù']{3,}|[aeèio]|di|da|in|il|la|le|lo|al|si|un|su|ed|ad|ha)[,.;:]?")
_BORDERS = "|│┃║¦"
_DIVIDER = re.compile(rf"([{_BORDERS}]|\.{{4,}}|…{{2,}}\.*|_{{4,}}|·{{4,}})")
_TYPED_RULE = re.compile(rf"[-=_+*~:\s{_BORDERS}\u2500-\u257f]{{6,}}")
# The narrowest gap between columns, as a share of the font size.
_WIDE, _UNTYPED = 0.85, 0.45
# In font sizes.
_NARROWEST_COLUMN = 12
# From one baseline of a paragraph to the next, in font sizes: double spacing and some more.
WIDEST_PITCH = 2.8
# No sentence and no label ends with one of these.
_LINK = re.compile(
    r"[aeè=]|di|da|in|con|per|tra|fra|il|la|le|lo|gli|un[ao]?|ed|ad|che|(?:de|a|da|ne|su)(?:l|ll[aeo]|i)"
)
_RELATION = re.compile(r"[=<>≤≥·]")


def types_spaces(words: list[Word]) -> bool:
    """Whether the spaces are characters. If so, a gap without one parts two cells, even a narrow gap."""
    return sum(word.spaced for word in words) >= max(2, 0.1 * len(words))


def segments_of(row: list[Word], *, typed: bool = False) -> list[Line]:
    line = Line(row)
    if _TYPED_RULE.fullmatch(line.text) and (len(row) > 8 or any(len(word.text) > 2 for word in row)):
        return []
    if _DIVIDER.search(line.text) or ". . . ." in line.text:
        return _divided(row)
    groups = _cut(row, typed=typed and not _RELATION.search(line.text))
    return [line] if len(groups) == 1 else _rejoin([Line(group) for group in groups])


def mend_prose(rows: list[list[Line]]) -> list[list[Line]]:
    """Makes whole the lines of prose that a wide space has cut, as after a full stop or around a formula."""
    mended = []
    for index, row in enumerate(rows):
        around = [segment for other in rows[max(index - 2, 0) : index + 3] if other is not row for segment in other]
        is_cut = _is_loose_prose(row) and not any(abs(segment.left - row[1].left) < 0.5 for segment in around)
        mended.append([Line([word for segment in row for word in segment.words])] if is_cut else row)
    return mended


def is_prose(line: Line) -> bool:
    """Whether it could be a full line of a column of text."""
    if len(line.words) < 5 or line.width < _NARROWEST_COLUMN * line.size:
        return False
    return sum(_PROSE_WORD.fullmatch(word.text) is not None for word in line.words) >= 3


def breaks_mid_sentence(line: Line, below: Line) -> bool:
    """Whether the words alone show that a line of prose goes on in the one below."""
    if not is_prose(line) or line.text.endswith((".", ":", ";")) or abs(line.size - below.size) > 0.1 * line.size:
        return False
    return below.text[0].islower() or line.text[-1] == "," or _LINK.fullmatch(line.words[-1].text) is not None


def _is_loose_prose(row: list[Line]) -> bool:
    if not 1 < len(row) <= 3 or any(b.left - a.right > 1.5 * a.size for a, b in pairwise(row)):
        return False
    words = [word for segment in row for word in segment.words]
    prose = sum(_PROSE_WORD.fullmatch(word.text) is not None for word in words)
    ends_in_value = len(row[-1].words) <= 2 and not row[-1].text[0].islower()
    return len(words) >= 10 and prose >= 0.4 * len(words) and not ends_in_value


def _cut(row: list[Word], *, typed: bool = False) -> list[list[Word]]:
    gaps = [(b.left - a.right) / (a.size if a.size > b.size else b.size) for a, b in pairwise(row)]
    cuts = {
        index for index, gap in enumerate(gaps, 1) if gap > (_UNTYPED if typed and not row[index].spaced else _WIDE)
    }
    if len(cuts) > 1:
        cuts -= {index for index in _justified(row, gaps) if row[index].spaced or not typed}
    tail = len(row)
    while tail and NUMBER.fullmatch(row[tail - 1].text) and (tail == 1 or gaps[tail - 2] > 0.2):
        tail -= 1
    if len(row) - tail >= 3 or (not tail and any(DECIMAL.search(word.text) for word in row)):
        cuts.update(range(max(tail, 1), len(row)))
    return [row[start:end] for start, end in pairwise([0, *sorted(cuts), len(row)])]


def _justified(row: list[Word], gaps: list[float]) -> set[int]:
    """The words whose space before is only stretched: justification widens all those of a line of prose alike."""
    chains: list[list[int]] = []
    for index, gap in enumerate(gaps, 1):
        if gap > 0.2 and chains and abs(gap - gaps[chains[-1][0] - 1]) < 0.1:
            chains[-1].append(index)
        elif gap > 0.2:
            chains.append([index])
    stretched: set[int] = set()
    for chain in chains:
        # Counted once each, since a row of units repeats itself.
        prose = len({row[index].text for index in chain if _PROSE_WORD.fullmatch(row[index].text)})
        if gaps[chain[0] - 1] < 4 and prose >= max(2, len(chain) * (0.4 if len(chain) > 5 else 0.7)):
            stretched.update(chain)
    return stretched


def _rejoin(segments: list[Line]) -> list[Line]:
    """Bullets, section and equation numbers and lone signs belong to the text beside them."""
    joined = [segments[0]]
    for index, segment in enumerate(segments[1:], 1):
        last = joined[-1]
        is_tag = index == len(segments) - 1 and "=" in last.text and _EQUATION_NUMBER.fullmatch(segment.text)
        is_equation = (segment.text[0] == "=" or last.text[-1] == "=") and not last.text.endswith(":")
        is_equation = is_equation and not (is_prose(last) and is_prose(segment))
        if is_tag or is_equation or segment.text == ":" or (index == 1 and _is_marker(last, segments)):
            joined[-1] = Line(last.words + segment.words)
        else:
            joined.append(segment)
    return joined


def _is_marker(first: Line, segments: list[Line]) -> bool:
    second = segments[1]
    if second.left - first.right > 4 * second.size or NUMBER.fullmatch(second.text) or not second.text.strip("-–"):
        return False
    if BULLET.fullmatch(first.text):
        return True
    is_title = len(segments) == 2 and (
        second.bold
        or second.text.isupper()
        or second.size > 12.5
        or first.text.count(".") > 1
        or second.left - first.right < second.size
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
        if _DIVIDER.fullmatch(word.text) or word.text == "." or (word.text == ":" and not groups[-1]):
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
