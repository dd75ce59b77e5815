"""Coordinates with no label of their own: `45,368 N 7,768 E`, or a pair after the word `coordinate`."""

from __future__ import annotations

import re

from sismacheck_extractors.lexicon.flat import Flat
from sismacheck_extractors.lexicon.numbers import number_at
from sismacheck_extractors.values.found import Found, Setting
from sismacheck_extractors.values.prose import Placed

_ANGLE = re.compile(r"(?<![\d.,])\d{1,2}(?:[.,]\d{2,}| ?° ?\d)")
_NORTH = (re.compile(r"\b(?:n|nord|φ|ϕ) ?[:=]? ?$"), re.compile(r"°? ?(?:n|nord)\b"))
_EAST = (re.compile(r"\b(?:e|est|λ) ?[:=]? ?$"), re.compile(r"°? ?(?:e|est)\b"))
_LATITUDES, _LONGITUDES = (35.0, 47.2), (6.5, 18.6)
_WIDEST_GAP = 24


def unlabelled_coordinates(flat: Flat, start: int, end: int, placed: list[Placed], setting: Setting) -> list[Placed]:
    text = flat.text
    if any(each.found.quantity in ("latitude", "longitude") for each in placed):
        return []
    numbers = []
    for match in _ANGLE.finditer(text, start, end):
        number = number_at(text, match.start())
        if number and number.unit in ("", "°", "n") and not (numbers and number.start < numbers[-1].end):  # type: ignore[has-type]
            numbers.append(number)
    for first, second in zip(numbers, numbers[1:], strict=False):
        north, east = (first, second) if first.value > second.value else (second, first)
        in_italy = _LATITUDES[0] <= north.value <= _LATITUDES[1] and _LONGITUDES[0] <= east.value <= _LONGITUDES[1]
        marked = all(
            before.search(text, max(start, number.start - 8), number.start) or after.match(text, number.end)
            for number, (before, after) in ((north, _NORTH), (east, _EAST))
        )
        announced = (
            re.search(r"coordinat|\blat\b|latitud", text[start : first.start] or setting.nearby[-200:])
            and north.decimals > 2
        )
        if in_italy and second.start - first.end < _WIDEST_GAP and (marked or announced):
            return [
                Placed(
                    Found(name, each.value, flat.source(each.start, each.end), each.decimals),
                    each.start,
                    each.start,
                    each.stop,
                )
                for name, each in (("latitude", north), ("longitude", east))
            ]
    return []
