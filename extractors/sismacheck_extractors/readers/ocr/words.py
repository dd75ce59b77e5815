"""Cuts a spelled phrase into positioned words."""

from __future__ import annotations

import re
import zlib
from bisect import bisect
from collections.abc import Iterator
from functools import cached_property, partial
from itertools import pairwise

import numpy as np

from sismacheck_extractors.readers.layout.model import ASCENT, DESCENT, UNKNOWN, Origin, Word
from sismacheck_extractors.readers.ocr.doubt import formula_places
from sismacheck_extractors.readers.ocr.engine import Spelling, spell_rescaled
from sismacheck_extractors.readers.ocr.ink import Grey
from sismacheck_extractors.readers.ocr.phrases import Phrase

# From where to where, in a crop's pixels.
Blank = tuple[float, float]


class _Print:
    """A phrase's pixels, kept compressed for a second reading."""

    def __init__(self, crop: Grey) -> None:
        self._shape, self._pixels = crop.shape, zlib.compress((crop | 0x0F).tobytes(), 1)

    @cached_property
    def _again(self) -> Spelling:
        return spell_rescaled(np.frombuffer(zlib.decompress(self._pixels), np.uint8).reshape(self._shape))

    def between(self, start: float, end: float) -> str:
        again = self._again
        return "".join(c for c, place in zip(again.text, again.places, strict=True) if start <= place < end).strip()


def words_of(phrase: Phrase, spelling: Spelling, size: float, unit: float, origin: Origin) -> Iterator[Word]:
    """`size` is in pixels, and `unit` is a pixel's length on the sheet."""
    width, blanks = phrase.crop.shape[1], _blanks(phrase.crop)
    spelling = _respaced(spelling, blanks, width, size)
    text, places, again = spelling.text, spelling.places, _Print(phrase.crop)
    found, marks = list(re.finditer(r"[^\s|]+", text)), formula_places(text)
    spaces = [_space(places[a.end() - 1] * width, places[b.start()] * width, blanks, size) for a, b in pairwise(found)]
    cuts = [-1.0, *(sum(space) / 2 / width for space in spaces), 2.0]
    left, top, right, bottom = phrase.ink
    edges = [left, *(phrase.frame[0] + x for space in spaces for x in space), right]
    # A short label's densest rows may be its subscript's.
    baseline = phrase.baseline if len(text) > 3 else min(phrase.baseline, (top + bottom) / 2 + 0.3 * size)
    for index, match in enumerate(found):
        shown = "".join(text[i] + (UNKNOWN if i in marks else "") for i in range(*match.span()))
        # A typeset word is wider than its ink, most of all after a stop.
        start, end = (
            edges[2 * index] - 0.08 * size,
            edges[2 * index + 1] + (0.22 if shown[-1] in ":;,." else 0.08) * size,
        )
        box = (start * unit, (baseline - ASCENT * size) * unit, end * unit, (baseline + DESCENT * size) * unit)
        reread = partial(again.between, cuts[index], cuts[index + 1])
        yield Word(shown, *box, baseline * unit, size * unit, origin, spaced=True, reread=reread)


def _blanks(crop: Grey) -> list[Blank]:
    inked = np.flatnonzero((crop < 190).any(axis=0)).tolist()
    return [(before + 1, after) for before, after in pairwise(inked) if after > before + 1]


def _space(before: float, after: float, blanks: list[Blank], size: float) -> Blank:
    """The blank between the centres of two characters."""
    middle = (before + after) / 2
    between = [blank for blank in blanks if before < sum(blank) / 2 < after and blank[1] - blank[0] > 0.3 * size]
    return max(between, key=lambda blank: blank[1] - blank[0], default=(middle - 0.2 * size, middle + 0.2 * size))


def _respaced(spelling: Spelling, blanks: list[Blank], width: int, size: float) -> Spelling:
    """With the spaces that the recogniser left out, where a blank as wide as one parts two characters."""
    text, places = spelling.text, list(spelling.places)
    for start, end in reversed(blanks):
        middle = (start + end) / 2 / width
        index = bisect(places, middle)
        pair = text[max(index - 1, 0) : index + 1]
        # Digits and narrow letters have wide blanks of their own.
        least = 0.6 if pair.isdigit() or set(pair) & set("Iilj") else 0.33
        if (
            end - start > least * size
            and len(pair) == 2
            and pair.isalnum()
            and " " not in text[max(index - 2, 0) : index + 2]
        ):
            text = f"{text[:index]} {text[index:]}"
            places.insert(index, middle)
    return Spelling(text, tuple(places), spelling.confidence)
