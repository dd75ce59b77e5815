"""What titles, captions and lead-ins say about the values that follow them."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from sismacheck.claims import Component, LimitState, Work
from sismacheck.quantities import HAZARD, quantity
from sismacheck_extractors.lexicon import cues
from sismacheck_extractors.lexicon.sentences import sentences
from sismacheck_extractors.scope.passages import UNMARKED, Passage
from sismacheck_extractors.values.found import ALSO_OF_OTHER_ACTIONS, COEFFICIENTS, Found

T = TypeVar("T")
# What a sentence sets lapses at the next title, or at the next long paragraph that gives no value.
_SENTENCE = UNMARKED + 1
_SHORT_PARAGRAPH, _LONG_PARAGRAPH = 80, 200
_NODE_TITLE = re.compile(r"\W*(?:(?:punto|nodo|vertice|sito)(?: n[.°]?| id:?)?|id:?) ?([1-4]|\d{4,5})\b")
_KIND_OF_JOB = re.compile(r"tipo (?:di )?(?:elaborazione|opera|analisi)|opera:")
# Titles inside one limit state's sheet of results, however large they are set.
_PART_OF_A_SHEET = re.compile(r"\W*(?:parametri (?:in)?dipendenti|punti dello spettro|espression[ei] d)")
# A short line in a list of values looks like a title.
_MAY_BE_A_LABEL = re.compile(r"[\d:=]|param|coeff|period|fattor|acceler|valor")
_STATE_PAIR = re.compile(r"^stato limite \| (sl[odvc])\b", re.MULTILINE)
_ONLY_SEISMIC = ("use_class", "soil_category", "a_g", "F_0", "S_S")
_OF_THE_SPECTRUM = (*HAZARD, "C_C", "S_T", "F_v")


@dataclass
class Held(Generic[T]):
    """Something that holds until a title as high as the one that set it."""

    value: T | None = None
    level: int = 0

    def set(self, value: T | None, level: int) -> None:
        """Saying again what a title has said does not shorten its reach."""
        self.value, self.level = value, min(level, self.level) if value and value == self.value else level

    def lapse(self, level: int) -> None:
        if level <= self.level:
            self.value = None


@dataclass
class Context:
    state: Held[LimitState] = field(default_factory=Held)
    component: Held[Component] = field(default_factory=Held)
    work: Held[Work] = field(default_factory=Held)
    other_action: Held[bool] = field(default_factory=Held)
    capacity: Held[bool] = field(default_factory=Held)
    # Another title has come since the limit state was named: it still holds for its own values, not for q or ξ.
    state_is_distant: bool = False
    # It was named in a title of the action or of a spectrum, and not of a definition.
    state_heads_values: bool = False
    states_named: set[LimitState] = field(default_factory=set)
    node: str | None = None
    headings: dict[int, str] = field(default_factory=dict)
    # What the present limit state has already been given, so that it is not given a second, different value.
    given: dict[tuple[object, ...], float | str] = field(default_factory=dict)

    def enter_title(self, text: str, level: int, near_nodes: bool) -> None:
        marked = level < UNMARKED - 1 and not _PART_OF_A_SHEET.match(text)
        if marked:
            self.headings = {each: title for each, title in self.headings.items() if each < level} | {level: text}
        self._lapse_at(text, level, marked)
        node = _NODE_TITLE.match(text)
        self.node = node[1] if node and (near_nodes or self.node) else None
        self._take_tags(text, level, title=True)
        self._take_subject(text, level, marked)

    def _lapse_at(self, title: str, level: int, marked: bool) -> None:
        """An unmarked title may be only a short line of a list, so it ends less than a marked one does."""
        in_a_sheet = _PART_OF_A_SHEET.match(title) is not None
        for held in (self.component, self.work, self.other_action, self.capacity):
            held.lapse(level if marked else _SENTENCE)
        if marked:
            self.state.lapse(level)
        elif len(self.states_named) > 1 and not _MAY_BE_A_LABEL.search(title) and not cues.SEISMIC.search(title):
            self.state.lapse(_SENTENCE)
        if not marked and not in_a_sheet and re.search(r"spettr|sismic|pericolosit", title):
            self.component.lapse(UNMARKED - 1)
        self.state_is_distant = not in_a_sheet and not (marked and level > self.state.level)

    def _take_subject(self, text: str, level: int, marked: bool) -> None:
        """Whether a title opens a part on another action, or on what the structure can withstand."""
        if cues.SEISMIC.search(text):
            self.other_action.set(None, level)
            self.capacity.lapse(UNMARKED - 1)
        elif cues.OTHER_ACTION.search(text) and (marked or (len(text) < 40 and text[0].isalnum())):
            self.other_action.set(True, level)
        is_a_name = marked or (len(text) < 50 and not re.search(r"[\d:]", text))
        if cues.CAPACITY.search(text) and not re.search("domanda|vulnerabil", text) and is_a_name:
            self.capacity.set(True, level)

    def leave_prose(self, text: str, values: list[Found]) -> None:
        """A paragraph that leads in to a list or a table, or gives a limit state's values, speaks for what follows."""
        last = text[list(sentences(text))[-1][0] :]
        leads_in = text.rstrip().endswith(":") or re.search(r"seguent[ei]|di seguito|che segu|tabella", last)
        stated = [found.state for found in values if found.state_settled and quantity(found.quantity).by_state]
        if len(text) > _LONG_PARAGRAPH and not values:
            self.component.lapse(_SENTENCE)
            # A short line that names a limit state and nothing seismic may only head its definition.
            self.state.lapse(_SENTENCE if self.state.level < UNMARKED or self.state_heads_values else UNMARKED)
        if leads_in or (len(text) < _SHORT_PARAGRAPH and not values and "limite" in text):
            self._take_tags(last, _SENTENCE, title=False)
            if not cues.component_in(last) and not values and re.search(r"(?:spettr\w+|component\w) vertical", text):
                self.component.set(cues.component_in(text), _SENTENCE)
        elif stated and cues.states_in(text):
            self._set_state(stated[0] if len(set(stated)) == 1 else None, _SENTENCE)
            self.given = {_key(found): found.value for found in values}
        if (values or leads_in) and self.work.value is None and len(works := cues.works_in(text)) == 1:
            self.work.set(works[0], _SENTENCE)
        unmarked = self.other_action.value and self.other_action.level >= UNMARKED - 1
        if unmarked and cues.SEISMIC.search(text) and not cues.OTHER_ACTION.search(text):
            self.other_action.set(None, 0)

    def enter_table(self, passage: Passage) -> None:
        """`Stato limite | SLV` in a panel of parameters holds for the table of points beside it too."""
        pairs = _STATE_PAIR.findall(passage.text)
        if len(pairs) == 1 and len(cues.states_in(passage.text)) == 1:
            self._set_state(pairs[0].upper(), UNMARKED)
        for line in passage.text.split("\n"):
            if _KIND_OF_JOB.match(line) and len(works := cues.works_in(line, title=True)) == 1:
                self.work.set(works[0], 0)

    def leave_table(self, passage: Passage, values: list[Found]) -> None:
        if not any(quantity(found.quantity).by_component for found in values):
            self.component.lapse(_SENTENCE)
        if len({found.state for found in values} - {None}) > 1:
            # A list under one banner after another may go on in the next table.
            banners = passage.grid.banners_over(len(passage.grid.rows)) if passage.grid else []
            self._set_state(next((state for banner in banners for state in cues.states_in(banner)), None), UNMARKED)
        elif not values and len(passage.text) < _LONG_PARAGRAPH and passage.text.count("\n") < 2:
            self._take_tags(passage.text, UNMARKED, title=True)

    def _take_tags(self, text: str, level: int, title: bool) -> None:
        if states := cues.states_in(text, broad=title and len(text) < 80):
            self._set_state(states[0] if len(states) == 1 else None, level)
            self.state_heads_values = re.search(r"azione sismica|spettr|parametri", text) is not None
        if (component := cues.component_in(text)) and re.search(r"spettr|component|sism", text):
            self.component.set(component, level)
        if works := cues.works_in(text, title):
            self.work.set(works[0] if len(works) == 1 else None, 0 if _KIND_OF_JOB.search(text) else level)

    def _set_state(self, state: LimitState | None, level: int) -> None:
        self.state.set(state, level)
        self.given, self.state_is_distant = {}, False
        self.states_named |= {state} if state else set()

    def keeps(self, found: Found, beside: list[Found]) -> bool:
        if found.quantity == "distance" and not (found.node or self.node):
            return False
        if self.capacity.value and found.quantity in ("a_g", "T_R", "a_max"):
            return any(other.quantity == "F_0" for other in beside)
        if any(other.quantity in _ONLY_SEISMIC and not other.passing for other in beside):
            self.other_action.set(None, 0)
        return not (self.other_action.value and found.quantity in ALSO_OF_OTHER_ACTIONS and not found.state_settled)

    def apply(self, found: Found, caption: str) -> None:
        kind = quantity(found.quantity)
        if kind.by_component or found.quantity in _OF_THE_SPECTRUM:
            own = found.component or cues.component_in(caption)
            found.component = own or self.component.value
            found.component_inherited = own is None and self.component.level >= UNMARKED
        else:
            found.component = None
        if found.quantity in COEFFICIENTS:
            works = cues.works_in(caption, title=True)
            found.work = found.work or (works[0] if len(works) == 1 else self.work.value)
        if self.node and found.quantity in (*HAZARD, "T_R", "latitude", "longitude", "distance"):
            found.node = found.node or self.node
        if found.takes_state and not found.state_settled:
            self._give_state(found, cues.states_in(caption, broad=True))

    def _give_state(self, found: Found, in_caption: list[LimitState]) -> None:
        if in_caption:
            found.state = in_caption[0] if len(in_caption) == 1 else None
            return
        if quantity(found.quantity).general and (self.state_is_distant or self.state.level >= _SENTENCE):
            return
        earlier = self.given.setdefault(_key(found), found.value)
        repeated = (
            found.quantity in ("a_g", "F_0", "T_R", "T_C_star")
            and abs(float(earlier) - found.number) > 0.1 * found.number
        )
        if repeated and found.qualifier != "no_unit":
            self.state.value = None
        found.state = self.state.value


def _key(found: Found) -> tuple[object, ...]:
    return found.quantity, found.component == "vertical", found.node
