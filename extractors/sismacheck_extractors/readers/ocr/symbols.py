"""Spells a phrase without losing its subscripts and stars, which the recogniser drops or takes for punctuation."""

from __future__ import annotations

import re
from bisect import bisect
from dataclasses import dataclass
from statistics import median

import numpy as np

from sismacheck_extractors.readers.layout.spelling import NUMBER
from sismacheck_extractors.readers.ocr.engine import Spelling, resized, spell_line, spell_rescaled
from sismacheck_extractors.readers.ocr.ink import Grey, Rect, blobs

_ENLARGEMENT = 2
_SCRIPT_GROWTH = 1.35
# With fewer glyphs there is no majority to set the baseline, and the first one does.
_MAJORITY = 9
_SYMBOL = re.compile(r"(?<![^\s(])[A-Z][A-Za-hk-z]?(?![A-Za-z*'\"°²])")


@dataclass(frozen=True, slots=True)
class _Metrics:
    baseline: float
    tall: float
    # In prose the narrowest marks under the line are commas.
    narrowest: float = 0.26

    def is_subscript(self, box: Rect) -> bool:
        left, top, right, bottom = box
        is_low = bottom > self.baseline + 0.12 * self.tall and top > self.baseline - 0.55 * self.tall
        return is_low and bottom - top > 0.4 * self.tall and right - left > self.narrowest * self.tall

    def is_high_speck(self, box: Rect) -> bool:
        sides = (box[2] - box[0]) / self.tall, (box[3] - box[1]) / self.tall
        return min(sides) > 0.14 and max(sides) < 0.55 and 0.5 < (self.baseline - box[3]) / self.tall < 1.3


def spell_phrase(crop: Grey) -> Spelling:
    plain = spell_line(crop)
    if NUMBER.fullmatch(plain.text.strip()):
        return plain
    large = resized(crop, _ENLARGEMENT * crop.shape[1], _ENLARGEMENT * len(crop))
    glyphs = _glyphs(large, 160)
    if (metrics := _measure(glyphs, len(large))) is None:
        return plain
    scripts = [box for box in glyphs if metrics.is_subscript(box) and not _is_decimal_mark(box, plain, large)]
    stars = _stars(glyphs, scripts, metrics)
    if scripts and not stars and len(glyphs) < _MAJORITY:
        # A blurred star touches its letter, but for their darkest parts.
        stars = _stars(_glyphs(large, 130), scripts, metrics)
    readings = [spell_line(_on_one_line(large, scripts, stars, metrics))] if scripts else []
    if not scripts or len(glyphs) < _MAJORITY:
        readings.append(plain)
    if crop.shape[1] < 2.5 * len(crop):
        readings.append(spell_rescaled(crop))
    best = _with_numerals(max(readings, key=_merit), glyphs, large.shape[1])
    return _starred(best, [(box[0] + box[2]) / 2 / large.shape[1] for box in stars])


def _is_decimal_mark(box: Rect, plain: Spelling, crop: Grey) -> bool:
    """A comma may be as large as a subscript, and raised it would read as a digit."""
    place = (box[0] + box[2]) / 2 / crop.shape[1]
    marks = re.finditer(r"\d[.,;](?: ?\d)?", plain.text)
    return any(
        plain.places[mark.start()] < place < plain.places[mark.start() + 1] + 0.3 * len(crop) / crop.shape[1]
        for mark in marks
    )


def _glyphs(crop: Grey, darker_than: int) -> list[Rect]:
    boxes = blobs(np.where(crop < darker_than, 255, 0).astype(np.uint8))
    return sorted(box for box in boxes if box[3] - box[1] > 0.06 * len(crop))


def _stars(glyphs: list[Rect], scripts: list[Rect], metrics: _Metrics) -> list[Rect]:
    return [box for box in glyphs if metrics.is_high_speck(box) and _stands_free(box, glyphs, scripts)]


