"""MathML to the linear notation."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sismacheck_extractors.readers.latex import from_latex
from sismacheck_extractors.readers.notation import WIDE_GAP, fraction, root, scripted, term

if TYPE_CHECKING:
    from lxml.etree import _Element

_UNPRINTED = ("annotation", "annotation-xml", "mphantom")
_SEPARATORS = {"mtable": "\n", "mtr": WIDE_GAP}
_SPACED_OPERATORS = frozenset("=<>≤≥≈≅")


def from_mathml(element: _Element) -> str:
    """PDF converters also put plain LaTeX in a `math` element."""
    return _written(element) if len(element) else from_latex(element.text or "")


def _written(element: _Element) -> str:
    tag = element.tag.rpartition(":")[2] if isinstance(element.tag, str) else _UNPRINTED[0]
    if tag in _UNPRINTED:
        return ""
    if not len(element):
        return _token(tag, element.text or "")
    parts = [_written(child) for child in element if isinstance(child.tag, str)]
    if tag == "mfenced":
        return element.get("open", "(") + "; ".join(parts) + element.get("close", ")")
    return _composed(tag, parts)


def _token(tag: str, text: str) -> str:
    if tag == "mtext":
        return text
    text = text.strip()
    return f" {text} " if tag == "mspace" or text in _SPACED_OPERATORS else text.replace("\u2062", "·")


def _composed(tag: str, parts: list[str]) -> str:
    first, second, third = [*parts, "", "", ""][:3]
    match tag:
        case "mfrac":
            return fraction(first, second)
        case "msqrt":
            return root("".join(parts))
        case "mroot":
            return root(first, second)
        case "msub" | "munder" | "msubsup" | "munderover":
            return scripted(first, second, third) + (" " if first in ("∑", "Σ") else "")
        case "msup":
            return scripted(term(first) if first else "", exponent=second)
        case "mover":
            return first
    return _SEPARATORS.get(tag, "").join(parts)
