"""Paragraphs, with the lines that only the margin broke joined again."""

from __future__ import annotations

import re
from collections.abc import Iterator

from sismacheck.document import Paragraph, Text
from sismacheck_extractors.readers.pieces import Place, joined
from sismacheck_extractors.readers.text.figures import are_coded_rows
from sismacheck_extractors.readers.text.lines import LIST_MARK, NUMBERING, Line

_QUOTE_MARK = re.compile(r"\s*(?:>\s+(?!\d))+")
_LABELLED_VALUE = re.compile(r"[^:=;]{1,90}[:=] ?[^\s:=]+(?: [^\s:=]+){0,2}|[^:=;]{1,30}: [^:]{1,60}")
_UNFINISHED = re.compile(
    r"(?:[=+·×(/]|\b(?:di|da|in|con|su|per|tra|fra|il|lo|la|gli|le|un|uno|una|ed|ad|che|è|pari a|uguale a|"
    r"(?:de|a|da|ne|su)(?:l|llo|lla|lle|i|gli))|(?-i:\b[aeo])|[^\W\d]')$",
    re.IGNORECASE,
)
_NEXT_TERM, _OPEN_FORMULA = re.compile(r"\s*\+ \d"), re.compile(r"=[^=;]*[\w)]\s*$")
_STATE_CAPTION = re.compile(r"(?:Stato [Ll]imite|STATO LIMITE|Spettro)\b[^\d.,]{0,40}\bSL[ODVC]\)?:?")
_BROKEN_WORD = re.compile(r"[^\W\d_]{2}-$")
_NARROWEST_MARGIN, _WIDEST_MARGIN = 38, 200
# Proportional type fills a line with fewer characters when they are wide ones.
_FULL_LINE = 0.8


def margin_of(lines: list[Line]) -> int | None:
    """The length at which the file wraps its prose, if it does."""
    sentences = (line.source.strip() for line in lines)
    lengths = sorted(len(text) for text in sentences if text.count(" ") > 4 and not re.search(r" {3}|[\t|]", text))
    margin = lengths[len(lengths) * 9 // 10] if lengths else 0
    return margin if _NARROWEST_MARGIN <= margin <= _WIDEST_MARGIN else None


def paragraphs(lines: list[Line], margin: int | None) -> Iterator[Paragraph]:
    """The paragraphs of lines that no blank line or other block parts."""
    group: list[Text] = []
    previous = ""
    for line in lines:
        bullet = None if _adds_a_term(previous, line.source) else LIST_MARK.match(line.source)
        marker = bullet or _QUOTE_MARK.match(line.source)
        text = line.text(line.source[marker.end() if marker else 0 :].replace("\t", " "))
        if not text.text:
            continue
        is_item = bullet or NUMBERING.match(line.source)
        if group and (is_item or not _goes_on(group[-1].text, text.text, _is_full(previous, line.source, margin))):
            yield _paragraph(group)
            group = []
        group.append(text)
        previous = line.source
    if group:
        yield _paragraph(group)


def _adds_a_term(line: str, following: str) -> bool:
    """A formula wrapped before a plus sign goes on: the sign is no bullet."""
    return bool(_NEXT_TERM.match(following) and _OPEN_FORMULA.search(line[-40:]) and not LIST_MARK.match(line))


def _is_full(line: str, following: str, margin: int | None) -> bool:
    """Whether the next word would not have fitted on the line."""
    return margin is not None and len(line.strip()) + 1 + len(following.split()[0]) > margin * _FULL_LINE


def _goes_on(line: str, following: str, is_full: bool) -> bool:
    if _adds_a_term(line, following):
        return True
    if are_coded_rows(line, following) or _is_caption(line, following):
        return False
    if _LABELLED_VALUE.fullmatch(line) and (_LABELLED_VALUE.fullmatch(following) or following[0].isupper()):
        return False
    if _UNFINISHED.search(line[-12:]) or (_BROKEN_WORD.search(line[-3:]) and following[0].islower()):
        return not (line[-1] == "=" and "=" in following[:12])
    if _LABELLED_VALUE.fullmatch(following):
        return is_full and line[-1] not in ".:;" and (following[0].islower() or following[-1] in ".,")
    if line.isupper() != following.isupper() and len(following) > 12:
        return False
    if line[-1] in ".:;!?":
        return is_full and not following[0].isupper()
    return is_full or (following[0].islower() and len(line) > _NARROWEST_MARGIN)


def _is_caption(line: str, following: str) -> bool:
    """`Stato limite SLV` on a line of its own speaks for what comes after it."""
    return bool(_STATE_CAPTION.fullmatch(following)) and not _UNFINISHED.search(line[-12:])


def _paragraph(lines: list[Text]) -> Paragraph:
    stretches = [[lines[0]]]
    for line in lines[1:]:
        last = stretches[-1][-1]
        if _BROKEN_WORD.search(last.text[-3:]) and line.text[0].islower():
            stretches[-1][-1:] = [_without_hyphen(last), line]
        else:
            stretches.append([line])
    return Paragraph(joined((joined(stretch, "") for stretch in stretches), " "))


def _without_hyphen(line: Text) -> Text:
    return Place(line.spans[0].line, line.spans[0].page).text(line.text[:-1])
