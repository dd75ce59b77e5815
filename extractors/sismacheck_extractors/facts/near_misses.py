"""Where an essential value seems to be, though it was not read: that is not the same as missing."""

from __future__ import annotations

import re
from collections.abc import Iterator

from sismacheck.claims import Source, Unread
from sismacheck.quantities import CATEGORIES, ESSENTIALS
from sismacheck.report import Case
from sismacheck_extractors.lexicon import cues
from sismacheck_extractors.lexicon.categories import WEAK_CONTEXT, categories_in, is_enumerated
from sismacheck_extractors.lexicon.flat import Flat
from sismacheck_extractors.lexicon.sentences import sentences
from sismacheck_extractors.lexicon.vocabulary import Vocabulary
from sismacheck_extractors.scope.passages import Passage
from sismacheck_extractors.wording import say

# What each looks like when it is a report's own. The norm's text has no such number after its name.
_LOOKS = {
    "V_N": re.compile(r"(?<![\d.,§])(?:50|75|100)(?![.,]?[1-9])"),
    "a_g": re.compile(r"(?<![\d.,])\d[.,]\d{3,4}(?![.,]?\d)"),
    "F_0": re.compile(r"(?<![\d.,])[23][.,]\d{2,4}(?![.,]?\d)"),
    "T_C_star": re.compile(r"(?<![\d.,])0[.,](?:[2-5]\d{2,3}|[2-4][1-9])(?![.,]?\d)"),
}
_OF_THE_NORM = re.compile(r"minim|≥|≤|inferior|maggior|provvisori|temporane|\btab\w*\.? ?c?[23]\.\d")
_REACH = 60


def near_misses(passages: list[Passage], cases: list[Case], vocabulary: Vocabulary) -> Iterator[Unread]:
    for name in (name for names in ESSENTIALS for name in names):
        if not any(case.declared(name) for case in cases):
            places = (_in_passage(passage, name, vocabulary) for passage in passages)
            if source := next(filter(None, places), None):
                yield Unread(reason=say("extract.near_miss"), quantity=name, source=source)


def _in_passage(passage: Passage, name: str, vocabulary: Vocabulary) -> Source | None:
    if name in CATEGORIES:
        return next(_categories(passage.flat, name), None) if passage.flat else None
    if passage.grid and (_OF_THE_NORM.search(passage.text) or not _LOOKS[name].search(passage.text)):
        return None
    for flat in passage.flats:
        for mention in vocabulary.mentions(flat.text):
            after = re.split(r"\. |;", flat.text[mention.end : mention.end + _REACH])[0]
            valued = passage.grid or (_LOOKS[name].search(after) and not _OF_THE_NORM.search(after))
            if valued and mention.means(name) and not cues.QUOTING.search(flat.text, 0, mention.start):
                return flat.source(mention.start, mention.end)
    return None


def _categories(flat: Flat, name: str) -> Iterator[Source]:
    """Categories named within a sentence: neither the reference rock, nor an item of the norm's lists."""
    wanted, unwanted = WEAK_CONTEXT[name]
    for start, end in sentences(flat.text):
        sentence = flat.text[start:end]
        for category in () if cues.QUOTING.search(sentence) else categories_in(flat, start, end):
            listed = category.lead < start + 3 or is_enumerated(flat.text[:end], category)
            meant = not category.weak or (wanted.search(flat.text) and not unwanted.search(sentence))
            if category.quantity == name and category.value != "A" and meant and not listed:
                yield flat.source(category.start, category.end)
