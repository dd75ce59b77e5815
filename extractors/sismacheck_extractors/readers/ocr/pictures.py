"""Decodes pictures, and tells those that may hold text from logos, photographs, maps and charts."""

from __future__ import annotations

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from PIL import Image, ImageOps

from sismacheck.errors import UnreadableError
from sismacheck_extractors.wording import say

_FORMATS = ("PNG", "JPEG", "TIFF", "BMP", "GIF", "WEBP")
_THUMBNAIL, _WORKING_SIDE = 200, 1400
# Paper and the fills of cells are flat: of 32 shades, a few cover most of a picture of text.
_FLAT_SHADES, _FLAT_SHARE = 6, 0.62


@contextmanager
def _decoding() -> Iterator[None]:
    """Pillow's own guard against large pictures gives way to the configured limit."""
    guard, Image.MAX_IMAGE_PIXELS = Image.MAX_IMAGE_PIXELS, None
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except (OSError, ValueError, SyntaxError, EOFError, TypeError, KeyError, IndexError, OverflowError) as error:
        raise UnreadableError(say("ocr.undecodable")) from error
    finally:
        Image.MAX_IMAGE_PIXELS = guard


def check_pixels(size: tuple[int, int], limit: float) -> None:
    if (megapixels := size[0] * size[1] / 1e6) > limit:
        raise UnreadableError(say("ocr.too_large", megapixels=round(megapixels, 1), limit=float(limit)))


class Picture:
    """A picture file, of one page or several. Only its header is read until a page is asked for."""

    def __init__(self, data: bytes, megapixels: float) -> None:
        self._megapixels = megapixels
        with _decoding():
            self._image = Image.open(io.BytesIO(data), formats=_FORMATS)
            self.pages: int = getattr(self._image, "n_frames", 1) if self._image.format == "TIFF" else 1
        self.size = self._image.size

    def page(self, number: int) -> Image.Image:
        """In grey, on white where it is transparent, and turned as its camera says."""
        with _decoding():
            self._image.seek(number - 1)
            check_pixels(self._image.size, self._megapixels)
            image = ImageOps.exif_transpose(self._image)
            if image.mode.startswith("I"):
                image = image.convert("I").point(lambda level: level / 256)
            if image.has_transparency_data:
                image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
            return _square_pixels(image.convert("L"), self._image.info.get("dpi"))


def _square_pixels(image: Image.Image, dpi: tuple[float, float] | None) -> Image.Image:
    """A fax has half as many rows to the inch as columns."""
    if dpi and dpi[1] > 0 and 1.5 < dpi[0] / dpi[1] < 2.5:
        return image.resize((image.width, round(image.height * dpi[0] / dpi[1])))
    return image


def is_icon(size: tuple[int, int]) -> bool:
    return min(size) < 24 or max(size) < 150


def may_hold_text(image: Image.Image) -> bool:
    """The first test costs a millisecond, and spares most pictures the import that the second needs."""
    sample = image.resize((_THUMBNAIL, _THUMBNAIL), Image.Resampling.NEAREST)
    shades = sorted(sample.point(lambda level: level // 8).histogram(), reverse=True)
    if sum(shades[:_FLAT_SHADES]) < _FLAT_SHARE * _THUMBNAIL**2 or shades[0] == _THUMBNAIL**2:
        return False
    import numpy as np

    from sismacheck_extractors.readers.ocr.ink import is_figure

    return not is_figure(np.asarray(image.reduce(max(image.size) // _WORKING_SIDE or 1)))


def is_blank(image: Image.Image) -> bool:
    shades = [level for level, count in enumerate(image.histogram()) if count]
    return shades[-1] - shades[0] < 30
