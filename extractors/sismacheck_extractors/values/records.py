"""What the values of a table are to each other: grid nodes, points of a spectrum, layers, storeys, or the norm."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator

from sismacheck.claims import Unread
from sismacheck.quantities import CATEGORIES, HAZARD, ORDINATES, quantity
from sismacheck_extractors.lexicon import cues
from sismacheck_extractors.lexicon.names import structure_name
from sismacheck_extractors.values.cells import Grid
from sismacheck_extractors.values.found import COLUMNS, Found, Harvest, Setting
from sismacheck_extractors.values.sentence_scope import KEYS, entry
from sismacheck_extractors.values.tables import Entry, TableReader
from sismacheck_extractors.wording import say

Record = list[Entry]
_POSITION = ("latitude", "longitude", "distance")
_LAYER_MEASURES, _LAYER_SIZES, _STOREYS = ("V_s", "N_SPT", "c_u"), ("thickness", "depth"), ("z_i", "W_i", "F_i")
_NODE_NAME = re.compile(r"\b(?:sito|nodo|punto|vertice|p)\.? ?(?:n\.? ?)?([1-4])\b")
_NODE_ID = re.compile(r"(?:(?:id|nodo)\W*)?([1-9]\d{3,4})")
_TOTAL = re.compile(r"\btot|somma|^σ")
_MARK = re.compile(r"[x✓✔☒■●►]|si|adottat[oa]")
_NORM_TABLE = re.compile(r"\btab\w*\.? ?c?\.?[237]\.\d+\.[ivx]+")
_CELL_NODES = 4


def read_table(grid: Grid, setting: Setting, caption: str, series: int) -> Harvest:
    reader = TableReader(grid, setting)
    entries, harvest = reader.read(), reader.harvest
    records: dict[tuple[bool, int], Record] = defaultdict(list)
    for each in entries:
        records[each.in_row, each.row if each.in_row else each.column].append(each)
    everything = list(records.values())
    if _mark_nodes(grid, everything, setting) > _CELL_NODES + 1:
        return Harvest()  # A page of the decree's table.
    _mark_points(everything, series)
    _mark_rows(everything, series)
    _mark_return_periods(everything)
    _mark_owners(everything)
    _free_merged_values(entries)
    kept = [each for each in entries if _is_a_claim(each, entries, caption)]
    harvest.values = list(_unambiguous(grid, kept, everything, harvest, caption))
    return harvest


def _has(record: Record, *quantities: str) -> list[Found]:
    return [each.found for each in record if each.found.quantity in quantities]


def _across(each: Entry) -> str:
    return each.beside if each.in_row else each.above


def _mark_nodes(grid: Grid, records: list[Record], setting: Setting) -> int:
    """A record is a node's if it has a node's name or number, or a distance. Returns how many there are."""
    located = [record for record in records if _has(record, *_POSITION, *HAZARD)]
    located += [record for record in records if record not in located and _has(record, "T_C")]
    if len(located) < 3 or not (setting.has_topic("grid") or any(_has(record, "distance") for record in records)):
        return 0
    nodes = set()
    for number, record in enumerate(located, 1):
        first = record[0]
        cells = grid.rows[first.row] if first.in_row else [row[first.column] for row in grid.rows]
        values = {each.found.source.text for each in record}
        ids = [match[1] for cell in cells if (match := _NODE_ID.fullmatch(cell.text)) and cell.text not in values]
        name = _NODE_NAME.search(" ".join(cell.text for cell in cells[:2])) or re.fullmatch("([1-4])", cells[0].text)
        apart = any(found.number > 0 for found in _has(record, "distance"))
        if (
            node := name[1]
            if name and (ids or apart or not name[0].isdigit())
            else ids[0]
            if ids
            else str(number)
            if apart
            else None
        ):
            nodes.add(node)
            for found in _has(record, *_POSITION, *HAZARD, "T_R", "T_C"):
                found.node = node
    return len(nodes)


def _mark_points(records: list[Record], series: int) -> None:
    for number, record in enumerate(records, 1):
        period = None
        for found in _has(record, "T", *ORDINATES):
            if found.quantity == "T":
                period = found
            elif period and found.period in (None, "T_1"):
                found.period, found.period_decimals = period.number, period.decimals
                found.series, found.row = (series, number) if len(records) > 5 else (None, None)


def _mark_rows(records: list[Record], series: int) -> None:
    """Number the layers or the storeys. A row of totals is not one of them."""
    layered = any(_has(record, *_LAYER_MEASURES) and _has(record, *_LAYER_SIZES) for record in records)
    names = (*_LAYER_MEASURES, *_LAYER_SIZES) if layered else _STOREYS
    rows = [record for record in records if _has(record, *names)]
    if not layered and not (
        len(rows) > 1 and any(len({f.quantity for f in _has(record, *names)}) > 1 for record in rows)
    ):
        return
    number = 0
    for record in rows:
        total = any(_TOTAL.search(_across(each)) for each in record)
        number += not total
        for found in _has(record, *names):
            if not total:
                found.series, found.row = series, number
            elif found.quantity == "W_i":
                found.quantity = "W"


def _mark_return_periods(records: list[Record]) -> None:
    """Values listed by T_R, with no limit state, keep their T_R."""
    for record in records:
        periods = [found for found in _has(record, "T_R") if found.state is None]
        several = sum(bool(_has(other, "T_R")) for other in records) > 1
        if len(periods) == 1 and several and _has(record, *HAZARD):
            for each in record:
                each.found.return_period, each.found.state_settled = periods[0].number, True


def _free_merged_values(entries: list[Entry]) -> None:
    """A value of the whole case that is printed once beside several limit states is not the first one's alone."""
    several = len({each.found.state for each in entries} - {None}) > 1
    for name in ("V_R", "C_U", "S_T") if several else ():
        if len(printed := _has(entries, name)) == 1:
            printed[0].state = None


