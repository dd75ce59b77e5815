"""Tells cheaply, from raw text, whether a page deserves a full reading.

The patterns err towards reading. A limit state's name alone is no reason: member checks have one on every page.
"""

from __future__ import annotations

import re
from collections import Counter
from functools import lru_cache
from typing import Literal

from sismacheck.settings import Settings

Cue = Literal["symbol", "name", "topic", "citation"]
# For lower-case lines without their numbers. A phrase that a line break may split is matched by either half.
_CUES: dict[Cue, re.Pattern[str]] = {
    "symbol": re.compile(
        r"""(?<![a-z])(?:
            a[ _{]{0,2}(?:g|max) | t[ _{]{0,2}(?:c[ }^{]{0,3})?\* | v[ _{]{0,2}s(?:[ _]{0,2}eq)? | n[ _{]{0,2}spt
            | k[ _{]{0,2}h | lat | utm | s[ _{]{0,2}[ed]\}?\ ?[(\[] | t[ _]?b\W+t[ _]?c | t[ _]?c\W+t[ _]?d
        )(?![a-z]{2})
        | (?<![a-z])(?:v[ _{]{0,2}[nr] | t[ _{]{0,2}[bcdr] | s[ _{]{0,2}[st] | c[ _{]{0,2}[uc] | f[ _{]{0,2}[oh])
        \}?(?![a-z])[\s(]*(?:sl[odvc]|orizz\w*|vert\w*)?[\s)]*[=:\[]""",
        re.VERBOSE,
    ),
    "name": re.compile(
        r"vita\s*(?:nom|util|di\b|$)|^\W*nominale|d\W{0,3}uso\b|\buso\s*[:=]|suolo|ground type|spettr|spectr"
        r"|pericolosit|di\s*ritorno|^\W*ritorno|return period|periodo\s*(?:di\s*)?(?:rif|fond|$)|topogr|stratigr"
        r"|lat+itud|accelerazion|amplificazione\s*[stlm]|(?:fatt|coeff)\S*\s*di\s*(?:strutt|comport)|smorzament"
        r"|coefficient[ei]\s*sismic|liquefaz|coordinate\s*(?:geo|del\s*sito|utm|wgs|ed)|superamento"
        r"|componente\s*verticale|classe\s*(?:di\s*duttil|:|i+v?\b)|forze\s*(?:statiche|di\s*piano)|peso\s*sismico"
        r"|tagli\w*\s*alla\s*base"
    ),
    "topic": re.compile(r"(?:parametri|azion[ei]|forz[ae]|dati|analisi|modellazione|risposta)\s*sismic"),
    "citation": re.compile(
        r"\bnt ?c|norme\s*tecniche|\bd ?m\b|eurocodice|opcm|comune\s*di|dissipativ|regolar[ei]"
        r"|analisi\s*(?:stat|lin|mod|din)"
    ),
}
_NUMERALS = b"0123456789.,+-"
# A line that comes back, to the letter, on more pages than this, with no symbol in it, is a running title or a legend.
_MOST_REPEATS = 20
# Pages that only name the topic, the norm or the comune are read until there have been this many.
_MOST_CONTEXT_PAGES = 12


@lru_cache(maxsize=8192)
def _cue_in(line: bytes) -> Cue | None:
    text = line.decode("latin-1")
    return next((cue for cue, pattern in _CUES.items() if pattern.search(text)), None)


def _skeleton(text: str) -> bytes:
    return text.encode("latin-1", "replace").lower().translate(None, _NUMERALS)


def _cues_in(text: str) -> dict[bytes, Cue]:
    """Without their numbers, the lines of a thousand pages of results are a handful, each judged once."""
    return {line: cue for line in set(_skeleton(text).splitlines()) if (cue := _cue_in(line))}


class Triage:
    """One per document; pages are offered in order."""

    def __init__(self, settings: Settings) -> None:
        self.every_page = settings.every_page
        self.own_spellings = [_squeezed(each) for spellings in settings.vocabulary.values() for each in spellings]
        self.repeats: Counter[str] = Counter()
        self.context_pages = 0

    def _has_own_spelling(self, text: str) -> bool:
        squeezed = _squeezed(text) if self.own_spellings else ""
        return any(spelling in squeezed for spelling in self.own_spellings)

    def is_seismic(self, text: str) -> bool:
        """Whether the text speaks of the seismic action, so that a picture beside it may hold its parameters."""
        return bool(set(_cues_in(text).values()) - {"citation"}) or self._has_own_spelling(text)

    def wants(self, text: str) -> bool:
        """Whether the page may hold anything that an extractor reads: a value, the edition, the site."""
        cues = _cues_in(text)
        lines = re.split(r"[\r\n]", text) if "name" in cues.values() else []
        named = {line for line in lines if cues.get(_skeleton(line)) == "name"}
        self.repeats.update(named)
        valued = "symbol" in cues.values() or any(self.repeats[line] <= _MOST_REPEATS for line in named)
        if self.every_page or valued or self._has_own_spelling(text):
            return True
        self.context_pages += bool(cues)
        return bool(cues) and self.context_pages <= _MOST_CONTEXT_PAGES


def _squeezed(text: str) -> str:
    return "".join(filter(str.isalnum, text.lower()))
