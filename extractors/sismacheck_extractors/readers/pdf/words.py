"""A page's characters to positioned words. PDFium is asked once a word where it can be, not once a character."""

from __future__ import annotations

import ctypes
import math
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from sismacheck_extractors.readers.layout.model import ASCENT, DESCENT, UNKNOWN, Origin, Word
from sismacheck_extractors.readers.pdf.fonts import Font, font_named, is_legible, is_repaired
from sismacheck_extractors.readers.pdf.source import PageFrames

_RUN = re.compile(r"[^ \r\n\t\xa0\u2000-\u200a\u202f]+")
_SURROGATES, _FILLER = re.compile("[\ud800-\udbff][\udc00-\udfff]"), "\u200b"
_STRETCHY = frozenset("()[]{}√Σ∏")
# Text that leans more than this, in radians, is a watermark or a drawing's label. A larger size is a watermark too.
_MOST_LEAN, _LARGEST_SIZE = 0.12, 48


@dataclass(slots=True)
class _Style:
    """What the characters of one text object share."""

    font: Font
    size: float
    turn: int
    baseline: float
    hidden: bool


class PageWords:
    """The words by the direction they run in, each in the frame that makes it upright."""

    def __init__(self, text_page: pdfium.PdfTextPage, frames: PageFrames, number: int) -> None:
        self._page, self._frames = text_page.raw, frames
        self._styles: dict[bytes, _Style | None] = {}
        self._rect = raw.FS_RECTF()
        self._origins = [Origin(number, to_page=frames.between(turn, frames.displayed)) for turn in range(4)]
        self._unmapped: dict[Font, list[tuple[Word, str]]] = defaultdict(list)
        self._text = self._characters(text_page)
        self.by_turn: dict[int, list[Word]] = defaultdict(list)
        # Words that are not drawn, as another program's OCR leaves them over a scan.
        self.hidden: list[Word] = []
        for run in _RUN.finditer(self._text):
            self._read_run(run.start(), run.end())
        self.illegible = self._blank_illegible()

    def _characters(self, text_page: pdfium.PdfTextPage) -> str:
        """One character for each of PDFium's indices."""
        count = text_page.count_chars()
        text: str = text_page.get_text_range(errors="replace")
        if len(text) == count and "\ufffe" not in text and "\ufffd" not in text:
            return text
        codes = [raw.FPDFText_GetUnicode(self._page, index) for index in range(count)]
        text = "".join(
            "-" if code == 2 and raw.FPDFText_IsHyphen(self._page, index) else chr(min(code, 0x10FFFF))
            for index, code in enumerate(codes)
        )
        return _SURROGATES.sub(_paired, text)

    def _style(self, index: int) -> _Style | None:
        text_object = raw.FPDFText_GetTextObject(self._page, index)
        key = bytes(text_object)
        if key not in self._styles:
            self._styles[key] = self._new_style(index, text_object) if text_object else None
        return self._styles[key]

    def _new_style(self, index: int, text_object: object) -> _Style | None:
        matrix, x, y, name = raw.FS_MATRIX(), ctypes.c_double(), ctypes.c_double(), ctypes.create_string_buffer(128)
        raw.FPDFText_GetMatrix(self._page, index, matrix)
        nominal = raw.FPDFText_GetFontSize(self._page, index)
        angle = math.atan2(matrix.b, matrix.a) + (math.pi if nominal < 0 else 0)
        stretch = math.hypot(matrix.a, matrix.b)
        quarters = round(angle / (math.pi / 2)) if stretch > 0 else 0
        size = abs(nominal * (matrix.a * matrix.d - matrix.b * matrix.c)) / stretch if stretch > 0 else 0
        if not size > 0 or abs(angle - quarters * math.pi / 2) > _MOST_LEAN:
            return None
        raw.FPDFText_GetCharOrigin(self._page, index, x, y)
        raw.FPDFText_GetFontInfo(self._page, index, name, len(name), None)
        font = font_named(name.value, raw.FPDFText_GetFontWeight(self._page, index))
        mode = raw.FPDFTextObj_GetTextRenderMode(text_object)
        if mode == raw.FPDF_TEXTRENDERMODE_FILL_STROKE:
            font = Font(font.name, bold=True, symbol=font.symbol)
        if not font.name:
            size = self._drawn_size(index, size)
        baseline = self._frames.turned[quarters % 4].point(x.value, y.value)[1]
        return _Style(font, size, quarters % 4, baseline, mode == raw.FPDF_TEXTRENDERMODE_INVISIBLE)

    def _drawn_size(self, index: int, nominal: float) -> float:
        """A Type 3 font may draw at any scale, whatever size it is set in."""
        raw.FPDFText_GetLooseCharBox(self._page, index, self._rect)
        drawn = max(self._rect.top - self._rect.bottom, self._rect.right - self._rect.left)
        return nominal if nominal > 2.5 or drawn < 3 else float(drawn)

    def _extent(self, index: int, style: _Style) -> tuple[float, float]:
        rect = self._rect
        raw.FPDFText_GetLooseCharBox(self._page, index, rect)
        frame = self._frames.turned[style.turn]
        if style.turn == 0:
            return rect.left + frame.e, rect.right + frame.e
        box = frame.box(rect.left, rect.bottom, rect.right, rect.top)
        return box.left, box.right

    def _read_run(self, start: int, end: int) -> None:
        style, count = self._style(start), end - start
        if style and (count == 1 or self._style(end - 1) is style):
            left, right = self._extent(start, style)
            right = self._extent(end - 1, style)[1] if count > 1 else right
            is_doubled = count > 1 and self._text[start + 1] in (self._text[start], _FILLER)
            if count == 1 or (0 < right - left < (0.68 * count + 0.5) * style.size and not is_doubled):
                self._add(self._text[start:end], start, left, right, style)
                return
        for piece in self._pieces(start, end):
            self._add(*piece)

    def _pieces(self, start: int, end: int) -> Iterator[tuple[str, int, float, float, _Style]]:
        """Character by character: cuts the run wherever the font or the baseline changes, or a gap opens."""
        text, first, left, right, last_left, current = "", start, 0.0, 0.0, 0.0, None
        for index in range(start, end):
            if self._text[index] == _FILLER or (style := self._style(index)) is None:
                continue
            character, (x0, x1) = self._text[index], self._extent(index, style)
            if current and _same_type(current, style):
                # The letters of a ligature share its place; any other letter met twice there is drawn twice.
                is_ligature = character in "ft" and style is current and x0 == last_left
                if character == text[-1] and abs(x0 - last_left) < 0.12 * style.size and not is_ligature:
                    continue
                reach = 0.4 if style is current else 0.1
                is_sign = style is not current and not _STRETCHY.isdisjoint(character + text[-1])
                if last_left - 0.1 * style.size <= x0 < right + reach * style.size and not is_sign:
                    text, right, last_left, current = text + character, max(right, x1), x0, style
                    continue
            if current:
                yield text, first, left, right, current
            text, first, left, right, last_left, current = character, index, x0, x1, x0, style
        if current:
            yield text, first, left, right, current

    def _add(self, codes: str, index: int, left: float, right: float, style: _Style) -> None:
        mapped = not raw.FPDFText_HasUnicodeMapError(self._page, index)
        text = style.font.decode(codes, mapped=mapped)
        size, baseline = style.size, style.baseline
        if not text or (size > _LARGEST_SIZE and text not in _STRETCHY):
            return
        top, bottom = baseline - ASCENT * size, baseline + DESCENT * size
        word = Word(text, left, top, right, bottom, baseline, size, self._origins[style.turn], style.font.bold)
        word.spaced = (
            index > 0 and self._text[index - 1] in " \xa0" and not raw.FPDFText_IsGenerated(self._page, index - 1)
        )
        if text in _STRETCHY or text == UNKNOWN:
            self._fit_to_ink(word, index, style)
        if not mapped and not style.font.has_known_codes and not is_repaired(codes):
            self._unmapped[style.font].append((word, codes))
        if style.hidden:
            self.hidden.append(word)
        self.by_turn[style.turn].append(word)

    def _fit_to_ink(self, word: Word, index: int, style: _Style) -> None:
        left, right, bottom, top = (ctypes.c_double() for _ in range(4))
        raw.FPDFText_GetCharBox(self._page, index, left, right, bottom, top)
        ink = self._frames.turned[style.turn].box(left.value, bottom.value, right.value, top.value)
        if ink.bottom - ink.top > 2:
            word.top, word.bottom, word.stretchy = ink.top, ink.bottom, True

    def _blank_illegible(self) -> int:
        """Replaces the text of fonts whose codes mean nothing, and counts its characters."""
        bitmap_text = " ".join(codes for font, found in self._unmapped.items() if not font.name for _, codes in found)
        count = 0
        for font, found in self._unmapped.items():
            if not is_legible(" ".join(codes for _, codes in found) if font.name else bitmap_text):
                for word, codes in found:
                    word.text = UNKNOWN
                    count += len(codes)
        return count


def _same_type(first: _Style, second: _Style) -> bool:
    if first is second:
        return True
    is_level = first.turn == second.turn and abs(first.baseline - second.baseline) < 0.03 * first.size
    return is_level and first.font == second.font and abs(first.size - second.size) < 0.03 * first.size


def _paired(halves: re.Match[str]) -> str:
    """A mathematical letter takes two indices, as two UTF-16 halves."""
    return halves[0].encode("utf-16", "surrogatepass").decode("utf-16") + _FILLER
