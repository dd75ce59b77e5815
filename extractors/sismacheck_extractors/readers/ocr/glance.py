"""A quick, partial reading of a scanned page: enough to tell what it is about."""

from __future__ import annotations

import math

import numpy as np
from PIL import Image

from sismacheck_extractors.readers.ocr.engine import spell_line
from sismacheck_extractors.readers.ocr.ink import Rect
from sismacheck_extractors.readers.ocr.upright import upright

_DETAIL = 640
_SQUEEZE = 0.7
# Lengths of text, in multiples of its height: a label's least and most, and how much of a page is spelled.
_SHORTEST, _LONGEST = 3.5, 26
_FOR_LABELS, _IN_ALL = 110, 220


def glance(image: Image.Image) -> str:
    """The page's titles and labels, the largest first, and then lines from all over its prose."""
    view = upright(np.asarray(image), _DETAIL)
    labels = sorted((line for line in view.lines if _SHORTEST < _length(line) <= _LONGEST), key=_prominence)
    prose = sorted((line for line in view.lines if _length(line) > _LONGEST), key=lambda line: line[1])
    chosen = _as_many_as_fit(labels, _FOR_LABELS)
    chosen += _as_many_as_fit(_spread(prose) + labels[len(chosen) :], _IN_ALL - sum(map(_length, chosen)))
    return "\n".join(spell_line(view.crop(line), _SQUEEZE).text for line in chosen)


def _length(line: Rect) -> float:
    return (line[2] - line[0]) / (line[3] - line[1])


def _prominence(line: Rect) -> float:
    """Titles are tall, and labels are longer than the figures beside them."""
    return -(line[3] - line[1]) * math.sqrt(min(_length(line), 9))


def _spread(lines: list[Rect]) -> list[Rect]:
    """In an order whose every beginning covers the page evenly."""
    golden = 0.618
    return [line for _, line in sorted(enumerate(lines), key=lambda item: item[0] * golden % 1)]


def _as_many_as_fit(lines: list[Rect], room: float) -> list[Rect]:
    taken = []
    for line in lines:
        if room <= 0:
            break
        taken.append(line)
        room -= _length(line)
    return taken
