"""Whether a sentence asserts a value of the report's own case, or gives a condition, an example or the norm."""

from __future__ import annotations

import re
from collections import defaultdict

from sismacheck.quantities import HAZARD
from sismacheck_extractors.lexicon import cues
from sismacheck_extractors.lexicon.categories import WEAK_CONTEXT, Category, is_enumerated
from sismacheck_extractors.values.found import ALSO_OF_OTHER_ACTIONS, KEYS, Found
from sismacheck_extractors.values.sentence import Placed, Sentence

# The hazard is given for flat rock, which every report therefore mentions.
_REFERENCE_SITE = {
    "A": re.compile(r"riferimento|rigid[oi]|bedrock|substrato|campo libero"),
    "T1": re.compile(r"sito (?:rigido )?di riferimento|(?:suolo|sito|riferimento) rigido|campo libero"),
}
_ADOPTING = re.compile(r"si (?:è )?(?:assum|assunt|adott|consider|scel)|cautelativ|prudenz|favore di sicurezza")
_ASSIGNING = re.compile(r"\b(?:adott|assum|conferm|ascri|attribui|assegna|classifica|ricade|rientra|colloca)")
_OF_A_WHOLE_KIND = re.compile(
    r"^\W*(?:per |nel caso d)?\w* ?(?:costruzioni|opere|strutture|edifici|terreni|suoli|sottosuoli)"
    r" (?:di|in|appartenenti alla) (?:classe|categoria|tipo)"
)
# With these words a sentence speaks of every project, and chooses nothing for this one.
_IN_THE_NORMS_VOICE = re.compile(
    r"\bgeneric[oa]\b|altri casi|al variare|\bpossono\b|in attesa di|in assenza di tale|rispetto al minimo"
)
_CHOICES = ("construction_type", "V_N", "C_U", "V_R", "T_R", "S_T", "lambda", "K_R", "beta")
_DENIED = re.compile(
    r"\bnon (?:si )?(?:tratt|rientr|ricad[eo]|appart|corrispond|(?:è|puo essere) (?:di|un|class|ascr|attrib))"
    r"(?:(?! ma | e |bensi|quindi)[^,;:]){0,50}$"
)
_WOULD_BE = re.compile(r"\wrebbe(?:ro)?\b")
_IN_GENERAL = re.compile(r"\b(per|su|dal|al) (?:il |la |le |un |i )?(?:\w+ ){0,2}$")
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
_SHORT_LINE = 70


def asserted(sentence: Sentence, placed: list[Placed], categories: list[Category]) -> list[Found]:
    text = sentence.text
    # The norm never gives a site's a_g with its F_0, so no conjunction makes them a quotation.
    of_a_site = {"a_g", "F_0"} <= {each.found.quantity for each in placed} and "esempio" not in text
    numbers = _without_alternatives([each.found for each in placed if _is_own(sentence, each, of_a_site)])
    one_of_several = bool(numbers) or len({each.quantity for each in categories}) > 1
    affirmed = [each for each in categories if not _DENIED.search(sentence.flat.text, sentence.start, each.start)]
    chosen = [each for each in affirmed if _is_chosen(sentence, each, affirmed)]
    named = [_category(sentence, each, one_of_several) for each in chosen]
    own_case = bool(cues.OWN_CASE.search(text) or _ADOPTING.search(text))
    if _IN_THE_NORMS_VOICE.search(text) and not cues.OWN_CASE.search(text) and not of_a_site:
        named, numbers = (
            [found for found in values if found.quantity not in _CHOICES or found.workings]
            for values in (named, numbers)
        )
    values = [*named, *numbers]
    aside = not own_case and bool(_OF_A_WHOLE_KIND.search(text) or _WOULD_BE.search(text))
    for found in values:
        side_case = _SIDE_CASES.get(found.quantity)
        found.own_case = own_case
        found.passing |= aside or bool(side_case and side_case.search(text))
    for found in () if of_a_site else numbers:
        found.given_for = next(
            (each for each in named if each.passing and each.quantity == KEYS.get(found.quantity)), None
        )
    if values and cues.OTHER_ACTION.search(text) and not cues.SEISMIC.search(text):
        return [found for found in values if found.quantity not in ALSO_OF_OTHER_ACTIONS]
    return values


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


