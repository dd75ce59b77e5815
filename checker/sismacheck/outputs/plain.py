"""Keeping a report's text as text: nothing invisible, and nothing that the destination cannot encode."""

from __future__ import annotations

import re
import unicodedata

_BREAKS = re.compile("[\t-\r\x85\u2028\u2029]")
# Controls (so ANSI escapes too), bidirectional overrides, zero-width marks, and what XML or UTF-8 cannot hold.
_INVISIBLE = re.compile(
    "[\x00-\x1f\x7f-\x9f\u061c\u200b-\u200f\u202a-\u202e\u2060-\u2069\ud800-\udfff\ufeff\ufffe\uffff]"
)
_SPELLINGS = {
    **dict.fromkeys("−–—─", "-"),
    **dict.fromkeys("·×∙⋅", "*"),
    **dict.fromkeys("‘’′", "'"),
    **dict.fromkeys("“”«»″", '"'),
    **{"│": "|", "≠": "!=", "≤": "<=", "≥": ">=", "≈": "~", "±": "+/-", "√": "sqrt", "Σ": "Sum", "∑": "Sum"},
    **{"↑": "^", "→": "->", "…": "...", "§": "par.", "°": "deg", "²": "^2", "¾": "3/4", "λ": "lambda"},
}


def plain(text: str) -> str:
    """One line of visible characters, as long as the original."""
    return _INVISIBLE.sub("\ufffd", _BREAKS.sub(" ", text))


def encodable(text: str, encoding: str) -> str:
    """The text with an ASCII spelling for each character that the encoding lacks: `eta` for `η`."""
    if _fits(text, encoding):
        return text
    return "".join(character if _fits(character, encoding) else _spelled(character) for character in text)


def _fits(text: str, encoding: str) -> bool:
    try:
        text.encode(encoding)
    except UnicodeEncodeError:
        return False
    return True


def _spelled(character: str) -> str:
    if character in _SPELLINGS:
        return _SPELLINGS[character]
    if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(character, "")):
        return greek[2].lower() if greek[1] == "SMALL" else greek[2].capitalize()
    return unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode() or "?"
