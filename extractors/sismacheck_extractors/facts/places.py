"""The comune that a report names as its site, and coordinates given in UTM."""

from __future__ import annotations

import re
from collections.abc import Iterator

from sismacheck.claims import Source, Unread
from sismacheck.comuni import longest_comune_prefix
from sismacheck_extractors.lexicon import cues
from sismacheck_extractors.lexicon.flat import Flat
from sismacheck_extractors.lexicon.numbers import number_at
from sismacheck_extractors.values.found import Found, Harvest
from sismacheck_extractors.wording import say

_BEFORE_COMUNE = re.compile(
    r"\b(?:comun[ei]|citta|territorio(?: comunale)?|agro|abitato) di\s+|\b(?:comune|localita|ubicazione|sito)\s*:\s*"
    r"|\b(?:sit[oa]|ubicat[oa]|situat[oa]|sorge|si trova|realizzar[es]i?) (?:in|a|ad)\s+"
)
_WITH_PROVINCE = re.compile(r"(?:[A-Z][\w']+ (?:[a-z']{1,6} ?)?){0,3}[A-Z][\w']+ \([A-Z]{2}\)")
_FIRST_OF_TWO = re.compile(r"[A-Z][\w' -]{2,25}, (?=[A-Z])")
_ADDRESS = re.compile(
    r"\btel\b|\bfax\b|p\. ?iva|partita iva|@|\bpec\b|\bsede\b|\bstudio (?:tecnico|di ing|di geo|associato)|\bnat[oa] a"
    r"|resident|domicili|iscritt|\balbo\b|\bordine\b|\bc\.?f\.|\b\d{5}\b [a-z]"
)
_LABELS = ("comune", "localita", "ubicazione", "sito")
_ZONE = re.compile(
    r"(?:fuso|zona|zone|utm)\W{0,3}(3[234])(?!\d)|\b(3[234]) ?[nst]\b|epsg\W{0,2}(?:326|230|258)(3[234])"
)
_METRES = re.compile(r"(?<![\d.,])\d[\d.,' ]{5,}")
_EASTINGS, _NORTHINGS = (160_000, 840_000), (3_900_000, 5_300_000)


def comuni_in(flats: list[Flat]) -> Iterator[Found]:
    """In one passage: a paragraph, or a table's cells."""
    for index, flat in enumerate(flats):
        starts = [match.end() for match in _BEFORE_COMUNE.finditer(flat.text)]
        starts += [0] if index and flats[index - 1].text.strip(" :'") in _LABELS else []
        for match in _WITH_PROVINCE.finditer(flat.cased) if "(" in flat.cased else ():
            starts += [match.start() + word.start() for word in re.finditer(r"\b[A-Z]", match[0][:-4])]
        # Programs print the province, then the comune.
        starts += [second.end() for start in starts if (second := _FIRST_OF_TWO.match(flat.cased, start))]
        end = 0
        for start in sorted(set(starts)):
            around = flat.text[max(0, start - 70) : start + 70]
            if start < end or _ADDRESS.search(around):
                continue
            name = longest_comune_prefix(" ".join(flat.cased[start : start + 60].split()))
            if name and _is_a_name(flat, start):
                end = start + len(name)
                yield Found("comune", name.title(), flat.source(start, min(end, len(flat.text))))


def _is_a_name(flat: Flat, start: int) -> bool:
    """Many comuni are also ordinary words, which prose writes in lower case."""
    return flat.cased[start].isupper() or (flat.cased.islower() and flat.text[:start].rstrip().endswith("comune di"))


def _large_numbers(flat: Flat) -> Iterator[tuple[float, Source]]:
    for match in _METRES.finditer(flat.text):
        if number := number_at(flat.text, match.start()):
            yield number.value * (1000 if number.doubtful_mark else 1), flat.source(number.start, number.end)


def utm_in(flats: list[Flat], nearby: str) -> Harvest | None:
    """One pair of UTM coordinates, as degrees."""
    numbers = [number for flat in flats for number in _large_numbers(flat)]
    eastings, northings = (
        [(value, source) for value, source in numbers if lowest <= value <= highest]
        for lowest, highest in (_EASTINGS, _NORTHINGS)
    )
    if len(eastings) != 1 or len(northings) != 1:
        return None
    (east, east_source), (north, north_source) = eastings[0], northings[0]
    zone = _ZONE.search(nearby)
    if zone is None:
        return Harvest(unread=[Unread(reason=say("extract.no_zone"), quantity="latitude", source=north_source)])
    import utm

    latitude, longitude = utm.to_latlon(east, north, int(zone[zone.lastindex or 0]), northern=True)
    # The conversion is on WGS84's ellipsoid, which puts an ED50 point about 100 m off.
    datum = cues.datum_in(nearby) or "WGS84"
    decimals = 5 if datum == "WGS84" else 3
    pairs = (("latitude", latitude, north_source), ("longitude", longitude, east_source))
    return Harvest(
        [Found(name, round(float(value), decimals), source, decimals, qualifier=datum) for name, value, source in pairs]
    )
