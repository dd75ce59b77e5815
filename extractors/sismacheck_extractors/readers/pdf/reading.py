"""A PDF file to a Document."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing

from sismacheck.document import Document, Gap
from sismacheck.errors import UnreadableError
from sismacheck.reading import ReadContext
from sismacheck_extractors.readers.layout.assembly import blocks_of
from sismacheck_extractors.readers.layout.model import Sheet
from sismacheck_extractors.readers.pdf.sheets import read_page
from sismacheck_extractors.readers.pdf.source import PageFrames, PdfSource
from sismacheck_extractors.readers.pdf.survey import Survey, survey_pages
from sismacheck_extractors.triage import Triage
from sismacheck_extractors.wording import say


def read_pdf(data: bytes, context: ReadContext) -> Document:
    with closing(PdfSource(data)) as source:
        count, limit = len(source), context.settings.limits.pages
        if count > limit:
            raise UnreadableError(say("pdf.too_many_pages", pages=count, limit=limit))
        if source.is_truncated:
            raise UnreadableError(say("pdf.truncated"))
        survey = survey_pages(source, Triage(context.settings))
        if len(survey.damaged) == count:
            raise UnreadableError(say("pdf.corrupt"))
        gaps = [Gap(say("pdf.damaged_page"), number) for number in sorted(survey.damaged)]
        return Document("pdf", blocks_of(_sheets(source, survey)), count, gaps)


def _sheets(source: PdfSource, survey: Survey) -> Iterator[Sheet]:
    for number in sorted(survey.chosen - survey.damaged):
        with source.page(number) as page:
            sheets = read_page(page, PageFrames(page), number).sheets
        yield from sheets
