"""A PDF file to a Document."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing
from functools import partial

import pypdfium2 as pdfium

from sismacheck.document import Document, Gap
from sismacheck.errors import UnreadableError
from sismacheck.reading import ReadContext
from sismacheck_extractors.readers.layout.assembly import blocks_of
from sismacheck_extractors.readers.layout.model import Sheet
from sismacheck_extractors.readers.ocr import PictureReader
from sismacheck_extractors.readers.ocr.scans import ScanReader
from sismacheck_extractors.readers.pdf.pictures import add_insets, draw_page, make_rereadable
from sismacheck_extractors.readers.pdf.sheets import read_page
from sismacheck_extractors.readers.pdf.source import PageFrames, PdfSource
from sismacheck_extractors.readers.pdf.survey import survey_pages
from sismacheck_extractors.triage import Triage
from sismacheck_extractors.wording import say

# A page with so many characters in fonts without a Unicode map is read by OCR instead.
_ILLEGIBLE_CHARACTERS = 30


def read_pdf(data: bytes, context: ReadContext) -> Document:
    with closing(PdfSource(data)) as source:
        count, limit = len(source), context.settings.limits.pages
        if count > limit:
            raise UnreadableError(say("pdf.too_many_pages", pages=count, limit=limit))
        if source.is_truncated:
            raise UnreadableError(say("pdf.truncated"))
        pages = _Pages(source, context)
        blocks = blocks_of(pages.sheets())
        return Document("pdf", blocks, count, pages.gaps())


class _Pages:
    """Gives the chosen pages in order, each from its text or by OCR."""

    def __init__(self, source: PdfSource, context: ReadContext) -> None:
        self._source, self._settings = source, context.settings
        self._survey = survey_pages(source, Triage(context.settings))
        if len(self._survey.damaged) == len(source):
            raise UnreadableError(say("pdf.corrupt"))
        self._pictures = PictureReader(context)
        self._scan = ScanReader(partial(draw_page, source, self._settings.limits.megapixels), self._pictures.budget)

    def gaps(self) -> list[Gap]:
        damaged = [Gap(say("pdf.damaged_page"), number) for number in self._survey.damaged]
        return sorted(damaged + self._pictures.gaps, key=lambda gap: gap.page or 0)

    def sheets(self) -> Iterator[Sheet]:
        survey, scan = self._survey, self._scan
        scan.read(survey.textless, survey.seismic)
        every_page = set(range(1, len(self._source) + 1))
        beside_seismic = {page + step for page in survey.seismic | scan.seismic for step in (-1, 0, 1)}
        illustrated = every_page if self._settings.ocr == "always" else beside_seismic
        if not survey.seismic and not scan.seismic:
            # With no text to go by, the values may be in any picture.
            illustrated |= survey.pictorial
        for number in sorted((survey.chosen | illustrated | set(scan.sheets)) & every_page - survey.damaged):
            if number in scan.sheets:
                yield scan.sheets.pop(number)
                continue
            try:
                yield from self._typeset(number, with_pictures=number in illustrated and number not in survey.textless)
            except pdfium.PdfiumError:
                survey.damaged.add(number)

    def _typeset(self, number: int, *, with_pictures: bool) -> list[Sheet]:
        with self._source.text(number) as text_page:
            frames = PageFrames(text_page.page)
            content = read_page(text_page, frames, number)
            is_layer = len(content.hidden) > len(content.sheets[0].words) / 2
            wants_ocr = content.illegible >= _ILLEGIBLE_CHARACTERS or (is_layer and self._settings.ocr == "always")
            wants_ocr &= number not in self._survey.textless
            if with_pictures and not is_layer and not wants_ocr:
                add_insets(content.sheets[0], text_page.page, frames, content.turn, self._pictures)
        if wants_ocr:
            self._scan.read([number])
            if number in self._scan.sheets:
                return [self._scan.sheets.pop(number)]
        make_rereadable(content.hidden, self._source, ocr_allowed=self._settings.ocr != "never")
        return content.sheets
