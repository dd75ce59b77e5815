"""Finds the rules and boxes drawn on an image, and paints them over so that none is read as a letter."""

from __future__ import annotations

from dataclasses import dataclass

import cv2
import numpy as np

from sismacheck_extractors.readers.ocr.ink import Grey, Rect, blobs, grown, runs, strokes

_EDGE_CONTRAST = 30


@dataclass(slots=True)
class Ruling:
    horizontals: list[Rect]
    verticals: list[Rect]
    # The image without its rules, and the mask of the dark strokes that are left.
    image: Grey
    letters: Grey


def find_ruling(image: Grey, height: int) -> Ruling:
    """`height` is that of a usual line of text."""
    widest = max(5, height // 3)
    dark = strokes(image, widest)
    across, long = runs(dark, round(2.5 * height), 1), round(2.2 * height)
    down = _between_rules(runs(dark, 1, round(0.8 * height)), across)
    # Over dark cells a rule is the lighter of the two.
    light = runs(strokes(255 - image, 3), 1, height)
    down |= runs(dark | grown(light, 1, 5), 1, long)
    outlines = _field_outlines(dark, height)
    cleaned = _painted_over(image, across, down, outlines, height)
    letters = dark & ~grown(across | down | outlines, 3, 3)
    return Ruling(blobs(across) + _shade_edges(image, across, height), blobs(down), cleaned, letters)


def _between_rules(down: Grey, across: Grey) -> Grey:
    """Keeps the short upright strokes that join two rules: the others are letters."""
    for x0, y0, x1, y1 in blobs(down):
        if not all(across[max(y - 3, 0) : y + 3, x0:x1].any() for y in (y0, y1)):
            down[y0:y1, x0:x1] = 0
    return down


def _field_outlines(dark: Grey, height: int) -> Grey:
    """The borders of a dialog's input boxes, which may be short and rounded."""
    outlines = np.zeros_like(dark)
    for x0, y0, x1, y1 in blobs(dark):
        if 0.65 * height < y1 - y0 < 2 * height and x1 - x0 > height:
            box = dark[y0:y1, x0:x1]
            sides = (box[:2].max(axis=0), box[-2:].max(axis=0), box[:, :2].max(axis=1), box[:, -2:].max(axis=1))
            if min(side.mean() for side in sides) > 0.75 * 255:
                outlines[y0:y1, x0:x1] = box
                outlines[y0 + 3 : y1 - 3, x0 + 3 : x1 - 3] = 0
    return outlines


def _shade_edges(image: Grey, across: Grey, height: int) -> list[Rect]:
    """Where a shaded row meets the next, with no rule between."""
    step = cv2.absdiff(image[2:], image[:-2])
    edges = np.pad(np.where(step > _EDGE_CONTRAST, 255, 0).astype(np.uint8), ((1, 1), (0, 0))) & ~grown(across, 1, 7)
    return blobs(runs(grown(runs(edges, height, 1), 5, 1), 5 * height, 1))


def _painted_over(image: Grey, across: Grey, down: Grey, outlines: Grey, height: int) -> Grey:
    """The strokes of letters that stand out from a rule's blurred edges are spared."""
    paper = cv2.medianBlur(image, min(height | 1, 51)).astype(np.float32)
    cleaned = image.copy()
    for rules, shape in ((across, (1, height | 1)), (down, (height | 1, 1))):
        zone = grown(rules, 3, 3) > 0
        ruling = cv2.morphologyEx(image, cv2.MORPH_CLOSE, np.ones(shape, np.uint8))
        cleaned[zone] = paper[zone] * (image[zone] + 40.0) / (ruling[zone] + 40.0)
    core = (across | down | grown(outlines, 3, 3)) > 0
    cleaned[core] = paper[core]
    return cleaned
