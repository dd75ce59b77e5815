"""Marks the formulas in OCR text as unknown.

OCR sees one line at a time: it drops roots, fraction bars and stars, and brings exponents down. What is left
looks like a formula and is wrong, at every scale alike, so that reading it again would not show the mistake.
"""

from __future__ import annotations

import re

from sismacheck_extractors.readers.layout.model import UNKNOWN, Rule, Word

_RELATION = re.compile(r"[=≤≥]")
_OPERAND = r"[^\s=≤≥<>·*×+/()\[\]-]+\*?"
_NUMERIC_PRODUCT = re.compile(r"\s*[\d.,]+(?:\s*[·*×x]\s*[\d.,]+)+\s*(?:=|$)")
_AFTER_RELATION = re.compile(
    rf"[=≤≥<>]\s*(?:-?\s*[√(\[]|-?{_OPERAND}\s*(?:[·*×+]|(?<![\d.,][a-z])/|\(T|-(?!\s*{_OPERAND}\s*=))(?=\s*[\w(√]))"
)
_DANGLING = re.compile(r"[=≤≥<>]\s*[\d.,]+\s*[·*×]")
_WITHOUT_RELATION = re.compile(r"\d[.,]\d+\s*(?:[·*×]\s*\(?|\()(?=[TFa]\w?\b)")


def formula_places(text: str) -> set[int]:
    """The index of a character within each formula, after which the mark belongs."""
    found = [match for pattern in (_AFTER_RELATION, _DANGLING) for match in pattern.finditer(text)]
    places = {match.end() - 1 for match in found if not _NUMERIC_PRODUCT.match(text, match.start() + 1)}
    return places | {match.end() - 1 for match in _WITHOUT_RELATION.finditer(text)}


def mark_stacked(phrases: list[list[Word]]) -> None:
    """A formula that meets text half a line higher goes on in a fraction or an exponent."""
    for words in phrases:
        start = next((index for index, word in enumerate(words) if _RELATION.search(word.text)), len(words))
        for word in words[start:]:
            if any(_is_stepped(word, other[0]) for other in phrases if other is not words):
                word.text += UNKNOWN


def _is_stepped(word: Word, other: Word) -> bool:
    touches = word.left < other.left < word.right + 0.8 * word.size and any(map(str.isalnum, other.text))
    return touches and 0.3 < (word.baseline - other.baseline) / word.size < 0.9


def mark_fractions(words: list[Word], bars: list[Rule]) -> None:
    """Whatever stands on, under or beside a fraction's bar."""
    for word in words:
        near = [bar for bar in bars if abs(word.axis - bar.at) < 0.9 * word.size]
        if any(bar.start - word.size < word.right and word.left < bar.end + word.size for bar in near):
            word.text += UNKNOWN
