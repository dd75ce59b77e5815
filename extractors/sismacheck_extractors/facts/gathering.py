"""Adds what a report says in words to the values that were gathered from it."""

from __future__ import annotations

import re
from functools import reduce

from sismacheck.claims import Work
from sismacheck_extractors.facts.places import comuni_in, utm_in
from sismacheck_extractors.facts.statements import statements_in
from sismacheck_extractors.lexicon import cues
from sismacheck_extractors.lexicon.flat import Flat, flatten, joined_texts
from sismacheck_extractors.lexicon.names import structure_name
from sismacheck_extractors.scope.passages import UNMARKED, Passage
from sismacheck_extractors.scope.walk import Gathered
from sismacheck_extractors.values.found import Found, Harvest

_CLASS_AND_COLON = re.compile(r"classe (?:i{1,3}|iv) ?:")
_COVER_PASSAGES, _MOST_CELLS_IN_A_LINE = 12, 4


def add_facts(passages: list[Passage], gathered: Gathered, quoted: set[int]) -> None:
    """`quoted` are the passages that list the norm's choices."""
    classed = {found.block for found in gathered.values if found.quantity == "use_class"}
    in_degrees = any(found.quantity == "latitude" and not found.node for found in gathered.values)
    converted: set[int] = set()
    for index, passage in enumerate(passages):
        before = " ".join(each.text[-400:] for each in passages[max(0, index - 2) : index])
        facts = Harvest([*comuni_in(passage.flats), *_structure_named(passage, index)])
        if index not in quoted:
            facts.values += _said(passage, before, beside_a_class=bool(classed & {index - 1, index}))
        if not in_degrees and "utm" in (nearby := f"{before} {passage.text[:2000]}"):
            # The easting and the northing may be on two lines.
            earlier = passages[index - 1].flats if index and index - 1 not in converted else []
            place = utm_in(passage.flats, nearby) or utm_in([*earlier, *passage.flats], nearby)
            converted |= {index} if place else set()
            facts.extend(place or Harvest())
        for found in facts.values:
            found.block = index
        gathered.values += facts.values
        gathered.unread += facts.unread
    gathered.values.sort(key=lambda found: found.block)


def _said(passage: Passage, before: str, beside_a_class: bool) -> list[Found]:
    """One class's definition beside a declared class is its justification; several are the norm's list."""
    said = [found for flat in _lines(passage) for found in statements_in(flat, before)]
    defined = {found.value for found in said if found.quantity == "class_definition"}
    justifies = beside_a_class and len(defined) == 1 and len(_CLASS_AND_COLON.findall(passage.text)) < 2
    return [found for found in said if found.quantity != "class_definition" or justifies]


def _structure_named(passage: Passage, index: int) -> list[Found]:
    """`Corpo A` on the cover tells a filing's documents apart."""
    name = structure_name(passage.text) if index < _COVER_PASSAGES and passage.level else None
    return [Found("structure", name, passage.flats[0].source())] if name and " " in name else []


def _lines(passage: Passage) -> list[Flat]:
    """A paragraph, or each short row of a table as one line."""
    if passage.grid is None:
        return passage.flats
    rows = (passage.grid.filled(row) for row in range(len(passage.grid.rows)))
    lines = ([cell.flat.original for cell in row] for row in rows if 0 < len(row) <= _MOST_CELLS_IN_A_LINE)
    return [flatten(reduce(lambda line, cell: joined_texts(line, ": ", cell), cells)) for cells in lines]


def only_work(passages: list[Passage]) -> Work | None:
    """The kind of work, where the report's titles name just one."""
    titles = [
        each.text
        for index, each in enumerate(passages)
        if each.level and (each.level < UNMARKED or index < _COVER_PASSAGES)
    ]
    works = {work for title in titles for work in cues.works_in(title)}
    return works.pop() if len(works) == 1 else None
