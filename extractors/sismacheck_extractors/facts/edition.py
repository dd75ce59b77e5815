"""Which norm a report follows, from all its citations together, and when it was written."""

from __future__ import annotations

import datetime
import re
from collections.abc import Iterator
from typing import NamedTuple

from sismacheck.claims import ReportEdition, Source
from sismacheck_extractors.lexicon.flat import Flat

_NORM = r"(?:n\.? ?t\.? ?c?\.?|norme tecniche(?:(?: per le| delle| sulle)? costruzioni)?|d\.? ?m\.?)[ '(/-]*(?:del )?"
CITATIONS: dict[ReportEdition, re.Pattern[str]] = {
    "NTC2018": re.compile(
        rf"\b{_NORM}(?:20)?18\b(?![./]\d)|\b17[ ./-]+(?:0?1|gen\w*\.?)[ ./-]+(?:20)?18\b"
        rf"|\b21[ ./-]+(?:0?1|gennaio)[ ./-]+2019"
    ),
    "NTC2008": re.compile(
        rf"\b{_NORM}(?:20)?08\b(?![./]\d)|\b14[ ./-]+(?:0?1|gen\w*\.?)[ ./-]+(?:20)?08\b|circolare[^;]{{0,50}}?\b617\b"
    ),
    "other": re.compile(
        r"\b(?:o\.? ?p\.? ?c\.? ?m|ordinanza)[^;]{0,60}?\b(?:3274|3431)\b|\b16[ ./-]+(?:0?1|gennaio)[ ./-]+(?:19)?96\b"
        r"|\bd\.? ?m\.? ?'?(?:19)?96\b|eurocodice 8|eurocode 8|\bec ?8\b|\ben ?1998"
        r"|\b14[ ./-]+(?:0?9|settembre)[ ./-]+2005"
    ),
}
_ADOPTING = re.compile(
    r"(?:redatt|eseguit|condott|svolt|calcolat|progettat|verificat|determinat|valutat|definit"
    r"|effettuat)[oaie]\b[^.;]{0,80}$|(?:si (?:applica|adotta|segu|fa riferimento)"
    r"|normativa(?: di riferimento| adottata| applicata| sismica)? ?[:|]|norma di calcolo)[^;]{0,50}$"
)
# Citations that do not say which norm the design follows: the hazard annexes, the zones, an old building's origin.
_INCIDENTAL = re.compile(
    r"allegat|reticolo|zon[ae]|classific|previgent|precedent|abrogat|superat|sostitu|epoca|originari|costruit"
    r"|realizzat|integraz|per quanto non"
)
_TRANSITIONAL = re.compile(r"transitori|art\w*\.? ?2\b|previgent")
_MONTHS = "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre".split()  # noqa: SIM905
_DATE = re.compile(rf"(?<![\d./-])(?:(\d{{1,2}})[ ./-])?(?:(\d{{1,2}})[./-]|({'|'.join(_MONTHS)}) )(20\d\d)(?!\d)")
_DATED = re.compile(r"\bdata\b|emission|\brev|\bli\b|^\W*(?:[a-z' ]{3,30},)?\W*$")
_LAW = re.compile(
    r"\bd\.? ?m\b|decret|legge|circolar|\bl\.? ?r\b|d\.? ?p\.? ?r|d\.? ?lgs|delib|ordinanza|o\.?p\.?c\.?m|\bg\.? ?u\b"
    r"|n\.?t\.?c|vigore|stampa"
)
_COVER_TEXTS, _CLOSING_TEXTS = 120, 8


class Citation(NamedTuple):
    weight: int
    flat: Flat
    span: tuple[int, int]


def edition_of(flats: list[Flat]) -> tuple[ReportEdition | None, Source | None]:
    # A program's screenshot names the program's norm, not the report's.
    cited = _citations([flat for flat in flats if not flat.is_ocr])
    if not any(cited.values()):
        cited = _citations([flat for flat in flats if flat.is_ocr])
    edition = _prevailing(cited)
    if edition is None:
        return None, None
    strongest = max(cited[edition], key=lambda citation: citation.weight)
    return edition, strongest.flat.source(*strongest.span)


def _citations(flats: list[Flat]) -> dict[ReportEdition, list[Citation]]:
    cited: dict[ReportEdition, list[Citation]] = {edition: [] for edition in CITATIONS}
    for index, flat in enumerate(flats):
        label = flats[index - 1].text[-40:] + " | " if index and len(flat.text) < 60 else ""
        for edition, pattern in CITATIONS.items() if re.search(r"\d", flat.text) else ():
            matches = pattern.finditer(flat.text)
            cited[edition] += [Citation(_weight(label, flat.text, match), flat, match.span()) for match in matches]
    return cited


def _prevailing(cited: dict[ReportEdition, list[Citation]]) -> ReportEdition | None:
    """A 2018 report cites 2008 for its hazard, and any report cites the zones' ordinance; the reverse is rare."""
    new, old, other = (sum(citation.weight for citation in citations) for citations in cited.values())
    transitional = any(each.weight > 1 and _TRANSITIONAL.search(each.flat.text) for each in cited["NTC2008"])
    if other > 3 * (new + old):
        return "other"
    if old > 4 * new or (transitional and old >= new):
        return "NTC2008"
    return "NTC2018" if cited["NTC2018"] else None


def _weight(label: str, text: str, citation: re.Match[str]) -> int:
    before = label + text[max(0, citation.start() - 110) : citation.start()]
    if _ADOPTING.search(before) and not re.search(r"allegat|zon[ae]|epoca|originari", before[-60:]):
        return 5
    after = text[citation.end() : citation.end() + 30].partition(";")[0]
    return 0 if _INCIDENTAL.search(before[-70:] + after) else 1


def date_of(flats: list[Flat]) -> tuple[datetime.date, Source] | None:
    """The latest date on the cover or by the signature. A month alone counts from its first day."""
    edges = [*flats[:_COVER_TEXTS], *flats[_COVER_TEXTS:][-_CLOSING_TEXTS:]]
    return max((dated for flat in edges for dated in _dates(flat)), key=lambda dated: dated[0], default=None)


def _dates(flat: Flat) -> Iterator[tuple[datetime.date, Source]]:
    for match in _DATE.finditer(flat.text):
        before = flat.text[max(0, match.start() - 60) : match.start()]
        if (_DATED.search(before) or len(flat.text) < 60) and not _LAW.search(before):
            month = int(match[2]) if match[2] else _MONTHS.index(match[3]) + 1
            try:
                yield datetime.date(int(match[4]), month, int(match[1] or 1)), flat.source(*match.span())
            except ValueError:
                continue
