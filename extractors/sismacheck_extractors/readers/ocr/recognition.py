"""An image to a sheet of words, each of which can be read again."""

from __future__ import annotations

import re
import zlib
from bisect import bisect
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property, partial
from itertools import pairwise
from statistics import median

import numpy as np
from PIL import Image

from sismacheck_extractors.readers.layout.model import ASCENT, DESCENT, UNKNOWN, Affine, Origin, Rule, Sheet, Word
from sismacheck_extractors.readers.ocr.doubt import formula_places, mark_stacked
from sismacheck_extractors.readers.ocr.engine import Spelling, spell_rescaled
from sismacheck_extractors.readers.ocr.ink import Grey, on_white
from sismacheck_extractors.readers.ocr.phrases import Phrase, take_apart
from sismacheck_extractors.readers.ocr.symbols import spell_phrase
from sismacheck_extractors.readers.ocr.upright import upright

_DETAIL = 1100
_LEAST_CONFIDENCE, _LEAST_STRAY_CONFIDENCE = 0.5, 0.75
# As shares of the font size: the height of capitals and digits, and the widest step from letter to letter.
_CAPITAL, _WIDEST_PITCH = 0.72, 0.64
_BODY_SIZE = 10.0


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


def read_crop(image: Image.Image) -> str:
    """The text of a picture of one word or line."""
    return spell_rescaled(on_white(np.asarray(image))).text.strip()


def recognise(image: Image.Image, origin: Origin, pixel: float | None = None) -> Sheet:
    """`origin` maps the image's pixels to the page. `pixel` is a pixel's length on the sheet, where it is known."""
    view = upright(np.asarray(image), _DETAIL)
    height, width = view.image.shape
    parts = take_apart(view) if view.lines else None
    spelled = [(phrase, spell_phrase(phrase.crop)) for phrase in (parts.phrases if parts else ())]
    spelled = [(phrase, spelling) for phrase, spelling in spelled if _is_text(phrase, spelling)]
    if not parts or not spelled:
        return Sheet(origin.page or 1, width, height)
    sizes = [_size(phrase, spelling) for phrase, spelling in spelled]
    usual = median([size for size in sizes if size] or [0.7 * len(phrase.crop) for phrase, _ in spelled])
    unit = pixel * max(image.size) / max(height, width) if pixel else _BODY_SIZE / usual
    if origin.to_page:
        origin = replace(origin, to_page=Affine(a=1 / unit, d=1 / unit).then(view.to_original).then(origin.to_page))
    sheet = Sheet(origin.page or 1, width * unit, height * unit)
    phrases = [
        list(_words(*pair, _snapped(size, usual), unit, origin)) for pair, size in zip(spelled, sizes, strict=True)
    ]
    mark_stacked(phrases)
    sheet.words = [word for words in phrases for word in words]
    sheet.horizontals = [Rule((y0 + y1) / 2 * unit, x0 * unit, x1 * unit) for x0, y0, x1, y1 in parts.horizontals]
    sheet.verticals = [Rule((x0 + x1) / 2 * unit, y0 * unit, y1 * unit) for x0, y0, x1, y1 in parts.verticals]
    return sheet


def _is_text(phrase: Phrase, spelling: Spelling) -> bool:
    if phrase.stray:
        return spelling.confidence > _LEAST_STRAY_CONFIDENCE and any(map(str.isalnum, spelling.text))
    return spelling.confidence > _LEAST_CONFIDENCE and bool(spelling.text.strip(" →"))


def _size(phrase: Phrase, spelling: Spelling) -> float | None:
    """The font size in pixels, if the phrase has the tall letters to tell it by."""
    if len(spelling.text) < 4 or not re.search(r"[A-Zbdfhkl\d]", spelling.text):
        return None
    # A typewriter face has short capitals: there the letters' pitch tells more.
    pitch = median(b - a for a, b in pairwise(spelling.places)) * phrase.crop.shape[1]
    return max((phrase.baseline - phrase.ink[1]) / _CAPITAL, min(pitch, 0.6 * len(phrase.crop)) / _WIDEST_PITCH)


def _snapped(size: float | None, usual: float) -> float:
    """Measured sizes waver: only a title or small print is told from the usual size."""
    return size if size and not 0.75 < size / usual < 1.28 else usual


def _respaced(spelling: Spelling, crop: Grey, size: float) -> Spelling:
    """With the spaces that the recogniser left out, where a blank as wide as one parts two characters."""
    inked = np.flatnonzero((crop < 200).any(axis=0))
    text, places = spelling.text, list(spelling.places)
    for start in np.flatnonzero(np.diff(inked) > 0.33 * size + 1)[::-1]:
        middle = float(inked[start] + inked[start + 1]) / 2 / crop.shape[1]
        index = bisect(places, middle)
        pair = text[max(index - 1, 0) : index + 1]
        if len(pair) == 2 and pair.isalnum() and (not pair.isdigit() or inked[start + 1] - inked[start] > 0.6 * size):
            text = f"{text[:index]} {text[index:]}"
            places.insert(index, middle)
    return Spelling(text, tuple(places), spelling.confidence)


def _words(phrase: Phrase, spelling: Spelling, size: float, unit: float, origin: Origin) -> Iterator[Word]:
    spelling = _respaced(spelling, phrase.crop, size)
    text, places, again = spelling.text, spelling.places, _Print(phrase.crop)
    found, marks = list(re.finditer(r"\S+", text)), formula_places(text)
    cuts = [-1.0, *((places[a.end() - 1] + places[b.start()]) / 2 for a, b in pairwise(found)), 2.0]
    _, top, _, bottom = phrase.ink
    left, right = phrase.ink[0] - 0.08 * size, phrase.ink[2] + (0.25 if text[-1] in ":;,." else 0.08) * size
    # A short label's densest rows may be its subscript's.
    baseline = (phrase.baseline if len(text) > 3 else min(phrase.baseline, (top + bottom) / 2 + 0.3 * size)) * unit
    spaces = [phrase.frame[0] + cut * phrase.crop.shape[1] for cut in cuts[1:-1]]
    starts, ends = [left, *(x + 0.15 * size for x in spaces)], [*(x - 0.15 * size for x in spaces), right]
    size *= unit
    for index, match in enumerate(found):
        shown = "".join(text[i] + (UNKNOWN if i in marks else "") for i in range(*match.span()))
        box = (starts[index] * unit, baseline - ASCENT * size, ends[index] * unit, baseline + DESCENT * size)
        reread = partial(again.between, cuts[index], cuts[index + 1])
        yield Word(shown, *box, baseline, size, origin, spaced=True, reread=reread)
