"""Use classes, soil and topographic categories and types of construction, as they are written."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from sismacheck_extractors.lexicon.flat import Flat

_CLASSES = {
    spelling: name
    for name, spellings in {
        "I": "i 1 prima",
        "II": "ii 2 seconda ll il",
        "III": "iii 3 terza lll",
        "IV": "iv 4 quarta",
    }.items()
    for spelling in spellings.split()
}
_TOKENS = {
    "use_class": r"iv|i{1,3}|[1-4](?![.,]\d)|prima|seconda|terza|quarta",
    "soil_category": r"[a-e]|s ?[12]",
    "topography_category": r"t ?[1-4]",
    "construction_type": r"[1-3](?![.,]\d)",
}
_END = r"(?![^\W_]|\.\w|'[a-z]{2})"
_QUOTE = r"[\s\"'«(]*"
_ASIDE = r"(?: ?[(\[][^()\[\]]{0,40}[)\]]|\)(?= ?[:=]))?"
# Possessive: a leader of dots could otherwise be split in endless ways.
_LINK = r"(?:\s*(?:[:=→…-]|\.{2,}+))*+"
# Words between a label and its category, none of which is itself a category.
_WORDS = r"(?:,? (?!(?:iv|i{2,3}|[b-d])\b(?!')|[aei][,;])(?:[a-zè']+|\([^()]{0,40}\))){0,%d}?"
_VERB = r" (?:è|e'|risulta|essere|pari a|come|la|denominata|tipo|quella)"
_PROSE = {
    "use_class": (
        rf"\b(?:classe|cl\.) ?(?:d[i']? ?'? ?uso|(?:dell')?edificio|della (?:costruzione|struttura)){_ASIDE}"
        rf"(?:{_WORDS % 8}(?:{_VERB}| ?[:=]))?{_LINK}{_QUOTE}(?:classe )?(?P<value>TOKEN){_END}",
        rf"\bclasse{_LINK}{_QUOTE}(?P<value>TOKEN){_END}(?P<weak>)",
        r"\b(?P<value>iv|i{2,3}|prima|seconda|terza|quarta)[a°^]? classe d.? ?uso",
    ),
    "soil_category": (
        rf"\b(?:cat\w*\.?|tipo(?:logia)?|classe) (?:sismica |stratigrafica )?(?:di |del |dei )?"
        rf"(?:sottosuolo|suolo|terren[oi]|stratigrafica)(?: di fondazione)?{_ASIDE}"
        rf"(?:{_WORDS % 9}(?:{_VERB}| ?[:=]))?{_LINK}{_QUOTE}(?:(?:categoria|tipo|cat\.) )?{_QUOTE}"
        rf"(?P<value>TOKEN){_END}",
        rf"\b(?:sottosuolo|suolo|terren[oi])(?: di fondazione)?"
        rf"(?:(?: di| in)? (?:tipo|classe|categoria|cat\.)|(?: ?[/e] ?topografia) ?:)?{_LINK}{_QUOTE}"
        rf"(?P<value>TOKEN){_END}",
        rf"\b(?:categoria|cat\.)(?: sismica)?(?: di tipo)?{_LINK}{_QUOTE}(?P<value>TOKEN){_END}(?P<weak>)",
        rf"\b(?:sottosuolo|suolo|terren[oi]|profilo){_WORDS % 8} tipo {_QUOTE}(?P<value>TOKEN){_END}",
        rf"\b(?:ascri|attribui|assegna|ricond)\w+ al tipo {_QUOTE}(?P<value>TOKEN){_END}(?P<weak>)",
    ),
    "topography_category": (
        rf"(?<![\w(·/])(?P<value>TOKEN){_END}(?!,? ?[xy]\b| ?[=<>≤≥] ?(?:\d|c ?1))(?P<weak>)",
        r"\((?P<value>TOKEN)\)(?P<weak>)",
    ),
    "construction_type": (
        rf"\b(?:costruzion[ei]|oper[ae]|struttur[ae])(?: ordinari[ae])?(?: è)? \(?(?:di )?tipo{_LINK}{_QUOTE}"
        rf"(?P<value>TOKEN){_END}",
        rf"\btipo di (?:costruzione|opera){_ASIDE}{_LINK}{_QUOTE}(?:tipo )?(?P<value>TOKEN){_END}",
        rf"^\W*tipo (?P<value>TOKEN){_END}(?P<weak>)",
    ),
}
_PATTERNS = [
    (name, re.compile(each.replace("TOKEN", _TOKENS[name]))) for name, patterns in _PROSE.items() for each in patterns
]
_HINT = re.compile(r"class|\bcl\.|cat|tipo|suolo|terren|\bt ?[1-4]")
# A weak pattern needs the first of these in its sentence or near it, and must not have the second in its sentence.
WEAK_CONTEXT = {
    "use_class": (
        re.compile(r"uso\b|vita |\bv ?[nr]\b|\bc ?u\b|affollament|strategic"),
        re.compile(
            r"sezion[ei]|servizio|fattibilit|pericolosita g|esposizion|rugosit|acciaio|profil|legno|durata|suscettivit"
            r"|fuoco"
        ),
    ),
    "soil_category": (
        re.compile(r"suolo|terren|\bv ?s,? ?(?:30|eq)|stratigraf|\bs ?s\b|di fondazione|topograf|morfologi"),
        re.compile(
            r"caric|ambient[ei]|esposizion|copertur|solai|residenzial|uffici|strad|catast|kn/m|dan/m|kg/m|\bq ?k\b"
            r"|\bscale\b|- (?:magazzin|rimess)|balcon|rugosit|\bψ"
        ),
    ),
    "topography_category": (re.compile(r"topogr|\bs ?t\b|pianeggiant"), re.compile(r"periodo|\bs ?[ed] ?\(|\btrave")),
    "construction_type": (re.compile(r"vita nom|\bv ?n\b"), re.compile("$^")),
}
_CELL = {
    name: re.compile(
        rf"(?:(?:classe(?: d'uso)?|categoria|cat|tipo|suolo|sottosuolo|terreno)(?:\. ?| ))*[\"']?"
        rf"({token}){_END}[\"'°^]?(?:\s*[-:(=,.].*|\s.{{8,}})?",
        re.DOTALL,
    )
    for name, token in (
        _TOKENS | {"use_class": _TOKENS["use_class"] + "|lll?|il", "topography_category": "t? ?[1-4l]"}
    ).items()
}
# What may follow a category that is also an Italian word (a, e, i), where letter case cannot tell.
_AFTER_A_WORD_LIKE_TOKEN = re.compile(
    r"\s*(?:$|[.,;:()\"'»\-]|(?:e|ed|con|in|secondo|ai sensi|cui|per|si|che|ovvero|come)\b)"
)


class Category(NamedTuple):
    quantity: str
    value: str
    # Where the phrase starts, and where its value is.
    lead: int
    start: int
    end: int
    weak: bool


def _canonical(quantity: str, token: str) -> str:
    if quantity == "topography_category":
        return "T" + token[-1].replace("l", "1")
    return _CLASSES[token] if quantity == "use_class" else token.replace(" ", "").upper()


def category_in_cell(quantity: str, text: str) -> tuple[str, int, int] | None:
    """The category that a cell gives for a quantity, and its place in the cell."""
    match = _CELL[quantity].fullmatch(text) if quantity in _CELL else None
    # `a`, `e` and `il` open sentences too.
    if match is None or re.match(r"(?:[aei]|il) [a-z]", text):
        return None
    return _canonical(quantity, match[1]), match.start(1), match.end(1)


def categories_in(flat: Flat, start: int, end: int) -> Iterator[Category]:
    yield from sorted(_categories_in(flat, start, end), key=lambda category: category.start)


def _categories_in(flat: Flat, start: int, end: int) -> Iterator[Category]:
    sentence, taken = flat.text[start:end], set()
    for quantity, pattern in _PATTERNS if _HINT.search(sentence) else ():
        position = 0
        while match := pattern.search(sentence, position):
            first, last = (start + index for index in match.span("value"))
            position = match.end()
            if first not in taken and _is_no_word(flat, first, last, start, end):
                taken.add(first)
                value = _canonical(quantity, match["value"])
                yield Category(quantity, value, start + match.start(), first, last, "weak" in pattern.groupindex)


def _is_no_word(flat: Flat, first: int, last: int, start: int, end: int) -> bool:
    token, cased = flat.text[first:last], flat.cased[start:end]
    if token in ("prima", "seconda"):
        return not re.match(r" d(?:i|el)", flat.text[last:end]) or flat.text[last:end].startswith(" classe")
    if len(token) > 1 or token.isdigit():
        return True
    if not (cased.islower() or cased.isupper()):
        return flat.cased[first].isupper() and not flat.text.startswith("e' ", first)
    return token not in "aei" or _AFTER_A_WORD_LIKE_TOKEN.match(flat.text[:end], last) is not None


def is_enumerated(text: str, category: Category) -> bool:
    """Whether it is one of a list: `classi III e IV`, `categoria A, B, C`."""
    token = _TOKENS[category.quantity]
    another = r"(?: ?[,/÷-] ?| (?:e|ed|o|od|oppure|a|ad) )(?:(?:in |la |di )?(?:classe|categoria)(?: d'uso)? )?"
    after = rf"[\"']?{another}(?:{token})(?:\s*[,.;:)]|\s*$| (?:e|ed|o|del\w*|per|si|con|in|sono)\b)"
    before = rf"(?<![\w'])(?:{token})(?: ?[,/] ?| (?:e|ed|o) )$"
    same_kind = category.quantity == "topography_category"
    return bool(
        re.match(after, text[category.end :])
        or (same_kind and re.search(before, text[max(0, category.start - 8) : category.start]))
    )
