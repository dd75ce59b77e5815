"""Lines to paragraphs and headings."""

from __future__ import annotations

import re
from dataclasses import dataclass

from sismacheck.document import Text
from sismacheck_extractors.readers.layout.grid import extend_wrapped
from sismacheck_extractors.readers.layout.lines import Line
from sismacheck_extractors.readers.layout.segments import BULLET, SECTION_NUMBER, WIDEST_PITCH, breaks_mid_sentence
from sismacheck_extractors.readers.layout.spelling import DECIMAL, PAIR, spell

_CAPTION = re.compile(r"(?:Figura|Fig\.|Tabella|Tab\.) ?\d")
_SENTENCE_END = (".", ":", ";", "!", "?")
_SMALLEST_BODY = 9.5


@dataclass(slots=True, eq=False)
class Passage:
    """A paragraph or a heading, and the margins of the text around its last line."""

    lines: list[Line]
    left: float
    right: float

    def text(self) -> Text:
        tokens = list(self.lines[0].tokens)
        for line in self.lines[1:]:
            extend_wrapped(tokens, line)
        return spell(tokens)

    def wraps_into(self, line: Line) -> bool:
        """Whether the last line ended only for want of room for the next."""
        last = self.lines[-1]
        if "=" in last.text and (line.text[0] == "=" or last.text[-1] == "="):
            return True
        if abs(last.size - line.size) > 0.26 * last.size or _starts_item(line, last):
            return False
        if last.bold != line.bold and not line.text[0].islower() and (len(self.lines) == 1 or line.bold):
            return not last.bold and not last.text.endswith(_SENTENCE_END) and self._is_full(line)
        if PAIR.fullmatch(line.text) and PAIR.fullmatch(last.text) and last.text[-1] != ",":
            return False
        mid_sentence = last.text[-1].isalpha() and re.match(r"[a-zà-ù]{2,} ", line.text) and len(last.words) > 5
        return self._is_full(line) or bool(mid_sentence and not PAIR.fullmatch(last.text))

    def _is_full(self, line: Line) -> bool:
        last = self.lines[-1]
        next_word = line.width * (len(line.text.split()[0]) + 1) / len(line.text)
        needed = max(next_word, line.words[0].right - line.left) + 1.2 * last.size
        return last.right + needed > self.right and last.width > 0.5 * (self.right - self.left) and " " in last.text

    def takes(self, line: Line) -> bool:
        last = self.lines[-1]
        leading = (line.top - last.bottom) / last.size
        widest = WIDEST_PITCH - 1 if leading > 1.4 and breaks_mid_sentence(last, line) else 1.4
        if leading > widest or (leading > 0.55 and (last.text.endswith(_SENTENCE_END) or not self._is_airy(line))):
            return False
        is_centred = abs(line.left + line.right - last.left - last.right) < last.size and "=" not in line.text
        return (line.left - last.left < 4 * last.size or is_centred) and self.wraps_into(line)

    def _is_airy(self, line: Line) -> bool:
        """Whether a wide distance to the line is the paragraph's own line spacing."""
        last = self.lines[-1]
        if len(self.lines) > 1:
            return line.top - last.bottom < last.top - self.lines[-2].bottom + 0.3 * last.size or line.text[0].islower()
        return not line.text[0].isupper() or (last.text[-1].islower() and last.right > self.right - 3 * last.size)

    def rank(self, body_size: float) -> tuple[int, int] | None:
        """What orders a heading among the others: its size, then the depth of its number. None for a paragraph."""
        text, first = " ".join(line.text for line in self.lines), self.lines[0]
        if len(self.lines) > 3 or len(text) > 160 or "=" in text or not re.search(r"[^\W\d_]{3}", text):
            return None
        number = SECTION_NUMBER.fullmatch(first.words[0].text)
        title = text[number.end() :] if number else text
        is_large = min(word.size for word in first.words) >= 1.15 * max(body_size, _SMALLEST_BODY)
        is_bold = all(line.bold for line in self.lines) and not DECIMAL.search(title) and text[0].isalnum()
        if not (is_large or is_bold) or text.endswith((",", ";")) or (text.endswith(".") and len(text) > 60):
            return None
        return -round(first.size), number[0].strip(".").count(".") if number else 0


def _starts_item(line: Line, last: Line) -> bool:
    first = line.words[0].text
    if _CAPTION.match(line.text) and (_CAPTION.match(last.text) or last.text.endswith(_SENTENCE_END)):
        return True
    if len(line.words) == 1 or not BULLET.fullmatch(first):
        return False
    return first[0] in "•▪■□◦○●➢➤►✓" or last.text.endswith(_SENTENCE_END) or bool(BULLET.fullmatch(last.words[0].text))
