"""Word's equations (OMML) to the linear notation."""

from __future__ import annotations

import re

from lxml.etree import _Element

from sismacheck_extractors.readers.notation import WIDE_GAP, fraction, root, scripted, term
from sismacheck_extractors.readers.ooxml import attribute, child, name_of

_SEPARATORS = {"oMathPara": "\n", "eqArr": "\n", "m": "\n", "mr": WIDE_GAP}
_WIDE_SPACE = re.compile(r"[\u2001\u2003]| {2,}")
_PRINTED_PARTS = ("e", "mr", "oMath")
_ROUND = str.maketrans("{}〖〗", "()()")


def from_omml(element: _Element | None) -> str:
    if element is None:
        return ""
    name = name_of(element)
    if name == "t":
        return _WIDE_SPACE.sub(WIDE_GAP, element.text or "").replace("&", "")
    if name.endswith("Pr") or name in ("del", "moveFrom"):
        return ""
    if name in _SEPARATORS:
        return _SEPARATORS[name].join([from_omml(part) for part in element if name_of(part) in _PRINTED_PARTS])
    if name == "d":
        return _bracketed(element)
    return _composed(element, [(name_of(part), from_omml(part)) for part in element])


def _composed(element: _Element, written: list[tuple[str, str]]) -> str:
    parts = dict(written)
    base, below, above = (parts.get(name, "") for name in ("e", "sub", "sup"))
    match name_of(element):
        case "f":
            return fraction(parts.get("num", ""), parts.get("den", ""))
        case "rad":
            return root(base, parts.get("deg", ""))
        case "sSub" | "sSubSup":
            return scripted(base, below, above)
        case "sSup":
            # Authors often raise only a closing bracket or a last digit, so only a built-up base needs brackets.
            is_whole = base.count("(") == base.count(")") and re.search(r"\S\s*[-+/]", base)
            return scripted(term(base) if is_whole else base, exponent=above)
        case "nary":
            return f"{scripted(_setting(element, 'chr', '∫'), below, above)} {base}"
        case "func":
            return f" {parts.get('fName', '').strip()}{base if base.lstrip().startswith(('(', '[')) else f'({base})'}"
        case "limLow":
            return scripted(base, parts.get("lim", ""))
    return "".join(text for _, text in written)


def _bracketed(element: _Element) -> str:
    inside = _setting(element, "sepChr", "|").join([from_omml(part) for part in element.iterchildren("{*}e")])
    opening, closing = _setting(element, "begChr", "("), _setting(element, "endChr", ")")
    # A lone brace gathers cases; it is no bracket.
    return opening.translate(_ROUND) + inside + closing.translate(_ROUND) if opening and closing else inside


def _setting(element: _Element, name: str, default: str) -> str:
    value = attribute(child(element, f"{name_of(element)}Pr", name))
    return default if value is None else value
