"""Turns a scan until its lines are level and the right way up."""

from __future__ import annotations

from dataclasses import dataclass

import cv2
import numpy as np

from sismacheck_extractors.readers.layout.model import Affine
from sismacheck_extractors.readers.ocr.engine import find_lines, resized, spell_line
from sismacheck_extractors.readers.ocr.ink import Grey, Rect, on_white, skew

_LONGEST_SIDE = 3000
_LEAST_SKEW = 0.12
_SURE = 0.9


@dataclass(slots=True)
class Upright:
    image: Grey
    lines: list[Rect]
    to_original: Affine

    def crop(self, line: Rect) -> Grey:
        left, top, right, bottom = line
        return on_white(self.image[top:bottom, left:right])


def upright(original: Grey, detail: int) -> Upright:
    """Lines are looked for at about `detail` pixels a side."""
    height, width = original.shape
    shrink = min(1.0, _LONGEST_SIDE / max(height, width))
    image = resized(original, width * shrink, height * shrink) if shrink < 1 else original
    view = _levelled(image, Affine(a=1 / shrink, d=1 / shrink), detail)
    if sum(y1 - y0 for x0, y0, x1, y1 in view.lines if y1 - y0 > 2 * (x1 - x0)) > _length(view.lines):
        turn = Affine(0, -1, 1, 0, 0, image.shape[0]).then(Affine(a=1 / shrink, d=1 / shrink))
        view = _levelled(np.ascontiguousarray(np.rot90(image, -1)), turn, detail)
    return _flipped(view) if _is_upside_down(view) else view


def _length(lines: list[Rect]) -> int:
    return sum(x1 - x0 for x0, y0, x1, y1 in lines if x1 - x0 > 2 * (y1 - y0))


def _levelled(image: Grey, to_original: Affine, detail: int) -> Upright:
    height, width = image.shape
    angle = skew(image if max(image.shape) < 1400 else resized(image, width / 2, height / 2))
    if abs(angle) > _LEAST_SKEW:
        matrix = cv2.getRotationMatrix2D((width / 2, height / 2), angle, 1)
        ground = (float(np.median(image[::8, ::8])),)
        image = np.asarray(cv2.warpAffine(image, matrix, (width, height), flags=cv2.INTER_CUBIC, borderValue=ground))
        to_original = Affine(*matrix.T.flatten().tolist()).inverse().then(to_original)
    return Upright(image, find_lines(image, min(detail / (height * width) ** 0.5, 1.6)), to_original)


def _is_upside_down(view: Upright) -> bool:
    longest = sorted(view.lines, key=lambda line: (line[0] - line[2]) / (line[3] - line[1]))[:3]
    crops = [view.crop((x0, y0, min(x1, x0 + 8 * (y1 - y0)), y1)) for x0, y0, x1, y1 in longest]
    as_is = sum(spell_line(crop).confidence for crop in crops)
    if as_is >= _SURE * len(crops):
        return False
    return sum(spell_line(np.ascontiguousarray(crop[::-1, ::-1])).confidence for crop in crops) > as_is + 0.1


def _flipped(view: Upright) -> Upright:
    height, width = view.image.shape
    lines = [(max(width - x1, 0), max(height - y1, 0), width - x0, height - y0) for x0, y0, x1, y1 in view.lines]
    half_turn = Affine(-1, 0, 0, -1, width, height)
    return Upright(np.ascontiguousarray(view.image[::-1, ::-1]), lines, half_turn.then(view.to_original))
