"""Draws a PDF's pages and pictures for OCR."""

from __future__ import annotations

from contextlib import closing
from functools import partial
from typing import TYPE_CHECKING

import pypdfium2 as pdfium

from sismacheck.document import Box
from sismacheck.errors import UnreadableError
from sismacheck_extractors.readers.layout.model import Affine, Inset, Origin, Sheet, Word, bounds
from sismacheck_extractors.readers.ocr import PictureReader
from sismacheck_extractors.readers.pdf.graphics import PlacedPicture, pictures_on
from sismacheck_extractors.readers.pdf.source import PageFrames, PdfSource
from sismacheck_extractors.wording import say

if TYPE_CHECKING:
    from PIL.Image import Image

# In points. Anything smaller is an icon or a bullet.
_LEAST_WIDTH, _LEAST_HEIGHT = 70, 18
# A picture wholly within this share of the page's height from its edge is a letterhead.
_LETTERHEAD = 0.125
# A picture under so many real words is their background.
_BACKGROUND_WORDS = 25
_LEAST_SCALE, _LONGEST_SIDE = 1.5, 3000


def _draw(page: pdfium.PdfPage, box: Box, scale: float) -> Image:
    """The part of the page, as it is displayed, in grey."""
    width, height = page.get_size()
    crop = [max(0, margin) for margin in (box.left, height - box.bottom, width - box.right, box.top)]
    try:
        image: Image = page.render(scale, crop=crop, grayscale=True, draw_annots=False).to_pil()
    except (ValueError, pdfium.PdfiumError) as error:
        raise UnreadableError(say("ocr.undecodable")) from error
    return image.convert("L")


def _check_size(pictures: list[PlacedPicture], megapixels: float) -> None:
    from sismacheck_extractors.readers.ocr.pictures import check_pixels

    for picture in pictures:
        check_pixels(picture.pixels, megapixels)


def draw_page(source: PdfSource, megapixels: float, number: int, side: int) -> tuple[Image, float]:
    with source.page(number) as page:
        _check_size(pictures_on(page, Affine()), megapixels)
        width, height = page.get_size()
        scale = side / max(width, height)
        return _draw(page, Box(0, 0, width, height), scale), 1 / scale


def make_rereadable(words: list[Word], source: PdfSource, *, ocr_allowed: bool) -> None:
    """For text that another program's OCR left: without our own, no second reading confirms it."""
    for word in words:
        origin, margin = word.origin, 0.12 * word.size
        if ocr_allowed and origin.to_page and origin.page:
            box = origin.to_page.box(word.left - margin, word.top - margin, word.right + margin, word.bottom + margin)
            word.reread = partial(_read_again, source, origin.page, box)
        else:
            word.reread = str


def _read_again(source: PdfSource, number: int, box: Box) -> str:
    from sismacheck_extractors.readers.ocr.recognition import read_crop

    try:
        with closing(source), source.page(number) as page:
            return read_crop(_draw(page, box, 3))
    except UnreadableError:
        return ""


def add_insets(sheet: Sheet, page: pdfium.PdfPage, frames: PageFrames, turn: int, reader: PictureReader) -> None:
    """Reads the pictures that may hold text. The sheet is in the frame `turn`."""
    width, height = frames.size(frames.displayed)
    for pieces in _joined(pictures_on(page, frames.turned[frames.displayed])):
        whole = bounds([piece.box for piece in pieces])
        box = Box(max(whole.left, 0), max(whole.top, 0), min(whole.right, width), min(whole.bottom, height))
        place = frames.between(frames.displayed, turn).box(*box)
        covered = sum(place.left < w.middle < place.right and place.top < w.axis < place.bottom for w in sheet.words)
        if _is_decoration(box, height) or covered >= _BACKGROUND_WORDS:
            continue
        scale = _scale(pieces[0], box)
        try:
            _check_size(pieces, reader.budget.settings.limits.megapixels)
            image = _draw(page, box, scale)
        except UnreadableError as error:
            reader.skip(error.message, sheet.number)
            continue
        origin = Origin(sheet.number, to_page=Affine(1 / scale, 0, 0, 1 / scale, box.left, box.top))
        if blocks := reader.read_image(image, origin):
            sheet.insets.append(Inset(*place, blocks))


def _is_decoration(box: Box, page_height: float) -> bool:
    if box.right - box.left < _LEAST_WIDTH or box.bottom - box.top < _LEAST_HEIGHT:
        return True
    return box.bottom < _LETTERHEAD * page_height or box.top > (1 - _LETTERHEAD) * page_height


def _scale(picture: PlacedPicture, box: Box) -> float:
    """Pixels to the point: the picture's own, within bounds."""
    left, top, right, bottom = picture.box
    own = max(picture.pixels) / max(right - left, bottom - top, 1)
    return min(max(own, _LEAST_SCALE), _LONGEST_SIDE / max(box.right - box.left, box.bottom - box.top))


def _joined(pictures: list[PlacedPicture]) -> list[list[PlacedPicture]]:
    """Printer drivers cut a picture into bands."""
    groups: list[list[PlacedPicture]] = []
    for picture in sorted(pictures, key=lambda picture: (round(picture.box.left), picture.box.top)):
        last, box = groups[-1][-1].box if groups else None, picture.box
        if last and max(abs(last.left - box.left), abs(last.right - box.right), box.top - last.bottom) < 1:
            groups[-1].append(picture)
        else:
            groups.append([picture])
    return groups
