"""A page's rules, small drawings and pictures."""

from __future__ import annotations

import ctypes
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from sismacheck.document import Box
from sismacheck_extractors.readers.layout.formulas import ROOT
from sismacheck_extractors.readers.layout.model import UNKNOWN, Affine, Origin, Rule, Sheet, Word

Point = tuple[float, float]
# A shape no thicker than this is a line.
_THIN = 3.2
# Beyond these a page is a drawing, whose lines rule no table.
_MOST_PATHS, _MOST_SEGMENTS = 20_000, 4000
_DEEPEST_FORM = 12


@dataclass(frozen=True, slots=True)
class PlacedPicture:
    """`box` is in the frame that was asked for; `pixels` is the stored picture's width and height."""

    box: Box
    pixels: tuple[int, int]


def page_objects(page: pdfium.PdfPage, frame: Affine, kind: int) -> Iterator[tuple[Any, Affine]]:
    """The objects of one kind, those inside forms too, each with the map from its container to the frame."""

    def walk(objects: Iterator[Any], outer: Affine, depth: int) -> Iterator[tuple[Any, Affine]]:
        for item in objects:
            found = raw.FPDFPageObj_GetType(item)
            if found == kind:
                yield item, outer
            elif found == raw.FPDF_PAGEOBJ_FORM and depth < _DEEPEST_FORM:
                inner = (raw.FPDFFormObj_GetObject(item, i) for i in range(raw.FPDFFormObj_CountObjects(item)))
                yield from walk(inner, _matrix(item).then(outer), depth + 1)

    handle = page.raw
    return walk((raw.FPDFPage_GetObject(handle, i) for i in range(raw.FPDFPage_CountObjects(handle))), frame, 0)


def _matrix(item: Any) -> Affine:
    matrix = raw.FS_MATRIX()
    raw.FPDFPageObj_GetMatrix(item, matrix)
    return Affine(matrix.a, matrix.b, matrix.c, matrix.d, matrix.e, matrix.f)


def _box(item: Any, outer: Affine) -> Box:
    left, bottom, right, top = ctypes.c_float(), ctypes.c_float(), ctypes.c_float(), ctypes.c_float()
    raw.FPDFPageObj_GetBounds(item, left, bottom, right, top)
    return outer.box(left.value, bottom.value, right.value, top.value)


def pictures_on(page: pdfium.PdfPage, frame: Affine) -> list[PlacedPicture]:
    pictures = []
    width, height = ctypes.c_uint(), ctypes.c_uint()
    for item, outer in page_objects(page, frame, raw.FPDF_PAGEOBJ_IMAGE):
        raw.FPDFImageObj_GetImagePixelSize(item, width, height)
        pictures.append(PlacedPicture(_box(item, outer), (width.value, height.value)))
    return pictures


def count_curves(page: pdfium.PdfPage) -> int:
    """How many path segments the page draws: thousands, where its text was turned into outlines."""
    return sum(raw.FPDFPath_CountSegments(path) for path, _ in page_objects(page, Affine(), raw.FPDF_PAGEOBJ_PATH))


def add_drawings(sheet: Sheet, page: pdfium.PdfPage, frame: Affine, origin: Origin) -> None:
    fill, stroke = ctypes.c_int(), ctypes.c_int()
    for count, (path, outer) in enumerate(page_objects(page, frame, raw.FPDF_PAGEOBJ_PATH)):
        if count > _MOST_PATHS:
            sheet.marks.clear()
            return
        box, segments = _box(path, outer), raw.FPDFPath_CountSegments(path)
        if segments > _MOST_SEGMENTS or (segments <= 5 and _add_if_thin(sheet, box)):
            continue
        raw.FPDFPath_GetDrawMode(path, fill, stroke)
        for outline in _outlines(path, segments, _matrix(path).then(outer)):
            _add_outline(sheet, outline, origin, stroked=bool(stroke.value))


def _add_if_thin(sheet: Sheet, box: Box) -> bool:
    width, height = box.right - box.left, box.bottom - box.top
    if height <= _THIN and width > height:
        sheet.horizontals.append(Rule((box.top + box.bottom) / 2, box.left, box.right))
    elif width <= _THIN:
        sheet.verticals.append(Rule((box.left + box.right) / 2, box.top, box.bottom))
    return min(width, height) <= _THIN


def _outlines(path: Any, segments: int, matrix: Affine) -> list[list[Point]]:
    outlines: list[list[Point]] = []
    x, y = ctypes.c_float(), ctypes.c_float()
    for index in range(segments):
        segment = raw.FPDFPath_GetPathSegment(path, index)
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        if not outlines or raw.FPDFPathSegment_GetType(segment) == raw.FPDF_SEGMENT_MOVETO:
            outlines.append([])
        outlines[-1].append(matrix.point(x.value, y.value))
        if raw.FPDFPathSegment_GetClose(segment):
            outlines[-1].append(outlines[-1][0])
    return outlines


def _around(points: list[Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


def _add_outline(sheet: Sheet, points: list[Point], origin: Origin, *, stroked: bool) -> None:
    box = _around(points)
    sides = [_around([first, second]) for first, second in pairwise(points)]
    straight = [side for side in sides if min(side.right - side.left, side.bottom - side.top) < 0.6]
    is_square = len(straight) == len(sides)
    if (is_square or len(points) <= 6) and _add_if_thin(sheet, box):
        return
    if not is_square and _add_sign(sheet, points, box, origin):
        return
    if stroked:
        for side in straight:
            _add_if_thin(sheet, side)


def _add_sign(sheet: Sheet, points: list[Point], box: Box, origin: Origin) -> bool:
    """A root drawn in one stroke with its bar, or any other drawing of a character's size."""
    height, text, right = box.bottom - box.top, UNKNOWN, box.right
    roof = [x for x, y in points if y < box.top + 1]
    foot = max(points, key=lambda point: point[1])[0]
    if 5 < height < 70 and box.left < foot < min(roof) and max(roof) > box.right - 1 and min(roof) - box.left < height:
        text, right = ROOT, min(roof)
        sheet.horizontals.append(Rule(box.top, right, box.right))
    elif not 3 < height < 60 or box.right - box.left > 16:
        return False
    sheet.marks.append(Word(text, box.left, box.top, right, box.bottom, box.bottom, 10, origin, stretchy=True))
    return True
