"""Tables whose cells are set apart by a character: tabs, pipes or semicolons."""

from __future__ import annotations

import csv
import re
from collections.abc import Callable
from itertools import count

from sismacheck.document import Text
from sismacheck_extractors.readers.pieces import table_of
from sismacheck_extractors.readers.text.lines import LIST_MARK, NUMBERING, Line
from sismacheck_extractors.readers.text.marked import Found

_PIPE = re.compile(r"(?<!\\)\|")
_ENTITY = re.compile(r"&#?\w{1,10};")
_TIGHT_SEMICOLON = re.compile(r"(?<!\\);(?![\s*$)])(?!$)")


def tab_table(lines: list[Line], start: int) -> Found | None:
    def has_cells(line: Line) -> bool:
        marker = LIST_MARK.match(line.source) or NUMBERING.match(line.source)
        return "\t" in line.source[marker.end() if marker else 0 :].strip()

    # A header may have a single cell, among empty ones.
    if "\t" not in lines[start].source or not any(map(has_cells, lines[start : start + 2])):
        return None
    end = _run_end(lines, start, lambda line: "\t" in line.source or line.is_rule)
    rows = (_texts(line, _fields(line.source, "\t")) for line in lines[start:end] if not line.is_rule)
    return Found([*table_of(rows)], end)


def pipe_table(lines: list[Line], start: int) -> Found | None:
    first = lines[start].source.strip()
    if "|" not in first or lines[start].is_rule:
        return None
    alike = any(
        "|" in line.source and (line.is_rule or line.source.count("|") == first.count("|"))
        for line in lines[start + 1 : start + 2]
    )
    if not (first[0] == first[-1] == "|" or (alike and ("| " in first or "=" not in first))):
        return None
    end = _run_end(lines, start, lambda line: "|" in line.source or line.is_rule)
    rows = (
        _texts(line, _PIPE.split(line.source.strip().removeprefix("|").removesuffix("|")))
        for line in lines[start:end]
        if not line.is_rule
    )
    return Found([*table_of(rows)], end)


def semicolon_table(lines: list[Line], start: int) -> Found | None:
    """Prose puts a space after a semicolon; a spreadsheet does not."""

    def is_row(line: Line) -> bool:
        return ";" in line.source and _TIGHT_SEMICOLON.search(_ENTITY.sub("", line.source)) is not None

    if not is_row(lines[start]):
        return None
    end = _run_end(lines, start + 1, lambda line: is_row(line) and bool(line.source.strip("; ")))
    if end == start + 1 and "; " in lines[start].source:
        return None
    return Found([*table_of(_texts(line, _fields(line.source, ";")) for line in lines[start:end])], end)


def _run_end(lines: list[Line], start: int, belongs: Callable[[Line], bool]) -> int:
    return next(index for index in count(start) if index == len(lines) or not belongs(lines[index]))


def _fields(source: str, delimiter: str) -> list[str]:
    try:
        return next(csv.reader([source], delimiter=delimiter, strict=True))
    except csv.Error:
        return source.split(delimiter)


def _texts(line: Line, cells: list[str]) -> list[Text]:
    return [line.text(cell) for cell in cells]
