"""Which of a table's values the report asserts, and which only reprint the norm or belong to something else."""

from __future__ import annotations

import re
from collections import defaultdict

from sismacheck.claims import Unread
from sismacheck.quantities import CATEGORIES, HAZARD, ORDINATES, quantity
from sismacheck_extractors.lexicon import cues
from sismacheck_extractors.tables.cells import Grid
from sismacheck_extractors.tables.entries import Entry
from sismacheck_extractors.values.found import COEFFICIENTS, COLUMNS, KEYS, POSITION, Found, Harvest
from sismacheck_extractors.wording import say

_TICK = re.compile(r"[x✓✔☒■●►]|adottat[oa]")
_NORM_TABLE = re.compile(r"\btab\w*\.? ?c?\.?[237]\.\d+\.[ivx]+")
_DEMAND = re.compile(r"domanda|\b(?:pga|t ?r)[ ,]?d\b")
_OF_THE_WHOLE_CASE = ("V_N", "V_R", "C_U", "S_T")
# A report may well have several of these: one for each direction, or each survey.
_MAY_BE_SEVERAL = ("q", "q_0", "q_lim", "V_s30", "V_seq", "xi", "alpha_ratio", "K_R")
# Several of these with nothing to tell them apart is worth telling the user of.
_WORTH_A_LINE = (*HAZARD, "latitude", "S_S", "T_C", "k_h")


def found_in(entries: list[Entry], *quantities: str) -> list[Found]:
    return [entry.found for entry in entries if entry.found.quantity in quantities]


def claims_of(grid: Grid, entries: list[Entry], caption: str) -> Harvest:
    _free_merged_values(entries)
    entries = [entry for entry in entries if _is_of_the_site(entry, entries, caption, grid.text.partition("\n")[0])]
    if {entry.found.quantity for entry in entries} == {"P_VR"} and _NORM_TABLE.search(caption):
        return Harvest(formulas=[entry.found.as_entry(entry.found.state) for entry in entries if entry.found.state])
    choices = [group for group in _about_one_thing(entries) if _are_choices(group)]
    keys = [entry for group in choices for entry in group if entry.found.quantity in CATEGORIES]
    harvest, dropped = Harvest(), {entry for group in choices for entry in group}
    down = len({key.row for key in keys}) > 1
    for key in keys:
        line = [entry for entry in entries if (entry.row == key.row if down else entry.column == key.column)]
        dropped.update(line)
        harvest.formulas += [entry.found.as_entry(str(key.found.value)) for entry in line if _is_entry_for(key, entry)]
    for first in (group[0].found for group in choices if not keys and group[0].found.quantity in _WORTH_A_LINE):
        harvest.unread.append(Unread(reason=say("extract.several"), quantity=first.quantity, source=first.source))
    _yield_described_categories([entry for entry in entries if entry not in dropped])
    ticked = [
        row for row, cells in enumerate(grid.rows) if dropped and any(_TICK.fullmatch(cell.text) for cell in cells)
    ]
    harvest.values = [entry.found for entry in entries if entry not in dropped or [entry.row] == ticked]
    return harvest


def _yield_described_categories(entries: list[Entry]) -> None:
    """One row of the norm's table, alone: the report's own choice, or a piece that a page break cut off."""
    for key in (entry for entry in entries if entry.in_row and entry.found.quantity == "soil_category"):
        others = [entry.found for entry in entries if entry is not key]
        if key.column == 0 and all(KEYS.get(found.quantity) == "soil_category" and not found.state for found in others):
            key.found.passing = key.found.heads_line = True
            for found in others:
                found.given_for = key.found


def _free_merged_values(entries: list[Entry]) -> None:
    """A value of the whole case that is printed once beside several limit states is not the first one's alone."""
    several = len({entry.found.state for entry in entries} - {None}) > 1
    for name in (*_OF_THE_WHOLE_CASE, "q") if several else ():
        printed = [entry for entry in entries if entry.found.quantity == name]
        if len(printed) == 1 and (name != "q" or not cues.states_in(f"{printed[0].own} {printed[0].across}")):
            printed[0].found.state = None


def _is_of_the_site(entry: Entry, entries: list[Entry], caption: str, head: str) -> bool:
    found, words = entry.found, f"{entry.own} {entry.across}"
    listing = entry.in_row and len(found_in(entries, found.quantity)) > 1
    if found.quantity in (*COLUMNS, *ORDINATES):
        return found.series is not None or found.period is not None
    if found.quantity == "T_R" and found.state is None and found.owner is None:
        stateless = [each for each in found_in(entries, "T_R") if each.state is None]
        if len(stateless) > 1 or (found.state_settled and len(found_in(entries, "T_R")) > 1):
            return False
    if found.quantity in (*HAZARD, "T_R", "a_max", "P_VR", "V_N", *POSITION):
        if cues.CAPACITY.search(words):
            return False
        if cues.CAPACITY.search(f"{caption} {head}") and not _DEMAND.search(words) and not found_in(entries, "F_0"):
            return False
        if not found.state and cues.NOT_THE_SITE.search(
            words if found.quantity == "V_N" else f"{words} {caption} {head if listing else ''}"
        ):
            return False
    return not cues.OTHER_ACTION.search(words) or cues.SEISMIC.search(words) is not None


def _about_one_thing(entries: list[Entry]) -> list[list[Entry]]:
    groups: dict[tuple[object, ...], list[Entry]] = defaultdict(list)
    for entry in entries:
        found = entry.found
        scope = found.state, found.component, found.work, found.return_period, found.period
        datum = found.qualifier if found.quantity in POSITION else None
        # A category under its own label is none of those that a column lists.
        listed = found.quantity in CATEGORIES and entry.in_row
        thing = found.quantity, found.node, found.owner, found.row, found.scale, datum, listed
        groups[*thing, quantity(found.quantity).by_state and scope].append(entry)
    return list(groups.values())


def _are_choices(group: list[Entry]) -> bool:
    """Several values down one column or along one row. Under separate labels they are repetitions, and may clash."""
    name, distinct = group[0].found.quantity, {entry.found.value for entry in group}
    if len(distinct) < 2 or group[0].found.series or name in _MAY_BE_SEVERAL:
        return False
    if name in (*_OF_THE_WHOLE_CASE, *COEFFICIENTS) and all(entry.found.state for entry in group):
        return False
    in_one_column = all(entry.in_row for entry in group) and len({entry.column for entry in group}) == 1
    in_one_row = len({entry.row for entry in group}) == 1
    return in_one_row or in_one_column or len(distinct) > 2 or name not in (*HAZARD, "T_C", *POSITION)


def _is_entry_for(key: Entry, entry: Entry) -> bool:
    """A number for S_S or C_C beside another soil than A is a worked value, not the norm's expression."""
    name = entry.found.quantity
    return KEYS.get(name) == key.found.quantity and (name in ("C_U", "S_T") or key.found.value == "A")
