"""What can be told from an image's strokes alone: its skew, its rules, whether it is a chart."""

from __future__ import annotations

import cv2
import numpy as np
from numpy.typing import NDArray

Grey = NDArray[np.uint8]
Rect = tuple[int, int, int, int]

_CONTRAST = 45
_MOST_SKEW = 8.0
# A chart's ticks, title and legend come to fewer characters than this.
_CHART_CHARACTERS = 170


def strokes(image: Grey, widest: int) -> Grey:
    """255 where the image is darker than its surroundings, whatever their shade."""
    depth = cv2.morphologyEx(image, cv2.MORPH_BLACKHAT, np.ones((widest | 1, widest | 1), np.uint8))
    return np.where(depth > _CONTRAST, 255, 0).astype(np.uint8)


def runs(mask: Grey, width: int, height: int) -> Grey:
    """The part of the mask that is straight strokes at least this wide and high."""
    return np.asarray(cv2.morphologyEx(mask, cv2.MORPH_OPEN, np.ones((height | 1, width | 1), np.uint8)))


def grown(mask: Grey, width: int, height: int) -> Grey:
    return np.asarray(cv2.dilate(mask, np.ones((height | 1, width | 1), np.uint8)))


def blobs(mask: Grey) -> list[Rect]:
    stats = cv2.connectedComponentsWithStats(mask)[2][1:].tolist()
    return [(left, top, left + width, top + height) for left, top, width, height, _ in stats]


def skew(image: Grey) -> float:
    """The angle in degrees by which the lines descend to the right: there the ink falls into the sharpest rows."""
    ys, xs = np.nonzero(strokes(image, 9))
    step = len(xs) // 60_000 + 1
    ys, xs = ys[::step], xs[::step] - image.shape[1] / 2
    if len(xs) < 200:
        return 0.0

    def sharpness(angle: float) -> float:
        rows = np.rint(ys - xs * np.tan(np.radians(angle))).astype(np.int64)
        return float(np.square(np.bincount(rows - rows.min()).astype(np.float64)).sum())

    rough = max(np.arange(-_MOST_SKEW, _MOST_SKEW + 0.1, 0.4).tolist(), key=sharpness)
    best: float = max(np.arange(rough - 0.4, rough + 0.41, 0.05).tolist(), key=sharpness)
    return best if sharpness(best) > 1.01 * sharpness(0) else 0.0


def is_figure(image: Grey) -> bool:
    """Whether it has next to no text, or only the labels of a curve that crosses it."""
    height, width = image.shape
    mask = strokes(image if np.median(image) > 100 else 255 - image, 9)
    length = max(25, min(width, height) // 12)
    rest = mask & ~(runs(mask, length, 1) | runs(mask, 1, length))
    characters = sum(5 <= y1 - y0 <= 60 and x1 - x0 <= 4 * (y1 - y0) for x0, y0, x1, y1 in blobs(rest))
    if characters < 6 or characters > _CHART_CHARACTERS:
        return characters < 6
    return _has_curve(rest, width, height)


def _has_curve(mask: Grey, width: int, height: int) -> bool:
    """A thin line that covers much of both dimensions. Gridlines have cut it, so the cuts are bridged."""
    stats = cv2.connectedComponentsWithStats(grown(mask, 5, 5))[2][1:].tolist()
    return any(w > 0.08 * width and h > max(0.2 * height, 50) and area < 0.25 * w * h for _, _, w, h, area in stats)


def on_white(crop: Grey) -> Grey:
    """Black text on white, be it printed on a grey cell or in white on a dark one."""
    ground, darkest, lightest = float(np.median(crop)), float(crop.min()), float(crop.max())
    is_light_text = ground < 170 and np.percentile(crop, 92) - ground > 2 * (ground - np.percentile(crop, 2))
    ink = lightest if is_light_text else darkest
    if abs(ground - ink) < 25:
        return np.full_like(crop, 255)
    return np.asarray(np.clip((crop - np.float32(ink)) * (255 / (ground - ink)), 0, 255), dtype=np.uint8)
