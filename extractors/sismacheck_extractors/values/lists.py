"""Several numbers in a row: one quantity by limit state, or as many quantities ("rispettivamente")."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from sismacheck.quantities import quantity
from sismacheck_extractors.lexicon import cues
from sismacheck_extractors.lexicon.labels import Name
from sismacheck_extractors.lexicon.numbers import Printed, number_at
from sismacheck_extractors.lexicon.vocabulary import Mention
from sismacheck_extractors.values.found import COLUMNS
from sismacheck_extractors.values.sentence import Placed, Sentence

_STATE = (
    r"(?:(?:all[o']|per lo|per il|per|nello|nel) ?(?:stato limite (?:di )?)?|\()?"
    r"(?:s\.?l\.?[odvc]\.?|operativita|danno|salvaguardia della vita|collasso)\)?"
)
_GAP = re.compile(
    rf"(?: ?[ne]\b)?(?: ?{_STATE})?(?: ?[,;/] ?(?:ed? )?| ed? | - )(?:ad? |di |al |del )?"
    rf"(?:{_STATE}:? ?(?:ad? |vale )?)?"
)
# The next number starts a numbered item, or counts something: `..., 3 piani`.
_COUNTS_THINGS = re.compile(r" ?[-)] | (?!e |ed |per|all|risp|nel|a |[ne]\b)[a-z]{3}")


def listed(sentence: Sentence, first: Printed) -> Iterator[Printed]:
    text, number = sentence.flat.text, first
    yield number
    while (gap := _GAP.match(text, number.stop, sentence.end)) and (following := number_at(text, gap.end())):
        other_unit = number.unit and following.unit and number.unit != following.unit
        if other_unit and not re.search("rispettivamente|essi|valgono|sono", sentence.text):
            return
        if not following.unit and _COUNTS_THINGS.match(text, following.stop, sentence.end):
            return
        yield (number := following)


def names_in_turn(sentence: Sentence, mentions: list[Mention]) -> list[list[Name]]:
    """The quantities that the mentions name, each once."""
    names = {}
    for mention in mentions:
        usable = [each for each in mention.spellings if each.term.range and each.term.quantity not in COLUMNS]
        if usable := [each for each in usable if sentence.setting.allows(each)]:
            names[usable[0].term.quantity] = [(mention, each) for each in usable]
    return list(names.values())


def by_quantity(sentence: Sentence, names: list[list[Name]], numbers: list[Printed]) -> list[Placed]:
    if len(names) < len(numbers):
        return []
    placed = [sentence.value(each, number) for each, number in zip(names[-len(numbers) :], numbers, strict=True)]
    return list(filter(None, placed)) if all(placed) else []


def by_state(sentence: Sentence, names: list[Name], numbers: list[Printed]) -> list[Placed]:
    """Each number has its limit state beside it, or the sentence names as many, in order."""
    states = cues.states_in(sentence.text)
    tagged = cues.state_tags(sentence.flat.text[numbers[0].stop : numbers[-1].start])
    if not quantity(names[0][1].term.quantity).by_state or not (tagged or len(states) == len(numbers)):
        return []
    read = [sentence.value(names, replace(number, unit=number.unit or numbers[-1].unit)) for number in numbers]
    placed = list(filter(None, read)) if all(read) else []
    for each, state in zip(placed, () if tagged else states, strict=False):
        each.found.state, each.found.state_settled = state, True
    return placed
