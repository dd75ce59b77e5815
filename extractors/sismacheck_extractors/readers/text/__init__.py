"""Plain text and Markdown, as PDF converters and programs' print-outs write them."""

from __future__ import annotations

from sismacheck.document import Document
from sismacheck.errors import UnreadableError, UnsupportedError
from sismacheck.reading import InputFile, ReadContext
from sismacheck_extractors.readers.decoding import decode, opening
from sismacheck_extractors.wording import say


class TextReader:
    name = "text"

    def accepts(self, file: InputFile) -> bool:
        return bool(opening(file.data))

    def read(self, file: InputFile, context: ReadContext) -> Document:
        from sismacheck_extractors.readers.text.blocks import blocks_of
        from sismacheck_extractors.readers.text.flattened import flattened_tables
        from sismacheck_extractors.readers.text.foreign import foreign_kind
        from sismacheck_extractors.readers.text.gutter import column_by_column
        from sismacheck_extractors.readers.text.lines import split_lines
        from sismacheck_extractors.readers.text.page_numbers import without_page_numbers

        if kind := foreign_kind(file.name, opening(file.data)):
            raise UnsupportedError(say("readers.not_a_report", kind=kind))
        text = decode(file.data).rstrip(" \n")
        if not text.strip():
            raise UnreadableError(say("readers.blank"))
        pages = text.removesuffix("\f").count("\f") + 1
        if pages > context.settings.limits.pages:
            raise UnreadableError(say("readers.too_many_pages", limit=context.settings.limits.pages))
        lines = split_lines(text)
        last_page = next((line.place.page for line in reversed(lines) if not line.is_blank), None)
        lines = column_by_column(without_page_numbers(lines))
        flattened = flattened_tables(lines)
        return Document(self.name, blocks_of(lines, flattened.tables), last_page, list(flattened.gaps.values()))
