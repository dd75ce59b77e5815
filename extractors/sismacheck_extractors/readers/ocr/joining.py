"""Joins the detector's boxes, which break at every low subscript, into whole stretches of a line."""

from __future__ import annotations

from dataclasses import dataclass

from sismacheck_extractors.readers.ocr.ink import Rect


@dataclass(slots=True)
class Stretch:
    """`frame` takes in the scripts; `band` is the top and bottom of the line itself."""

    frame: Rect
    band: tuple[int, int]
    height: float
    scripts: list[Rect]
    # The detector passed it over, as it does lone letters: it may be dirt.
    stray: bool

    def add(self, box: Rect) -> None:
        left, top, right, bottom = self.frame
        self.frame = (min(left, box[0]), min(top, box[1]), max(right, box[2]), max(bottom, box[3]))


def join_boxes(found: list[Rect], strays: list[Rect], height: int) -> list[Stretch]:
    """`height` is that of a usual line's box."""
    stretches: list[Stretch] = []
    for box, stray in sorted([(box, False) for box in found] + [(box, True) for box in strays]):
        near = [s for s in stretches if s.frame[1] < box[3] and box[1] < s.frame[3] and _reaches(s, box, height)]
        near.sort(key=lambda stretch: abs(_drop(stretch, box)))
        if host := next((stretch for stretch in near if _is_level(stretch, box, height)), None):
            host.add(box)
            host.stray &= stray
        elif host := next((stretch for stretch in near if _is_script(stretch, box, height)), None):
            host.add(box)
            host.scripts.append(box)
        elif not _is_speck(box, height):
            stretches.append(Stretch(box, (box[1], box[3]), (height + box[3] - box[1]) / 2, [], stray))
    return stretches


def _reaches(stretch: Stretch, box: Rect, height: int) -> bool:
    return box[0] - stretch.frame[2] < 0.15 * height


def _drop(stretch: Stretch, box: Rect) -> float:
    return (box[1] + box[3] - sum(stretch.band)) / 2


def _is_speck(box: Rect, height: int) -> bool:
    return box[3] - box[1] < 0.55 * height and box[2] - box[0] < 0.8 * height


def _is_level(stretch: Stretch, box: Rect, height: int) -> bool:
    return abs(_drop(stretch, box)) < 0.27 * height


def _is_script(stretch: Stretch, box: Rect, height: int) -> bool:
    """Small, begun well after the stretch, and lower than it; or a speck above it, which may be a star."""
    drop = _drop(stretch, box) / height
    if box[0] < stretch.frame[0] + 0.2 * height:
        return False
    if drop < 0:
        return drop > -0.7 and _is_speck(box, height)
    return drop < 0.68 and box[3] - box[1] < 1.05 * height and box[2] - box[0] < 2 * height
