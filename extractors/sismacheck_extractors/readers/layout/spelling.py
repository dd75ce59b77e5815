"""Words to linear text, with a span for each."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from sismacheck.document import Span, Text
from sismacheck_extractors.readers.layout.model import Word, bounds

Token = Word | str
NUMBER = re.compile(r"[-+]?\d+(?:[.,]\d+)*(?:[eE][-+]?\d+)?")
PAIR = re.compile(r"[^:=]{1,50}[:=]\s*\S.{0,24}")
DECIMAL = re.compile(r"\d[.,]\d")

# Gaps, as shares of the font size, from which two words are apart. Formula editors pad letters and decimal marks.
_SPACE, _SPACE_IN_FORMULA, _SPACE_BETWEEN_DIGITS = 0.16, 0.22, 0.11


def spell(tokens: Iterable[Token]) -> Text:
    pieces: list[str] = []
    spans: list[Span] = []
    end = 0
    for token in tokens:
        if isinstance(token, str):
            pieces.append(token)
            end += len(token)
            continue
        pieces.append(token.text)
        start, end = end, end + len(token.text)
        if token.parts:
            spans += [Span(start + s.start, start + s.end, s.page, s.line, s.box, s.reread) for s in token.parts]
        else:
            origin = token.origin
            box = origin.to_page.box(token.left, token.top, token.right, token.bottom) if origin.to_page else None
            spans.append(Span(start, end, origin.page, origin.line, box, token.reread))
    return Text("".join(pieces), tuple(spans))


def spaced(words: Sequence[Word]) -> list[Token]:
    """The words of one line, with a space wherever the reader sees one."""
    tokens: list[Token] = list(words[:1])
    for index in range(1, len(words)):
        if _apart(words[index - 1], words[index]):
            tokens.append(" ")
        tokens.append(words[index])
    return tokens


def _apart(first: Word, second: Word) -> bool:
    gap = (second.left - first.right) / max(first.size, second.size)
    if second.spaced:
        return gap > -0.3
    if gap > _SPACE_IN_FORMULA:
        return gap > 0.5 or second.text not in ",.;"
    meeting = first.text[-1] + second.text[0]
    if len(first.text) == 1 and meeting.isalpha() and second.text.isupper():
        return False
    if meeting.isdigit():
        return gap > _SPACE_BETWEEN_DIGITS
    return gap > _SPACE and not meeting.strip(".,").isdigit()


def plain(tokens: Iterable[Token]) -> str:
    return "".join([token if isinstance(token, str) else token.text for token in tokens])


def compose(tokens: Sequence[Token], baseline: float, size: float) -> Word:
    """One word that stands for a whole construct, such as a fraction."""
    words = [token for token in tokens if isinstance(token, Word)]
    text, first = spell(tokens), words[0]
    return Word(text.text, *bounds(words), baseline, size, first.origin, first.bold, first.spaced, parts=text.spans)
