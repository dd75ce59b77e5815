"""PNG, JPEG and TIFF files: screenshots, photographs of a page, and scans."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from sismacheck.document import Document
from sismacheck.errors import UnreadableError
from sismacheck.reading import InputFile, ReadContext
from sismacheck_extractors.wording import say

if TYPE_CHECKING:
    from PIL.Image import Image

    from sismacheck_extractors.readers.ocr.pictures import Picture

_SIGNATURES = (b"\x89PNG\r\n\x1a\n", b"\xff\xd8\xff", b"II*\x00", b"MM\x00*", b"II+\x00", b"MM\x00+")
# A picture has no trustworthy size in points: a large one is taken for an A4 page, a small one for a screenshot.
_A4_HEIGHT, _SCREEN_PIXEL = 842, 0.75


class ImageReader:
    name = "image"

    def accepts(self, file: InputFile) -> bool:
        return file.data.startswith(_SIGNATURES)

    def read(self, file: InputFile, context: ReadContext) -> Document:
        from sismacheck_extractors.readers.layout.assembly import blocks_of
        from sismacheck_extractors.readers.ocr.budget import Budget
        from sismacheck_extractors.readers.ocr.pictures import Picture
        from sismacheck_extractors.readers.ocr.scans import ScanReader

        limits = context.settings.limits
        picture = Picture(file.data, limits.megapixels)
        if picture.pages > limits.pages:
            raise UnreadableError(say("ocr.too_many_pages", pages=picture.pages, limit=limits.pages))
        # A first page that is corrupt or too large refuses the file; a later one is only a gap.
        picture.page(1)
        budget = Budget(context)
        scan = ScanReader(partial(_draw, picture), budget)
        scan.read(range(1, picture.pages + 1))
        return Document(
            "image", blocks_of(scan.sheets[page] for page in sorted(scan.sheets)), picture.pages, budget.gaps
        )


def _draw(picture: Picture, page: int, side: int) -> tuple[Image, float]:
    image = picture.page(page)
    if max(image.size) > 1.2 * side:
        image.thumbnail((side, side))
    return image, min(_A4_HEIGHT / max(image.size), _SCREEN_PIXEL)
