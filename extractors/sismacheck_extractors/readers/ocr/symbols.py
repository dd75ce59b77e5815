"""Spells short labels, whose subscripts and stars the recogniser drops or takes for punctuation."""

from __future__ import annotations

import re

import numpy as np

from sismacheck_extractors.readers.ocr.engine import Spelling, resized, spell_line, spell_rescaled
from sismacheck_extractors.readers.ocr.ink import Grey, Rect, blobs

_LONGEST_LABEL = 12
_ENLARGEMENT = 3
_SCRIPT_GROWTH = 1.45


def spell_phrase(crop: Grey) -> Spelling:
    spelling = spell_line(crop)
    if len(spelling.text) > _LONGEST_LABEL or not re.match(r"[^\W\d_](?![a-z]{3})|$", spelling.text):
        return spelling
    readings = [spelling]
    if crop.shape[1] < 2.5 * len(crop):
        readings.append(spell_rescaled(crop))
    large = resized(crop, _ENLARGEMENT * crop.shape[1], _ENLARGEMENT * len(crop))
    glyphs = sorted(box for box in blobs(np.where(large < 160, 255, 0).astype(np.uint8)) if _is_glyph(box, large))
    stars = [box for box in glyphs[1:3] if _is_star(box, glyphs[0])]
    if not re.search(r"\d[.,]\d|[=:]", spelling.text) and any(_is_subscript(box, glyphs[0]) for box in glyphs[1:3]):
        readings.append(spell_line(_on_one_line(large, [box for box in glyphs if box not in stars])))
    best = max(readings, key=_merit)
    return _starred(best) if stars else best


def _merit(reading: Spelling) -> float:
    """A dropped script costs no confidence, so the fuller reading is preferred."""
    return 0.3 * min(len(re.sub(r"[\s.,]", "", reading.text)), 4) + reading.confidence


def _is_glyph(box: Rect, crop: Grey) -> bool:
    """Not dust, nor the tip of a letter of the next line."""
    height = box[3] - box[1]
    return height > (0.25 if box[1] == 0 or box[3] == len(crop) else 0.07) * len(crop) or (
        box[1] == 0 and box[2] - box[0] < 1.6 * height
    )


def _is_star(box: Rect, base: Rect) -> bool:
    width, height, tall = box[2] - box[0], box[3] - box[1], base[3] - base[1]
    is_speck = min(width, height) > 0.12 * tall and max(width, height) < 0.55 * tall
    return is_speck and -0.2 * tall < box[3] - base[1] < 0.5 * tall and -0.2 * tall < box[0] - base[2] < 1.1 * tall


def _is_subscript(box: Rect, base: Rect) -> bool:
    tall = base[3] - base[1]
    return box[3] > base[3] + 0.12 * tall and box[1] > base[1] + 0.42 * tall and box[3] - box[1] > 0.4 * tall


def _on_one_line(crop: Grey, glyphs: list[Rect]) -> Grey:
    """Sets the glyphs again, with the subscripts enlarged and raised to the baseline."""
    base, pieces = glyphs[0], []
    room = len(crop) // 4
    last_right = base[0]
    for box in glyphs:
        left, top, right, bottom = box
        glyph = crop[max(top - 2, 0) : bottom + 2, max(left - 2, 0) : right + 2]
        if _is_subscript(box, base):
            hang = max(0.0, (bottom - base[3]) / (base[3] - base[1]) - 0.45) * (base[3] - base[1])
            glyph = resized(glyph, glyph.shape[1] * _SCRIPT_GROWTH, len(glyph) * _SCRIPT_GROWTH)
            top = round(base[3] + hang * _SCRIPT_GROWTH + 2 - len(glyph))
        column = np.full((len(crop) + room, glyph.shape[1]), 255, np.uint8)
        top = min(max(top + room // 2, 0), max(len(column) - len(glyph), 0))
        column[top : top + len(glyph)] = glyph[: len(column)]
        pieces += [np.full((len(column), max(left - last_right, 2)), 255, np.uint8), column]
        last_right = right
    return np.pad(np.hstack(pieces), ((0, 0), (room, room)), constant_values=255)


def _starred(spelling: Spelling) -> Spelling:
    symbol = re.match(r"[A-Z][A-Za-hk-z]?(?= |$|[\[(])", spelling.text)
    if symbol is None:
        return spelling
    end, places = symbol.end(), spelling.places
    return Spelling(
        f"{symbol[0]}*{spelling.text[end:]}", (*places[:end], places[end - 1], *places[end:]), spelling.confidence
    )
