"""Opens a PDF and its pages."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import closing, contextmanager

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from sismacheck.errors import UnreadableError
from sismacheck_extractors.readers.layout.model import Affine
from sismacheck_extractors.wording import say

# PDFium keeps what it has parsed until the file is closed.
_PAGES_PER_OPENING = 1500
_SHORT_DOCUMENT = 40
_ENDING = re.compile(rb"%%EOF|startxref\s+\d+\s")


class PdfSource:
    """The file, opened on demand: it can be used again after `close`."""

    def __init__(self, data: bytes) -> None:
        self._data = data
        self._document: pdfium.PdfDocument | None = None
        self._loads = 0
        self._kept: dict[int, pdfium.PdfTextPage] = {}

    def __len__(self) -> int:
        return len(self._opened())

    def _opened(self) -> pdfium.PdfDocument:
        if self._document is None:
            try:
                self._document = pdfium.PdfDocument(self._data)
            except pdfium.PdfiumError as error:
                locked = error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY)
                raise UnreadableError(say("pdf.encrypted" if locked else self._damage())) from error
        return self._document

    def _damage(self) -> str:
        return "pdf.truncated" if self.is_truncated else "pdf.corrupt"

    @property
    def is_truncated(self) -> bool:
        """PDFium would open what is left of such a file, and its missing pages would pass unseen."""
        return _ENDING.search(self._data, max(self._data.rfind(b"endobj"), 0)) is None

    @contextmanager
    def page(self, number: int) -> Iterator[pdfium.PdfPage]:
        """Pages count from 1. Raises `PdfiumError` for one that is damaged."""
        with closing(self._load(number)) as page:
            yield page

    @contextmanager
    def text(self, number: int, *, keep: bool = False) -> Iterator[pdfium.PdfTextPage]:
        """A page's characters. With `keep`, a short document's page stays parsed until it is asked for again."""
        text_page = self._kept.pop(number, None) or self._load(number).get_textpage()
        try:
            yield text_page
        finally:
            if keep and len(self) <= _SHORT_DOCUMENT:
                self._kept[number] = text_page
            else:
                text_page.page.close()

    def _load(self, number: int) -> pdfium.PdfPage:
        self._loads += 1
        if self._loads % _PAGES_PER_OPENING == 0:
            self.close()
        return self._opened()[number - 1]

    def close(self) -> None:
        self._kept.clear()
        if self._document is not None:
            self._document.close()
        self._document = None


class PageFrames:
    """Maps from PDF space to the page turned clockwise by 0 to 3 quarters, measured from its top left corner."""

    def __init__(self, page: pdfium.PdfPage) -> None:
        left, bottom, right, top = page.get_bbox()
        self._size = (right - left, top - bottom)
        self.turned = (
            Affine(1, 0, 0, -1, -left, top),
            Affine(0, 1, 1, 0, -bottom, -left),
            Affine(-1, 0, 0, 1, right, -bottom),
            Affine(0, -1, -1, 0, top, right),
        )
        self.displayed: int = page.get_rotation() // 90

    def size(self, turn: int) -> tuple[float, float]:
        return self._size[::-1] if turn % 2 else self._size

    def between(self, turn: int, other: int) -> Affine:
        return self.turned[turn].inverse().then(self.turned[other])
