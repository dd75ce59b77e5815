"""A block of prose, sentence by sentence: its values, each with what its own sentence says it is for."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from sismacheck.expressions import Number
from sismacheck.quantities import HAZARD, quantity
from sismacheck.report import Formula
from sismacheck_extractors.lexicon import cues
from sismacheck_extractors.lexicon.categories import WEAK_CONTEXT, Category, categories_in, is_enumerated
from sismacheck_extractors.lexicon.flat import Flat
from sismacheck_extractors.lexicon.sentences import sentences
from sismacheck_extractors.values.coordinates import unlabelled_coordinates
from sismacheck_extractors.values.equations import unlabelled_formulas
from sismacheck_extractors.values.found import Found, Harvest, Setting
from sismacheck_extractors.values.prose import Placed, SentenceReader

# The category that picks each entry of the norm's tables.
KEYS = {"C_U": "use_class", "S_T": "topography_category", "S_S": "soil_category", "C_C": "soil_category"}
COEFFICIENTS = ("beta", "alpha", "k_h", "k_v")
_HAS_VALUE = re.compile(r"[\d=]")
_NODE = re.compile(r"\b(?:sito|nodo|punto|vertice) (?:n\.? ?)?([1-4])\b.*\b(?:id|dist)|\b(?:id|nodo)\W{0,3}(\d{4,5})\b")
_JOINED_STATES = re.compile(
    r"[\s,/()-]*(?:ed?|o)?\s*(?:all[o']|lo|per lo|dello|a quello|quello)?\s*(?:stato limite)?\s*(?:di)?[\s(]*"
)
_TRAILING = re.compile(r" ?(?:\(|(?:all[o']|per lo|per|nello|in) ?(?:stato limite)? ?(?:di )?)")
_REFERENCE_ROCK = re.compile(r"riferimento|rigid[oi]|bedrock|substrato|campo libero|affiorant")
_ADOPTING = re.compile(r"si (?:è )?(?:assum|assunt|adott|consider|scel)|cautelativ|prudenz|favore di sicurezza")
_OF_A_WHOLE_KIND = re.compile(
    r"^\W*(?:per |nel caso d)?\w* ?(?:costruzioni|opere|strutture|edifici|terreni|suoli|sottosuoli) (?:di|in|appartenenti alla) (?:classe|categoria|tipo)"
)
_ONLY_SEISMIC = ("T_R", "P_VR", "V_R", "q", "S_T", "S", "topography_category", "xi", "T_1", "H", "W", "F_h", "C_C")
_SHORT_LINE = 70
_LONGEST_SENTENCE = 4000


def read_prose(flat: Flat, setting: Setting) -> Harvest:
    """A limit state or a kind of work that one sentence names holds for the rest of the paragraph."""
    harvest = Harvest()
    states, works = [], []  # type: ignore[var-annotated]
    for start, end in sentences(flat.text):
        sentence = flat.text[start:end]
        for piece in range(start, end, _LONGEST_SENTENCE):
            found = _read_sentence(flat, piece, min(end, piece + _LONGEST_SENTENCE), setting)
            for value in found.values:
                if not value.state_settled and states:
                    value.state, value.state_settled = states[0] if len(states) == 1 else None, True
                if value.quantity in COEFFICIENTS and not value.work and len(works) == 1:
                    value.work = works[0]
            harvest.extend(found)
        tags = cues.state_tags(sentence)
        states = [tags[-1].state] if tags and found.values else cues.states_in(sentence) or states
        works = cues.works_in(sentence) or works
    return harvest


def _read_sentence(flat: Flat, start: int, end: int, setting: Setting) -> Harvest:
    sentence = flat.text[start:end]
    categories = [each for each in categories_in(flat, start, end) if _is_meant(each, sentence, setting)]
    harvest, placed = Harvest(), []
    if _HAS_VALUE.search(sentence):
        reader = SentenceReader(flat, start, end, setting)
        placed, harvest = reader.read([(each.start, each.end) for each in categories]), reader.harvest
        named = {formula.source.text for formula in harvest.formulas}
        harvest.formulas += [
            f for f in unlabelled_formulas(flat, start, end, setting.vocabulary) if f.source.text not in named
        ]
        placed += unlabelled_coordinates(flat, start, end, placed, setting)
        placed.sort(key=lambda each: each.start)
        _give_states(flat.text, start, end, placed)
        for each in placed:
            _give_tags(flat.text, start, end, each)
    entries = list(_entries(placed, categories))
    harvest.formulas = [_keyed(formula, categories, sentence) for formula in harvest.formulas] + entries
    own = [] if entries else [each.found for each in placed if _is_own(flat.text, start, end, each, placed)]
    harvest.values = [*_own_categories(flat, start, end, categories), *_without_alternatives(own)]
    for found in harvest.values:
        found.own_case = bool(cues.OWN_CASE.search(sentence) or _ADOPTING.search(sentence))
        found.passing |= not found.own_case and _OF_A_WHOLE_KIND.search(sentence) is not None
    if cues.OTHER_ACTION.search(sentence) and not cues.SEISMIC.search(sentence):
        return Harvest([found for found in harvest.values if found.quantity not in _ONLY_SEISMIC])
    return harvest


def _is_meant(category: Category, sentence: str, setting: Setting) -> bool:
    if not category.weak:
        return True
    wanted, unwanted = WEAK_CONTEXT[category.quantity]
    short = len(sentence) < _SHORT_LINE or category.quantity == "use_class" or cues.DECLARING.search(sentence)
    if category.quantity == "topography_category" and re.search(r"topogr|categoria", sentence):
        return not re.search(r"\bs ?[ed] ?\(", sentence)
    return bool(wanted.search(sentence) or (short and wanted.search(setting.nearby))) and not unwanted.search(sentence)


def _give_states(text: str, start: int, end: int, placed: list[Placed]) -> None:
    """A sentence names its limit states before its values, or after them; the first value shows which."""
    tags = [
        tag._replace(start=tag.start + start, end=tag.end + start)
        for tag in cues.state_tags(text[start:end], broad=end - start < 100)
    ]
    wanting = [each for each in placed if quantity(each.found.quantity).by_state]
    if not tags or not wanting:
        return
    trailing = tags[0].start >= wanting[0].start
    for each in (each for each in wanting if not each.found.state_settled):
        before, after = (
            [tag for tag in tags if tag.start < each.start],
            [tag for tag in tags if tag.start >= each.start],
        )
        attached = (
            after
            and _TRAILING.fullmatch(text, each.end, after[0].start)
            and not text[after[0].end :].lstrip(") ").startswith(":")
        )
        in_label = before and before[-1].start >= each.lead and not trailing
        chosen = (
            before[::-1] if in_label and not attached else after if attached or (trailing and after) else before[::-1]
        )
        if trailing and not attached and text[after[0].end if after else end : end].lstrip(") ").startswith(":"):
            continue  # That limit state heads what follows it.
        each.found.state_settled = True
        each.found.state = None if _named_with_another(text, chosen) else chosen[0].state


def _named_with_another(text: str, tags: list[cues.StateTag]) -> bool:
    """`SLD e SLV`: the value is of both, or of either."""
    for near, far in zip(tags, tags[1:], strict=False):
        if not _JOINED_STATES.fullmatch(text, min(near.end, far.end), max(near.start, far.start)):
            return False
        if far.state != near.state:
            return True
    return False


def _give_tags(text: str, start: int, end: int, placed: Placed) -> None:
    found, before = placed.found, text[start : placed.start]
    after = re.split(r"[,;=]|\d| e ", text[placed.end : end])[0]
    trailing = cues.component_in(after) if re.match(r" ?(?:\(|per |in |nell)", after) else None
    own = cues.component_in(text[placed.lead : placed.start].split("=")[0])
    found.component = own or trailing or cues.last_component_in(before)
    if found.quantity in COEFFICIENTS:
        works = (
            cues.works_in(text[placed.lead : placed.start].split("=")[0])
            or cues.works_in(after)
            or cues.works_in(before)
        )
        found.work = works[0] if len(works) == 1 else None
    if found.quantity in ("latitude", "longitude"):
        found.qualifier = cues.datum_in(before) or cues.datum_in(text[placed.end : end][:60])
    if found.quantity in ("latitude", "longitude", "distance", *HAZARD) and (
        nodes := list(_NODE.finditer(text, start, end))
    ):
        node = next((each for each in reversed(nodes) if each.start() < placed.start), None)
        found.node = node and (node[1] or node[2])


def _is_own(text: str, start: int, end: int, placed: Placed, everything: list[Placed]) -> bool:
    """Whether the value is asserted of the report's case: not a condition, an example, a capacity or a zone's."""
    found, before = placed.found, text[start : placed.start]
    previous = max((each.end for each in everything if each.end <= placed.lead), default=start)
    if found.quantity in (*HAZARD, "T_R", "a_max", "P_VR", "latitude", "longitude", "V_N"):
        capacity = [match.end() for match in cues.CAPACITY.finditer(before)]
        if capacity and "domanda" not in before[capacity[-1] :]:
            return False
        elsewhere = cues.NOT_THE_SITE.search(text, start, end)
        if (
            elsewhere
            and found.quantity != "V_N"
            and found.state is None
            and (found.quantity not in ("latitude", "longitude") or "epicentr" in before)
        ):
            return False
    quoting = [match.end() for match in cues.QUOTING.finditer(before)]
    if found.qualifier == "minimum":
        quoting = [each for each in quoting if each < placed.lead - start]
    if found.quantity == "beta" and re.match(r" ?nelle verifiche", text[placed.end : end]):
        return False
    if (
        found.quantity in ("lambda", "C_1", "K_R")
        and re.match(r" ?(?:se|per|quando)\b", text[placed.end : end])
        and not cues.OWN_CASE.search(before)
    ):
        return False
    return (
        not quoting
        or bool(cues.OWN_CASE.search(before, quoting[-1]))
        or (bool(found.workings) and previous <= placed.lead)
    )


def _without_alternatives(values: list[Found]) -> list[Found]:
    """Two values of one thing in one sentence are the norm's choices, not the report's."""
    rivals: dict[tuple[object, ...], set[float | str]] = defaultdict(set)

    def key(found: Found) -> tuple[object, ...]:
        return found.quantity, found.state, found.component, found.node

    for found in values:
        if found.quantity in ("V_N", "C_U", "S_T", "K_R", "C_1", "lambda", "slope") and not found.passing:
            rivals[key(found)].add(found.value)
    return [found for found in values if len(rivals[key(found)]) < 2]


def _own_categories(flat: Flat, start: int, end: int, categories: list[Category]) -> Iterator[Found]:
    text = flat.text
    for category in sorted(categories, key=lambda each: each.start):
        before = text[start : category.start]
        siblings = [each for each in categories if each.quantity == category.quantity]
        labelled = re.search(r"[:=…]|\.\.", text[category.lead : category.start]) is not None
        heads_line = (
            not labelled and not re.search(r"\w{2}", text[start : category.lead]) and len(text[category.end : end]) > 8
        )
        if len({each.value for each in siblings}) > 1 and not heads_line:
            adopted = [each for each in siblings if _ADOPTING.search(text, max(start, each.lead - 60), each.start)]
            if adopted[:1] != [category] and not (labelled and siblings[0] == category and not adopted):
                continue
        own_case = cues.OWN_CASE.search(before)
        if is_enumerated(text[:end], category) or (cues.QUOTING.search(before) and not own_case):
            continue
        if (
            category.value == "A"
            and _REFERENCE_ROCK.search(text, start, category.start)
            and not labelled
            and not own_case
        ):
            continue
        general = (
            re.search(r"\b(?:per|su|dal|al) (?:il |la |le |un |i )?(?:\w+ ){0,2}$", text[start : category.lead])
            and not own_case
        )
        firm = labelled or end - start < _SHORT_LINE or (cues.DECLARING.search(text, start, end) and not general)
        source = flat.source(category.start, category.end)
        yield Found(category.quantity, category.value, source, passing=not firm, heads_line=heads_line)


def entry(found: Found, key: str) -> Formula:
    """A number of one of the norm's tables, as the report reprints it."""
    return Formula(found.quantity, (Number(found.number, found.decimals or 0),), found.source, key)


def _entries(placed: list[Placed], categories: list[Category]) -> Iterator[Formula]:
    """`T1: S_T = 1.0; T2: S_T = 1.2; ...` reprints a table."""
    for name, key_name in KEYS.items():
        keys = sorted((each for each in categories if each.quantity == key_name), key=lambda each: each.start)
        values = [each for each in placed if each.found.quantity == name]
        if len(keys) == len(values) > 1 and len({key.value for key in keys}) == len(keys):
            yield from (entry(value.found, key.value) for key, value in zip(keys, values, strict=True))


def _keyed(formula: Formula, categories: list[Category], sentence: str) -> Formula:
    if (
        formula.quantity == "T_R"
        and len(states := cues.states_in(sentence)) == 1
        and "ln" not in sentence
        and "log" not in sentence
    ):
        return replace(formula, key=states[0])
    keys = {each.value for each in categories if each.quantity == KEYS.get(formula.quantity)}
    return replace(formula, key=keys.pop()) if len(keys) == 1 else formula
