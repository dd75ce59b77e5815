"""Finds the rules on an upright image, and the stretches of text to be spelled, none of which crosses a column."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import pairwise
from statistics import median

import cv2
import numpy as np
from numpy.typing import NDArray

from sismacheck_extractors.readers.ocr.ink import Grey, Rect, blobs, grown, on_white, runs, strokes
from sismacheck_extractors.readers.ocr.upright import Upright

_INK = 150
# A blank this many times the letters' height parts two phrases.
_WIDE = 1.3


@dataclass(slots=True)
class Phrase:
    """`ink` bounds the strokes and `frame` the crop, which has a margin."""

    crop: Grey
    frame: Rect
    ink: Rect
    baseline: float
    # The detector passed it over, as it does lone letters: it may be dirt.
    stray: bool = False


@dataclass(slots=True)
class Parts:
    phrases: list[Phrase]
    horizontals: list[Rect]
    verticals: list[Rect]


def take_apart(view: Upright) -> Parts:
    height = round(median(y1 - y0 for _, y0, _, y1 in view.lines))
    mask = strokes(view.image, max(5, height // 3))
    across = runs(mask, round(2.5 * height), 1)
    down = _between_rules(runs(mask, 1, round(0.8 * height)), across, height)
    image = _without_rules(view.image, across, down, height)
    horizontals, verticals = blobs(across), blobs(down)

    def phrases_in(lines: list[Rect]) -> list[Phrase]:
        frames = [_fit_to_cell(part, horizontals) for line in lines for part in _cut_at_rules(line, verticals)]
        return [phrase for frame in frames for phrase in _phrases(image, frame)]

    strays = phrases_in(_strays(mask & ~grown(across | down, 3, 3), view.lines, height))
    return Parts(phrases_in(view.lines) + [replace(phrase, stray=True) for phrase in strays], horizontals, verticals)


def _without_rules(image: Grey, across: Grey, down: Grey, height: int) -> Grey:
    """Paints the rules over, but for the strokes of letters that stand out from their blurred edges."""
    paper = cv2.medianBlur(image, min(height | 1, 51)).astype(np.float32)
    cleaned = image.copy()
    for rules, shape in ((across, (1, height | 1)), (down, (height | 1, 1))):
        zone = grown(rules, 3, 3) > 0
        ruling = cv2.morphologyEx(image, cv2.MORPH_CLOSE, np.ones(shape, np.uint8))
        cleaned[zone] = paper[zone] * (image[zone] + 40.0) / (ruling[zone] + 40.0)
    cleaned[(across | down) > 0] = paper[(across | down) > 0]
    return cleaned


def _fit_to_cell(frame: Rect, horizontals: list[Rect]) -> Rect:
    """Moves the top and bottom to a rule near them, which keeps out the next row's letters and shade."""
    left, top, right, bottom = frame
    reach = 0.3 * (bottom - top)
    levels = [(y0 + y1) // 2 for x0, y0, x1, y1 in horizontals if x0 <= left + reach and right - reach <= x1]
    top = max((y for y in levels if -0.5 * reach < y - top < reach), default=top)
    return left, top, right, min((y + 1 for y in levels if -0.5 * reach < bottom - y < reach), default=bottom)


def _between_rules(down: Grey, across: Grey, height: int) -> Grey:
    """Keeps the upright strokes that are long, or join two rules: the others are letters."""
    for x0, y0, x1, y1 in blobs(down):
        ends = (across[max(y - 3, 0) : y + 3, x0:x1].any() for y in (y0, y1))
        if y1 - y0 < 2.2 * height and not all(ends):
            down[y0:y1, x0:x1] = 0
    return down


def _cut_at_rules(line: Rect, verticals: list[Rect]) -> list[Rect]:
    left, top, right, bottom = line
    cuts = sorted((x0 + x1) // 2 for x0, y0, x1, y1 in verticals if left < x0 < right and y0 < (top + bottom) / 2 < y1)
    return [(x0, top, x1, bottom) for x0, x1 in pairwise([left, *cuts, right]) if x1 - x0 > 0.35 * (bottom - top)]


def _strays(mask: Grey, lines: list[Rect], height: int) -> list[Rect]:
    for x0, y0, x1, y1 in lines:
        mask[max(y0 - 2, 0) : y1 + 2, max(x0 - 2, 0) : x1 + 2] = 0
    margin = height // 5
    found = [
        (max(x0 - margin, 0), max(y0 - margin, 0), x1 + margin, y1 + margin)
        for x0, y0, x1, y1 in blobs(grown(mask, height // 2, 1))
        if 0.35 * height < y1 - y0 < 1.2 * height and x1 - x0 < 6 * height
    ]
    # Hundreds of them are a drawing's hatching.
    return found if len(found) < 150 else []


def _phrases(image: Grey, frame: Rect) -> list[Phrase]:
    left, top, right, bottom = frame
    crop = on_white(image[top:bottom, left:right])
    ink = _own_ink(crop < _INK)
    rows, columns = np.flatnonzero(ink.any(axis=1)), np.flatnonzero(ink.any(axis=0))
    if len(rows) < 2:
        return []
    tall = max(rows[-1] - rows[0], 0.7 * len(crop))
    phrases = []
    for part in np.split(columns, np.flatnonzero(np.diff(columns) > _WIDE * tall) + 1):
        x0, x1 = int(part[0]), int(part[-1]) + 1
        density = ink[:, x0:x1].sum(axis=1)
        inked, dense = np.flatnonzero(density), np.flatnonzero(density > 0.4 * density.max())
        start, end = max(x0 - len(crop) // 5, 0), min(x1 + len(crop) // 5, crop.shape[1])
        box = (left + x0, top + int(inked[0]), left + x1, top + int(inked[-1]) + 1)
        phrases.append(Phrase(crop[:, start:end], (left + start, top, left + end, bottom), box, top + dense[-1] + 1.0))
    return phrases


def _own_ink(ink: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """Without the tips of the lines above and below, which a blank row parts from this one."""
    blank = np.flatnonzero(~ink.any(axis=1))
    above, below = blank[blank < 0.25 * len(ink)], blank[blank > 0.75 * len(ink)]
    if len(above):
        ink[: above[0]] = False
    if len(below):
        ink[below[-1] :] = False
    return ink
