"""Goes through a sentence number by number, and finds the label of each: `label: value`, an equation, or Italian."""

from __future__ import annotations

import re

from sismacheck.expressions import Symbol
from sismacheck_extractors.lexicon import cues
from sismacheck_extractors.lexicon.labels import Name, connector_before, named_by
from sismacheck_extractors.lexicon.numbers import SPELLED_YEARS, Printed, number_at
from sismacheck_extractors.lexicon.vocabulary import Mention
from sismacheck_extractors.values import equations, lists
from sismacheck_extractors.values.found import COLUMNS, measured
from sismacheck_extractors.values.sentence import Placed, Sentence

_START = re.compile(
    rf"(?<![<>!])=\s*|(?<![\w.,^/§])(?<!§ )(?<!ntc )(?<!tab\. )(?=\d|\.\d|{SPELLED_YEARS.pattern})"
    r"|(?<=[a-z]{3}\.)(?=\d\d?[.,]\d{4})"
)
_AT_LEAST = re.compile(
    r"(?:\b(?:risulta|è) )?(?:≥|>=|maggiore o uguale a|non inferiore a|di almeno|almeno(?: pari a)?) ?$"
)
_LONGEST_LABEL, _LONGEST_ECHO = 220, 90


class SentenceReader:
    def __init__(self, sentence: Sentence) -> None:
        self.sentence, self.flat, self.text = sentence, sentence.flat, sentence.flat.text
        self.vocabulary = sentence.setting.vocabulary
        self.mentions = [
            mention
            for mention in self.vocabulary.mentions(self.text, sentence.start, sentence.end)
            if any(each.term.quantity not in COLUMNS or each.term.quantity == "V_s" for each in mention.spellings)
        ]
        self.placed: list[Placed] = []
        # Where the text that may label the next value starts.
        self.label_start = sentence.start
        # The names of the last numbers, which the next limit state's may take without saying them again.
        self.last_names: list[list[Name]] = []

    def read(self, masked: list[tuple[int, int]]) -> list[Placed]:
        """`masked` are the places of categories, whose digits are no values."""
        position = self.sentence.start
        while self.mentions and (match := _START.search(self.text, position, self.sentence.end)):
            at = match.end()
            inside = [mention.end for mention in self.mentions if mention.start <= match.start() < mention.end]
            inside += [end for start, end in masked if start <= at < end]
            after_equals = bool(match[0])
            end = max(inside) if inside else self._read_before_its_name(at) or self._read_at(at, after_equals)
            position = max(end, match.start() + 1)
        return self.placed

    def _keep(self, placed: list[Placed], end: int) -> int:
        self.placed += placed
        self.label_start = end
        return end

    def _read_before_its_name(self, at: int) -> int | None:
        """`43,29° di latitudine`, `50 anni di vita nominale`."""
        number = number_at(self.text, at)
        mention = next((m for m in self.mentions if number and self.text[number.stop : m.start] == " di "), None)
        if number is None or mention is None or mention.is_symbol or mention.spellings[0].weak:
            return None
        source = self.flat.source(number.start, number.end)
        found = measured(mention.spellings[0].term, number, "", self.sentence.setting, source)
        return self._keep([Placed(found, at, at, mention.end)] if found else [], mention.end)

    def _read_at(self, at: int, after_equals: bool) -> int:
        minimum = _AT_LEAST.search(self.text, max(self.label_start, at - 32), at)
        link, label_end = ("verb", minimum.start()) if minimum else connector_before(self.text, self.label_start, at)
        earliest = max(self.label_start, at - _LONGEST_LABEL)
        mentions = [mention for mention in self.mentions if earliest <= mention.start and mention.end <= label_end + 1]
        names = [
            (mention, spelling)
            for mention, spelling in named_by(self.flat, mentions, max([label_end, *(m.end for m in mentions)]), link)
            if self.sentence.setting.allows(spelling) and (not minimum or spelling.term.quantity == "V_N")
        ]
        if not names and not after_equals:
            number = number_at(self.text, at)
            return (self._read_echo(number, mentions) or number.end) if number else at
        if names and names[0][1].term.quantity == "k_v" and self.text.startswith("-", at):
            at += 1  # It acts both up and down.
        working = equations.read_working(self.text, at, self.sentence.end, self.vocabulary)
        if len(working.sides) == 1 and isinstance(working.sides[0][1].expression, Symbol):
            return at  # A definition in words, or another symbol's name.
        if working.result and len(working.sides) == 1:
            placed, end = self._read_numbers(names, mentions, working.result)
            for each in placed if minimum else ():
                each.found.qualifier, each.found.passing = "minimum", True
        else:
            placed, end = self._read_working(names, working) if link == "sign" or working.result else [], working.end
        return (
            self._keep(placed, max(end, working.end)) if placed or (names and after_equals) else max(end, working.end)
        )

    def _read_numbers(self, names: list[Name], mentions: list[Mention], first: Printed) -> tuple[list[Placed], int]:
        numbers = list(lists.listed(self.sentence, first)) if names else [first]
        if len(numbers) == 1:
            self.last_names = [names]
            # The same value may follow in another unit: `0,073 g (0,71 m/s²)`.
            again = number_at(self.text, first.stop + 2) if self.text.startswith(" (", first.stop) else None
            both = [first, again] if again and first.unit and again.unit not in ("", first.unit) else [first]
            return [value for each in both if (value := self.sentence.value(names, each))], first.stop
        self.last_names = lists.names_in_turn(self.sentence, mentions)[-len(numbers) :]
        placed = lists.by_quantity(self.sentence, self.last_names, numbers)
        return placed or lists.by_state(self.sentence, names, numbers), numbers[-1].stop

    def _read_echo(self, first: Printed, mentions: list[Mention]) -> int | None:
        """`...; allo SLV salgono a 0,206 g, 2,454 e 0,303 s`: the same quantities, at another limit state."""
        between = self.text[self.label_start : first.start]
        if mentions or not self.placed or len(between) > _LONGEST_ECHO or not cues.state_tags(between):
            return None
        numbers = list(lists.listed(self.sentence, first))
        alike = self.placed[-1].found.decimals == numbers[-1].decimals and (numbers[-1].decimals or numbers[-1].unit)
        if len(numbers) != len(self.last_names) or not alike or re.search(r"\d", between):
            return None
        placed = lists.by_quantity(self.sentence, self.last_names, numbers)
        for each in placed:
            each.lead = each.start
        return self._keep(placed, numbers[-1].stop) if placed else None

    def _read_working(self, names: list[Name], working: equations.Working) -> list[Placed]:
        placed = self.sentence.value(names, working.result) if working.result else None
        adjacent = [
            name
            for name in names
            if name[0].is_symbol and not self.text[name[0].end : working.start].strip(" =≤<.,0123456789")
        ]
        if not placed and not adjacent:
            return []
        name, lead = (
            (placed.found.quantity, placed.lead) if placed else (adjacent[0][1].term.quantity, adjacent[0][0].start)
        )
        self.sentence.harvest.formulas += equations.formulas_of(name, self.flat, lead, working, self.vocabulary)
        if placed is None:
            return []
        placed.found.workings = equations.substitutions_of(name, self.flat, lead, working, self.vocabulary)
        placed.start = working.start
        return [*self._inputs(working, placed), placed]

    def _inputs(self, working: equations.Working, result: Placed) -> list[Placed]:
        """Values that appear only as numbers put into a formula."""
        inputs = []
        for name, printed in equations.inputs_of(working):
            source = self.flat.source(printed.start, printed.end)
            if found := measured(self.vocabulary.terms[name], printed, "", self.sentence.setting, source):
                found.passing = True
                inputs.append(Placed(found, result.lead, result.start, result.end))
        return inputs
