"""Adds what a report says in words to the values that were gathered from it."""

from __future__ import annotations

from sismacheck.claims import Work
from sismacheck.document import Text
from sismacheck_extractors.facts.places import comuni_in, utm_in
from sismacheck_extractors.facts.statements import statements_in
from sismacheck_extractors.lexicon import cues
from sismacheck_extractors.lexicon.flat import Flat, flatten
from sismacheck_extractors.lexicon.names import structure_name
from sismacheck_extractors.scope.passages import UNMARKED, Passage
from sismacheck_extractors.scope.walk import Gathered
from sismacheck_extractors.values.found import Found

_COVER_PASSAGES = 12


def flats_of(passage: Passage) -> list[Flat]:
    if passage.grid:
        return [cell.flat for cell in dict.fromkeys(cell for row in passage.grid.rows for cell in row) if cell.text]
    return [passage.flat] if passage.flat else []


def add_facts(passages: list[Passage], gathered: Gathered, quoted: set[int]) -> None:
    classed = {found.block for found in gathered.values if found.quantity == "use_class"}
    located = any(found.quantity == "latitude" and not found.node for found in gathered.values)
    for index, passage in enumerate(passages):
        before = " ".join(each.text[-400:] for each in passages[max(0, index - 2) : index])
        found = list(comuni_in(flats_of(passage)))
        said = [each for flat in _lines(passage) for each in statements_in(flat, before)] if index not in quoted else []
        definitions = {each.value for each in said if each.quantity == "class_definition"}
        justifies = len(definitions) == 1 and classed & {index - 1, index}
        found += [each for each in said if each.quantity != "class_definition" or justifies]
        if not located and "utm" in (nearby := f"{before} {passage.text[:2000]}"):
            earlier = (
                flats_of(passages[index - 1])
                if index and not any(v.quantity == "latitude" and v.block == index - 1 for v in gathered.values)
                else []
            )
            converted = utm_in(flats_of(passage), nearby)
            converted = (
                converted if converted.values or converted.unread else utm_in([*earlier, *flats_of(passage)], nearby)
            )
            found, gathered.unread = found + converted.values, gathered.unread + converted.unread
        if (
            index < _COVER_PASSAGES
            and passage.flat
            and passage.level
            and (name := structure_name(passage.text))
            and " " in name
        ):
            found.append(Found("structure", name, passage.flat.source()))
        for each in found:
            each.block = index
        gathered.values += found
    gathered.values.sort(key=lambda each: each.block)


def _lines(passage: Passage) -> list[Flat]:
    """A paragraph, or each row of a table that is mostly words, as one line."""
    if passage.grid is None:
        return flats_of(passage)
    rows = [[cell.flat.original for cell in dict.fromkeys(row) if cell.text] for row in passage.grid.rows]
    lines = [row for row in rows if 0 < len(row) <= 4]
    return [flatten(Text(": ".join(text.text for text in row), row[-1].spans[:1])) for row in lines]


def only_work(passages: list[Passage]) -> Work | None:
    """The kind of work, where the report's titles name just one."""
    titles = [
        each.text
        for index, each in enumerate(passages)
        if each.level and (each.level < UNMARKED or index < _COVER_PASSAGES)
    ]
    works = {work for title in titles for work in cues.works_in(title)}
    return works.pop() if len(works) == 1 else None
