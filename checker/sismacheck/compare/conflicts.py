"""One quantity declared with two values, where no step can say which is right."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass

from sismacheck.claims import Claim
from sismacheck.compare.chain import Chain
from sismacheck.compare.intervals import number_of
from sismacheck.compare.steps.excuses import departure
from sismacheck.compare.values import Fault, Scope, Value
from sismacheck.quantities import HAZARD, quantity

# The two lawful interpolations of the grid differ by up to this, and a report may quote both.
HAZARD_SPREAD = 0.036


@dataclass(frozen=True)
class Rivals:
    """Claims about one thing, in camps that agree among themselves."""

    camps: tuple[tuple[Claim, ...], ...]
    # Nothing in the report speaks for the first camp more than for the second.
    tied: bool = False

    @property
    def faults(self) -> frozenset[Fault]:
        return frozenset(Fault.of(claim) for camp in self.camps for claim in camp)


def agree(first: Claim, second: Claim, tolerance: float = 0.0) -> bool:
    if Value.declared_by(first).meets(Value.declared_by(second), tolerance):
        return True
    if first.quantity in HAZARD:
        return abs(number_of(first) - number_of(second)) <= HAZARD_SPREAD * min(number_of(first), number_of(second))
    # "V_N ≥ 50" is met by any longer life.
    return any(a.qualifier == "minimum" and number_of(b) >= number_of(a) for a, b in ((first, second), (second, first)))


def repeated_claims(chain: Chain) -> list[list[Claim]]:
    """The groups of claims that must agree, leaving out those that a step has already judged."""
    groups: dict[tuple[str, Scope], list[Claim]] = defaultdict(list)
    for claim in chain.case.claims:
        kind, scope = quantity(claim.quantity), Scope.of(claim)
        comparable = claim.node is None and kind.single and (scope.state or not kind.by_state)
        if comparable and _still_open(chain, claim):
            groups[claim.quantity, scope].append(claim)
    return [claims for claims in groups.values() if len(claims) > 1]


def _still_open(chain: Chain, claim: Claim) -> bool:
    verdict = chain.verdict(claim)
    if verdict.outcome == "skipped":
        # A local response analysis or a reduced action is printed beside the norm's values.
        replaced = departure(chain.case) and quantity(claim.quantity).by_state
        return not verdict.candidates and not replaced
    # These pass anywhere within a range, so two of them may pass and still differ.
    return verdict.outcome == "passed" and claim.quantity in (*HAZARD, "S_T", "C_U")


def rivals_of(chain: Chain) -> list[Rivals]:
    found, tolerance = [], chain.setting.tolerances.relative
    for claims in repeated_claims(chain):
        camps: list[list[Claim]] = []
        for claim in claims:
            camp = next((camp for camp in camps if all(agree(claim, other, tolerance) for other in camp)), None)
            if camp:
                camp.append(claim)
            else:
                camps.append([claim])
        if len(camps) > 1:
            found.append(Rivals(tuple(map(tuple, camps))))
    return found


def ranked(rivals: Rivals, chain: Chain) -> Rivals:
    """The camps with the likeliest first: the one that later values follow, then the one declared most often."""

    def support(camp: tuple[Claim, ...]) -> tuple[int, int]:
        faults = set(map(Fault.of, camp))
        doubted = chain.doubting(chain.doubts.suspecting(faults))
        return sum(verdict.follows(fault) is True for verdict in doubted.verdicts() for fault in faults), len(camp)

    supports = {camp: support(camp) for camp in rivals.camps}
    camps = tuple(sorted(supports, key=supports.__getitem__, reverse=True))
    return Rivals(camps, tied=supports[camps[0]] == supports[camps[1]])
