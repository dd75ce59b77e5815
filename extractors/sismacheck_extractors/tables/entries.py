"""A value with its place in a table, and what the table's words say it is for."""

from __future__ import annotations

import re
from dataclasses import dataclass

from sismacheck.claims import LimitState
from sismacheck.quantities import HAZARD, ORDINATES
from sismacheck_extractors.lexicon import cues
from sismacheck_extractors.tables.cells import Grid
from sismacheck_extractors.values.found import COEFFICIENTS, Found

_RETURN_PERIOD = re.compile(r"\bt ?r ?=? ?(\d{2,4})\b|^(\d{2,4}) anni\b")
_LONGEST_STATE_CELL = 48


@dataclass(eq=False)
class Entry:
    found: Found
    row: int
    column: int
    # Named by its column's head, so that the rest of its row is about the same thing; otherwise its column is.
    in_row: bool
    # The words that name it, and those that say which row or column it is in.
    own: str
    across: str
    # The head of its whole row or column, which may name a structure.
    title: str

    @property
    def line(self) -> tuple[bool, int]:
        return self.in_row, self.row if self.in_row else self.column


def give_tags(grid: Grid, entry: Entry, row_heads: list[str]) -> None:
    """The nearest words decide. `row_heads` are those further left in its row that are about it too."""
    found, banners = entry.found, grid.banners_over(entry.row)
    spanning = [cell.text for cell in grid.spanning(entry.row, entry.column)]
    near = [entry.own, entry.across, *row_heads, *spanning[:3]]
    wider = [*near, *spanning[3:], *banners]
    if not found.state_settled:
        found.state, found.state_settled = _state(grid, entry, wider)
    found.component = found.component or next(filter(None, map(cues.component_in, [*near, *banners[:1]])), None)
    if found.quantity in COEFFICIENTS and not found.work:
        found.work = cues.only(next(filter(None, (cues.works_in(text, title=True) for text in wider)), []))
    if found.quantity in ("latitude", "longitude"):
        found.qualifier = found.qualifier or next(filter(None, map(cues.datum_in, [*near, *banners[:1]])), None)
    if found.quantity in ORDINATES and found.period is None and cues.PLATEAU.search(entry.own):
        found.period = "T_B"
    years = next(filter(None, map(_RETURN_PERIOD.search, [entry.across, *spanning[:3]])), None)
    if years and found.quantity in (*HAZARD, "T_C"):
        found.return_period = float(years[1] or years[2])


def _state(grid: Grid, entry: Entry, texts: list[str]) -> tuple[LimitState | None, bool]:
    """The limit state, and whether the table settles it. SLU and SLE count only where no exact one is named."""
    rest_of_row = grid.rows[entry.row][entry.column + 1 :] if entry.in_row else []
    texts = [*texts, *(cell.text for cell in rest_of_row if cell.is_words and len(cell.text) <= _LONGEST_STATE_CELL)]
    for broad in (False,) if grid.states else (False, True):
        for text in texts:
            if states := cues.states_in(text, broad):
                return cues.only(states), True
    # A row with no limit state, among rows that have one, has none.
    in_banners = cues.states_in(" ".join(grid.banners_over(len(grid.rows))))
    return None, entry.in_row and len(grid.states) > 1 and not in_banners
