"""Which norm a report follows, from all its citations together, and when it was written."""

from __future__ import annotations

import datetime
import re
from collections.abc import Iterator

from sismacheck.claims import ReportEdition, Source
from sismacheck_extractors.lexicon.flat import Flat

_NORM = r"(?:n\.? ?t\.? ?c?\.?|norme tecniche(?: per le| delle| sulle)? costruzioni|d\.? ?m\.?)[ '(/-]*(?:del )?"
CITATIONS: dict[ReportEdition, re.Pattern[str]] = {
    "NTC2018": re.compile(
        rf"\b{_NORM}(?:20)?18\b(?![./]\d)|\b17[ ./-]+(?:0?1|gen\w*\.?)[ ./-]+(?:20)?18\b|\b21[ ./-]+(?:0?1|gennaio)[ ./-]+2019"
    ),
    "NTC2008": re.compile(
        rf"\b{_NORM}(?:20)?08\b(?![./]\d)|\b14[ ./-]+(?:0?1|gen\w*\.?)[ ./-]+(?:20)?08\b|circolare[^;]{{0,50}}?\b617\b"
    ),
    "other": re.compile(
        r"\b(?:o\.? ?p\.? ?c\.? ?m|ordinanza)[^;]{0,60}?\b(?:3274|3431)\b|\b16[ ./-]+(?:0?1|gennaio)[ ./-]+(?:19)?96\b|\bd\.? ?m\.? ?'?(?:19)?96\b"
        r"|eurocodice 8|eurocode 8|\bec ?8\b|\ben ?1998|\b14[ ./-]+(?:0?9|settembre)[ ./-]+2005"
    ),
}
_ADOPTING = re.compile(
    r"(?:redatt|eseguit|condott|svolt|calcolat|progettat|verificat|determinat|valutat|definit|effettuat)[oaie]\b[^.;]{0,80}$"
    r"|(?:si (?:applica|adotta|segu|fa riferimento)|normativa(?: di riferimento| adottata| applicata| sismica)? ?[:|]|norma di calcolo)[^;]{0,50}$"
)
# Citations that do not say which norm the design follows: the hazard annexes, the zones, an old building's origin.
_INCIDENTAL = re.compile(
    r"allegat|reticolo|zon[ae]|classific|previgent|precedent|abrogat|superat|sostitu|epoca|originari|costruit|realizzat|integraz|per quanto non"
)
_TRANSITIONAL = re.compile(r"transitori|art\w*\.? ?2\b|previgent")
_MONTHS = "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre".split()  # noqa: SIM905
_DATE = re.compile(rf"(?<![\d./-])(?:(\d{{1,2}})[ ./-])?(?:(\d{{1,2}})[./-]|({'|'.join(_MONTHS)}) )(20\d\d)(?!\d)")
_DATED = re.compile(r"\bdata\b|emission|\brev|\bli\b|^\W*(?:[a-z' ]{3,30},)?\W*$")
_LAW = re.compile(
    r"\bd\.? ?m\b|decret|legge|circolar|\bl\.? ?r\b|d\.? ?p\.? ?r|d\.? ?lgs|delib|ordinanza|o\.?p\.?c\.?m|\bg\.? ?u\b|n\.?t\.?c|vigore|stampa"
)
_COVER_TEXTS, _CLOSING_TEXTS = 120, 8


def edition_of(flats: list[Flat]) -> tuple[ReportEdition | None, Source | None]:
    """A 2018 report cites 2008 for its hazard, and any report cites the zones' ordinance; the reverse is rare."""
    cited: dict[ReportEdition, list[tuple[int, Flat, re.Match[str]]]] = {edition: [] for edition in CITATIONS}
    # A program's screenshot names the program's norm, not the report's.
    written = [flat for flat in flats if not flat.is_ocr]
    for group in (written, [flat for flat in flats if flat.is_ocr]):
        for index, flat in enumerate(group):
            for edition, pattern in CITATIONS.items() if re.search(r"\d", flat.text) else ():
                label = group[index - 1].text[-40:] + " | " if index and len(flat.text) < 60 else ""
                cited[edition] += [
                    (_weight(label, flat.text, match), flat, match) for match in pattern.finditer(flat.text)
                ]
        if any(cited.values()):
            break
    new, old, other = (sum(weight for weight, _, _ in citations) for citations in cited.values())
    transitional = any(_TRANSITIONAL.search(flat.text) and weight > 1 for weight, flat, _ in cited["NTC2008"])
    edition_found: ReportEdition | None = None
    if other > 3 * (new + old) or (cited["other"] and not cited["NTC2018"] and not cited["NTC2008"] and other):
        edition_found = "other"
    elif cited["NTC2018"] and old <= 4 * new and not (transitional and old >= new):
        edition_found = "NTC2018"
    elif cited["NTC2008"] and (old or not cited["NTC2018"]):
        edition_found = "NTC2008" if old else None
    if edition_found is None:
        return ("NTC2018" if cited["NTC2018"] else None), None
    _, flat, match = max(cited[edition_found], key=lambda citation: citation[0])
    return edition_found, flat.source(*match.span())


def _weight(label: str, text: str, citation: re.Match[str]) -> int:
    before = label + text[max(0, citation.start() - 110) : citation.start()]
    if _ADOPTING.search(before) and not re.search(r"allegat|zon[ae]|epoca|originari", before[-60:]):
        return 5
    return 0 if _INCIDENTAL.search(before[-70:] + text[citation.end() : citation.end() + 30]) else 1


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
