"""The three ways in which a check ends."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass

from sismacheck.claims import Claim, Source
from sismacheck.compare.slips import Cause
from sismacheck.results import Effect, Severity
from sismacheck.ruling.clauses import Clause


@dataclass(frozen=True)
class Passed:
    # The lawful alternative that matched, where it is not the norm's main reading.
    reading: str | None = None


@dataclass(frozen=True)
class Skipped:
    reason: str


@dataclass(frozen=True)
class Flagged:
    """A fault. The quantity, the declared value, the limit state and the places come from `claims`."""

    message: str
    claims: Sequence[Claim] = ()
    expected: float | str | None = None
    # For a fault that no claim holds, such as a formula or an omission.
    quantity: str | None = None
    sources: Sequence[Source] = ()
    related: Sequence[Claim] = ()
    # These four stand in place of the rule's own.
    severity: Severity | None = None
    title: str | None = None
    clause: Clause | None = None
    remedy: str | None = None
    propagated: bool | None = None
    working: Sequence[str] = ()
    cause: Cause | None = None
    effect: Effect | None = None
    # Faults of one case that name the same mistake become one finding, whichever rules flag them.
    mistake: Hashable | None = None

    @property
    def cause_code(self) -> str | None:
        return self.cause.code if self.cause else None


Outcomes = Iterator[Passed | Skipped | Flagged]
