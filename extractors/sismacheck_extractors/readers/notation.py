"""The linear notation of `sismacheck.document`, written from any format's subscripts, fractions and roots."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from itertools import groupby
from typing import Literal, NamedTuple

from sismacheck_extractors.readers.glyphs import clean

Script = Literal["", "_", "^"]
OFFICE_SCRIPTS: dict[str | None, Script] = {"subscript": "_", "superscript": "^"}
# What sets a formula apart from its condition or its number. `tidy` writes it as two spaces.
WIDE_GAP = "\t"

_LOWERED = "₀-₎ₐ-ₜᵢ-ᵪⱼ"
_RAISED = "⁰¹²³⁴-⁾ⁿⁱ"
_UNICODE_SCRIPT = re.compile(
    f"(?P<low>[{_LOWERED}]+(?:[.,][{_LOWERED}]+)*)|[{_RAISED}]+(?:[.,·˙][{_RAISED}]+)*",
)
_INNERMOST_GROUP = re.compile(r"\([^()]*\)|\[[^\[\]]*\]|\{[^{}]*\}")
_SINGLE_TERM = re.compile(r"(?:\d+(?:[.,]\d+)?|[^\W\d_][^\W_]*\*?\0?|\0)(?:[_^]\0)*\0?")
_EXPONENT_FIRST = re.compile(r"(\^\{[^{}]*\})(_\{[^{}]*\})")
_SPACES = re.compile(r"[ \t\n\r\f]+")
_DEEPEST_TERM = 6


class Run(NamedTuple):
    """A stretch of text on, below or above the line."""

    text: str
    script: Script = ""


def script(mark: Script, content: str) -> str:
    """`_{content}` or `^{content}`. Primes and degree signs are raised by nature, so they stay bare."""
    content = clean(content).strip()
    if not content or (mark == "^" and not content.strip("°'\"")):
        return content
    return f"{mark}{{{content}}}"


def scripted(base: str, subscript: str = "", exponent: str = "") -> str:
    return base.rstrip() + script("_", subscript) + script("^", exponent)


def fraction(numerator: str, denominator: str) -> str:
    return f"({term(numerator)}/{term(denominator)})"


def root(radicand: str, degree: str = "") -> str:
    if degree.strip() in ("", "2"):
        return f"sqrt({radicand.strip()})"
    return f"({radicand.strip()})^{{1/{term(degree)}}}"


def term(expression: str) -> str:
    """The expression in brackets, unless it is one number, symbol, call or bracket already."""
    expression = outline = expression.strip()
    for _ in range(_DEEPEST_TERM):
        outline = _INNERMOST_GROUP.sub("\0", outline)
    return expression if _SINGLE_TERM.fullmatch(outline) else f"({expression})"


def linear(runs: Iterable[Run]) -> str:
    """Formatted text, with each lowered or raised stretch joined to what it follows."""
    parts: list[str] = []
    for mark, group in groupby((run for run in runs if run.text), key=lambda run: run.script):
        text = "".join(run.text for run in group)
        if not mark or text.isspace():
            parts.append(text)
            continue
        before = parts.pop().rstrip(" ") if parts else ""
        is_degree = mark == "^" and text.strip() == "o" and before[-1:].isdigit()
        parts += [before, "°" if is_degree else script(mark, text) + text[len(text.rstrip()) :]]
    return "".join(parts)


def tidy(text: str) -> str:
    """Text as a Document holds it: plain characters, no Unicode subscripts, no stray white space."""
    text = clean(text)
    if not text.isascii():
        text = _UNICODE_SCRIPT.sub(_unicode_script, text)
    return _SPACES.sub(_one_space, _EXPONENT_FIRST.sub(r"\2\1", text)).strip()


def _unicode_script(found: re.Match[str]) -> str:
    content = unicodedata.normalize("NFKC", found[0].replace("·", ".").replace("˙", "."))
    return script("_" if found["low"] else "^", clean(content))


def _one_space(found: re.Match[str]) -> str:
    if "\n" in found[0]:
        return "\n"
    return "  " if WIDE_GAP in found[0] else " "
