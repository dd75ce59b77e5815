"""Pictures and embedded objects in a flow of text: read by OCR, or listed as unread, where the text is seismic."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache

from sismacheck.document import Block, Document, Gap, Table
from sismacheck.reading import ReadContext
from sismacheck_extractors.readers.pieces import Place
from sismacheck_extractors.triage import Triage
from sismacheck_extractors.wording import say

_RASTER = (b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"BM", b"II*\0", b"MM\0*", b"RIFF")
# How many blocks of text on either side count as near: about half a page.
_NEAR = 6


@dataclass(frozen=True)
class Attachment:
    place: Place
    # A picture's bytes, or None if they lie outside the file. An embedded object has no loader.
    load: Callable[[], bytes | None] | None = None


Item = Block | Attachment


def document_of(kind: str, items: Sequence[Item], context: ReadContext, pages: int | None = None) -> Document:
    """The blocks, with each picture's own in its place."""
    blocks = [item for item in items if not isinstance(item, Attachment)]
    if len(blocks) == len(items):
        return Document(kind, blocks, pages)
    from sismacheck_extractors.readers.ocr import PictureReader

    pictures = PictureReader(context)
    is_wanted = _nearness(blocks, context)
    document = Document(kind, [], pages)
    passed = 0
    for item in items:
        if not isinstance(item, Attachment):
            document.blocks.append(item)
            passed += 1
        elif is_wanted(passed):
            picture = item.load() if item.load else None
            if not (picture and picture.startswith(_RASTER)):
                reason = "readers.unreadable_picture" if item.load else "readers.embedded_object"
                document.gaps.append(Gap(say(reason, line=item.place.line), item.place.page))
            else:
                document.blocks += pictures.read(picture, item.place.line)
    document.gaps += pictures.gaps
    return document


def _nearness(blocks: list[Block], context: ReadContext) -> Callable[[int], bool]:
    """Tells whether what follows so many blocks deserves reading. With hardly any text, everything does."""
    triage = Triage(context.settings)

    @cache
    def is_seismic(index: int) -> bool:
        block = blocks[index]
        texts = (cell for row in block.rows for cell in row) if isinstance(block, Table) else [block.content]
        return triage.is_seismic(" ".join(text.text for text in texts))

    def is_wanted(passed: int) -> bool:
        near = range(max(0, passed - _NEAR), min(len(blocks), passed + _NEAR))
        return context.settings.ocr == "always" or len(blocks) < _NEAR or any(map(is_seismic, near))

    return is_wanted
