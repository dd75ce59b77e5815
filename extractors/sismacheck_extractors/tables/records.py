"""What the rows or columns of a table are: grid nodes, points of a spectrum, layers, storeys, or structures."""

from __future__ import annotations

import re
from collections import defaultdict

from sismacheck.quantities import HAZARD, ORDINATES
from sismacheck_extractors.lexicon import cues
from sismacheck_extractors.lexicon.names import structure_name
from sismacheck_extractors.tables.cells import Grid
from sismacheck_extractors.tables.claims import claims_of, found_in
from sismacheck_extractors.tables.entries import Entry
from sismacheck_extractors.tables.reader import TableReader
from sismacheck_extractors.values.found import POSITION, Harvest, Setting

# The values of one row or one column that are about the same thing.
Record = list[Entry]
_LAYER_MEASURES, _LAYER_SIZES, _STOREYS = ("V_s", "N_SPT", "c_u"), ("thickness", "depth"), ("z_i", "W_i", "F_i")
# T_C is there because T_C* may have lost its star.
_OF_A_NODE = (*POSITION, *HAZARD, "T_C")
_NODE_NAME = re.compile(r"\b(?:sito|nodo|punto|vertice|p)\.? ?(?:n\.? ?)?([1-4])\b")
_NODE_ID = re.compile(r"(?:(?:id|nodo)\W*)?([1-9]\d{3,4})")
_TOTAL = re.compile(r"\btot|somma|^σ")
_NOT_A_NAME = re.compile(
    r"\bdir|\b[xyz]\b|orizz|vert|\bntc|\brsl|norma|\bmin|\bmax|wgs|\bed ?50|valor|domanda|capacit|^\W*\d*\W*$"
)
# The norm's table of S_S with its cells wrapped into rows of their own: the pieces are no values.
_CUT_EXPRESSION = re.compile(r"a ?g/g ≤ \|")
_MOST_NODES, _MOST_UNNUMBERED_POINTS = 5, 5


def read_table(grid: Grid, setting: Setting, caption: str, series: int) -> Harvest:
    if _CUT_EXPRESSION.search(grid.text):
        return Harvest()
    reader = TableReader(grid, setting)
    entries, lines = reader.read(), defaultdict(list)
    for entry in entries:
        lines[entry.line].append(entry)
    records = list(lines.values())
    if _mark_nodes(grid, records, setting) > _MOST_NODES:
        return Harvest()  # A page of the decree's table.
    _mark_points(records, series)
    _mark_rows(records, series)
    _mark_return_periods(records)
    _mark_owners(records)
    reader.harvest.extend(claims_of(grid, entries, caption))
    return reader.harvest


def _mark_nodes(grid: Grid, records: list[Record], setting: Setting) -> int:
    """Returns how many nodes there are."""
    located = [record for record in records if found_in(record, *_OF_A_NODE)]
    has_distances = any(found_in(record, "distance") for record in records)
    if not has_distances and (len(located) < 3 or not setting.has_topic("grid")):
        return 0
    nodes = [_node_of(grid, record, number) for number, record in enumerate(located, 1)]
    for record, node in zip(located, nodes, strict=True):
        for found in found_in(record, *_OF_A_NODE, "T_R"):
            found.node = node or found.node
    return len({*nodes} - {None})


def _node_of(grid: Grid, record: Record, number: int) -> str | None:
    """A record is a node's if it has a node's name or ID, or a distance from the site."""
    first = record[0]
    cells = grid.rows[first.row] if first.in_row else [row[first.column] for row in grid.rows]
    values = {entry.found.source.text for entry in record}
    ids = [match[1] for cell in cells if (match := _NODE_ID.fullmatch(cell.text)) and cell.text not in values]
    apart = any(found.number > 0 for found in found_in(record, "distance"))
    if name := _NODE_NAME.search(" ".join(cell.text for cell in cells[:2])):
        return None if found_in(record, "V_N", "use_class", "soil_category") else name[1]
    if not ids and not apart:
        return None
    return cells[0].text if cells[0].text in ("1", "2", "3", "4") else ids[0] if ids else str(number)


def _mark_points(records: list[Record], series: int) -> None:
    for number, record in enumerate(records, 1):
        period = None
        for found in found_in(record, "T", *ORDINATES):
            if found.quantity == "T":
                period = found
            elif period and found.period in (None, "T_1"):
                found.period, found.period_decimals = period.number, period.decimals
                found.series, found.row = (series, number) if len(records) > _MOST_UNNUMBERED_POINTS else (None, None)


def _mark_rows(records: list[Record], series: int) -> None:
    """Number the layers or the storeys. A row of totals is not one of them."""
    layered = any(found_in(record, *_LAYER_MEASURES) and found_in(record, *_LAYER_SIZES) for record in records)
    names = (*_LAYER_MEASURES, *_LAYER_SIZES) if layered else _STOREYS
    rows = [record for record in records if found_in(record, *names)]
    storeyed = len(rows) > 1 and any(len({found.quantity for found in found_in(row, *names)}) > 1 for row in rows)
    totals = [row for row in rows if any(_TOTAL.search(entry.across) for entry in row)]
    for number, row in enumerate((row for row in rows if row not in totals) if layered or storeyed else (), 1):
        for found in found_in(row, *names):
            found.series, found.row = series, number
    for found in (found for row in totals for found in found_in(row, "W_i")):
        found.quantity = "W"


def _mark_return_periods(records: list[Record]) -> None:
    """Values listed by T_R, with no limit state, keep their T_R."""
    listed = [record for record in records if found_in(record, "T_R")]
    for record in listed if len(listed) > 1 else ():
        periods = [found for found in found_in(record, "T_R") if found.state is None]
        for entry in record if len(periods) == 1 and found_in(record, *HAZARD) else ():
            entry.found.return_period, entry.found.state_settled = periods[0].number, True


def _mark_owners(records: list[Record]) -> None:
    """Rows or columns for different structures or sites: so named, or each with inputs and a hazard of its own."""
    entries = [entry for record in records for entry in record if not entry.found.node and not entry.found.series]
    owners = {entry: structure_name(entry.title) for entry in entries}
    if len({*owners.values()} - {None}) < 2:
        whole = [
            r for r in records if found_in(r, "latitude", "a_g") and found_in(r, "V_N", "use_class", "soil_category")
        ]
        named = [r for r in whole if not _NOT_A_NAME.search(r[0].title) and not cues.states_in(r[0].title, broad=True)]
        owners = {entry: record[0].title for record in named for entry in record}
    for entry, owner in owners.items() if len({*owners.values()} - {None}) > 1 else ():
        entry.found.owner = owner
