"""Tells the wrapped lines of a borderless table's cells from its rows."""

from __future__ import annotations

import re
from bisect import bisect
from collections.abc import Sequence
from itertools import groupby, pairwise

from sismacheck_extractors.readers.layout.grid import Cell
from sismacheck_extractors.readers.layout.lines import Line
from sismacheck_extractors.readers.layout.model import Rule, overlap
from sismacheck_extractors.readers.layout.spelling import NUMBER

_LINKS = r"(?:di|del|della|per|al|in|e)"
_GOES_ON = re.compile(rf"(?:[a-zà-ù]{{4,}}|{_LINKS})\b|d'|\(")
_LEFT_OPEN = re.compile(rf".{{13,}}|.+ {_LINKS}")
_CODE = re.compile(r"[A-Z]{1,3}|T\d")
# Distances between baselines, in font sizes: lines closer than the first overlap; the second is single spacing.
_INTERLEAVED, _WRAPPED = 0.8, 1.5


def _is_value(text: str) -> bool:
    return bool(NUMBER.fullmatch(text) or _CODE.fullmatch(text))


def stack_interleaved(rows: list[list[Line]]) -> list[list[Line]]:
    """Cells centred on one row, some of one line and some of two, put lines halfway between each other."""
    chains: list[list[list[Line]]] = []
    for row in rows:
        if chains and row[0].baseline - chains[-1][-1][0].baseline < _INTERLEAVED * row[0].size:
            chains[-1].append(row)
        else:
            chains.append([row])
    return [row for chain in chains for row in (_as_one_row(chain) if len(chain) > 1 else chain)]


def _as_one_row(chain: list[list[Line]]) -> list[list[Line]]:
    stacks: list[list[Line]] = []
    for line in sorted((line for row in chain for line in row), key=lambda line: line.left):
        if stacks and any(overlap(line, other) > 0 for other in stacks[-1]):
            stacks[-1].append(line)
        else:
            stacks.append([line])
    tall = [sorted(stack, key=lambda line: line.baseline) for stack in stacks if len(stack) > 1]
    mixes_values = any(NUMBER.fullmatch(line.text) for stack in tall for line in stack)
    if len(stacks) < 2 or mixes_values or any(b.top < a.baseline - 2 for stack in tall for a, b in pairwise(stack)):
        return chain
    return [[Line.stacked(stack) for stack in stacks]]


def whole_rows(rows: list[list[Cell]], rules: Sequence[Rule]) -> list[list[Cell]]:
    """`rules` are those that run across the table."""
    levels = sorted(rule.at for rule in rules)
    bands = [list(band) for _, band in groupby(rows, lambda row: bisect(levels, _first(row).baseline))]
    whole: list[list[Cell]] = []
    for band in bands:
        whole += [_merged(band)] if len(bands) > 2 and _is_one_row(band) else _unwrapped(band)
    return _spread_centred(whole)


def _first(row: list[Cell]) -> Line:
    return next(cell for cell in row if cell.lines).lines[0]


def _has_span(row: list[Cell]) -> bool:
    return len(set(row)) < len(row)


def _merged(rows: list[list[Cell]]) -> list[Cell]:
    if len(rows) == 1:
        return rows[0]
    return [Cell([line for cell in column for line in cell.lines]) for column in zip(*rows, strict=True)]


def _is_one_row(band: list[list[Cell]]) -> bool:
    """Between two rules: one cell at least has a single line, and no value has company in its cell."""
    columns = [[cell.text for cell in column if cell.lines] for column in zip(*band, strict=True)]
    if any(map(_has_span, band)) or any(len(texts) > 1 and any(map(_is_value, texts)) for texts in columns):
        return False
    return any(len(texts) == 1 for texts in columns) and all(_pitch(a, b) < _WRAPPED for a, b in pairwise(band))


def _pitch(upper: list[Cell], lower: list[Cell]) -> float:
    line = _first(lower)
    return (line.top - max(cell.lines[-1].bottom for cell in upper if cell.lines)) / line.size + 1


def _unwrapped(rows: list[list[Cell]]) -> list[list[Cell]]:
    whole = rows[:1]
    for row in rows[1:]:
        if _wraps(whole[-1], row):
            whole[-1] = _merged([whole[-1], row])
        else:
            whole.append(row)
    return whole


def _wraps(upper: list[Cell], lower: list[Cell]) -> bool:
    """Whether one of the two rows is only the start or the end of a label in the other."""
    both = [(a.text, b.text) for a, b in zip(upper, lower, strict=True) if a.lines and b.lines]
    if len(both) != 1 or _has_span(upper) or _has_span(lower) or _pitch(upper, lower) > _WRAPPED:
        return False
    is_partial = any(sum(bool(cell.lines) for cell in row) == 1 for row in (upper, lower))
    return is_partial and bool(_LEFT_OPEN.fullmatch(both[0][0]) and _GOES_ON.match(both[0][1]))


def _spread_centred(rows: list[list[Cell]]) -> list[list[Cell]]:
    """A cell halfway between two rows that leave its column empty belongs to both."""
    centred = []
    for above, row, below in zip(rows, rows[1:], rows[2:], strict=False):
        filled = [index for index, cell in enumerate(row) if cell.lines]
        is_free = not any(above[index].lines or below[index].lines for index in filled)
        if is_free and max(_pitch(above, row), _pitch(row, below)) < 1.05 and above not in centred:
            for index in filled:
                above[index] = below[index] = row[index]
            centred.append(row)
    return [row for row in rows if row not in centred]
