"""Words to lines."""

from __future__ import annotations

from collections.abc import Sequence
from operator import attrgetter

from sismacheck_extractors.readers.layout.model import AXIS, Word, bounds
from sismacheck_extractors.readers.layout.scripts import join_scripts
from sismacheck_extractors.readers.layout.spelling import plain, spaced


class Line:
    """Words side by side: a whole row of the page, or the stretch of it between two wide gaps."""

    __slots__ = ("baseline", "bottom", "left", "right", "size", "text", "tokens", "top", "words")

    def __init__(self, words: Sequence[Word]) -> None:
        self.words = list(words)
        self.tokens = spaced(words)
        self.text = plain(self.tokens)
        self.left, self.top, self.right, self.bottom = bounds(words)
        longest = max(words, key=_length) if len(words) > 1 else words[0]
        self.baseline, self.size = longest.baseline, longest.size

    @classmethod
    def stacked(cls, lines: Sequence[Line]) -> Line:
        """The lines of one cell as a single line, level with their middle."""
        ordered = sorted(lines, key=attrgetter("baseline"))
        whole = cls([word for line in ordered for word in line.words])
        whole.tokens = list(ordered[0].tokens)
        for line in ordered[1:]:
            whole.tokens += [" ", *line.tokens]
        whole.text = plain(whole.tokens)
        whole.baseline = (ordered[0].baseline + ordered[-1].baseline) / 2
        return whole

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def bold(self) -> bool:
        return all(word.bold for word in self.words if len(word.text) > 1) and any(word.bold for word in self.words)


def _length(word: Word) -> int:
    return len(word.text)


def rows_of(words: Sequence[Word]) -> list[list[Word]]:
    """Words that share a baseline, from the top down and from left to right."""
    rows: list[list[Word]] = []
    for word in sorted(words, key=attrgetter("baseline")):
        first = rows[-1][0] if rows else None
        if first and word.baseline - first.baseline < 0.52 * min(word.size, first.size):
            rows[-1].append(word)
        else:
            rows.append([word])
    return [sorted(row, key=attrgetter("left")) for row in rows]


def symbol_rows(words: list[Word]) -> list[list[Word]]:
    """Rows in which tall brackets stand with their content, and scripts with their symbols."""
    if len(words) == 1:
        return [words]
    for sign in [word for word in words if word.stretchy]:
        settle(sign, words)
    return rows_of(join_scripts(words))


def lines_of(words: list[Word]) -> list[Line]:
    return [Line(row) for row in symbol_rows(words)]


def settle(sign: Word, words: Sequence[Word]) -> None:
    """Gives a stretchy sign the baseline and size of the text beside it."""
    reach = 1.5 * min(sign.size, 14)
    beside = [
        word
        for word in words
        if sign.top < word.baseline < sign.bottom + 1
        and word.right > sign.left - reach
        and word.left < sign.right + reach
        and not word.stretchy
    ]
    if beside:
        centre = (sign.top + sign.bottom) / 2
        host = min(beside, key=lambda word: abs(word.axis - centre) - word.size)
        sign.baseline, sign.size = host.baseline, host.size
    else:
        sign.size = min(sign.size, 12)
        sign.baseline = sign.axis + AXIS * sign.size
    sign.stretchy = False
