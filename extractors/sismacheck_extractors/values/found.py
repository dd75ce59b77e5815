"""A value that was read, while its scope is still being settled."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, field, replace

from sismacheck.claims import Claim, Component, LimitState, Source, Unread, Work
from sismacheck.expressions import Number
from sismacheck.quantities import quantity
from sismacheck.report import Formula, Substitution
from sismacheck_extractors.lexicon.cues import TOPICS
from sismacheck_extractors.lexicon.labels import Name
from sismacheck_extractors.lexicon.numbers import Printed
from sismacheck_extractors.lexicon.vocabulary import Spelling, Term, Vocabulary

ACCELERATIONS = ("a_g", "a_max", "S_e", "S_d")
FORCES = ("W", "W_i", "F_h", "F_i")
COEFFICIENTS = ("beta", "alpha", "k_h", "k_v")
POSITION = ("latitude", "longitude", "distance")
# Wind, snow and floods have their own of these.
ALSO_OF_OTHER_ACTIONS = (
    *("T_R", "P_VR", "V_R", "q", "S", "S_T", "C_C", "eta", "xi", "beta"),
    *("T_1", "H", "W", "F_h", "slope", "topography_category"),
)
# The category that picks each entry of the norm's tables.
KEYS = {"C_U": "use_class", "S_T": "topography_category", "S_S": "soil_category", "C_C": "soil_category"}
# These mean something only as a column of a table.
COLUMNS = ("T", "thickness", "depth", "V_s", "N_SPT", "c_u", "z_i", "W_i", "F_i")
# Printed with no unit, these are per cent above the first number, and fractions below the second.
_PER_CENT_ABOVE = {"P_VR": 1.0, "k_h": 1.0, "k_v": 1.0}
_FRACTION_BELOW = {"xi": 0.5}
_LOWEST_A_G_IN_PER_CENT = 0.8


@dataclass(eq=False)
class Found:
    quantity: str
    value: float | str
    source: Source
    decimals: int | None = None
    scale: float = 1.0
    qualifier: str | None = None
    state: LimitState | None = None
    # Its own label or sentence names a limit state, or several: the surroundings have no say.
    state_settled: bool = False
    component: Component | None = None
    # Its own words name no component: a line before it gave it one.
    component_inherited: bool = False
    work: Work | None = None
    node: str | None = None
    period: float | str | None = None
    period_decimals: int | None = None
    return_period: float | None = None
    series: int | None = None
    row: int | None = None
    # The structure or site that its row or column is named for.
    owner: str | None = None
    # Mentioned in passing: it counts only if nothing firmer contradicts it.
    passing: bool = False
    # It heads a line that describes it, as in the norm's lists: `Classe I: costruzioni con ...`.
    heads_line: bool = False
    # Its sentence says that it is the report's own: `nel caso in esame`.
    own_case: bool = False
    # The category that its sentence gives it for, in general: it is the report's only if that is.
    given_for: Found | None = None
    block: int = 0
    workings: list[Substitution] = field(default_factory=list)

    @property
    def number(self) -> float:
        assert isinstance(self.value, float)
        return self.value

    @property
    def takes_state(self) -> bool:
        """S_T is the same at every limit state, but programs print it under each."""
        return quantity(self.quantity).by_state or self.quantity == "S_T"

    def rescale(self, scale: float) -> None:
        self.value, self.scale = round(self.number / self.scale * scale, 10), scale

    def as_entry(self, key: str) -> Formula:
        """The value as a number of one of the norm's tables, which the report reprints."""
        return Formula(self.quantity, (Number(self.number, self.decimals or 0),), self.source, key)

    def as_claim(self) -> Claim:
        names = ("quantity", "value", "source", "decimals", "scale", "qualifier", "work", "node", "series", "row")
        return Claim(
            limit_state=self.state,
            component=self.component or "horizontal",
            period=self.period,
            period_decimals=self.period_decimals,
            return_period=self.return_period,
            **{name: getattr(self, name) for name in names},
        )


@dataclass
class Harvest:
    """What a sentence, a table or a whole document gave."""

    values: list[Found] = field(default_factory=list)
    formulas: list[Formula] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)

    def extend(self, other: Harvest) -> None:
        self.values += other.values
        self.formulas += other.formulas
        self.unread += other.unread


@dataclass(frozen=True)
class Setting:
    """What the reading of one block depends on, beyond the block."""

    vocabulary: Vocabulary
    decimal_mark: str
    # The report's own abbreviations, each with the name that it stands for.
    legend: dict[str, str]
    # The flattened text of the block, its neighbours and its headings.
    nearby: str = ""
    _topics: dict[str, bool] = field(default_factory=dict)

    def near(self, text: str) -> Setting:
        return replace(self, nearby=text, _topics={})

    def has_topic(self, topic: str) -> bool:
        if topic not in self._topics:
            self._topics[topic] = TOPICS[topic].search(self.nearby) is not None
        return self._topics[topic]

    def allows(self, spelling: Spelling) -> bool:
        return not spelling.weak or self.has_topic(spelling.term.topic)


def measured(term: Term, printed: Printed, label_unit: str, setting: Setting, source: Source) -> Found | None:
    """The number as a value of the quantity, if its unit and its size allow that."""
    unit = printed.unit or label_unit
    if term.quantity in ("latitude", "longitude") and unit in ("n", "s"):
        unit = ""
    if term.quantity == "a_g" and unit == "%" and printed.value < _LOWEST_A_G_IN_PER_CENT:
        unit = ""  # Programs head a_g/g with a per cent sign too.
    if term.range is None or (unit and unit not in term.units):
        return None
    for number, decimals in _readings(term, printed, setting.decimal_mark):
        scale = term.units[unit] if unit else _unprinted_scale(term.quantity, number)
        value = round(number * scale, 10)
        if term.quantity == "slope" and unit == "%":
            value, decimals = round(math.degrees(math.atan(number / 100)), 1), 1
        if term.range[0] <= value <= term.range[1]:
            unitless = not unit and term.quantity in (*ACCELERATIONS, *FORCES)
            return Found(term.quantity, value, source, decimals, scale, "no_unit" if unitless else None)
    return None


def _readings(term: Term, printed: Printed, decimal_mark: str) -> list[tuple[float, int]]:
    """`1.424` has a decimal mark unless the quantity is too large for that, or the document's mark is the other."""
    plain, thousands = (printed.value, printed.decimals), (float(round(printed.value * 1000)), 0)
    if (
        not printed.doubtful_mark
        or term.range is None
        or term.range[1] < 1000
        or term.quantity in ("thickness", "depth")
    ):
        return [plain]
    return [plain, thousands] if printed.doubtful_mark == decimal_mark else [thousands, plain]


def _unprinted_scale(quantity: str, number: float) -> float:
    if number > _PER_CENT_ABOVE.get(quantity, math.inf):
        return 0.01
    return 100.0 if number < _FRACTION_BELOW.get(quantity, 0) else 1.0


def as_named(found: Found, name: Name) -> Found:
    """The value with what its label adds: an ordinate's period. `S_d(T)` beside one value is at the structure's own."""
    argument = name[0].argument
    # PGA is also said of the surface, and of what a structure can withstand.
    found.passing = name[1].printed == "PGA"
    if argument and argument[0].isdigit():
        found.period, found.period_decimals = (
            float(argument.replace(",", ".")),
            len(re.split("[.,]", argument + ".")[1]),
        )
    elif argument:
        found.period = "T_1" if argument == "T" else argument
    return found
