"""What extractors give to rules: a report's cases, with their claims and printed formulas."""

from __future__ import annotations

import datetime
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Protocol, runtime_checkable

from sismacheck.claims import LIMIT_STATES, Claim, LimitState, ReportEdition, Source, Unread
from sismacheck.document import Document
from sismacheck.expressions import Expression, Number
from sismacheck.settings import Settings


@dataclass(frozen=True, eq=False)
class Formula:
    """A printed formula in symbols, or an entry of a reprinted table of the norm."""

    quantity: str
    # The ways in which the printed line can be read, the most likely first: `1/η·F_0` is two formulas.
    readings: tuple[Expression, ...]
    source: Source
    # The soil, class, topography or limit state whose table entry this is.
    key: str | None = None
    lowest: float | None = None
    highest: float | None = None
    # False where a sign may have been lost in print: it may then pass, but is never accused.
    certain: bool = True


@dataclass(frozen=True, eq=False)
class Substitution:
    """Printed working, such as `T_C = 1.375 · 0.437 = 0.601`."""

    quantity: str
    readings: tuple[Expression, ...]
    result: Number
    source: Source
    claim: Claim | None = None
    certain: bool = True


@dataclass
class Case:
    """One structure or site."""

    label: str = ""
    claims: list[Claim] = field(default_factory=list)
    formulas: list[Formula] = field(default_factory=list)
    substitutions: list[Substitution] = field(default_factory=list)
    hazard_curve: list[Claim] = field(default_factory=list)

    def declared(self, *quantities: str) -> list[Claim]:
        """The claims about these quantities for the site itself, not for a grid node."""
        return [claim for claim in self.claims if claim.quantity in quantities and claim.node is None]

    def stated(self, statement: str) -> list[Claim]:
        """Where the report says something of itself, such as `local_response`."""
        return [claim for claim in self.declared("statement") if claim.value == statement]

    def limit_states(self) -> list[LimitState]:
        """The limit states for which the report gives an action."""
        given = {claim.limit_state for claim in self.declared("a_g", "T_C", "S_S", "S", "S_e", "S_d", "k_h", "a_max")}
        return [state for state in LIMIT_STATES if state in given]

    def tables(self, *quantities: str) -> dict[int, dict[int, list[Claim]]]:
        """The claims about layers or storeys, by table and by row."""
        tables: dict[int, dict[int, list[Claim]]] = {}
        for claim in self.declared(*quantities):
            if claim.series is not None and claim.row is not None:
                tables.setdefault(claim.series, {}).setdefault(claim.row, []).append(claim)
        return tables


@dataclass
class Report:
    cases: list[Case] = field(default_factory=list)
    edition: ReportEdition | None = None
    edition_source: Source | None = None
    date: datetime.date | None = None
    date_source: Source | None = None
    unread: list[Unread] = field(default_factory=list)

    @property
    def has_gaps(self) -> bool:
        """Whether a picture, a page or a table was left unread, in which anything may be."""
        return any(unread.quantity is None for unread in self.unread)

    def add(self, claims: Iterable[Claim], case: int = 0) -> None:
        """Add claims to a case, opening the first one if the report has none yet."""
        for claim in claims:
            self.cases = self.cases or [Case()]
            self.cases[case].claims.append(claim)


@runtime_checkable
class Extractor(Protocol):
    """Adds to a Report what it reads in a Document. The built-in extractors run first."""

    name: str

    def extract(self, document: Document, report: Report, settings: Settings) -> None: ...
