"""Drops the values that quote the norm over several lines, and those mentioned only in passing."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace

from sismacheck.quantities import CATEGORIES
from sismacheck_extractors.scope.walk import Gathered
from sismacheck_extractors.values.found import KEYS, Found

# Lines of one list are at most this many passages apart.
_LIST_GAP = 2


def drop_quoted_lists(gathered: Gathered) -> set[int]:
    """`Classe I: ...`, `Classe II: ...` is the norm's list. Returns the passages of such lists."""
    heads = _heads_of_lists(gathered.values)
    for found in gathered.values:
        key = _key_of(found.quantity, heads.get(found.block))
        if key and found.quantity in ("C_U", "S_T") and _has_one_head(found.block, gathered.values):
            gathered.formulas.append((found.block, found.as_entry(key)))
    gathered.formulas = [
        (block, replace(formula, key=formula.key or _key_of(formula.quantity, heads.get(block))))
        for block, formula in gathered.formulas
    ]
    gathered.values = [found for found in gathered.values if found.block not in heads or found.own_case]
    return set(heads)


def _heads_of_lists(values: list[Found]) -> dict[int, Found]:
    """By passage, the value that each line of a list is about."""
    heads: dict[int, Found] = {}
    of_a_site = {found.block for found in values if found.quantity in ("a_g", "latitude")}
    for name in (*CATEGORIES, "V_N", "C_U", "S_T"):
        is_category = name in CATEGORIES
        named = [found for found in values if found.quantity == name and not found.owner]
        for run in _runs([found for found in named if found.heads_line or not is_category]):
            is_list = len({found.value for found in run}) >= (2 if is_category else 3)
            if is_list and not any(found.block in of_a_site for found in run):
                heads = {found.block: found for found in reversed(run)} | heads
    return heads


def _key_of(quantity: str, head: Found | None) -> str | None:
    """The category of a line, if it picks the quantity's entry in the norm's table."""
    return str(head.value) if head and KEYS.get(quantity) == head.quantity else None


def _has_one_head(block: int, values: list[Found]) -> bool:
    return sum(found.block == block and found.heads_line for found in values) == 1


def _runs(values: list[Found]) -> list[list[Found]]:
    runs: list[list[Found]] = []
    for found in values:
        if runs and found.block - runs[-1][-1].block <= (_LIST_GAP if found.heads_line else 1):
            runs[-1].append(found)
        else:
            runs.append([found])
    return runs


def drop_passing_mentions(values: list[Found]) -> list[Found]:
    """Within a case: a passing mention stays if it agrees with a firm value, or if all agree and none is firm."""
    firm: dict[str, set[float | str]] = defaultdict(set)
    passing: dict[tuple[object, ...], set[float | str]] = defaultdict(set)
    firm_states = {(found.quantity, found.state) for found in values if not found.passing}
    for found in values:
        (passing[found.quantity, found.state, found.work] if found.passing else firm[found.quantity]).add(found.value)

    def stays(found: Found) -> bool:
        of_another_state = found.state and not {(found.quantity, found.state), (found.quantity, None)} & firm_states
        if firm[found.quantity] and not of_another_state:
            return found.value in firm[found.quantity] and found.quantity in CATEGORIES
        # Soil A is the norm's reference rock, which every report mentions.
        mentioned = passing[found.quantity, found.state, found.work]
        return mentioned - {"A"} == {found.value} or (found.heads_line and mentioned == {found.value})

    def holds(found: Found | None) -> bool:
        return found is None or not found.passing or stays(found)

    return [found for found in values if holds(found) and holds(found.given_for)]
