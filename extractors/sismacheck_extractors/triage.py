"""Tells cheaply, from raw text, whether a page or a passage deserves a full reading.

The patterns err towards reading. A limit state's name alone is no reason: member checks have one on every page.
"""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from sismacheck.settings import Settings

if TYPE_CHECKING:
    from sismacheck_extractors.lexicon.vocabulary import Vocabulary

# Plain substrings are found an order of magnitude faster than a pattern, and most pages have none of them.
_SEISMIC_WORDS = (
    *(
        "nominale",
        "uso",
        "suolo",
        "spettr",
        "pericolosit",
        "ritorno",
        "riferimento",
        "topogr",
        "stratigr",
        "latit",
        "amplif",
    ),
    *(
        "accel",
        "fattore di",
        "smorz",
        "sismic",
        "categoria",
        "liquefa",
        "coordinat",
        "superamento",
        "vertical",
        "duttil",
    ),
)
_SEISMIC_PHRASES = re.compile(
    r"vita\s+nominale|class[ei]\s+d.{0,3}uso|coeff\S*\s+d.{0,3}uso|sottosuolo|(?:cat\w+|tipo)\s+(?:di\s+|del\s+)?suolo|spettr|pericolosit"
    r"|(?:period|temp)[oi]\s+di\s+(?:ritorno|riferimento)|vita\s+di\s+rif|topogr|stratigr|latitud|amplificazione\s+(?:s|t|l|m)|accelerazion"
    r"|fattore\s+di\s+(?:strutt|comport)|smorzament|(?:parametri|coefficient[ei]|azion[ei]|forz[ae]|dati|analisi|pes[oi])\s+sismic"
    r"|liquefaz|coordinate\s+(?:geo|del\s+sito|utm|wgs|ed)|di\s+superamento|componente\s+verticale|classe\s+di\s+duttil"
)
_SYMBOLS = re.compile(
    r"(?<![a-z])(?:a[ _{]{0,2}(?:g|max)|t[ _{]{0,2}(?:c[ }^{]{0,3}\*|\*)|v[ _{]{0,2}s[ ,_]{0,2}(?:30|eq)|n[ _{]{0,2}spt|k[ _{]{0,2}h|lat|utm|s[ _{]{0,2}[ed] ?\(t"
    r"|(?:v[ _{]{0,2}[nr]|t[ _{]{0,2}[bcdr1]|s[ _{]{0,2}[st]|c[ _{]{0,2}[uc]|f[ _{]{0,2}[0oh])\}?\s*(?:\S{0,6}\s*)?[=:\[(])(?![a-z]{2})"
)
_CONTEXT = re.compile(
    r"ntc|norme\s+tecniche|d\.\s?m\.|eurocodice|opcm|comune\s+di|risposta\s+sismica|dissipativ|regolar[ei]|analisi\s+(?:statica|lineare|modale|dinamica)"
)
# Pages that only cite the norm or name the comune are read until there have been this many.
_MOST_CONTEXT_PAGES = 12


def _has_own_spelling(text: str, spellings: tuple[str, ...]) -> bool:
    return bool(spellings) and any(each in "".join(filter(str.isalnum, text)) for each in spellings)


def _speaks_of_the_action(text: str) -> bool:
    words = any(word in text for word in _SEISMIC_WORDS) and _SEISMIC_PHRASES.search(text)
    return bool(words or _SYMBOLS.search(text))


def may_hold_values(flattened: str, vocabulary: Vocabulary) -> bool:
    """For the text around a passage of a format that has no pages to pass over."""
    return bool(
        vocabulary.has_own_spellings
        or _speaks_of_the_action(flattened)
        or re.search(r"\b(?:classe|categoria|t ?[bcdr]|s ?s|v ?[nr])\b", flattened)
    )


class Triage:
    """One per document; pages are offered in order."""

    def __init__(self, settings: Settings) -> None:
        self.every_page = settings.every_page
        own = (spelling.lower() for spellings in settings.vocabulary.values() for spelling in spellings)
        self.own_spellings = tuple("".join(filter(str.isalnum, spelling)) for spelling in own)
        self.context_pages = 0

    def is_seismic(self, text: str) -> bool:
        """Whether the text speaks of the seismic action's parameters."""
        lowered = text.lower()
        return _speaks_of_the_action(lowered) or _has_own_spelling(lowered, self.own_spellings)

    def wants(self, text: str) -> bool:
        """Whether the page may hold anything that an extractor reads, such as the edition or the site."""
        if self.every_page or self.is_seismic(text):
            return True
        wanted = self.context_pages < _MOST_CONTEXT_PAGES and _CONTEXT.search(text.lower()) is not None
        self.context_pages += wanted
        return wanted
