"""Cuts a header that has only single spaces into the heads of its columns."""

from __future__ import annotations

import re
from typing import NamedTuple

from sismacheck_extractors.readers.text.symbols import (
    is_subscript,
    with_lowered_subscripts,
    with_spaced_subscripts,
    with_wrapped_subscripts,
    words_of,
)

_BRACKETED = re.compile(r"\[[^\[\]]*\]|\([^()]*\)|<[^<>\s]+>")
_BARE_UNIT = re.compile(r"[-%gsm]|[Aa]nni|[Ss]ec|[Kk]m|m/s(?:ec)?(?:\^?2|²|\^\{2\})?")
# What a column is taken to be in when it has no unit.
_USUAL_UNITS = {"-", "anni", "t", "g", "*g", "s", "sec"}
_WORD = re.compile(r"[^\W\d_][a-zà-ù'.]{3,}|[A-ZÀ-Ù]{5,}")
_LINK = re.compile(r"di|del|dal|al|da|per")
_CORNER = re.compile(r"s\.?l\.?|id|n[.°]?|n\.ro|u\.?m\.?|tipo|nodo|modo|cat\.?|tcc|cmb", re.IGNORECASE)
_NOT_A_HEAD = re.compile(r"[^\w]*|[-+]?[\d.,]+%?|[BCDRacego]|.*[=:;,]|[\[(].*")
_KEY = re.compile(r"SL[ODVCUE]|I{1,3}|IV")
_NOT_A_CORNER = re.compile(rf"{_KEY.pattern}|[\d.,]+")
_LETTER_WITH_UNIT = re.compile(r"[hzqWF] [\[(].*")
_MOST_CORNER_HEADS = 3


class Header(NamedTuple):
    """`corner` has the heads over the rows' labels, `heads` those over their figures."""

    corner: list[str]
    heads: list[str]


def is_unit(word: str) -> bool:
    return bool(_BRACKETED.fullmatch(word) or _BARE_UNIT.fullmatch(word))


def is_symbol(head: str) -> bool:
    return not _WORD.fullmatch(head.split()[0])


def carries_header_on(source: str) -> bool:
    """Whether a line opens with a piece of a head: a unit, a subscript, a star or a lone letter."""
    first = next(iter(source.split(maxsplit=1)), "")
    return is_unit(first) or is_subscript(first) or len(first.strip("*")) <= 1 <= len(first) or _is_limite(first)


def header_of(sources: list[str], count: int) -> Header | None:
    """The header on these lines for rows of `count` figures, if nothing is left over that could head one."""
    sources, units = _without_units(sources)
    words = _mended(sources)
    if words and not units and (header := _header_of_keys(words, count)):
        return header
    heads = _with_names(_heads(words)) if words else []
    if len(heads) < count or any(map(_NOT_A_HEAD.fullmatch, heads)):
        return None
    corner, heads = heads[:-count], heads[-count:]
    if len(corner) > _MOST_CORNER_HEADS or not all(map(could_head_labels, corner)):
        return None
    # With words to spare, a head in words may be two of them, and push its neighbours aside.
    if len(corner) > 1 and not all(map(is_symbol, heads)):
        return None
    return _with_units(Header(corner, heads), units)


def _header_of_keys(words: list[str], count: int) -> Header | None:
    """Limit states or use classes as heads can be counted, whatever the few words before them."""
    corner, heads = words[:-count], words[-count:]
    is_short = len(corner) <= _MOST_CORNER_HEADS and not any(map(_NOT_A_CORNER.fullmatch, corner))
    return (
        Header(corner, heads) if is_short and len(set(heads)) == count > 1 and all(map(_KEY.fullmatch, heads)) else None
    )


def _is_limite(word: str) -> bool:
    return word.lower() == "limite"


def _without_units(sources: list[str]) -> tuple[list[str], list[str]]:
    units = [word for word in sources[-1].split() if not _is_limite(word)]
    if len(sources) == 1 or not all(map(is_unit, units)) or all(map(is_subscript, units)):
        return sources, []
    # Where heads have their units beside them, a lone one has wrapped off the last head.
    has_wrapped = len(units) == 1 and any(map(_BRACKETED.search, sources[:-1]))
    return (sources, []) if has_wrapped else (sources[:-1], units)


def _mended(sources: list[str]) -> list[str] | None:
    if len(sources) == 2 and all(map(is_subscript, subscripts := sources[1].split())):
        return with_lowered_subscripts(words_of(sources[0]), subscripts)
    return with_spaced_subscripts(words_of(with_wrapped_subscripts(sources)))


def _heads(words: list[str]) -> list[str]:
    heads: list[str] = []
    for word in words:
        if heads and _belongs_to(heads[-1], word):
            heads[-1] += f" {word}"
        else:
            heads.append(word)
    return heads


def _with_names(heads: list[str]) -> list[str]:
    """`Spessore h [m]` is one head."""
    named = heads[:1]
    for head in heads[1:]:
        if len(named) > 1 and _LETTER_WITH_UNIT.fullmatch(head) and could_head_labels(named[-1]):
            named[-1] += f" {head}"
        else:
            named.append(head)
    return named


def _belongs_to(head: str, word: str) -> bool:
    """A unit belongs to the head before it, and so do the small words after a capitalised one."""
    if _BRACKETED.search(head):
        return False
    if _BRACKETED.fullmatch(word) or _is_limite(word):
        return True
    is_small = word.islower() and (_WORD.fullmatch(word) or _LINK.fullmatch(word)) and "." not in word[:-1]
    return bool(is_small) and head.split()[0].istitle() and could_head_labels(head)


def could_head_labels(head: str) -> bool:
    first = head.split()[0].split("/")[0]
    return bool(_WORD.fullmatch(first) or _CORNER.fullmatch(first)) and not _BRACKETED.search(head)


def _with_units(header: Header, units: list[str]) -> Header | None:
    """Fewer units than heads cannot be placed. That does no harm only if they are the usual ones."""
    names = [unit[1:-1] if _BRACKETED.fullmatch(unit) else unit for unit in units]
    if len(names) == len(header.heads):
        return header._replace(heads=[f"{head} [{name}]" for head, name in zip(header.heads, names, strict=True)])
    unusual = [name for name in names if name.lower() not in _USUAL_UNITS]
    is_probability = unusual == ["%"] and any(head.startswith("P") for head in header.heads)
    return header if len(names) < len(header.heads) and (is_probability or not unusual) else None
