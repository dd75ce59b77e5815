"""A PDF page to the sheets that the layout analysis reads."""

from __future__ import annotations

import unicodedata
from dataclasses import dataclass, replace

import pypdfium2 as pdfium

from sismacheck_extractors.readers.layout.lines import Line, symbol_rows
from sismacheck_extractors.readers.layout.model import Affine, Sheet, Word
from sismacheck_extractors.readers.layout.segments import segments_of
from sismacheck_extractors.readers.layout.spelling import Token, compose
from sismacheck_extractors.readers.pdf.graphics import add_drawings
from sismacheck_extractors.readers.pdf.source import PageFrames
from sismacheck_extractors.readers.pdf.words import PageWords

# Sideways text within this share of the page's width from its edge is a stamp.
_STAMP_MARGIN = 0.075
# This many sideways words are a turned table, not a few headers.
_TURNED_TABLE = 60
_ACCENTS = {"`": "\u0300", "'": "\u0301"}


@dataclass(slots=True)
class PageContent:
    # The first sheet holds most of the text, and `turn` is its frame.
    sheets: list[Sheet]
    turn: int
    hidden: list[Word]
    illegible: int


def read_page(text_page: pdfium.PdfTextPage, frames: PageFrames, number: int) -> PageContent:
    page, found = text_page.page, PageWords(text_page, frames, number)
    by_turn = {turn: _tidy(words, *frames.size(turn)) for turn, words in found.by_turn.items()}
    main = next(iter(by_turn), frames.displayed)
    if len(by_turn) > 1:
        main = max(by_turn, key=lambda turn: _weight(by_turn[turn], frames.size(turn)[1]))
    sheets = [_sheet(page, frames, number, main, by_turn.pop(main, []))]
    for turn, words in by_turn.items():
        words = _off_margins(words, frames.size(turn)[1])
        if len(words) >= _TURNED_TABLE and sum(word.text[0].isdigit() for word in words) > len(words) / 4:
            sheets.append(_sheet(page, frames, number, turn, words))
        elif (turn - main) % 2:
            sheets[0].words += _stood_upright(words, frames.between(turn, main))
    return PageContent(sheets, main, found.hidden, found.illegible)


def _sheet(page: pdfium.PdfPage, frames: PageFrames, number: int, turn: int, words: list[Word]) -> Sheet:
    sheet = Sheet(number, *frames.size(turn), words)
    if words:
        add_drawings(sheet, page, frames.turned[turn], words[0].origin)
    return sheet


def _off_margins(words: list[Word], height: float) -> list[Word]:
    return [word for word in words if _STAMP_MARGIN * height < word.axis < (1 - _STAMP_MARGIN) * height]


def _weight(words: list[Word], height: float) -> float:
    return len(_off_margins(words, height)) + 0.01 * len(words)


def _tidy(words: list[Word], width: float, height: float) -> list[Word]:
    """Without what is cropped away or drawn again to look bold, and with pieced brackets and accents whole."""
    kept: list[Word] = []
    seen: dict[str, list[Word]] = {}
    for word in words:
        if word.right < 0 or word.left > width or word.bottom < 0 or word.top > height:
            continue
        twins = seen.setdefault(word.text, [])
        if not (twins and any(_absorbs(twin, word) for twin in twins[-40:])) and not (
            kept and _overprints(kept[-1], word)
        ):
            twins.append(word)
            kept.append(word)
    return kept


def _absorbs(twin: Word, word: Word) -> bool:
    if abs(twin.left - word.left) > 0.12 * word.size:
        return False
    if abs(twin.baseline - word.baseline) < 0.12 * word.size:
        twin.bold = True
        return True
    if word.stretchy and word.top < twin.bottom + 0.3 and twin.top < word.bottom + 0.3:
        twin.top, twin.bottom = min(twin.top, word.top), max(twin.bottom, word.bottom)
        return True
    return False


def _overprints(before: Word, word: Word) -> bool:
    """Joins a word that starts on the last character of the one before: the same letter again, or its accent."""
    last, first = before.text[-1], word.text[0]
    if word.left > before.right - 0.12 * word.size or word.left < before.left - 0.3 * word.size:
        return False
    shift = abs(word.baseline - before.baseline) / word.size
    if last in _ACCENTS and first in "aeiouE" and shift < 0.4 and word.left < before.right - 0.3 * word.size:
        first = unicodedata.normalize("NFC", first + _ACCENTS[last])
    elif last != first or first in "fj" or word.stretchy or shift > 0.12 or word.left < before.right - word.size:
        return False
    before.text, before.right = before.text[:-1] + first + word.text[1:], max(before.right, word.right)
    return True


def _stood_upright(words: list[Word], to_sheet: Affine) -> list[Word]:
    """Each sideways label, such as a column's header, as one word in the place that it covers."""
    labels: list[list[Line]] = []
    for segment in [segment for row in symbol_rows(words) for segment in segments_of(row)]:
        label = next((label for label in labels if _is_next_line(label[-1], segment)), None)
        if label is None:
            labels.append(label := [])
        label.append(segment)
    stood = []
    for label in labels:
        tokens: list[Token] = [token for line in label for token in (" ", *line.tokens)]
        word = compose(tokens[1:], 0, label[0].size)
        left, top, right, bottom = to_sheet.box(word.left, word.top, word.right, word.bottom)
        stood.append(replace(word, left=left, top=top, right=right, bottom=bottom, baseline=bottom, spaced=True))
    # Headers centred on one band share a row, whatever their lengths.
    for word in stood:
        word.baseline = max(other.bottom for other in stood if other.top < word.bottom and word.top < other.bottom)
    return stood


def _is_next_line(above: Line, line: Line) -> bool:
    is_close = 0 < line.baseline - above.baseline < 1.3 * line.size
    return is_close and line.left < above.right and above.left < line.right
