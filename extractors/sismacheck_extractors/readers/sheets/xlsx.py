"""XLSX workbooks. The XML is walked here because no one pass of openpyxl gives values, formulas and merges."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache, partial
from typing import NamedTuple

from lxml.etree import _Element
from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils import column_index_from_string

from sismacheck.document import Document, Gap
from sismacheck.errors import UnreadableError
from sismacheck.reading import ReadContext
from sismacheck_extractors.readers.attachments import Attachment, Item, document_of
from sismacheck_extractors.readers.glyphs import from_symbol_font
from sismacheck_extractors.readers.notation import OFFICE_SCRIPTS, Run, linear
from sismacheck_extractors.readers.ooxml import Package, attribute, child, integer
from sismacheck_extractors.readers.pieces import Place
from sismacheck_extractors.readers.sheets.display import displayed
from sismacheck_extractors.readers.sheets.sheet import Sheet
from sismacheck_extractors.wording import say

_REFERENCE = re.compile(r"([A-Z]{1,3})([0-9]{1,7})")
_TRUE = ("1", "true")
_LAST_COLUMN = 16_384


class Style(NamedTuple):
    number_format: str = ""
    is_symbol_font: bool = False


def read_xlsx(data: bytes, context: ReadContext) -> Document:
    workbook = _Workbook(Package(data, context.settings.limits, "XLSX"))
    document = document_of("xlsx", list(workbook.items()), context)
    document.gaps += workbook.gaps
    return document


class _Workbook:
    def __init__(self, package: Package) -> None:
        self.package = package
        self.part = package.main_part("xl/workbook.xml")
        self.root = package.xml(self.part)
        self.since_1904 = attribute(child(self.root, "workbookPr"), "date1904") in _TRUE
        self.strings = [entry for part in package.related(self.part, "sharedStrings") for entry in package.xml(part)]
        self.styles = [style for part in package.related(self.part, "styles") for style in _styles(package.xml(part))]
        self.gaps: list[Gap] = []

    def items(self) -> Iterator[Item]:
        relations = self.package.relations(self.part)
        load = cache(self.package.content)
        for entry in self.root.iter("{*}sheet"):
            if entry.get("state", "visible") != "visible":
                continue
            relation = relations.pop(attribute(entry, "id") or "", None)
            if relation is None or relation.part is None:
                raise UnreadableError(say("readers.damaged", kind="XLSX"))
            sheet = self._sheet(entry.get("name", ""), self.package.xml(relation.part))
            yield from sheet.blocks()
            for drawing in self.package.related(relation.part, "drawing"):
                for picture in self.package.related(drawing, "image"):
                    yield Attachment(Place(max(sheet.rows, default=0) + 1), partial(load, picture))

    def _sheet(self, name: str, root: _Element) -> Sheet:
        sheet = Sheet(name, merged=_merged(root))
        hidden_columns = _hidden_columns(root)
        uncalculated: list[str] = []
        number = 0
        for row in root.iter("{*}row"):
            number, column = integer(row.get("r"), number + 1), 0
            if row.get("hidden") in _TRUE:
                sheet.hidden_rows.add(number)
                continue
            for cell in row:
                column = next((found for _, found in _positions(cell.get("r", ""))), column + 1)
                if column in hidden_columns or not len(cell):
                    continue
                sheet.put(number, column, self._shown(cell))
                if child(cell, "f") is not None and not cell.findtext("{*}v") and cell.get("t") != "str":
                    uncalculated.append(cell.get("r", str(number)))
        if uncalculated:
            reason = say("readers.uncalculated_cells", sheet=name, count=len(uncalculated), cell=uncalculated[0])
            self.gaps.append(Gap(reason))
        return sheet

    def _shown(self, cell: _Element) -> str:
        index, value = integer(cell.get("s")), cell.findtext("{*}v") or ""
        style = self.styles[index] if index < len(self.styles) else Style()
        match cell.get("t", "n"):
            case "inlineStr":
                return _rich_text(child(cell, "is"), style)
            case "s" if integer(value, len(self.strings)) < len(self.strings):
                return _rich_text(self.strings[int(value)], style)
            case "s":
                raise UnreadableError(say("readers.damaged", kind="XLSX"))
            case "n" if re.fullmatch(r"-?\d*\.?\d{1,30}(?:[eE][-+]?\d{1,3})?", value[:60]):
                return displayed(float(value[:60]), style.number_format, self.since_1904)
            case "b":
                return ""
        return value


def _styles(root: _Element) -> Iterator[Style]:
    formats = {integer(entry.get("numFmtId")): entry.get("formatCode", "") for entry in root.iterfind("{*}numFmts/*")}
    fonts = dict(enumerate(attribute(child(font, "name")) for font in root.iterfind("{*}fonts/*")))
    for style in root.iterfind("{*}cellXfs/*"):
        code = integer(style.get("numFmtId"))
        yield Style(
            formats.get(code) or BUILTIN_FORMATS.get(code, ""), fonts.get(integer(style.get("fontId"))) == "Symbol"
        )


def _rich_text(string: _Element | None, style: Style) -> str:
    runs = []
    for run in [] if string is None else [string, *string.iterchildren("{*}r")]:
        text = (run.findtext("{*}t") or "").replace("_x000D_", "")
        font = attribute(child(run, "rPr", "rFont"))
        is_symbol = font == "Symbol" if font else style.is_symbol_font
        script = OFFICE_SCRIPTS.get(attribute(child(run, "rPr", "vertAlign")), "")
        runs.append(Run(from_symbol_font(text) if is_symbol else text, script))
    return linear(runs)


def _positions(references: str) -> list[tuple[int, int]]:
    return [(int(row), column_index_from_string(letters)) for letters, row in _REFERENCE.findall(references)]


def _merged(root: _Element) -> dict[tuple[int, int], tuple[int, int]]:
    ranges = (_positions(entry.get("ref", "")) for entry in root.iter("{*}mergeCell"))
    return {corners[0]: corners[-1] for corners in ranges if corners}


def _hidden_columns(root: _Element) -> set[int]:
    hidden: set[int] = set()
    last = 0
    for entry in root.iterfind("{*}cols/*"):
        first, last = max(last, integer(entry.get("min"))), max(last, min(integer(entry.get("max")), _LAST_COLUMN))
        if entry.get("hidden") in _TRUE:
            hidden.update(range(first, last + 1))
    return hidden
