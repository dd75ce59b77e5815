"""Cuts an upright image into the stretches of text to be spelled, none of which crosses a column."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise
from statistics import median

import numpy as np

from sismacheck_extractors.readers.ocr.ink import Grey, Rect, blobs, grown, on_white
from sismacheck_extractors.readers.ocr.joining import Stretch, join_boxes
from sismacheck_extractors.readers.ocr.rules import find_ruling
from sismacheck_extractors.readers.ocr.upright import Upright

_INK = 150
# A blank of this share of the line's height parts two phrases.
_WIDE = 0.8


@dataclass(slots=True)
class Phrase:
    """`ink` bounds the strokes and `frame` the crop, which has a margin."""

    crop: Grey
    frame: Rect
    ink: Rect
    baseline: float
    stray: bool


@dataclass(slots=True)
class Parts:
    phrases: list[Phrase]
    horizontals: list[Rect]
    verticals: list[Rect]
    fraction_bars: list[Rect]


def take_apart(view: Upright) -> Parts:
    height = _usual_height(view.lines)
    ruling = find_ruling(view.image, height)
    bars = _fraction_bars(blobs(ruling.letters), height)
    phrases = []
    for stretch in join_boxes(view.lines, _strays(ruling.letters, view.lines, height), height):
        for part in _cut_at_rules(stretch.frame, ruling.verticals):
            phrases += _phrases(ruling.image, _fit_to_cell(part, ruling.horizontals), stretch)
    return Parts(phrases, ruling.horizontals, ruling.verticals, bars)


def _fraction_bars(glyphs: list[Rect], height: int) -> list[Rect]:
    """Flat strokes with a letter close above and another close below."""
    letters = [box for box in glyphs if box[3] - box[1] > 0.25 * height]
    bars = []
    for bar in [box for box in glyphs if box[3] - box[1] < 0.13 * height and box[2] - box[0] > 0.35 * height]:
        stacked = [box for box in letters if bar[0] - 2 <= box[0] and box[2] <= bar[2] + 2]
        above = any(0 <= bar[1] - box[3] < 0.33 * height for box in stacked)
        if above and any(0 <= box[1] - bar[3] < 0.4 * height for box in stacked):
            bars.append(bar)
    return bars


def _usual_height(lines: list[Rect]) -> int:
    """Of the boxes that hold more than one letter."""
    return round(
        median([y1 - y0 for x0, y0, x1, y1 in lines if x1 - x0 > 1.2 * (y1 - y0)] or [lines[0][3] - lines[0][1]])
    )


def _fit_to_cell(frame: Rect, horizontals: list[Rect]) -> Rect:
    """Moves the top and bottom to a rule near them, which keeps out the next row's letters and shade."""
    left, top, right, bottom = frame
    reach = 0.3 * (bottom - top)
    levels = [(y0 + y1) // 2 for x0, y0, x1, y1 in horizontals if x0 <= left + reach and right - reach <= x1]
    top = max((y for y in levels if -0.5 * reach < y - top < reach), default=top)
    return left, top, right, min((y + 1 for y in levels if -0.5 * reach < bottom - y < reach), default=bottom)


def _cut_at_rules(line: Rect, verticals: list[Rect]) -> list[Rect]:
    left, top, right, bottom = line
    cuts = sorted((x0 + x1) // 2 for x0, y0, x1, y1 in verticals if left < x0 < right and y0 < (top + bottom) / 2 < y1)
    return [(x0, top, x1, bottom) for x0, x1 in pairwise([left, *cuts, right]) if x1 - x0 > 0.35 * (bottom - top)]


def _strays(mask: Grey, lines: list[Rect], height: int) -> list[Rect]:
    """Boxes, like the detector's, around the ink that it left out."""
    for x0, y0, x1, y1 in lines:
        mask[max(y0 - 2, 0) : y1 + 2, max(x0 - 2, 0) : x1 + 2] = 0
    found = []
    for x0, y0, x1, y1 in blobs(grown(mask, height // 2, 1)):
        margin = (y1 - y0) // 3 + 1
        if 0.12 * height < y1 - y0 < 1.3 * height and (y1 - y0 > 0.35 * height or x1 - x0 < 0.8 * height):
            found.append((x0, max(y0 - margin, 0), x1, y1 + margin))
    # Hundreds of them are a drawing's hatching.
    return found if len(found) < 200 else []


def _phrases(image: Grey, frame: Rect, stretch: Stretch) -> list[Phrase]:
    left, top, right, bottom = frame
    crop = _without_neighbours(on_white(image[top:bottom, left:right]), frame, stretch)
    ink = crop < _INK
    rows, columns = np.flatnonzero(ink.any(axis=1)), np.flatnonzero(ink.any(axis=0))
    if len(rows) < 2:
        return []
    phrases = []
    for part in np.split(columns, np.flatnonzero(np.diff(columns) > _WIDE * stretch.height) + 1):
        x0, x1 = int(part[0]), int(part[-1]) + 1
        density = ink[:, x0:x1].sum(axis=1)
        inked, dense = np.flatnonzero(density), np.flatnonzero(density > 0.4 * density.max())
        start, end = max(x0 - len(crop) // 5, 0), min(x1 + len(crop) // 5, crop.shape[1])
        box = (left + x0, top + int(inked[0]), left + x1, top + int(inked[-1]) + 1)
        place = (left + start, top, left + end, bottom)
        phrases.append(Phrase(crop[:, start:end], place, box, top + dense[-1] + 1.0, stretch.stray))
    return phrases


def _without_neighbours(crop: Grey, frame: Rect, stretch: Stretch) -> Grey:
    """Whitens the tips of the lines above and below."""
    height = len(crop)
    for x0, y0, x1, y1 in blobs(np.where(crop < _INK, 255, 0).astype(np.uint8)):
        x, y = frame[0] + (x0 + x1) / 2, frame[1] + (y0 + y1) / 2
        is_tip = (y0 == 0 and y1 < 0.17 * height) or (y1 == height and y0 > 0.8 * height)
        is_outside = (y0 == 0 or y1 == height) and not stretch.band[0] < y < stretch.band[1]
        if (is_tip or is_outside) and not any(a < x < c and b < y < d for a, b, c, d in stretch.scripts):
            crop[max(y0 - 1, 0) : y1 + 1, max(x0 - 1, 0) : x1 + 1] = 255
    return crop
