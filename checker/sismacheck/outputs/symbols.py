"""Subscripts and exponents in linear text, for the formats that can print them."""

from __future__ import annotations

import re
from typing import Literal, NamedTuple

# As readers write them: `x^{-0.33}`. A quotation keeps the braces around all but the simplest.
_BRACED = re.compile(r"_\{(?P<sub>[^{}]*)\}|\^\{(?P<sup>[^{}]*)\}")
# As messages are written: `T_C*`, `V_s,30`, `x^−0.33`. One letter takes the subscript, so `my_file` is left alone.
_SPELLED = re.compile(
    r"(?<=[A-Za-zΑ-ω])(?<![^\W\d]{2})_(?P<sub>[A-Za-z0-9]{1,4}(?:,(?:30|eq|lim|i))?)(?!\w|\.[a-z])"
    r"|\^(?P<sup>[−-]?\d+(?:[.,]\d+)?|\([−\d/.,-]+\))"
)


class Run(NamedTuple):
    text: str
    position: Literal["base", "sub", "sup"] = "base"


def runs(text: str) -> list[Run]:
    """Text split by position on the line."""
    pieces = _split(text, _BRACED)
    return [run for piece in pieces for run in (_split(piece.text, _SPELLED) if piece.position == "base" else [piece])]


def unbraced(text: str) -> str:
    """`T_{C}^{*}` as `T_C*`, for the formats that have one line height."""
    return _BRACED.sub(_flat, text)


def _flat(match: re.Match[str]) -> str:
    if match["sup"] == "*":
        return "*"
    inner = match["sub"] or match["sup"] or ""
    return match[0][0] + (inner if re.fullmatch(r"[−-]?[\w.,*]+", inner) else f"({inner})")


def _split(text: str, pattern: re.Pattern[str]) -> list[Run]:
    pieces, start = [], 0
    for match in pattern.finditer(text):
        pieces.append(Run(text[start : match.start()]))
        pieces.append(Run(match["sup"], "sup") if match["sub"] is None else Run(match["sub"], "sub"))
        start = match.end()
    return [piece for piece in [*pieces, Run(text[start:])] if piece.text]
