"""Drops the values that quote the norm over several lines, and those mentioned only in passing."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace

from sismacheck.quantities import CATEGORIES
from sismacheck_extractors.scope.walk import Gathered
from sismacheck_extractors.values.found import Found
from sismacheck_extractors.values.found import KEYS

# Lines of one list are at most this many passages apart.
_LIST_GAP = 2


def drop_quoted_lists(gathered: Gathered) -> set[int]:
    """`Classe I: ...`, `Classe II: ...` is the norm's list. Returns the passages of such lists."""
    quoted: dict[int, Found] = {}
    for name in (*CATEGORIES, "V_N", "C_U", "S_T"):
        is_key = name in CATEGORIES
        heads = [
            found
            for found in gathered.values
            if found.quantity == name and (found.heads_line or not is_key) and not found.owner
        ]
        for run in _runs(heads):
            alone = not any(
                found.block == other.block
                for found in run
                for other in gathered.values
                if other.quantity in ("a_g", "latitude")
            )
            if len({found.value for found in run}) >= (2 if is_key else 3) and alone:
                quoted |= {found.block: found for found in reversed(run) if found.block not in quoted}
    for found in gathered.values:
        key = quoted.get(found.block)
        heads = [other for other in gathered.values if other.block == found.block and other.heads_line] if key else []
        if key and KEYS.get(found.quantity) == key.quantity and found.quantity in ("C_U", "S_T") and len(heads) == 1:
            gathered.formulas.append((found.block, found.as_entry(str(key.value))))
    gathered.formulas = [
        (
            block,
            replace(formula, key=str(key.value))
            if (key := quoted.get(block)) and not formula.key and KEYS.get(formula.quantity) == key.quantity
            else formula,
        )
        for block, formula in gathered.formulas
    ]
    gathered.values = [found for found in gathered.values if found.block not in quoted or found.own_case]
    return set(quoted)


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
        return len(passing[found.quantity, found.state, found.work] - {"A"}) == 1 and found.value != "A"

    return [found for found in values if not found.passing or stays(found)]
