"""A case's declared and recomputed values, laid out with limit states as columns."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from sismacheck.claims import LIMIT_STATES, LimitState
from sismacheck.outputs.wording import Wording
from sismacheck.results import CaseResult, Comparison


@dataclass(frozen=True)
class Row:
    quantity: str
    label: str
    scope: str
    # A cell holds each different value that the report prints for it.
    cells: list[list[Comparison]]


@dataclass(frozen=True)
class ComparisonTables:
    # Values that belong to no limit state, a row each.
    general: list[Row]
    limit_states: list[LimitState]
    by_limit_state: list[Row]


def comparison_tables(case: CaseResult, words: Wording) -> ComparisonTables:
    present = {item.limit_state for item in case.comparisons}
    states = [state for state in LIMIT_STATES if state in present]
    return ComparisonTables(_rows(case, [None], words), states, _rows(case, states, words))


def _rows(case: CaseResult, columns: Iterable[LimitState | None], words: Wording) -> list[Row]:
    states = list(columns)
    groups: dict[tuple[str, str, str], list[Comparison]] = {}
    for item in case.comparisons:
        if item.limit_state in states:
            groups.setdefault((item.quantity, item.label, words.scope(item.component, item.work)), []).append(item)
    rows = [
        Row(*key, [_distinct(item for item in items if item.limit_state == state) for state in states])
        for key, items in groups.items()
    ]
    scopes = list(dict.fromkeys(["", *(row.scope for row in rows)]))
    return sorted(rows, key=lambda row: scopes.index(row.scope))


def _distinct(items: Iterable[Comparison]) -> list[Comparison]:
    kept: dict[tuple[object, ...], Comparison] = {}
    for item in items:
        kept.setdefault((item.declared, item.outcome, item.source.supplied), item)
    return list(kept.values())
