"""Marks the formulas in OCR text as unknown.

OCR sees one line at a time: it drops roots, fraction bars and stars, and brings exponents down. What is left
looks like a formula and is wrong, at every scale alike, so that reading it again would not show the mistake.
"""

from __future__ import annotations

import re

from sismacheck_extractors.readers.layout.model import UNKNOWN, Word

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
    """A formula that ends against text half a line higher or lower goes on in a fraction or an exponent."""
    for words in phrases:
        last = words[-1]
        if any(_RELATION.search(word.text) for word in words) and any(_is_stepped(last, other[0]) for other in phrases):
            last.text += UNKNOWN


def _is_stepped(last: Word, following: Word) -> bool:
    touches = abs(following.left - last.right) < 0.8 * last.size
    return touches and 0.3 < abs(following.baseline - last.baseline) / last.size < 0.95
