"""An image to a sheet of words, each of which can be read again."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import pairwise
from statistics import median

import numpy as np
from PIL import Image

from sismacheck_extractors.readers.layout.model import Affine, Origin, Rule, Sheet
from sismacheck_extractors.readers.ocr.doubt import mark_fractions, mark_stacked
from sismacheck_extractors.readers.ocr.engine import Spelling, spell_rescaled
from sismacheck_extractors.readers.ocr.ink import Rect, on_white
from sismacheck_extractors.readers.ocr.phrases import Phrase, take_apart
from sismacheck_extractors.readers.ocr.symbols import spell_phrase
from sismacheck_extractors.readers.ocr.upright import upright
from sismacheck_extractors.readers.ocr.words import words_of

_DETAIL = 1100
_LEAST_CONFIDENCE, _LEAST_STRAY_CONFIDENCE = 0.5, 0.75
# As shares of the font size: the height of capitals and digits, and the widest step from letter to letter.
_CAPITAL, _WIDEST_PITCH = 0.72, 0.64
_BODY_SIZE = 10.0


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
        list(words_of(*pair, _snapped(size, usual), unit, origin)) for pair, size in zip(spelled, sizes, strict=True)
    ]
    mark_stacked(phrases)
    sheet.words = [word for words in phrases for word in words]
    mark_fractions(sheet.words, _across(parts.fraction_bars, unit))
    sheet.horizontals = _across(parts.horizontals, unit)
    sheet.verticals = [Rule((x0 + x1) / 2 * unit, y0 * unit, y1 * unit) for x0, y0, x1, y1 in parts.verticals]
    return sheet


def _across(boxes: list[Rect], unit: float) -> list[Rule]:
    return [Rule((y0 + y1) / 2 * unit, x0 * unit, x1 * unit) for x0, y0, x1, y1 in boxes]


def _is_text(phrase: Phrase, spelling: Spelling) -> bool:
    if phrase.stray:
        return spelling.confidence > _LEAST_STRAY_CONFIDENCE and any(map(str.isalnum, spelling.text))
    return spelling.confidence > _LEAST_CONFIDENCE and bool(spelling.text.strip(" →|"))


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
