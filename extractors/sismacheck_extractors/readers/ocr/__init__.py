"""OCR of pictures and scans. Nothing heavy is imported until a picture proves worth reading."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

from sismacheck.document import Block, Gap
from sismacheck.errors import UnreadableError
from sismacheck.reading import ReadContext
from sismacheck_extractors.readers.ocr.budget import Budget
from sismacheck_extractors.wording import say

if TYPE_CHECKING:
    from PIL.Image import Image

    from sismacheck_extractors.readers.layout.model import Origin

# onnxruntime reads this as it loads. Checking makes no network call, and that includes its usage reports.
os.environ["ORT_DISABLE_TELEMETRY"] = "1"


class PictureReader:
    """Reads the pictures of one document, within one budget."""

    def __init__(self, context: ReadContext) -> None:
        self.budget = Budget(context)

    @property
    def gaps(self) -> list[Gap]:
        return self.budget.gaps

    def read(self, image_bytes: bytes, line: int | None) -> list[Block]:
        from sismacheck_extractors.readers.layout.model import Origin
        from sismacheck_extractors.readers.ocr.pictures import Picture, is_icon

        try:
            picture = Picture(image_bytes, self.budget.settings.limits.megapixels)
            if is_icon(picture.size):
                return []
            image = picture.page(1)
        except UnreadableError as error:
            self.skip(error.message)
            return []
        return self.read_image(image, Origin(line=line))

    def read_image(self, image: Image, origin: Origin) -> list[Block]:
        """`image` is in grey."""
        from sismacheck_extractors.readers.ocr.pictures import may_hold_text

        if self.budget.settings.ocr != "always" and not may_hold_text(image):
            return []
        if refusal := self.budget.refusal():
            self.skip(refusal, origin.page)
            return []
        self.budget.spend(
            say("ocr.reading_picture_on", page=origin.page) if origin.page else say("ocr.reading_picture")
        )
        from sismacheck_extractors.readers.layout.assembly import blocks_of
        from sismacheck_extractors.readers.ocr.recognition import recognise

        return blocks_of([recognise(image, origin)])

    def skip(self, cause: str, page: int | None = None) -> None:
        """Lists a picture as left unread."""
        self.budget.leave_picture(cause, page)
