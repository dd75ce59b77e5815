"""Tables of figures whose columns have shrunk to single spaces, as copying from a PDF leaves them."""

from __future__ import annotations

import re
from typing import NamedTuple

from sismacheck_extractors.readers.pieces import table_of
from sismacheck_extractors.readers.text.headers import (
    Header,
    carries_header_on,
    could_head_labels,
    header_of,
    is_symbol,
    is_unit,
)
from sismacheck_extractors.readers.text.lines import Line
from sismacheck_extractors.readers.text.marked import Found
from sismacheck_extractors.readers.text.symbols import with_lowered_subscripts, with_spaced_subscripts, words_of

NUMBER = re.compile(r"[-+]?\d+(?:[.,]\d+)?%?")
_CODE = re.compile(r"T[1-4]|[A-E]|SL[ODVC]|I{1,3}|IV")
_STATE = re.compile(r"\bSL[ODVC]\b")
_UNIT_HEAD = re.compile(r"u\.?m\.?|unità.*", re.IGNORECASE)
# A figure after one of these is part of the label.
_WANTS_A_FIGURE = re.compile(r"[=<>≤≥+·×,]$")
_LONGEST_LABEL, _MOST_HEADER_LINES, _MOST_BLANK_LINES = 16, 40, 4
_FEWEST_FIGURES_ALONE = 3


class _Row(NamedTuple):
    line: Line
    label: list[str]
    figures: list[str]
    end: int


def figure_table(lines: list[Line], start: int) -> Found | None:
    """A header, then rows of a label and as many figures as the header has heads for."""
    rows = _rows(lines, first := _header_end(lines, start))
    header = header_of([line.source for line in lines[start:first]], len(rows[0].figures)) if rows else None
    if header is None or not _is_beyond_doubt(header, rows):
        return None
    corner, *labels = _label_cells(header, rows)
    cells = [(row.line, [*label, *row.figures]) for row, label in zip(rows, labels, strict=True)]
    cells.insert(0, (lines[start], [*corner, *header.heads]))
    return Found([*table_of([line.text(word) for word in words] for line, words in cells)], rows[-1].end)


def are_coded_rows(line: str, following: str) -> bool:
    """Two rows of a table of categories, each a code, a description and a figure, are not one sentence."""
    rows = (line.split(), following.split())
    return all(_CODE.fullmatch(words[0]) and NUMBER.fullmatch(words[-1]) for words in rows)


def _header_end(lines: list[Line], start: int) -> int:
    end, limit = start + 1, min(len(lines), start + _MOST_HEADER_LINES)
    while end < limit and carries_header_on(lines[end].source) and not _is_data(_row(lines, end)):
        end += 1
    return end


def _is_data(row: _Row | None) -> bool:
    return row is not None and row.figures != ["0"]  # A lone zero is the subscript of F.


def _rows(lines: list[Line], start: int) -> list[_Row]:
    rows: list[_Row] = []
    while (row := _row(lines, _past_page_break(lines, start))) and (
        not rows or len(row.figures) == len(rows[0].figures)
    ):
        rows.append(row)
        start = row.end
    return rows


def _past_page_break(lines: list[Line], start: int) -> int:
    """Blank lines end a table, but not those between two pages."""
    ahead = range(start, min(len(lines), start + _MOST_BLANK_LINES + 1))
    index = next((index for index in ahead if not lines[index].is_blank), start)
    return index if index > start and lines[index].place.page != lines[start - 1].place.page else start


def _row(lines: list[Line], index: int) -> _Row | None:
    source = lines[index].source.strip() if index < len(lines) else ""
    if not source.rstrip("%")[-1:].isdigit() or "  " in source or "\t" in source:
        return None
    words = words_of(source)
    below = lines[index + 1].source.split() if index + 1 < len(lines) else []
    lowered = with_lowered_subscripts(words, below)
    words = lowered or with_spaced_subscripts(words) or words
    cut = max((position for position, word in enumerate(words, 1) if not NUMBER.fullmatch(word)), default=0)
    label = " ".join(words[:cut])
    if cut == len(words) or cut > _LONGEST_LABEL or "=" in label or _WANTS_A_FIGURE.search(label):
        return None
    return _Row(lines[index], words[:cut], words[cut:], index + (2 if lowered else 1))


def _is_beyond_doubt(header: Header, rows: list[_Row]) -> bool:
    """A single row or a single column of figures can fit a line of prose by chance, so more is asked of them."""
    labels = [" ".join(row.label) for row in rows]
    if header.corner and not any(labels):
        return False
    if any(labels) and not header.corner and could_head_labels(header.heads[0]):
        return False  # The first head may be the labels' own, and one of the others missing.
    if len(rows) > 1 and len(header.heads) > 1:
        return True
    if not all(map(is_symbol, header.heads)):
        return False
    if len(rows) == 1:
        return len(header.heads) >= _FEWEST_FIGURES_ALONE
    return bool(header.corner) and all(map(_STATE.search, labels))


def _label_cells(header: Header, rows: list[_Row]) -> list[list[str]]:
    """The cells before the figures, in the header and in each row."""
    labels = [header.corner, *(row.label for row in rows)]
    if not any(labels):
        return labels
    if header.corner and _UNIT_HEAD.fullmatch(header.corner[-1]):
        return [_with_unit_apart(label, is_header=label is header.corner) for label in labels]
    return [[" ".join(label)] for label in labels]


def _with_unit_apart(label: list[str], is_header: bool) -> list[str]:
    has_unit = is_header or (len(label) > 1 and is_unit(label[-1]))
    return [" ".join(label[:-1]), label[-1]] if has_unit else [" ".join(label), ""]
