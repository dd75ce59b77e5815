"""Joins subscripts and exponents to their symbols, from where the glyphs stand."""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import pairwise
from operator import attrgetter

from sismacheck_extractors.readers.layout.model import ASCENT, Word
from sismacheck_extractors.readers.layout.spelling import Token, compose, plain

_BAND = 8.0
_SMALLER = 0.92
_NO_BASE = "([{=<>≤≥+-·×/,;:•"
# Raised by nature, so never an exponent.
_RAISED_SIGNS = {"∘": "°", "°": "°", "◦": "°", "'": "'", '"': '"', "''": '"'}


@dataclass(slots=True)
class _Symbol:
    base: Word
    right: float
    lower: list[Word] = field(default_factory=list)
    upper: list[Word] = field(default_factory=list)

    def side_for(self, word: Word) -> list[Word] | None:
        """The script that the word starts or continues, if any."""
        base = self.base
        if not base.right - 0.45 * base.size <= word.left <= self.right + 0.35 * base.size:
            return None
        shift = (word.baseline - base.baseline) / base.size
        side = self.lower if shift > 0 else self.upper
        if side:
            return side if _continues(side, word, base) else None
        if word.spaced and word.left - self.right > 0.12 * base.size:
            return None
        return side if self._starts(word, shift) else None

    def _starts(self, word: Word, shift: float) -> bool:
        base = self.base
        if base.text[-1] in _NO_BASE:
            return False
        if word.size < _SMALLER * base.size:
            extra_height = max(0, (base.baseline - base.top) / base.size - ASCENT)
            extra_height += 0.4 * (base.text[-1] in ")]" and len(word.text) < 7)
            return 0.04 < shift < 0.6 or 0.15 < -shift < 0.72 + extra_height
        touches = word.left - self.right < 0.12 * base.size and word.size < 1.05 * base.size
        can_be_script = word.text[0].isalnum() or (shift < 0 and word.text[0] in "*-")
        return touches and can_be_script and base.text[-1] != "." and (0.14 < shift < 0.56 or 0.2 < -shift < 0.62)

    def word(self) -> Word:
        if not self.lower and not self.upper:
            return self.base
        tokens = [self.base, *_script("_", self.lower), *_script("^", self.upper)]
        return compose(tokens, self.base.baseline, self.base.size)


def _continues(side: list[Word], word: Word, base: Word) -> bool:
    first, gap = side[0], word.left - side[-1].right
    shift = abs(word.baseline - first.baseline) / first.size
    if word.size < _SMALLER * first.size:
        return shift < 0.6 and gap < 0.3 * first.size
    reach = 0.5 if first.size < _SMALLER * base.size else 0.15
    return shift < 0.15 and word.size < 1.1 * first.size and gap < reach * first.size


def _script(mark: str, words: list[Word]) -> list[Token]:
    if not words:
        return []
    words = join_scripts(words)
    if mark == "^" and (sign := _RAISED_SIGNS.get(plain(words))):
        words[0].text = sign
        return [words[0]]
    tokens: list[Token] = [words[0]]
    for before, word in pairwise(words):
        meeting = before.text[-1] + word.text[0]
        is_apart = meeting.isalnum() and (
            word.spaced or (meeting.isdigit() and word.left - before.right > 0.2 * word.size)
        )
        tokens += [" ", word] if is_apart else [word]
    return [mark + "{", *tokens, "}"]


def join_scripts(words: list[Word]) -> list[Word]:
    """The words from left to right, each with its scripts as `T_{C}^{*}`."""
    symbols: list[_Symbol] = []
    # The last symbols met in each horizontal band: only these can take the next word.
    recent: dict[int, list[_Symbol]] = {}
    for word in sorted(words, key=attrgetter("left")):
        band = int(word.baseline / _BAND)
        if not _attach(word, recent, band):
            symbols.append(symbol := _Symbol(word, word.right))
            recent[band] = [symbol, *recent.get(band, ())[:1]]
    return [symbol.word() for symbol in symbols]


def _attach(word: Word, recent: dict[int, list[_Symbol]], band: int) -> bool:
    reach = word.left - word.size
    near = [s for b in (band, band - 1, band + 1, band + 2) if b in recent for s in recent[b] if s.right > reach]
    if len(near) > 1:
        near.sort(key=lambda symbol: abs(symbol.base.baseline - word.baseline))
    for symbol in near:
        base = symbol.base
        if abs(base.baseline - word.baseline) < 0.04 * base.size:
            if word.left - symbol.right < 0.4 * word.size:
                return False
        elif (side := symbol.side_for(word)) is not None:
            side.append(word)
            symbol.right = max(symbol.right, word.right)
            return True
    return False
