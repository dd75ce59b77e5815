"""What a value's own sentence says it is for: a limit state, a component, a kind of work, a datum, a grid node."""

from __future__ import annotations

import re
from itertools import pairwise

from sismacheck.quantities import HAZARD, quantity
from sismacheck_extractors.lexicon import cues
from sismacheck_extractors.lexicon.cues import StateTag
from sismacheck_extractors.values.found import COEFFICIENTS, POSITION
from sismacheck_extractors.values.sentence import Placed, Sentence

_NODE = re.compile(r"\b(?:sito|nodo|punto|vertice) (?:n\.? ?)?([1-4])\b.*\b(?:id|dist)|\b(?:id|nodo)\W{0,3}(\d{4,5})\b")
_BETWEEN_JOINED_STATES = re.compile(
    r"[\s,/()-]*(?:ed?|o)?\s*(?:all[o']|lo|per lo|dello|a quello|quello)?\s*(?:stato limite)?\s*(?:di)?[\s(]*"
)
_BEFORE_TRAILING_STATE = re.compile(r" ?(?:\(|(?:all[o']|per lo|per|nello|in) ?(?:stato limite)? ?(?:di )?)")
_HEADS_WHAT_FOLLOWS = re.compile(r"[) ]*(?::|->|→)")
# In a sentence this short, SLU and SLE are meant for a limit state.
_SHORT_SENTENCE = 100


def give_tags(sentence: Sentence, placed: list[Placed]) -> None:
    shift = sentence.start
    tags = cues.state_tags(sentence.text, broad=len(sentence.text) < _SHORT_SENTENCE)
    tags = [StateTag(tag.state, tag.start + shift, tag.end + shift) for tag in tags]
    wanting = [each for each in placed if quantity(each.found.quantity).by_state]
    for each in (each for each in wanting if tags and not each.found.state_settled):
        # A sentence names its limit states before its values, or after them; the first value shows which.
        if nearest := _nearest_first(sentence.flat.text, each, tags, trailing=tags[0].start >= wanting[0].start):
            each.found.state_settled = True
            each.found.state = None if _named_with_another(sentence.flat.text, nearest) else nearest[0].state
    for each in placed:
        _give_other_tags(sentence, each)


def _nearest_first(text: str, placed: Placed, tags: list[StateTag], trailing: bool) -> list[StateTag]:
    before = [tag for tag in reversed(tags) if tag.start < placed.start]
    after = [tag for tag in tags if tag.start >= placed.start]
    if not after or _HEADS_WHAT_FOLLOWS.match(text, after[0].end):
        return before
    in_label = bool(before) and before[0].start >= placed.lead and placed.lead < placed.start
    attached = _BEFORE_TRAILING_STATE.fullmatch(text, placed.end, after[0].start)
    return after if attached or (trailing and not in_label) or not before else before


def _named_with_another(text: str, tags: list[StateTag]) -> bool:
    """`SLD e SLV`: the value is of both, or of either."""
    for near, far in pairwise(tags):
        if not _BETWEEN_JOINED_STATES.fullmatch(text, min(near.end, far.end), max(near.start, far.start)):
            return False
        if far.state != near.state:
            return True
    return False


def _give_other_tags(sentence: Sentence, placed: Placed) -> None:
    text, found = sentence.flat.text, placed.found
    before, label = text[sentence.start : placed.start], text[placed.lead : placed.start].split("=")[0]
    after = re.split(r"[,;=]|\d| e ", text[placed.end : sentence.end])[0]
    trailing = cues.component_in(after) if re.match(r" ?(?:\(|per |in |nell)", after) else None
    found.component = cues.component_in(label) or trailing or cues.last_component_in(before)
    if found.quantity in COEFFICIENTS:
        found.work = cues.only(cues.works_in(label) or cues.works_in(after) or cues.works_in(before))
    if found.quantity in ("latitude", "longitude"):
        found.qualifier = cues.datum_in(before) or cues.datum_in(text[placed.end : sentence.end][:60])
    if found.quantity in (*POSITION, *HAZARD):
        nodes = [node for node in _NODE.finditer(text, sentence.start, sentence.end) if node.start() < placed.start]
        found.node = nodes[-1][1] or nodes[-1][2] if nodes else None
