"""Excel workbooks. The older XLS is reached through its container, in `office`."""

from __future__ import annotations

from sismacheck.document import Document
from sismacheck.reading import InputFile, ReadContext
from sismacheck_extractors.readers.zipped import package_kind


class XlsxReader:
    name = "xlsx"

    def accepts(self, file: InputFile) -> bool:
        return package_kind(file.data) == "XLSX"

    def read(self, file: InputFile, context: ReadContext) -> Document:
        from sismacheck_extractors.readers.sheets.xlsx import read_xlsx

        return read_xlsx(file.data, context)
