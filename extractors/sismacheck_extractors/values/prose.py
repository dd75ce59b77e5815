"""Reads the values of one sentence: `label: value`, equations, lists, and plain Italian."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from sismacheck.claims import Unread
from sismacheck.quantities import ORDINATES, quantity
from sismacheck_extractors.lexicon import cues
from sismacheck_extractors.lexicon.flat import Flat
from sismacheck_extractors.lexicon.labels import connector_before, named_by
from sismacheck_extractors.lexicon.numbers import Printed, number_at, unit_in_label
from sismacheck_extractors.lexicon.vocabulary import Mention, Spelling
from sismacheck_extractors.values import equations
from sismacheck_extractors.values.found import COLUMNS, Found, Harvest, Setting, measured, with_period
from sismacheck_extractors.wording import say

_START = re.compile(r"(?<![<>!])=\s*|(?<![\w.,^/§])(?<!§ )(?=\d|\.\d)")
_AT_LEAST = re.compile(
    r"(?:\b(?:risulta|è) )?(?:≥|>=|maggiore o uguale a|non inferiore a|di almeno|almeno(?: pari a)?) ?$"
)
_STATE_PHRASE = r"(?:(?:all[o']|per lo|per il|per|nello|nel) ?(?:stato limite (?:di )?)?|\()?(?:s\.?l\.?[odvc]\.?|operativita|danno|salvaguardia della vita|collasso)\)?"
_LIST_GAP = re.compile(
    rf"(?: ?[ne]\b)?(?: ?{_STATE_PHRASE})?(?: ?[,;/] ?(?:ed? )?| ed? | - )(?:ad? |di |al |del )?(?:{_STATE_PHRASE}:? ?(?:ad? |vale )?)?"
)
_NOT_A_VALUE_AFTER = re.compile(r" ?(?:[≤<] ?[a-z]|÷|°? ?percentile|esimo|\^\(|-\d|/\d)")
_LONGEST_LABEL = 220
# These may be only quantities of the surroundings' making, so a miss is not worth a line in the result.
_FAINT = ("distance", "slope", "foundation_depth", "floors", "H", "W", "top_displacement")


class Placed:
    """A value with its place in the sentence, and that of its label."""

    def __init__(self, found: Found, lead: int, start: int, end: int) -> None:
        self.found, self.lead, self.start, self.end = found, lead, start, end


class SentenceReader:
    def __init__(self, flat: Flat, start: int, end: int, setting: Setting) -> None:
        self.flat, self.text, self.start, self.end, self.setting = flat, flat.text, start, end, setting
        self.mentions = list(setting.vocabulary.mentions(flat.text, start, end))
        self.harvest = Harvest()
        self.placed: list[Placed] = []
        # Where the text that may label the next value starts.
        self.label_start = start

    def read(self, masked: list[tuple[int, int]]) -> list[Placed]:
        """`masked` are the places of categories, whose digits are no values."""
        position = self.start
        while self.mentions and (match := _START.search(self.text, position, self.end)):
            at = match.end()
            inside = [m.end for m in self.mentions if m.start <= match.start() < m.end]
            inside += [end for start, end in masked if start <= at < end]
            position = max(inside) if inside else max(self._read_at(at, after_equals=bool(match[0])), match.start() + 1)
        return self.placed

    def _read_before_its_name(self, at: int) -> int | None:
        """`43,29° di latitudine`, `50 anni di vita nominale`."""
        number = number_at(self.text, at)
        mention = next((m for m in self.mentions if number and self.text[number.stop : m.start] == " di "), None)
        if number is None or mention is None or mention.is_symbol or mention.spellings[0].weak:
            return None
        found = measured(
            mention.spellings[0].term, number, "", self.setting, self.flat.source(number.start, number.end)
        )
        self.placed += [Placed(found, at, at, mention.end)] if found else []
        self.label_start = mention.end
        return mention.end

    def _read_at(self, at: int, after_equals: bool) -> int:
        if not after_equals and (end := self._read_before_its_name(at)):
            return end
        minimum = _AT_LEAST.search(self.text, max(self.label_start, at - 32), at)
        link, label_end = ("verb", minimum.start()) if minimum else connector_before(self.text, self.label_start, at)
        mentions = [
            m for m in self.mentions if max(self.label_start, at - _LONGEST_LABEL) <= m.start and m.end <= label_end + 1
        ]
        label_end = max([label_end, *(mention.end for mention in mentions)])
        names = [
            (mention, spelling)
            for mention, spelling in named_by(self.flat, mentions, label_end, link)
            if self.setting.allows(spelling) and (not minimum or spelling.term.quantity == "V_N")
        ]
        if not names and not after_equals:
            return number.end if (number := number_at(self.text, at)) else at
        working = equations.read_working(self.text, at, self.end, self.setting.vocabulary)
        if len(working.sides) == 1 and isinstance(getattr(working.sides[0][1].expression, "name", None), str):
            return at  # A definition in words, or another symbol's name.
        if working.result and len(working.sides) == 1:
            working.end = self._read_numbers(names, mentions, working.result, minimum is not None) or working.end
        elif (names and link == "sign") or working.result:
            self._read_working(names, working)
        if names and ((self.placed and self.placed[-1].start >= at) or after_equals):
            self.label_start = working.end
        return working.end

    def _value(self, mention: Mention, spelling: Spelling, printed: Printed) -> Placed | None:
        term, label = spelling.term, self.text[mention.start : printed.start]
        unit = unit_in_label(re.split("=", label)[0] if "=" in label[:-3] else label)
        found = (
            None
            if term.quantity in COLUMNS
            else measured(term, printed, unit, self.setting, self.flat.source(printed.start, printed.end))
        )
        if found is None or _NOT_A_VALUE_AFTER.match(self.text, printed.stop):
            return None
        if (
            re.search(r"(?<!default)(?<!default )\($", label)
            and not re.search(r"[=:] ?\($", label)
            and not printed.unit
        ):
            return None  # An equation's number.
        if term.quantity in ORDINATES and with_period(found, mention.argument).period is None:
            if not re.search(
                r"plateau|massim|max|costante", self.text[max(self.start, mention.start - 40) : printed.start]
            ):
                return None
            found.period = "T_B"
        return Placed(found, mention.start, printed.start, printed.stop)

    def _first_value(self, names: list[tuple[Mention, Spelling]], printed: Printed) -> Placed | None:
        placed = next(filter(None, (self._value(mention, spelling, printed) for mention, spelling in names)), None)
        if placed is None and names:
            mention, spelling = names[0]
            term, adjacent = spelling.term, self.text[mention.end : printed.start].strip() in ("=", ":")
            if (
                adjacent
                and term.range
                and not spelling.weak
                and not printed.unit
                and term.quantity not in (*COLUMNS, *_FAINT, *ORDINATES)
            ):
                source = self.flat.source(printed.start, printed.end)
                self.harvest.unread.append(
                    Unread(reason=say("extract.implausible"), quantity=term.quantity, source=source)
                )
        return placed

    def _read_numbers(
        self, names: list[tuple[Mention, Spelling]], mentions: list[Mention], first: Printed, minimum: bool
    ) -> int:
        """One number, or a list of them: by limit state, or for as many quantities ("rispettivamente")."""
        numbers = list(self._listed(first))
        if len(numbers) > 1 and names:
            placed = self._read_list(names, mentions, numbers)
            self.placed += placed
            return numbers[-1].stop
        if placed_one := self._first_value(names, first):
            if minimum:
                placed_one.found.qualifier, placed_one.found.passing = "minimum", True
            self.placed.append(placed_one)
        return 0

    def _listed(self, first: Printed) -> Iterator[Printed]:
        number: Printed | None = first
        while number:
            yield number
            gap = _LIST_GAP.match(self.text, number.stop, self.end)
            following = number_at(self.text, gap.end()) if gap else None
            compatible = following and (
                following.unit == number.unit
                or not (number.unit and following.unit)
                or "rispettivamente" in self.text[self.start : self.end]
            )
            counts_things = (
                following
                and not following.unit
                and re.match(
                    r" ?[-)] | (?!e |ed |per|all|risp|nel|a |[ne]\b)[a-z]{3}", self.text[following.stop : self.end]
                )
            )
            number = following if compatible and not counts_things else None

    def _read_list(
        self, names: list[tuple[Mention, Spelling]], mentions: list[Mention], numbers: list[Printed]
    ) -> list[Placed]:
        unit = numbers[-1].unit
        distinct = list(
            {
                m.spellings[0].term.quantity: m
                for m in mentions
                if any(s.term.range and not (s.weak and s.term.quantity in COLUMNS) for s in m.spellings)
            }.values()
        )
        states = cues.states_in(self.text[self.start : self.end])
        by_state = quantity(names[0][1].term.quantity).by_state and len(states) >= len(numbers)
        if not by_state and len(distinct) >= len(numbers):
            pairs = zip(distinct[-len(numbers) :], numbers, strict=True)
            placed = [self._first_value([(m, s) for s in m.spellings if self.setting.allows(s)], n) for m, n in pairs]
            return list(filter(None, placed)) if all(placed) else []
        placed = (
            [self._first_value(names, replace(number, unit=number.unit or unit)) for number in numbers]
            if by_state
            else []
        )
        tagged = cues.state_tags(self.text[numbers[0].stop : numbers[-1].start])
        if not all(placed) or not (tagged or len(states) == len(numbers)):
            return []
        for each, state in zip(filter(None, placed), () if tagged else states, strict=False):
            each.found.state, each.found.state_settled = state, True
        return list(filter(None, placed))

    def _read_working(self, names: list[tuple[Mention, Spelling]], working: equations.Working) -> None:
        placed = self._first_value(names, working.result) if working.result else None
        adjacent = [(m, s) for m, s in names if m.is_symbol and not self.text[m.end : working.start].strip(" =")]
        name = placed.found.quantity if placed else adjacent[0][1].term.quantity if adjacent else None
        if name is None:
            return
        lead, vocabulary = placed.lead if placed else adjacent[0][0].start, self.setting.vocabulary
        self.harvest.formulas += equations.formulas_of(name, self.flat, lead, working, vocabulary)
        if placed is None:
            return
        placed.found.workings = equations.substitutions_of(name, self.flat, lead, working, vocabulary)
        placed.start = working.start
        for input_name, number in equations.inputs_of(working):
            printed = Printed(
                0, 0, 0, number.value, number.decimals, doubtful_mark=self._mark_of(number.value, working)
            )
            source = placed.found.workings[0].source if placed.found.workings else placed.found.source
            if given := measured(vocabulary.terms[input_name], printed, "", self.setting, source):
                given.passing = True
                self.placed.append(Placed(given, lead, working.start, working.end))
        self.placed.append(placed)

    def _mark_of(self, value: float, working: equations.Working) -> str:
        digits = f"{value:.3f}"
        return next((mark for mark in ".," if digits.replace(".", mark) in self.text[working.start : working.end]), "")
