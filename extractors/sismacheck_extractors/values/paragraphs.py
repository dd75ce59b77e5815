"""Reads a block of prose, sentence by sentence."""

from __future__ import annotations

import re
from dataclasses import replace

from sismacheck.claims import LimitState, Work
from sismacheck.quantities import quantity
from sismacheck.report import Formula
from sismacheck_extractors.lexicon import cues
from sismacheck_extractors.lexicon.categories import Category, categories_in
from sismacheck_extractors.lexicon.flat import Flat
from sismacheck_extractors.lexicon.sentences import sentences
from sismacheck_extractors.values import asserting, choosing, tagging
from sismacheck_extractors.values.coordinates import unlabelled_coordinates
from sismacheck_extractors.values.equations import unlabelled_formulas
from sismacheck_extractors.values.found import COEFFICIENTS, KEYS, Found, Harvest, Setting
from sismacheck_extractors.values.prose import SentenceReader
from sismacheck_extractors.values.sentence import Placed, Sentence

_HAS_VALUE = re.compile(r"[\d=]|anni")
# A text with no full stops is read in pieces, so that the work stays linear.
_LONGEST_SENTENCE = 4000


def read_prose(flat: Flat, setting: Setting) -> Harvest:
    """A limit state or a kind of work that one sentence names holds for the rest of the paragraph."""
    harvest = Harvest()
    states: list[LimitState] = []
    works: list[Work] = []
    last_value = max(map(flat.text.rfind, "0123456789"))
    for first, last in sentences(flat.text):
        for start in range(first, last, _LONGEST_SENTENCE):
            sentence = Sentence(flat, start, min(last, start + _LONGEST_SENTENCE), setting)
            _read(sentence)
            for found in sentence.harvest.values:
                if not found.state_settled and states and not _is_for_every_state(found, sentence):
                    found.state, found.state_settled = cues.only(states), True
                if found.quantity in COEFFICIENTS:
                    found.work = found.work or cues.only(works)
            harvest.extend(sentence.harvest)
            if sentence.end >= last_value:
                continue
            named = [tag.state for tag in cues.state_tags(sentence.text)]
            states = (named[-1:] if sentence.harvest.values else named) or states
            works = cues.works_in(sentence.text) or works
    return harvest


def _is_for_every_state(found: Found, sentence: Sentence) -> bool:
    """A q or ξ that comes after several limit states is not the last one's alone."""
    return quantity(found.quantity).general and len(cues.states_in(sentence.flat.text[: sentence.start])) > 1


def _read(sentence: Sentence) -> None:
    harvest, span = sentence.harvest, (sentence.start, sentence.end)
    categories = [each for each in categories_in(sentence.flat, *span) if choosing.is_meant(sentence, each)]
    placed = []
    if _HAS_VALUE.search(sentence.text):
        placed = SentenceReader(sentence).read([(each.start, each.end) for each in categories])
        placed = sorted([*placed, *unlabelled_coordinates(sentence, placed)], key=lambda each: each.start)
        named = [formula.source.text for formula in harvest.formulas]
        unnamed = unlabelled_formulas(sentence.flat, *span, sentence.setting.vocabulary)
        harvest.formulas += [each for each in unnamed if not any(each.source.text in text for text in named)]
        tagging.give_tags(sentence, placed)
    entries = _entries(placed, categories)
    harvest.formulas = [_keyed(formula, categories, sentence.text) for formula in harvest.formulas] + entries
    harvest.values = [] if entries else asserting.asserted(sentence, placed, categories)


def _entries(placed: list[Placed], categories: list[Category]) -> list[Formula]:
    """`T1: S_T = 1.0; T2: S_T = 1.2; ...` reprints a table."""
    entries = []
    for name, key_name in KEYS.items():
        keys = [str(each.value) for each in categories if each.quantity == key_name]
        values = [each.found for each in placed if each.found.quantity == name]
        if len(set(keys)) == len(keys) == len(values) > 1:
            entries += [found.as_entry(key) for key, found in zip(keys, values, strict=True)]
    return entries


def _keyed(formula: Formula, categories: list[Category], text: str) -> Formula:
    """A formula that its sentence gives for one soil, or the Circolare's T_R for one limit state."""
    if formula.quantity == "T_R" and not re.search(r"\b(?:ln|log)", text):
        return replace(formula, key=cues.only(cues.states_in(text)))
    return replace(
        formula, key=cues.only(each.value for each in categories if each.quantity == KEYS.get(formula.quantity))
    )
