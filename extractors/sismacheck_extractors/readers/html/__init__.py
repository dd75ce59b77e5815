"""Web pages, and the HTML that programs export. Nothing that a page links to is fetched."""

from __future__ import annotations

import re

from sismacheck.document import Document
from sismacheck.reading import InputFile, ReadContext
from sismacheck_extractors.readers.decoding import decode, opening

# Markdown may open with a tag too, so a mere fragment is HTML only if it also ends with one.
_PAGE = re.compile(r"<(?:!doctype\s+html|html|head|body|meta|title)\b", re.IGNORECASE)
_FRAGMENT = re.compile(r"<(?:table|div|p|h[1-6]|pre|style|center|font)\b", re.IGNORECASE)
_PREAMBLE = re.compile(r"\s*(?:(?:<\?xml[^<>]*>|<!--[^<>]*-->)\s*)*")
_CHARSET = re.compile(r"""(?:charset|encoding)\s*=\s*["']?([\w-]+)""", re.IGNORECASE)


class HtmlReader:
    name = "html"

    def accepts(self, file: InputFile) -> bool:
        start = _PREAMBLE.sub("", opening(file.data), count=1)
        return bool(_PAGE.match(start) or (_FRAGMENT.match(start) and file.data[-80:].rstrip(b" \r\n\0")[-1:] == b">"))

    def read(self, file: InputFile, context: ReadContext) -> Document:
        from sismacheck_extractors.readers.attachments import document_of
        from sismacheck_extractors.readers.html.blocks import html_items

        declared = _CHARSET.search(opening(file.data))
        return document_of(self.name, html_items(decode(file.data, declared[1] if declared else None)), context)