def is_meant(sentence: Sentence, category: Category) -> bool:
    """A bare `classe II` or `categoria C` is also said of sections, loads and wind."""
    wanted, unwanted = WEAK_CONTEXT[category.quantity]
    text = sentence.text
    if category.quantity == "topography_category" and re.search(r"topogr|categoria", text):
        return not re.search(r"\bs ?[ed] ?\(", text)
    near = wanted.search(text) or wanted.search(sentence.setting.nearby)
    is_a_grade = sentence.flat.text[category.start].isdigit() and category.quantity == "use_class"
    return not category.weak or bool(
        near and not unwanted.search(text) and (_is_labelled(sentence, category) or not is_a_grade)
    )


def _is_labelled(sentence: Sentence, category: Category) -> bool:
    return re.search(r"[:=…]|\.\.", sentence.flat.text[category.lead : category.start]) is not None


def _heads_line(sentence: Sentence, category: Category) -> bool:
    opens = not re.search(r"\w{2}", sentence.flat.text[sentence.start : category.lead])
    return opens and sentence.end - category.end > 8 and not _is_labelled(sentence, category)


def _preferred(sentence: Sentence, rivals: list[Category]) -> list[Category]:
    """Of the categories that one sentence names, that which it adopts, or the only one that is no hypothesis."""
    starts = [sentence.start, *(each.end for each in rivals)]
    leads = [
        sentence.flat.text[max(start, each.lead - 60) : each.start] for start, each in zip(starts, rivals, strict=False)
    ]
    tests = (_ADOPTING.search, _ASSIGNING.search, lambda lead: not _WOULD_BE.search(lead))
    adopted, assigned, real = ([each for each, lead in zip(rivals, leads, strict=True) if test(lead)] for test in tests)
    return adopted[:1] or next((chosen for chosen in (assigned, real) if len(chosen) == 1), [])


def _is_chosen(sentence: Sentence, category: Category, categories: list[Category]) -> bool:
    text, labelled = sentence.flat.text, _is_labelled(sentence, category)
    before = text[sentence.start : category.start]
    siblings = [each for each in categories if each.quantity == category.quantity]
    contested = len({each.value for each in siblings}) > 1 and not _heads_line(sentence, category)
    if contested and [category] != (_preferred(sentence, siblings) or (siblings[:1] if labelled else [])):
        return False
    reference = _REFERENCE_SITE.get(category.value)
    is_reference = reference and not labelled and reference.search(before)
    quoted = (is_reference or cues.QUOTING.search(before)) and not cues.OWN_CASE.search(before)
    return not quoted and not is_enumerated(text[: sentence.end], category)


def _category(sentence: Sentence, category: Category, one_of_several: bool) -> Found:
    firm = _is_labelled(sentence, category) or _is_declared(sentence, category, one_of_several)
    source = sentence.flat.source(category.start, category.end)
    return Found(
        category.quantity, category.value, source, passing=not firm, heads_line=_heads_line(sentence, category)
    )


def _is_declared(sentence: Sentence, category: Category, one_of_several: bool) -> bool:
    """`Per sottosuolo di categoria A ...` speaks of any such soil, and `su suolo di categoria A` of the reference."""
    text, before = sentence.text, sentence.flat.text[sentence.start : category.lead]
    own_case = cues.OWN_CASE.search(text)
    general = None if own_case else _IN_GENERAL.search(before)
    if general and (general[1] == "per" or category.value == "A"):
        return False
    vague = category.weak and not WEAK_CONTEXT[category.quantity][0].search(text) and not own_case
    declaring = len(text) < _SHORT_LINE or bool(cues.DECLARING.search(text) and not general)
    return one_of_several or (declaring and not vague)
