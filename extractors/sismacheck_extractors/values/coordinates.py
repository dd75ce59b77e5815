"""Coordinates with no label of their own: `45,368 N 7,768 E`, or a pair after the word `coordinate`."""

from __future__ import annotations

import re
from itertools import pairwise

from sismacheck_extractors.lexicon.numbers import Printed, number_at
from sismacheck_extractors.values.found import Found
from sismacheck_extractors.values.sentence import Placed, Sentence

_ANGLE = re.compile(r"(?<![\d.,])\d{1,2}(?:[.,]\d{2,}| ?° ?\d)")
# What marks a hemisphere before the number, and after it.
_NORTH = (re.compile(r"\b(?:n|nord|φ|ϕ) ?[:=]? ?$"), re.compile(r"°? ?(?:n|nord)\b"))
_EAST = (re.compile(r"\b(?:e|est|λ) ?[:=]? ?$"), re.compile(r"°? ?(?:e|est)\b"))
_ANNOUNCED = re.compile(r"coordinat|\blat\b|latitud|wgs ?84|\bed ?50")
_LATITUDES, _LONGITUDES = (35.0, 47.2), (6.5, 18.6)
_WIDEST_GAP = 24


def unlabelled_coordinates(sentence: Sentence, placed: list[Placed]) -> list[Placed]:
    if any(each.found.quantity in ("latitude", "longitude") for each in placed):
        return []
    for first, second in pairwise(_angles(sentence)):
        north, east = (first, second) if first.value > second.value else (second, first)
        in_italy = _LATITUDES[0] <= north.value <= _LATITUDES[1] and _LONGITUDES[0] <= east.value <= _LONGITUDES[1]
        marked = _is_marked(sentence, north, *_NORTH) and _is_marked(sentence, east, *_EAST)
        announced = north.decimals > 2 and _ANNOUNCED.search(sentence.text)
        if in_italy and second.start - first.end < _WIDEST_GAP and (marked or announced):
            return [_placed(sentence, "latitude", north), _placed(sentence, "longitude", east)]
    return []


def _angles(sentence: Sentence) -> list[Printed]:
    angles: list[Printed] = []
    for match in _ANGLE.finditer(sentence.flat.text, sentence.start, sentence.end):
        number = number_at(sentence.flat.text, match.start())
        if number and number.unit in ("", "°", "n") and not (angles and number.start < angles[-1].end):
            angles.append(number)
    return angles


def _is_marked(sentence: Sentence, number: Printed, before: re.Pattern[str], after: re.Pattern[str]) -> bool:
    text = sentence.flat.text
    return bool(
        before.search(text, max(sentence.start, number.start - 8), number.start) or after.match(text, number.end)
    )


def _placed(sentence: Sentence, name: str, number: Printed) -> Placed:
    found = Found(name, number.value, sentence.flat.source(number.start, number.end), number.decimals)
    return Placed(found, number.start, number.start, number.stop)
