"""A sentence being read, and how one of its numbers becomes a value."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from sismacheck.claims import Unread
from sismacheck.quantities import ORDINATES
from sismacheck_extractors.lexicon import cues
from sismacheck_extractors.lexicon.flat import Flat
from sismacheck_extractors.lexicon.labels import Name
from sismacheck_extractors.lexicon.numbers import Printed, unit_in_label
from sismacheck_extractors.values.found import COLUMNS, Found, Harvest, Setting, as_named, measured
from sismacheck_extractors.wording import say

_NO_VALUE_AFTER_ALL = re.compile(r" ?(?:[≤<] ?[a-z]|÷|°? ?percentile|esimo|\^\(|-\d|/[\dq]|h ?3/4|[a-z] ?= ?[σ∑])")
_OPENS_BRACKET = re.compile(r"(?<![=:t ]) ?\( ?$")


@dataclass
class Placed:
    """A value with its place in the sentence. `lead` is where its label starts."""

    found: Found
    lead: int
    start: int
    end: int


@dataclass
class Sentence:
    flat: Flat
    start: int
    end: int
    setting: Setting
    # The formulas, and what could not be read.
    harvest: Harvest = field(default_factory=Harvest)

    @property
    def text(self) -> str:
        return self.flat.text[self.start : self.end]

    def value(self, names: list[Name], printed: Printed) -> Placed | None:
        """The number under the first of the names that can take it."""
        placed = next(filter(None, (self._as(name, printed) for name in names)), None)
        if placed is None and names:
            self._note_implausible(names[0], printed)
        return placed

    def _as(self, name: Name, printed: Printed) -> Placed | None:
        (mention, spelling), text = name, self.flat.text
        label = text[mention.start : printed.start]
        is_equation_number = mention.is_symbol and _OPENS_BRACKET.search(label) and not printed.unit
        if spelling.term.quantity in COLUMNS or is_equation_number or _NO_VALUE_AFTER_ALL.match(text, printed.stop):
            return None
        unit = unit_in_label(label.split("=")[0] if "=" in label[:-3] else label)
        found = measured(spelling.term, printed, unit, self.setting, self.flat.source(printed.start, printed.end))
        if found and as_named(found, name).quantity in ORDINATES and found.period is None:
            if cues.PLATEAU.search(text, self.start, printed.start):
                found.period = "T_B"
            elif found.qualifier == "no_unit":
                return None
        return Placed(found, mention.start, printed.start, printed.stop) if found else None

    def _note_implausible(self, name: Name, printed: Printed) -> None:
        mention, spelling = name
        term, adjacent = spelling.term, self.flat.text[mention.end : printed.start].strip() in ("=", ":")
        in_range = term.range is None or term.range[0] <= printed.value <= term.range[1]
        if adjacent and not (in_range or spelling.weak or printed.unit or term.quantity in COLUMNS):
            source = self.flat.source(printed.start, printed.end)
            self.harvest.unread.append(Unread(reason=say("extract.implausible"), quantity=term.quantity, source=source))
