"""Settles what only a whole case can tell: a missing star, a missing unit, a missing limit state or kind of work."""

from __future__ import annotations

from collections import defaultdict

from sismacheck.claims import Work
from sismacheck.quantities import HAZARD
from sismacheck_extractors.values.found import ACCELERATIONS, Found

_METRES_PER_SECOND_SQUARED = 0.1019367992
# With no unit, a series that reaches these is not in g.
_LARGEST_IN_G = {"a_g": 0.7, "a_max": 0.9, "S_e": 2.2, "S_d": 2.2}
# The vertical spectrum's periods are the same everywhere, and no horizontal T_D is so short.
_VERTICAL_PERIODS = {"T_B": 0.05, "T_C": 0.15, "T_D": 1.0}


def settle(values: list[Found], only_work: Work | None) -> None:
    _give_states_by_return_period(values)
    _mark_vertical_periods(values)
    _unmark_the_only_spectrum(values)
    _restore_stars(values)
    _guess_units(values)
    for found in values:
        if found.quantity in ("beta", "alpha", "k_h", "k_v"):
            found.work = found.work or only_work


def _give_states_by_return_period(values: list[Found]) -> None:
    states = defaultdict(set)
    for found in values:
        if found.quantity == "T_R" and found.state and not found.node:
            states[found.value].add(found.state)
    listed = {found.return_period for found in values if found.return_period and not found.node}
    for found in values:
        if found.state:
            found.return_period = None
        elif len(states[found.return_period or 0]) == 1 and (found.node or len(listed) <= 4):
            (found.state,), found.return_period = states[found.return_period or 0], None


def _mark_vertical_periods(values: list[Found]) -> None:
    periods = [found for found in values if found.quantity in _VERTICAL_PERIODS]
    for trio in zip(periods, periods[1:], periods[2:], strict=False):
        if {found.quantity: found.value for found in trio} == _VERTICAL_PERIODS:
            for found in trio:
                found.component = "vertical"
    upright = {found.block for found in periods} - {found.block for found in periods if found.component != "vertical"}
    for found in values:
        if found.block in upright and found.quantity in ("S_S", "S", "S_T", "F_v"):
            found.component = "vertical"


def _unmark_the_only_spectrum(values: list[Found]) -> None:
    """A mention of the vertical component does not make vertical the one spectrum that a report gives."""
    constants = _VERTICAL_PERIODS | {"S_S": 1.0}
    telling = [found for found in values if found.quantity in constants]
    horizontal = {(found.quantity, found.state) for found in telling if found.component != "vertical"}
    vertical = [found for found in telling if found.component == "vertical"]
    alone = [found for found in vertical if (found.quantity, found.state) not in horizontal]
    blocks = {found.block for found in alone if found.component_inherited}
    like_the_vertical = any(found.value == constants[found.quantity] for found in vertical)
    for found in () if like_the_vertical else values:
        found.component = None if found.block in blocks else found.component


def _restore_stars(values: list[Found]) -> None:
    """Some programs, and OCR, write T_C* as Tc. It is then the one that stands with a_g and F_0, not with T_B."""
    lines: dict[tuple[object, ...], list[Found]] = defaultdict(list)
    for found in values:
        if isinstance(found.value, float):
            lines[found.state, found.node, found.return_period, found.component == "vertical"].append(found)
    for line in lines.values():
        starred = [found for found in line if found.quantity == "T_C_star"]
        names = ["", *(found.quantity for found in line), ""]
        for index, found in enumerate(line):
            before, after = names[index], names[index + 2]
            among_periods = before == "T_B" or after == "T_D" or (after == "T_B" and "T_C" not in names[index + 2 :])
            if found.quantity != "T_C" or among_periods:
                continue
            with_hazard = before in ("a_g", "F_0") or after == "F_0"
            same = any(abs(each.number - found.number) <= 0.006 for each in starred)
            beside_a_star = any(each.block == found.block for each in starred)
            if with_hazard and not beside_a_star and (same or not starred):
                found.quantity = "T_C_star"


def _guess_units(values: list[Found]) -> None:
    """A first guess, from size alone. The comparison tries the other units before it accuses."""
    on_rock = {found.state: found.number for found in values if found.quantity == "a_g" and not found.node}
    for name in ACCELERATIONS:
        unitless = [found for found in values if found.quantity == name and found.qualifier == "no_unit"]
        blocks = defaultdict(list)
        for found in unitless:
            blocks[found.block].append(found)
        # A table has one unit, and so have lines that each give one value.
        lone = [group[0] for group in blocks.values() if len(group) == 1]
        for group in (lone, *(group for group in blocks.values() if len(group) > 1)):
            large = any(found.number > _LARGEST_IN_G[name] for found in group)
            amplified = name == "a_max" and any(found.number > 4 * on_rock.get(found.state, 1.0) for found in group)
            for found in group if large or amplified else ():
                found.rescale(_METRES_PER_SECOND_SQUARED)
        on_rock = {found.state: found.number for found in values if found.quantity == "a_g" and not found.node}


def is_on_hazard_curve(found: Found, values: list[Found]) -> bool:
    """The site's hazard at every return period of the decree is no limit state's."""
    if found.node or found.return_period is None or found.quantity not in HAZARD:
        return False
    return len({other.return_period for other in values if other.block == found.block}) > 4
