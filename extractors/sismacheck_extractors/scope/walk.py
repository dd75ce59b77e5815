"""Reads a document's passages in order, each in the light of those around it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from sismacheck.claims import Unread
from sismacheck.report import Formula
from sismacheck_extractors.lexicon.cues import TOPICS
from sismacheck_extractors.scope.context import Context
from sismacheck_extractors.scope.passages import UNMARKED, Passage
from sismacheck_extractors.tables.records import read_table
from sismacheck_extractors.values.found import Found, Harvest, Setting
from sismacheck_extractors.values.paragraphs import read_prose

_WORDS_OF_A_CELL = re.compile(r"[^\W\d][^|\n]*")
# Coordinates and categories may come with no label.
_UNLABELLED = re.compile(r"°|\bcoord|\bt ?[1-4]\b|classe|\d ?[ne]\b")
# How much text before and after a passage counts as near it.
_BEHIND, _AHEAD = 700, 250


@dataclass
class Gathered:
    values: list[Found] = field(default_factory=list)
    # Each with the index of its passage.
    formulas: list[tuple[int, Formula]] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)


def gather(passages: list[Passage], setting: Setting) -> Gathered:
    gathered, context = Gathered(), Context()
    for index, passage in enumerate(passages):
        if index and _follows_a_gap(passages[index - 1], passage):
            context = Context()  # The pages between were not read, nor were their titles.
        near = setting.near("\n".join([*context.headings.values(), *_neighbours(passages, index)]))
        harvest = _read(passage, index, near)
        has_numbers = any(isinstance(found.value, float) for found in harvest.values)
        if passage.grid:
            context.enter_table(passage)
        elif passage.level and not passage.looks_back and not (has_numbers and passage.level >= UNMARKED - 1):
            context.enter_title(passage.text, passage.level, TOPICS["grid"].search(near.nearby) is not None)
        harvest.values = [found for found in harvest.values if context.keeps(found, harvest.values)]
        for found in harvest.values:
            found.block = index
            context.apply(found, passage.caption)
        if passage.grid:
            context.leave_table(passage, harvest.values)
        elif not passage.looks_back and (passage.level is None or has_numbers):
            context.leave_prose(passage.text, harvest.values)
        gathered.values += harvest.values
        gathered.formulas += [(index, formula) for formula in harvest.formulas if not context.other_action.value]
        gathered.unread += harvest.unread
    return gathered


def _follows_a_gap(previous: Passage, passage: Passage) -> bool:
    return previous.last_page is not None and (passage.page or 0) > previous.last_page + 1


def _read(passage: Passage, index: int, setting: Setting) -> Harvest:
    if passage.grid:
        return (
            read_table(passage.grid, setting, passage.caption, index)
            if _names_anything(passage, setting)
            else Harvest()
        )
    return read_prose(passage.flat, setting) if passage.flat else Harvest()


def _names_anything(passage: Passage, setting: Setting) -> bool:
    """Most tables of a long report are results, and their cells are not worth going through."""
    words = "\n".join(dict.fromkeys(_WORDS_OF_A_CELL.findall(passage.text)))
    if any(abbreviation in words for abbreviation in setting.legend) or any(flat.is_ocr for flat in passage.flats[:1]):
        return True
    spellings = (spelling for mention in setting.vocabulary.mentions(words) for spelling in mention.spellings)
    return any(map(setting.allows, spellings)) or _UNLABELLED.search(passage.text) is not None


def _neighbours(passages: list[Passage], index: int) -> Iterator[str]:
    """The passage's text with that before and after it, as far as its own section goes."""
    behind: list[str] = []
    room, earlier = _BEHIND, index
    while room > 0 and earlier > 0 and not _opens_section(passages[earlier]):
        earlier -= 1
        behind.append(passages[earlier].text[-room:])
        room -= len(behind[-1]) + 1
    yield from reversed(behind)
    yield passages[index].text
    room, later = _AHEAD, index + 1
    while room > 0 and later < len(passages) and not _opens_section(passages[later]):
        yield passages[later].text[:room]
        room, later = room - len(passages[later].text) - 1, later + 1


def _opens_section(passage: Passage) -> bool:
    return passage.level == 1
