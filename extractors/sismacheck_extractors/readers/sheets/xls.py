"""Excel 97-2003 workbooks."""

from __future__ import annotations

import io
from itertools import pairwise
from typing import Any

import xlrd

from sismacheck.document import Document
from sismacheck.errors import UnreadableError
from sismacheck_extractors.readers.damage import parsing
from sismacheck_extractors.readers.glyphs import from_symbol_font
from sismacheck_extractors.readers.notation import Run, Script, linear
from sismacheck_extractors.readers.sheets.display import displayed
from sismacheck_extractors.readers.sheets.sheet import Sheet
from sismacheck_extractors.wording import say

_ESCAPEMENTS: dict[int, Script] = {1: "^", 2: "_"}


def read_xls(data: bytes) -> Document:
    with parsing("XLS"):
        try:
            book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
        except xlrd.XLRDError as error:
            if "encrypted" in str(error):
                raise UnreadableError(say("readers.encrypted_office")) from error
            raise
        sheets = [_sheet(book, source) for source in book.sheets() if not source.visibility]
    return Document("xls", [block for sheet in sheets for block in sheet.blocks()])


def _sheet(book: Any, source: Any) -> Sheet:
    sheet = Sheet(source.name)
    sheet.merged = {(top + 1, left + 1): (bottom, right) for top, bottom, left, right in source.merged_cells}
    sheet.hidden_rows = {row + 1 for row, info in source.rowinfo_map.items() if info.hidden}
    hidden_columns = {column for column, info in source.colinfo_map.items() if info.hidden}
    for row in range(source.nrows):
        for column, cell in enumerate(source.row(row)):
            if cell.value != "" and column not in hidden_columns:
                sheet.put(row + 1, column + 1, _shown(book, cell, source.rich_text_runlist_map.get((row, column), [])))
    return sheet


def _shown(book: Any, cell: Any, font_changes: list[tuple[int, int]]) -> str:
    style = book.xf_list[cell.xf_index]
    if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        number_format = book.format_map.get(style.format_key)
        return displayed(cell.value, getattr(number_format, "format_str", None) or "", bool(book.datemode))
    if cell.ctype != xlrd.XL_CELL_TEXT:
        return str(xlrd.error_text_from_code.get(cell.value, "")) if cell.ctype == xlrd.XL_CELL_ERROR else ""
    changes = [(0, style.font_index), *font_changes, (len(cell.value), 0)]
    return linear(_run(cell.value[start:end], book.font_list[font]) for (start, font), (end, _) in pairwise(changes))


def _run(text: str, font: Any) -> Run:
    return Run(from_symbol_font(text) if font.name == "Symbol" else text, _ESCAPEMENTS.get(font.escapement, ""))
