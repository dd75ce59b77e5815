"""Tables whose cells are set apart by a character: tabs, pipes, semicolons or commas."""

from __future__ import annotations

import csv
import re
from collections.abc import Callable
from typing import NamedTuple

from sismacheck_extractors.readers.pieces import table_of
from sismacheck_extractors.readers.text.figures import NUMBER
from sismacheck_extractors.readers.text.lines import LIST_MARK, NUMBERING, Line
from sismacheck_extractors.readers.text.marked import Found

_PIPE = re.compile(r"(?<!\\)\|")
_ENTITY = re.compile(r"&#?\w{1,10};")
# Prose puts a space after a semicolon; a spreadsheet does not.
_TIGHT_SEMICOLON = re.compile(r"(?<!\\);[^\s*$)]")
_SPACED_FIELDS = re.compile(r"(?:[^;=:]{0,25}; ){2,}[^;=:]{0,25}[^;=:.\s]")
_COMMA_BETWEEN_NAMES = re.compile(r"[^\d\s,],[^\d\s,]")
_MAX_LINES_IN_ROW = 10


class Record(NamedTuple):
    line: Line
    fields: list[str]
    end: int

    @property
    def figures(self) -> list[bool]:
        return [NUMBER.fullmatch(field.strip()) is not None for field in self.fields]


def tab_table(lines: list[Line], start: int) -> Found | None:
    def has_cells(line: Line) -> bool:
        marker = LIST_MARK.match(line.source) or NUMBERING.match(line.source)
        return "\t" in line.source[marker.end() if marker else 0 :].strip()

    # A header may have a single cell, among empty ones.
    if "\t" not in lines[start].source or not any(map(has_cells, lines[start : start + 2])):
        return None
    return _separated(lines, start, "\t", lambda record: len(record.fields) > 1)


def semicolon_table(lines: list[Line], start: int) -> Found | None:
    def is_tight(line: Line) -> bool:
        return _TIGHT_SEMICOLON.search(_ENTITY.sub("", line.source)) is not None

    def is_row(record: Record) -> bool:
        return len(record.fields) > 1 and (is_tight(record.line) or len(record.fields) == width > 2)

    first = lines[start]
    if ";" not in first.source:
        return None
    is_spaced = [bool(_SPACED_FIELDS.fullmatch(line.source)) for line in lines[start : start + 2]] == [True, True]
    if not (is_spaced or (is_tight(first) and ("; " not in first.source.rstrip() or '"' in first.source))):
        return None
    width = len(_record(lines, start, ";").fields)
    return _separated(lines, start, ";", is_row)


def comma_table(lines: list[Line], start: int) -> Found | None:
    """Commas are also decimal marks, so it takes a header of names and a row as wide with a figure in it."""
    if start + 1 == len(lines) or not _COMMA_BETWEEN_NAMES.search(lines[start].source) or ", " in lines[start].source:
        return None
    header, row = _record(lines, start, ","), _record(lines, start + 1, ",")
    if len(header.fields) != len(row.fields) or not any(row.figures):
        return None
    return _separated(lines, start, ",", lambda record: len(record.fields) == len(header.fields))


def pipe_table(lines: list[Line], start: int) -> Found | None:
    first = lines[start].source.strip()
    if "|" not in first:
        return None
    alike = any(
        "|" in line.source and (line.is_rule or line.source.count("|") == first.count("|"))
        for line in lines[start + 1 : start + 2]
    )
    if not (first[0] == first[-1] == "|" or (alike and ("| " in first or "=" not in first))):
        return None
    end = start
    while end < len(lines) and ("|" in lines[end].source or lines[end].is_rule):
        end += 1
    rows = (
        [line.text(cell) for cell in _PIPE.split(line.source.strip().removeprefix("|").removesuffix("|"))]
        for line in lines[start:end]
        if not line.is_rule
    )
    return Found([*table_of(rows)], end)


def _separated(lines: list[Line], start: int, delimiter: str, is_row: Callable[[Record], bool]) -> Found:
    """An empty row ends the table, unless the next has its figures in the same columns as the last."""
    records = [_record(lines, start, delimiter)]
    index = records[-1].end
    after_blank = False
    while index < len(lines):
        record = _record(lines, index, delimiter)
        index = record.end
        if not any(field.strip() for field in record.fields):
            after_blank = True
        elif not record.line.is_rule:
            carries_on = not after_blank or (sum(record.figures) > 1 and record.figures == records[-1].figures)
            if not (carries_on and is_row(record)):
                break
            records.append(record)
            after_blank = False
    rows = ([record.line.text(field) for field in record.fields] for record in records)
    return Found([*table_of(rows)], records[-1].end)


def _record(lines: list[Line], start: int, delimiter: str) -> Record:
    """A row, which goes on over several lines where a quoted cell does."""
    line = lines[start]
    reader = csv.reader(
        (f"{part.source}\n" for part in lines[start : start + _MAX_LINES_IN_ROW]), delimiter=delimiter, strict=True
    )
    try:
        fields = next(reader)
    except csv.Error:
        return Record(line, line.source.split(delimiter), start + 1)
    # A ditto mark also opens a quotation, which would swallow the rows below.
    if any("\n" in field and delimiter in field for field in fields):
        return Record(line, line.source.split(delimiter), start + 1)
    return Record(line, fields, start + reader.line_num)
