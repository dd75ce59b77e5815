"""Puts back the subscripts, exponents and stars that a converter moved."""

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
_EXPONENT = re.compile(r"-\d[.,]\d+|\d/\d|0[.,]\d+")
_GAP_AFTER_OPERAND = re.compile(r"(?<=[\w)*])(?: {3,}|$)")
_GAP_AFTER_LETTER = re.compile(r"(?<![\w'/])(?P<letter>[^\W\d_])(?P<gap> {3,})(?P<rest>\*(?!\S)|[,;)])?")
_LETTER_BEFORE_VALUE = re.compile(r"([A-Za-z])( ?\*)?( \d+[.,]\d.*)")
_LOWERED_EXPONENT = re.compile(r"(\d [·×] \d+[.,]\d+)(-0[.,]\d\d|3/4)(?= =)")
# What each letter may carry, for a subscript that stands too far off to be known by its place alone.
USUAL_SUBSCRIPTS = {
    "a": "g max",
    "C": "u c",
    "F": "0 o v",
    "k": "h v",
    "P": "vr",
    "S": "s t",
    "T": "r b c d 1",
    "V": "n r",
}


def with_lowered_exponents(text: str) -> str:
    """Where a product is spaced, `1,05 · 0,35-0,33` has an exponent that fell on the line, not a difference."""
    return _LOWERED_EXPONENT.sub(r"\1^{\2}", text)


def with_exponents(above: str, below: str) -> str | None:
    """The lower line, an equation, with the figures of the upper as exponents, if each is over a gap left for it."""
    if "=" not in below or not above.startswith("   ") or max(len(above), len(below)) > _LONGEST_LINE:
        return None
    words = list(_WORD.finditer(above))
    if not words or not all(_EXPONENT.fullmatch(word[0]) for word in words):
        return None
    for word in reversed(words):
        gap = next((g for g in _GAP_AFTER_OPERAND.finditer(below) if g.start() <= word.start() <= g.end()), None)
        if gap is None or "=" not in below[: gap.start()]:
            return None
        below = f"{below[: gap.start()]}^{{{word[0]}}} {below[gap.end() :]}"
    return below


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
    if mended := _with_subscripts_in_gaps(above, words) or _with_subscript_of_label(above, below.strip()):
        return mended
    letters = list(_LONE_LETTER.finditer(above))
    ends = _ends_by_position(letters, words) or _ends_by_order(letters, words)
    if len(ends) != len(words):
        return None
    for end, word in zip(reversed(ends), reversed(words), strict=True):
        above = f"{above[:end]}_{{{word[0]}}}{above[end:]}"
    return above


def _with_subscripts_in_gaps(above: str, words: list[re.Match[str]]) -> str | None:
    for word in reversed(words):
        gap = next((g for g in _GAP_AFTER_LETTER.finditer(above) if g.start() < word.start() <= g.end("gap")), None)
        if gap is None or word[0].lower() not in USUAL_SUBSCRIPTS.get(gap["letter"], "").split():
            return None
        symbol = f"{gap['letter']}_{{{word[0]}}}"
        # In a formula the gap closes; in a table the columns after it stay where they are.
        closed = symbol + (gap["rest"] or " ")
        if "=" not in above and gap["rest"] in (None, "*"):
            closed = closed.ljust(len(gap[0]))
        above = above[: gap.start()] + closed + above[gap.end() :]
    return above


def _with_subscript_of_label(above: str, word: str) -> str | None:
    """`S 1,20` over `T`: a row's label has left its subscript on the next line."""
    row = _LETTER_BEFORE_VALUE.fullmatch(above)
    if row is None or word.lower() not in USUAL_SUBSCRIPTS.get(row[1], "").split():
        return None
    return f"{row[1]}_{{{word}}}{'*' if row[2] else ''}{row[3]}"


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
