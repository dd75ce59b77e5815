"""PDF files."""

from __future__ import annotations

from sismacheck.document import Document
from sismacheck.reading import InputFile, ReadContext

# Viewers look this far for the header.
_HEADER_REACH = 1024
# What starts a signed envelope (an ASN.1 sequence) or an archive, either of which may hold a PDF uncompressed.
_CONTAINERS = (b"0\x80", b"0\x81", b"0\x82", b"0\x83", b"0\x84", b"PK\x03\x04")


class PdfReader:
    name = "pdf"

    def accepts(self, file: InputFile) -> bool:
        if file.data.startswith(b"%PDF-"):
            return True
        head = file.data[:_HEADER_REACH]
        return b"%PDF-" in head and not head.startswith(_CONTAINERS) and b"endobj" in file.data

    def read(self, file: InputFile, context: ReadContext) -> Document:
        from sismacheck_extractors.readers.pdf.reading import read_pdf

        return read_pdf(file.data, context)
