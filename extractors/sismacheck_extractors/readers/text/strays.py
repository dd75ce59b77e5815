"""Puts back the subscripts and stars that a converter left on a line of their own."""

from __future__ import annotations

import re

_SUBSCRIPT = re.compile(r"[^\W_]{1,3}(?:,[^\W_]{1,3})?")
_LONE_LETTER = re.compile(r"(?<![\w'/])[^\W\d_](?=\*?(?:\s|$))(?=(?P<defined>\*?\s+=)?)")
# Page numbers, limit states, categories, units and short Italian words.
_STANDS_ALONE = re.compile(r"[1-9][\d,]*|SL.|T\d|I+V?|[gms]|sec|kN|ed?|con|per|da|in", re.IGNORECASE)
_WORD = re.compile(r"\S+")
_LONGEST_LINE = 300
_PERIOD_SYMBOL = re.compile(r"\bT ?c\b(?!\*)", re.IGNORECASE)
_STAR_DRIFT = 5


def with_stars(above: str, below: str) -> str | None:
    """The lower line with the stars of the upper, if each is over a symbol. Without its star, T_C* reads as T_C."""
    if set(above.split()) != {"*"} or max(len(above), len(below)) > _LONGEST_LINE:
        return None
    symbols = [symbol.end() for symbol in _PERIOD_SYMBOL.finditer(below)]
    for star in reversed(list(_WORD.finditer(above))):
        end = min(symbols, key=lambda end: abs(end - star.start()), default=None)
        if end is None or abs(end - star.start()) > _STAR_DRIFT:
            return None
        symbols.remove(end)
        below = f"{below[:end]}*{below[end:]}"
    return below


def with_subscripts(above: str, below: str) -> str | None:
    """The upper line with the words of the lower as subscripts, if each of them belongs to a lone letter."""
    if max(len(above), len(below)) > _LONGEST_LINE or "\t" in below:
        return None
    if not below.strip() or not all(map(_SUBSCRIPT.fullmatch, below.split())):
        return None
    words = list(_WORD.finditer(below))
    letters = list(_LONE_LETTER.finditer(above))
    ends = _ends_by_position(letters, words) or _ends_by_order(letters, words)
    if len(ends) != len(words):
        return None
    for end, word in zip(reversed(ends), reversed(words), strict=True):
        above = f"{above[:end]}_{{{word[0]}}}{above[end:]}"
    return above


def _ends_by_position(letters: list[re.Match[str]], words: list[re.Match[str]]) -> list[int]:
    if all(word[0].isdigit() for word in words):
        return []  # As likely a row of figures under one-letter headings.
    ends = {letter.end() for letter in letters}
    found = [next((end for end in (word.start(), word.start() - 1) if end in ends), 0) for word in words]
    return found if all(found) else []


def _ends_by_order(letters: list[re.Match[str]], words: list[re.Match[str]]) -> list[int]:
    """Where indentation is lost, only the letters being defined qualify, and no word that could stand by itself."""
    if any(_STANDS_ALONE.fullmatch(word[0]) for word in words):
        return []
    return [letter.end() for letter in letters if letter["defined"]]