def _mark_owners(records: list[Record]) -> None:
    """Rows or columns that are named for different structures, or sites."""
    owners = {
        each: structure_name(_across(each))
        for record in records
        for each in record
        if not each.found.node and not each.found.series
    }
    if len({*owners.values()} - {None}) > 1:
        for each, owner in owners.items():
            each.found.owner = owner


def _is_a_claim(each: Entry, entries: list[Entry], caption: str) -> bool:
    found, words = each.found, f"{each.beside} {each.above}"
    if found.quantity in COLUMNS or found.quantity in ORDINATES:
        return found.series is not None or found.period is not None
    if found.quantity == "distance":
        return found.node is not None
    if found.quantity == "T_R" and found.state is None and len(_has(entries, "T_R")) > 1:
        return False
    if found.quantity in (*HAZARD, "T_R", "a_max", "P_VR", "V_N", *_POSITION):
        demand = re.search(r"domanda|\b(?:pga|t ?r)[ ,]?d\b", words)
        if cues.CAPACITY.search(words) or (cues.CAPACITY.search(caption) and not demand and not _has(entries, "F_0")):
            return False
        return bool(found.state) or not cues.NOT_THE_SITE.search(
            f"{words} {caption if found.quantity != 'V_N' else ''}"
        )
    return not (cues.OTHER_ACTION.search(words) and not cues.SEISMIC.search(words))


def _unambiguous(
    grid: Grid, entries: list[Entry], records: list[Record], harvest: Harvest, caption: str
) -> Iterator[Found]:
    """A table with several values of one thing reprints the norm's choices, unless one of them is ticked."""
    groups: dict[tuple[object, ...], list[Entry]] = defaultdict(list)
    for each in entries:
        found, kind = each.found, quantity(each.found.quantity)
        scope = (found.state, found.component, found.work, found.return_period, found.period) if kind.by_state else ()
        groups[
            found.quantity,
            found.node,
            found.owner,
            found.row,
            found.qualifier if found.quantity in _POSITION else None,
            *scope,
        ].append(each)
    choices = [group for group in groups.values() if _are_choices(group)]
    keys = [each for group in choices for each in group if each.found.quantity in CATEGORIES]
    dropped = {each for group in choices for each in group}
    for key in keys:
        line = [
            each for each in entries if (each.row == key.row if _keys_run_down(keys) else each.column == key.column)
        ]
        dropped |= set(line)
        harvest.formulas += [
            entry(each.found, str(key.found.value))
            for each in line
            if KEYS.get(each.found.quantity) == key.found.quantity
            and (each.found.quantity in ("C_U", "S_T") or key.found.value == "A")
        ]
    ticked = {row for row, cells in enumerate(grid.rows) if any(_MARK.fullmatch(cell.text) for cell in cells)}
    if len(ticked) == 1:
        dropped -= {each for each in dropped if each.row in ticked}
    if {each.found.quantity for each in entries} == {"P_VR"} and _NORM_TABLE.search(caption):
        harvest.formulas += [entry(each.found, each.found.state) for each in entries if each.found.state]
        return
    for group in choices if not keys else ():
        first = group[0].found
        if first.quantity in (*HAZARD, "latitude", "S_S", "T_C", "k_h") and len(group) <= 8:
            harvest.unread.append(Unread(reason=say("extract.several"), quantity=first.quantity, source=first.source))
    yield from (each.found for each in entries if each not in dropped)


def _keys_run_down(keys: list[Entry]) -> bool:
    return len({key.row for key in keys}) > 1


def _are_choices(group: list[Entry]) -> bool:
    """Values down one column or along one row. Those under separate labels are repetitions, and may contradict."""
    name, distinct = group[0].found.quantity, {each.found.value for each in group}
    if (
        len(distinct) < 2
        or group[0].found.series
        or name in ("q", "q_0", "q_lim", "V_s30", "V_seq", "xi", "alpha_ratio")
    ):
        return False
    if name in ("V_R", "S_T", "C_U", "V_N") and all(each.found.state for each in group):
        return False
    by_column = all(each.in_row for each in group) and len({each.column for each in group}) == 1
    by_row = len({each.row for each in group}) == 1
    return by_row or by_column or len(distinct) > 2 or name not in (*HAZARD, "T_C", *_POSITION)
