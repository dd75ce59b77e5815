"""Joins the parts of a table that a page break has cut."""

from __future__ import annotations

import re

from sismacheck_extractors.readers.layout.grid import Cell, Grid
from sismacheck_extractors.readers.layout.spelling import DECIMAL, NUMBER

_LIMIT_STATE = re.compile(r"S\.?L\.?[ODVC]")


def extend_table(table: Grid, rest: Grid) -> bool:
    """Adds the rows at the top of the next page to the table. False if they are another table."""
    places = _places(table, rest)
    if places is None:
        return False
    rows = []
    for row in rest.rows:
        by_place = dict(zip(places, row, strict=True))
        rows.append([by_place.get(index) or Cell() for index in range(len(table.columns))])
    repeated = _repeated_header(table.rows, rows)
    if not repeated and _has_own_header(table.rows, rows[0]):
        return False
    rows = rows[repeated:]
    if rows and table.ruled and _is_split(table.rows[-1], rows[0]):
        for upper, lower in dict(zip(table.rows[-1], rows.pop(0), strict=True)).items():
            upper.lines += lower.lines
    table.rows += rows
    table.bottom = rest.bottom
    return True


def _places(table: Grid, rest: Grid) -> list[int] | None:
    """The table's column for each of the rest's. Facing pages may shift them all."""
    if table.ruled != rest.ruled:
        return None
    for shift in (0, table.left - rest.left):
        columns = [(left + shift, right + shift) for left, right in rest.columns]
        places = [_place(column, table) for column in columns]
        if None not in places and len(set(places)) == len(places):
            return [place for place in places if place is not None]
    return None


def _place(column: tuple[float, float], table: Grid) -> int | None:
    left, right = column
    if table.ruled:
        return next((i for i, (a, b) in enumerate(table.columns) if abs(a - left) < 4 and abs(b - right) < 4), None)
    shared = [min(b, right) - max(a, left) for a, b in table.columns]
    return shared.index(max(shared)) if max(shared) > -12 and sum(width > 0 for width in shared) <= 1 else None


def _texts(row: list[Cell]) -> list[str]:
    return [cell.text for cell in row]


def _repeated_header(rows: list[list[Cell]], more: list[list[Cell]]) -> int:
    count = 0
    for first, again in zip(rows[:4], more, strict=False):
        if _texts(first) != _texts(again) or any(DECIMAL.search(t) and NUMBER.match(t) for t in _texts(first)):
            break
        count += 1
    while count and count < len(more) and _texts(more[count]) == _texts(rows[0]):
        count += 1
    return count


def _has_own_header(rows: list[list[Cell]], row: list[Cell]) -> bool:
    """Words where the table has had numbers, or its first label again beside another limit state."""
    texts, head = _texts(row), _texts(rows[0])
    if texts[0] and texts[0] == head[0] and not any(map(DECIMAL.search, texts)):
        return True
    if any(NUMBER.match(text) for text in texts):
        return False
    worded = [text for text, above in zip(texts, _texts(rows[-1]), strict=True) if text and NUMBER.fullmatch(above)]
    return len(worded) > 1 or any(map(_LIMIT_STATE.fullmatch, worded))


def _is_split(upper: list[Cell], lower: list[Cell]) -> bool:
    """Whether the lower row holds only the ends of the upper's cells."""
    ends = [(above, below) for above, below in zip(upper, lower, strict=True) if below.lines]
    if all(above.lines and above.breaks_word(above.lines[-1], below.lines[0]) for above, below in ends):
        return True
    if len(set(lower)) < len(lower) or (len(ends) == len(lower) and any(DECIMAL.search(c.text) for c in lower)):
        return False
    pairs = [(above.text, below.text) for above, below in ends if above.lines]
    if any(NUMBER.fullmatch(text) for pair in pairs for text in pair):
        return False
    if len(ends) == len(lower):
        return all(" " in above and re.match(r"[a-zà-ù]{2}|[(\[]", below) for above, below in pairs)
    return all(not below[0].isupper() or (" " in above and not lower[0].lines) for above, below in pairs)
