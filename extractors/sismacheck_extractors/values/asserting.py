"""Whether a sentence asserts a value of the report's own case, or gives a condition, an example or the norm."""

from __future__ import annotations

import re
from collections import defaultdict

from sismacheck.quantities import HAZARD
from sismacheck_extractors.lexicon import cues
from sismacheck_extractors.lexicon.categories import Category
from sismacheck_extractors.values.choosing import chosen_categories
from sismacheck_extractors.values.found import ALSO_OF_OTHER_ACTIONS, KEYS, Found
from sismacheck_extractors.values.sentence import Placed, Sentence

_OF_A_WHOLE_KIND = re.compile(
    r"^\W*(?:per |nel caso d)?\w* ?(?:costruzioni|opere|strutture|edifici|terreni|suoli|sottosuoli)"
    r" (?:di|in|appartenenti alla) (?:classe|categoria|tipo)"
)
# With these words a sentence speaks of every project, and chooses nothing for this one.
_IN_THE_NORMS_VOICE = re.compile(
    r"\bgeneric[oa]\b|altri casi|al variare|\bpossono\b|in attesa di|in assenza di tale|rispetto al minimo"
)
_CHOICES = ("construction_type", "V_N", "C_U", "V_R", "T_R", "S_T", "lambda", "K_R", "beta")
_CONDITION_FOLLOWS = {"beta": " ?nelle verifiche", **dict.fromkeys(("lambda", "C_1", "K_R"), r" ?(?:se|per|quando)\b")}
# The norm gives a few values of each of these to choose from.
_TABULATED = ("V_N", "C_U", "S_T", "K_R", "C_1", "lambda", "slope")
# Values that stand beside the one adopted without contradicting it.
_WHILE_BUILDING = re.compile(r"\bfas[ei] (?:costruttiv|di costruzion|transitori|provvisori|di cantiere)")
_SIDE_CASES = {
    **dict.fromkeys(("V_N", "V_R", "T_R"), _WHILE_BUILDING),
    "xi": re.compile(r"convenzionale del"),
    "S_T": re.compile(r"valore (?:massimo|tabellare|tabulato)"),
}


def asserted(sentence: Sentence, placed: list[Placed], categories: list[Category]) -> list[Found]:
    text = sentence.text
    # The norm never gives a site's a_g with its F_0, so no conjunction makes them a quotation.
    of_a_site = {"a_g", "F_0"} <= {each.found.quantity for each in placed} and "esempio" not in text
    numbers = _without_alternatives([each.found for each in placed if _is_own(sentence, each, of_a_site)])
    values = [*chosen_categories(sentence, categories, bool(numbers)), *numbers]
    if not values:
        return []
    if _IN_THE_NORMS_VOICE.search(text) and not cues.OWN_CASE.search(text) and not of_a_site:
        values = [found for found in values if found.quantity not in _CHOICES or found.workings]
    if cues.OTHER_ACTION.search(text) and not cues.SEISMIC.search(text):
        values = [found for found in values if found.quantity not in ALSO_OF_OTHER_ACTIONS]
    _mark_firmness(text, values)
    mentioned = {found.quantity: found for found in reversed(values) if found.passing and not of_a_site}
    for found in numbers:
        found.given_for = mentioned.get(KEYS.get(found.quantity, ""))
    return values


def _mark_firmness(text: str, values: list[Found]) -> None:
    own_case = bool(cues.OWN_CASE.search(text) or cues.ADOPTING.search(text))
    aside = not own_case and bool(_OF_A_WHOLE_KIND.search(text) or cues.WOULD_BE.search(text))
    for found in values:
        side_case = _SIDE_CASES.get(found.quantity)
        found.own_case = own_case
        found.passing |= aside or bool(side_case and side_case.search(text))


def _is_own(sentence: Sentence, placed: Placed, of_a_site: bool) -> bool:
    text, found = sentence.flat.text, placed.found
    before = text[sentence.start : placed.lead if found.qualifier == "minimum" else placed.start]
    if _is_of_something_else(sentence, found, before):
        return False
    condition = _CONDITION_FOLLOWS.get(found.quantity)
    if condition and re.match(condition, text[placed.end : sentence.end]) and not cues.OWN_CASE.search(before):
        return False
    quoting = [match.end() for match in cues.QUOTING.finditer(before)]
    return not quoting or of_a_site or bool(found.workings or cues.OWN_CASE.search(before, quoting[-1]))


def _is_of_something_else(sentence: Sentence, found: Found, before: str) -> bool:
    """Another action, a structure's capacity, a seismic zone, a map or a past earthquake."""
    if found.quantity in ("latitude", "longitude"):
        return "epicentr" in before
    other_action = [match.end() for match in cues.OTHER_ACTION.finditer(before)]
    if other_action and found.quantity in ALSO_OF_OTHER_ACTIONS and not cues.SEISMIC.search(before, other_action[-1]):
        return True
    if found.quantity not in (*HAZARD, "T_R", "a_max", "P_VR", "V_N"):
        return False
    capacity = [match.end() for match in cues.CAPACITY.finditer(before)]
    if (capacity and "domanda" not in before[capacity[-1] :]) or "raggiun" in sentence.text:
        return True
    return found.quantity != "V_N" and found.state is None and cues.NOT_THE_SITE.search(sentence.text) is not None


def _without_alternatives(values: list[Found]) -> list[Found]:
    """Two values of one thing in one sentence are the norm's choices, not the report's."""
    rivals: dict[tuple[object, ...], set[float | str]] = defaultdict(set)
    for found in values:
        if found.quantity in _TABULATED and not found.passing:
            rivals[found.quantity, found.state].add(found.value)
    return [found for found in values if len(rivals[found.quantity, found.state]) < 2]
