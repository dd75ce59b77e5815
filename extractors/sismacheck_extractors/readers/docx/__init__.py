"""Word documents."""

from __future__ import annotations

from sismacheck.document import Document
from sismacheck.reading import InputFile, ReadContext
from sismacheck_extractors.readers.zipped import package_kind


class DocxReader:
    name = "docx"

    def accepts(self, file: InputFile) -> bool:
        return package_kind(file.data) == "DOCX"

    def read(self, file: InputFile, context: ReadContext) -> Document:
        from sismacheck_extractors.readers.attachments import document_of
        from sismacheck_extractors.readers.docx.body import Body
        from sismacheck_extractors.readers.ooxml import Package

        body = Body(Package(file.data, context.settings.limits, "DOCX"))
        items = body.items()
        return document_of(self.name, items, context, body.cursor.page)
