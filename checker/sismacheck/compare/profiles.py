"""The tables of soil layers and of storeys that a case declares."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import pairwise

from sismacheck.claims import Claim
from sismacheck.compare.intervals import Interval, number_of, rounding_interval
from sismacheck.ntc.soil import PROFILE_DEPTH
from sismacheck.report import Case

# Lengths are surveyed or drawn to at least a decimetre, however they are printed.
_FEWEST_LENGTH_DECIMALS = 1
# A table of so many rows lists tests, not strata.
_SHORTEST_LOG = 10


@dataclass(frozen=True)
class Profile:
    """Layers from the top down, each with one measure: V_s, N_SPT or c_u."""

    thicknesses: tuple[float, ...]
    measures: tuple[Claim, ...]
    thickness_decimals: int
    # The values are a log of tests as they were taken, not means or corrections that were rounded.
    logged: bool = False

    @property
    def values(self) -> list[float]:
        return [number_of(claim) for claim in self.measures]

    def below(self, depth: float) -> Profile:
        """The layers under a foundation at this depth."""
        tops = [sum(self.thicknesses[:index]) for index in range(len(self.thicknesses))]
        parts = [min(thickness, top + thickness - depth) for top, thickness in zip(tops, self.thicknesses, strict=True)]
        kept = [(part, measure) for part, measure in zip(parts, self.measures, strict=True) if part > 1e-9]
        return replace(self, thicknesses=tuple(part for part, _ in kept), measures=tuple(each for _, each in kept))


def profiles_of(case: Case, measure: str) -> list[Profile]:
    """Every profile of a measure: one for each table, and for each of its columns (corrected N_SPT, then raw)."""
    profiles = []
    for table in case.tables("thickness", "depth", measure).values():
        rows = [table[number] for number in sorted(table)]
        lengths = [claim for row in rows for claim in row if claim.quantity != measure]
        decimals = max([_FEWEST_LENGTH_DECIMALS, *(claim.decimals or 0 for claim in lengths)])
        measured = [[claim for claim in row if claim.quantity == measure] for row in rows]
        for column in reversed(range(max(map(len, measured)))):
            layers = [
                (thickness, claims[min(column, len(claims) - 1)])
                for thickness, claims in zip(_thicknesses(rows), measured, strict=False)
                if claims
            ]
            if layers and (measure != "V_s" or len(layers) == len(rows)):
                thicknesses, measures = zip(*layers, strict=True)
                profiles.append(Profile(thicknesses, measures, decimals, column == 0 and len(rows) >= _SHORTEST_LOG))
    return profiles


def _thicknesses(rows: list[list[Claim]]) -> list[float]:
    """Declared, or else between depths. The last layer may have no bottom. Empty if they cannot be told."""
    declared = [next((number_of(c) for c in row if c.quantity == "thickness"), None) for row in rows]
    depths = [sorted(number_of(claim) for claim in row if claim.quantity == "depth") for row in rows]
    if None in declared[:-1] or declared == [None]:
        if not all(depths[:-1]):
            return []
        # A first row with one depth gives its bottom, and starts at the surface.
        surface = [] if len(depths[0]) > 1 else [0.0]
        levels = sorted({*surface, *(depth for row in depths for depth in row)})
        declared = [bottom - top for top, bottom in pairwise(levels)]
        declared += [None] * (len(rows) - len(declared))
    if len(declared) != len(rows) or not all(declared[:-1]):
        return []
    return [thickness or PROFILE_DEPTH for thickness in declared]


def length_interval(length: float, decimals: int | None) -> Interval:
    low, high = rounding_interval(length, max(decimals or 0, _FEWEST_LENGTH_DECIMALS), truncated=False)
    return Interval(max(low, length / 2), high)


def storeys_of(case: Case, quantities: tuple[str, ...]) -> dict[int, dict[int, tuple[Claim, ...]]]:
    """By table and row, the claims about these quantities, of the tables that give them all for every storey."""
    complete = {}
    for series, table in case.tables(*quantities).items():
        rows = {number: {claim.quantity: claim for claim in claims} for number, claims in table.items()}
        if all(len(row) == len(quantities) for row in rows.values()):
            complete[series] = {number: tuple(row[name] for name in quantities) for number, row in rows.items()}
    return complete