def _measure(glyphs: list[Rect], height: int) -> _Metrics | None:
    letters = [box for box in glyphs if box[3] - box[1] > 0.17 * height]
    if not letters:
        return None
    if len(letters) < _MAJORITY:
        return _Metrics(letters[0][3], letters[0][3] - letters[0][1], narrowest=0.1)
    baseline = median(box[3] for box in letters)
    return _Metrics(baseline, max(baseline - sorted(box[1] for box in letters)[len(letters) // 6], 1))


def _stands_free(speck: Rect, glyphs: list[Rect], scripts: list[Rect]) -> bool:
    """Unlike an accent or the dot of an i, a star has no letter under it, unless a subscript."""
    middle = (speck[0] + speck[2]) / 2
    return not any(box[0] < middle < box[2] and box != speck and box not in scripts for box in glyphs)


def _merit(reading: Spelling) -> float:
    """A dropped script costs no confidence, so the fuller reading is preferred."""
    return 0.3 * min(len(re.sub(r"[\s.,]", "", reading.text)), 4) + reading.confidence


def _on_one_line(crop: Grey, scripts: list[Rect], stars: list[Rect], metrics: _Metrics) -> Grey:
    """With the subscripts made taller and raised to the baseline, and without the stars in their way."""
    line = crop.copy()
    in_the_way = [star for star in stars if any(abs(star[0] - box[0]) < 1.2 * metrics.tall for box in scripts)]
    for left, top, right, bottom in scripts + in_the_way:
        line[max(top - 2, 0) : bottom + 2, max(left - 2, 0) : right + 2] = 255
    for left, top, right, bottom in scripts:
        glyph = resized(
            crop[top:bottom, left:right], right - left, min((bottom - top) * _SCRIPT_GROWTH, 1.1 * metrics.tall)
        )
        start = max(round(metrics.baseline) - len(glyph), 0)
        place = line[start : start + len(glyph), left:right]
        place[:] = np.minimum(place, glyph[: len(place)])
    return line[max(round(metrics.baseline - 1.6 * metrics.tall), 0) : round(metrics.baseline + 0.6 * metrics.tall)]


def _with_numerals(spelling: Spelling, glyphs: list[Rect], width: int) -> Spelling:
    """The strokes of a sans-serif III stand so close that the recogniser counts too few."""
    groups: list[list[Rect]] = []
    for stem in [box for box in glyphs if box[2] - box[0] < 0.33 * (box[3] - box[1])]:
        last, tall = groups[-1][-1] if groups else None, stem[3] - stem[1]
        if (
            last
            and stem[0] - last[2] < 0.38 * tall
            and max(abs(stem[1] - last[1]), abs(stem[3] - last[3])) < 0.15 * tall
        ):
            groups[-1].append(stem)
        else:
            groups.append([stem])
    if len(groups) == 1 and 1 < len(groups[0]) == len(glyphs) <= 3 and not spelling.text.strip().isdigit():
        return Spelling("I" * len(glyphs), tuple((box[0] + box[2]) / 2 / width for box in glyphs), 1.0)
    text, places = spelling.text, list(spelling.places)
    for numeral in reversed(list(re.finditer(r"(?<![\w'])[Il]{1,2}(?![\w'])", text))):
        start, end = numeral.span()
        stems = next((group for group in groups if group[0][0] - 6 <= places[start] * width <= group[-1][2] + 6), [])
        if end - start < len(stems) <= 3:
            text = text[:start] + "I" * len(stems) + text[end:]
            places[start:end] = [places[start]] * len(stems)
    return Spelling(text, tuple(places), spelling.confidence)


def _starred(spelling: Spelling, stars: list[float]) -> Spelling:
    """Each star that was seen but not spelled goes after the short symbol that it stands by."""
    text, places = spelling.text, list(spelling.places)
    for star in sorted(stars, reverse=True):
        index = bisect(places, star)
        symbol = next((found for found in _SYMBOL.finditer(text) if found.start() < index <= found.end() + 1), None)
        if symbol and "*" not in text[symbol.start() : symbol.end() + 2]:
            text = f"{text[: symbol.end()]}*{text[symbol.end() :]}"
            places.insert(symbol.end(), places[symbol.end() - 1])
    return Spelling(text, tuple(places), spelling.confidence)
