"""What a rule is given about one case."""

from __future__ import annotations

from dataclasses import dataclass

from sismacheck.claims import Claim
from sismacheck.compare.building import Analysis
from sismacheck.compare.chain import Chain
from sismacheck.compare.values import Scope
from sismacheck.ntc.domain import Edition
from sismacheck.report import Case, Report
from sismacheck.settings import Settings


@dataclass(frozen=True)
class Review:
    report: Report
    analysis: Analysis
    settings: Settings

    @property
    def chain(self) -> Chain:
        return self.analysis.chain

    @property
    def case(self) -> Case:
        return self.chain.case

    @property
    def editions(self) -> tuple[Edition, ...]:
        """The report's edition, or both where it names none."""
        return self.chain.setting.editions

    def declared(self, *quantities: str) -> list[Claim]:
        return self.case.declared(*quantities)

    def adopted(self, quantity: str) -> Claim | None:
        """The claim about a value of the whole case; of several that disagree, the one that the rest follows."""
        value = self.chain.best(quantity, Scope())
        return value.claims[0] if value and value.claims else None
