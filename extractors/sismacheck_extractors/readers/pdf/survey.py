"""The quick pass over every page's text, which chooses the pages to read in full."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from sismacheck_extractors.readers.glyphs import clean
from sismacheck_extractors.readers.layout.model import Affine
from sismacheck_extractors.readers.pdf.fonts import CALIBRI_LIGATURES, is_legible
from sismacheck_extractors.readers.pdf.graphics import count_curves, page_objects, pictures_on
from sismacheck_extractors.readers.pdf.source import PageFrames, PdfSource
from sismacheck_extractors.triage import Triage

_FIRST_PAGES = 3
# How many pages of figures are followed after a wanted page, in case they go on with its table.
_LONGEST_TABLE = 6
# A scanned page may carry this much real text, in stamps and footers.
_STAMP_LENGTH, _PAGE_NUMBER_LENGTH = 600, 20
_OUTLINED_TEXT_SEGMENTS = 3000
_ODD = re.compile("[ƟƩƫ\x1b-\x1f\ufb00-\ufb06\uf020-\uf0ff\U0001d400-\U0001d7ff]")
_FIGURES = re.compile(r"\d[.,]\d|\d \d")


@dataclass(slots=True)
class Survey:
    """Page numbers, from 1."""

    chosen: set[int] = field(default_factory=set)
    seismic: set[int] = field(default_factory=set)
    # Pages that show more than their text says: scans, outlined text, fonts without a Unicode map.
    textless: set[int] = field(default_factory=set)
    # Pages that hold little but pictures.
    pictorial: set[int] = field(default_factory=set)
    damaged: set[int] = field(default_factory=set)


def survey_pages(source: PdfSource, triage: Triage) -> Survey:
    survey, count = Survey(), len(source)
    survey.chosen.update(range(1, _FIRST_PAGES + 1))
    table_pages_left = 0
    for number in range(1, count + 1):
        text = _scan(source, number, survey)
        if triage.wants(text):
            survey.chosen.update((number - 1, number, number + 1))
            table_pages_left = _LONGEST_TABLE if _is_figures(text.splitlines()[-8:], 0.25) else 0
            if triage.is_seismic(text):
                survey.seismic.add(number)
        elif table_pages_left and _is_figures(text.splitlines(), 0.7):
            survey.chosen.update((number, number + 1))
            table_pages_left -= 1
        else:
            table_pages_left = 0
    survey.chosen -= {0, *range(count + 1, count + _FIRST_PAGES + 1)}
    return survey


def _is_figures(lines: list[str], share: float) -> bool:
    return sum(_FIGURES.search(line) is not None for line in lines) >= max(1, share * len(lines))


def _scan(source: PdfSource, number: int, survey: Survey) -> str:
    try:
        with source.text(number, keep=True) as text_page:
            text: str = text_page.get_text_range().replace("\ufffe", "")
            if _is_garbled(text_page, text):
                survey.textless.add(number)
            elif len(text) < _STAMP_LENGTH:
                _sort_sparse_page(text_page.page, number, survey, has_text=len(text.strip()) > _PAGE_NUMBER_LENGTH)
    except pdfium.PdfiumError:
        survey.damaged.add(number)
        return ""
    return clean(text.translate(CALIBRI_LIGATURES)) if _ODD.search(text) else text


def _is_garbled(text_page: pdfium.PdfTextPage, text: str) -> bool:
    count = text_page.count_chars()
    unmapped = sum(raw.FPDFText_HasUnicodeMapError(text_page.raw, count * fifth // 5) == 1 for fifth in range(1, 5))
    return unmapped >= 2 and not is_legible(text)


def _sort_sparse_page(page: pdfium.PdfPage, number: int, survey: Survey, *, has_text: bool) -> None:
    frames = PageFrames(page)
    width, height = frames.size(0)
    boxes = [picture.box for picture in pictures_on(page, frames.turned[0])]
    covered = sum((box.right - box.left) * (box.bottom - box.top) for box in boxes) / (width * height)
    is_scan = covered > (0.85 if has_text else 0.5) and not (has_text and _has_hidden_text(page))
    if is_scan or (not has_text and count_curves(page) > _OUTLINED_TEXT_SEGMENTS):
        survey.textless.add(number)
    elif boxes:
        survey.pictorial.add(number)


def _has_hidden_text(page: pdfium.PdfPage) -> bool:
    texts = page_objects(page, Affine(), raw.FPDF_PAGEOBJ_TEXT)
    return any(raw.FPDFTextObj_GetTextRenderMode(text) == raw.FPDF_TEXTRENDERMODE_INVISIBLE for text, _ in texts)
