"""Strips of a PDF's pages, with the values of a finding highlighted."""

from __future__ import annotations

import io
from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby, islice

from PIL import Image, ImageChops, ImageDraw, ImageOps
from pypdfium2 import PdfDocument, PdfiumError, PdfPage

from sismacheck.claims import Source

_Box = tuple[float, float, float, float]
_Colour = tuple[int, int, int]
# Lengths are in points. There is more room above a value than below, for the head of its table.
_ABOVE, _BELOW, _SNAP, _TALLEST, _WIDEST = 48, 20, 9, 190, 1200
_LEGIBLE_WIDTH, _LONGEST_GAP = 560, 50
_PIXELS_PER_POINT = 2
_MOST_STRIPS = 3
_WRONG: tuple[_Colour, _Colour] = ((255, 232, 120), (190, 30, 30))
_RELATED: tuple[_Colour, _Colour] = ((205, 228, 255), (40, 95, 170))


@dataclass(frozen=True)
class Crop:
    png: bytes
    # In points, so that the text can be shown at its printed size.
    width: int
    height: int
    sources: list[Source]


def crops(pdf: bytes, wrong: Sequence[Source], related: Sequence[Source]) -> list[Crop]:
    """A strip for each of the first few groups of places. A place that cannot be drawn is left to be quoted."""
    try:
        document = PdfDocument(pdf)
    except PdfiumError:
        return []
    made = []
    with document:
        for group in _groups([*wrong, *related])[:_MOST_STRIPS]:
            try:
                made.append(_crop(document[(group[0].page or 0) - 1], group, wrong))
            except (PdfiumError, ValueError):
                continue
    return made


def _groups(sources: Iterable[Source]) -> list[list[Source]]:
    """Places on one page that fit in one strip."""
    groups: list[list[Source]] = []
    for source in dict.fromkeys(sources):
        if source.page is None or source.box is None or source.supplied:
            continue
        for group in groups:
            left, top, right, bottom = _around([*group, source])
            if group[0].page == source.page and bottom - top <= _TALLEST and right - left <= _WIDEST:
                group.append(source)
                break
        else:
            groups.append([source])
    return groups


def _around(sources: list[Source]) -> _Box:
    lefts, tops, rights, bottoms = zip(*(source.box for source in sources if source.box), strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)


def _crop(page: PdfPage, group: list[Source], wrong: Sequence[Source]) -> Crop:
    width, height = page.get_size()
    left, top, right, bottom = _around(group)
    if right <= 0 or bottom <= 0 or left >= width or top >= height:
        raise ValueError("the place is off the page")
    x = max(0.0, min((left + right - _WIDEST) / 2, width - _WIDEST))
    y = max(0.0, top - _ABOVE - _SNAP)
    cut = x, max(0.0, height - min(bottom, top + 3 * _TALLEST) - _BELOW - _SNAP), max(0.0, width - x - _WIDEST), y
    image = page.render(scale=_PIXELS_PER_POINT, crop=cut).to_pil().convert("RGB")
    for source in group:
        edges = [
            (edge - origin) * _PIXELS_PER_POINT for edge, origin in zip(_around([source]), (x, y) * 2, strict=True)
        ]
        _highlight(image, edges, *(_WRONG if source in wrong else _RELATED))
    image = _trimmed(image, snap_top=y > 0, snap_bottom=cut[1] > 0)
    if image.width > _LEGIBLE_WIDTH * _PIXELS_PER_POINT:
        image = _closed_up(image)
    stream = io.BytesIO()
    image.quantize(64, method=Image.Quantize.MAXCOVERAGE).save(stream, "PNG")
    return Crop(stream.getvalue(), image.width // _PIXELS_PER_POINT, image.height // _PIXELS_PER_POINT, group)


def _highlight(image: Image.Image, edges: list[float], fill: _Colour, outline: _Colour) -> None:
    left, top, right, bottom = map(round, edges)
    box = left - 4, top - 3, right + 4, bottom + 3
    patch = image.crop(box)
    image.paste(ImageChops.multiply(patch, Image.new("RGB", patch.size, fill)), box)
    ImageDraw.Draw(image).rounded_rectangle(box, radius=3, outline=outline, width=2)


def _trimmed(image: Image.Image, snap_top: bool, snap_bottom: bool) -> Image.Image:
    """Cut between lines of text rather than through one, and drop the blank margins."""
    ink = ImageOps.invert(image.convert("L"))
    by_row = array("f", ink.convert("F").resize((1, ink.height), Image.Resampling.BOX).tobytes())
    reach = min(2 * _SNAP * _PIXELS_PER_POINT, ink.height // 2)
    top = min(range(reach), key=by_row.__getitem__) if snap_top else 0
    bottom = min(range(ink.height - 1, ink.height - reach, -1), key=by_row.__getitem__) if snap_bottom else ink.height
    band = 0, top, ink.width, bottom
    return ImageOps.expand(image.crop(band).crop(ink.crop(band).getbbox()), border=10, fill="white")


def _closed_up(image: Image.Image) -> Image.Image:
    """Shorten the empty stretches of a wide strip, so that a value and its row's label both stay legible."""
    pixels, size = image.transpose(Image.Transpose.TRANSPOSE).tobytes(), 3 * image.height
    columns = (pixels[start : start + size] for start in range(0, len(pixels), size))
    kept = [column for _, alike in groupby(columns) for column in islice(alike, _LONGEST_GAP * _PIXELS_PER_POINT)]
    return Image.frombytes("RGB", (image.height, len(kept)), b"".join(kept)).transpose(Image.Transpose.TRANSPOSE)
