"""Finds the titles that each open a structure or a site: those under which the report declares its inputs again."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations, pairwise, takewhile

from sismacheck_extractors.lexicon import cues
from sismacheck_extractors.lexicon.names import structure_name
from sismacheck_extractors.scope.passages import UNMARKED, Passage
from sismacheck_extractors.values.found import Found

_INPUTS = ("V_N", "use_class", "latitude", "soil_category", "a_g", "V_R")
ANCHORS = (*_INPUTS, "topography_category", "T_R", "S_S", "T_C", "C_U")
_WORD = re.compile(r"[a-z]{2,}|\b[a-z0-9]\b(?![.\d])")
_SECTION_NUMBER = re.compile(r"^\W*(?:cap\w*\.? |parte )?[\d.]+\W*")
# The words of a seismic report's own titles. Any other word in a title may be a name.
_PLAIN_WORDS = re.compile(
    r"(?:sism|azion|param|spettr|calcol|dat[io]|general|anali|relazion|verific|progett|strutt|sit[oi]|pericol|vita|nominal|class|uso|period"
    r"|riferim|categor|sottosuol|suol|topograf|condizion|stat[oi]|limit|sl[odvceu]|component|orizz|vertic|elastic|rispost|riepilog|sintes|conclus"
    r"|premess|normativ|tabul|allegat|input|output|program|software|model|definiz|valut|determin|caratter|geo|coeff|fattor|comport|base|local"
    r"|risultat|descriz|oper[ae]|intervent|coordinat|ubicaz|inquadr|carich|material|fondaz|ntc|tabell|figur|valor|stamp|appendic|adottat|assunt"
    r"|ipotes|criter|prestaz|sicurezz|duttil|acceler|amplif|stratigraf|indagin|terren|costruz|edific|dinamic|static|linear|ritorno|probabil"
    r"|mur[oi]|parati|pendi|scav|rilevat|sostegno|stabilit|danno|collasso|salvaguard|operativ|prevenz|eserciz|ultim|fase|punt[io]|parte|capitol|second)\w*"
    r"|d[aei]l?l?[aeio]?|degli|al?l?[aeio]?|ai|ed?|in|per|con|su\w*|nel\w*|l[aeo]?|il|gli|\d+"
)


def case_titles(passages: list[Passage], values: list[Found]) -> dict[int, str]:
    """The titles that each open a case, with its name: the first family of them under which inputs are repeated."""
    anchors: dict[int, set[tuple[str, object]]] = defaultdict(set)
    for found in values:
        if found.quantity in ANCHORS and not found.node and not found.passing and not found.owner:
            anchors[found.block].add((found.quantity, found.state))
    valued = {found.block for found in values if isinstance(found.value, float)}
    titles = {
        index: _SECTION_NUMBER.sub("", passage.text.strip())
        for index, passage in enumerate(passages)
        if passage.level and index not in valued and not re.match(r"\W*(?:tab|fig)|[-·•] ", passage.text)
    }
    nodes = {found.block - 1 for found in values if found.node} | {found.block for found in values if found.node}
    for family in _families(passages, {index: title for index, title in titles.items() if index not in nodes}):
        ends = [*list(family)[1:], len(passages)]
        under = {
            start: set().union(*(anchors[each] for each in anchors if start <= each < end))
            for start, end in zip(family, ends, strict=False)
        }
        by_name: dict[str, set[tuple[str, object]]] = defaultdict(set)
        for start, found_there in under.items():
            by_name[family[start]] |= found_there
        repeating = {
            name
            for name, own in by_name.items()
            if any(_repeat(own, other) for each, other in by_name.items() if each != name)
        }
        if len(repeating) > 1:
            first = min(start for start in family if family[start] in repeating and under[start])
            return {start: name for start, name in family.items() if name in repeating and start >= first}
    return {}


def _repeat(one: set[tuple[str, object]], other: set[tuple[str, object]]) -> bool:
    both = one & other
    return len(both) >= 2 and any(name in _INPUTS for name, _ in both)


def _own_words(title: str) -> list[str]:
    return [word for word in _WORD.findall(cues.without_states(title)) if not _PLAIN_WORDS.fullmatch(word)]


def _families(passages: list[Passage], titles: dict[int, str]) -> Iterator[dict[int, str]]:
    """Sets of titles that may be the cases': of the same wording but for a name, naming structures, or of one level."""
    by_wording: dict[tuple[str, ...], dict[int, str]] = defaultdict(dict)
    for index, title in titles.items():
        words = _WORD.findall(title)
        lead = tuple(takewhile(_PLAIN_WORDS.fullmatch, words))
        if (
            len(lead) >= 2
            and "§" not in title
            and (name := structure_name(title) or " ".join(_own_words(title)))
            and re.search(r"[-:(]|\b(?:comune|sito|localita)\b", title)
        ):
            by_wording[lead[:2]][index] = name
    yield from (family for family in by_wording.values() if len(family) > 1)
    named = {index: own for index, title in titles.items() if len(title) < 90 and (own := structure_name(title))}
    marked = {index: name for index, name in named.items() if (passages[index].level or UNMARKED) < UNMARKED}
    yield from (marked, named)
    for level in range(1, UNMARKED - 1):
        siblings = {
            index: " ".join(_own_words(title)) for index, title in titles.items() if passages[index].level == level
        }
        family = {index: name for index, name in siblings.items() if name}
        if _have_the_same_sections(passages, titles, family):
            yield family


def _have_the_same_sections(passages: list[Passage], titles: dict[int, str], family: dict[int, str]) -> bool:
    """Chapters with any names at all are cases if they are laid out alike."""
    outlines: dict[str, set[str]] = defaultdict(set)
    for start, end in pairwise([*family, len(passages)]):
        for index, passage in enumerate(passages[start + 1 : end], start + 1):
            if passage.grid:
                outlines[family[start]].add(passage.text[:25])
            elif index in titles and (passage.level or UNMARKED) < UNMARKED:
                outlines[family[start]].add(titles[index])
    return any(one & other for one, other in combinations(outlines.values(), 2))
