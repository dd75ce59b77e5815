"""Removes the markup within a line: maths delimiters, HTML tags, emphasis marks and links."""

from __future__ import annotations

import html
import re

from sismacheck_extractors.readers.latex import from_latex, has_latex
from sismacheck_extractors.readers.notation import Run, Script, linear, tidy
from sismacheck_extractors.readers.pieces import FILE_START, text_of

DELIMITED_MATHS = re.compile(
    r"\$\$(?P<display>[^$]+)\$\$|(?<!\\)\$(?P<inline>[^$]+)\$"
    r"|\\\((?P<round>(?:[^\\]|\\[^()])+)\\\)|\\\[(?P<square>(?=[^\]]{0,80}[=\\][^\]])(?:[^\\]|\\[^\[\]])+)\\\]"
)
_MATH_ELEMENT = re.compile(r"<math\b[^<>]*>((?:[^<]|<(?!/?math\b))*)</math>", re.IGNORECASE)
_TAG = re.compile(
    r"<(/?)(sub|sup|br|p|div|li|ul|ol|b|i|u|s|a|em|strong|span|font|mark|small|code|center|img|ins|h[1-6])"
    r"(?:\s+[\w-]+=[^<>]*|\s*/?)>",
    re.IGNORECASE,
)
_BREAKS = ("br", "p", "div", "li")
_UNPRINTED = re.compile(r"<!--[^<>]*-->|!\[[^\[\]]*\]\([^()]*\)")
_LINK = re.compile(r"\[([^\[\]]*)\]\((?:https?:|mailto:|#)[^()]*\)|<(https?://[^<>\s]*)>|`([^`]+)`", re.IGNORECASE)
_ENTITY = re.compile(r"&#?\w{1,10};")
_ESCAPE = re.compile(r"\\([\\*_#|$%&<>\[\].+~`-])")
_EMPHASIS_MARK = re.compile(r"\*+|_+")
_STARRED_SYMBOL = re.compile(r"(?:\bT ?_?\{?c?\}?|[\^{])$", re.IGNORECASE)
_MARKUP = re.compile(r"[$\\<&*_\[`]")
# Characters that are text are hidden from the later steps, which would take them for markup.
_HIDE = str.maketrans("*_<&\\$`", "\ufdd0\ufdd1\ufdd2\ufdd3\ufdd4\ufdd5\ufdd6")
_SHOW = {hidden: shown for shown, hidden in _HIDE.items()}


def plain(source: str) -> str:
    """A line or a cell in the linear notation."""
    if not _MARKUP.search(source):
        return tidy(source)
    text = _MATH_ELEMENT.sub(lambda found: _math_element(found).translate(_HIDE), source)
    text = DELIMITED_MATHS.sub(lambda found: _maths(found).translate(_HIDE), text)
    if has_latex(text):
        text = from_latex(_without_emphasis(text)).translate(_HIDE)
    text = _ESCAPE.sub(lambda found: found[1].translate(_HIDE), text)
    text = _LINK.sub(lambda found: found[found.lastindex or 0], _UNPRINTED.sub("", text))
    text = _without_emphasis(_without_tags(text))
    return tidy(_unescaped(text).translate(_SHOW))


def with_maths_written(text: str) -> str:
    """Converts the LaTeX between delimiters, and nothing else."""
    return DELIMITED_MATHS.sub(_maths, text)


def _maths(found: re.Match[str]) -> str:
    return from_latex(_unescaped(found[found.lastindex or 0]))


def _math_element(found: re.Match[str]) -> str:
    if "</" not in found[1]:
        return _maths(found)
    from sismacheck_extractors.readers.html.blocks import html_blocks

    return text_of(html_blocks(found[0], FILE_START), FILE_START).text


def _unescaped(text: str) -> str:
    def character(found: re.Match[str]) -> str:
        known = html.unescape(found[0])
        return html.unescape(found[0].lower()) if known == found[0] else known

    return _ENTITY.sub(character, text)


def _without_tags(text: str) -> str:
    runs: list[Run] = []
    script: Script = ""
    start = 0
    for tag in _TAG.finditer(text):
        runs.append(Run(text[start : tag.start()], script))
        start, name = tag.end(), tag[2].lower()
        if name in _BREAKS:
            runs.append(Run("\n"))
        elif name in ("sub", "sup"):
            script = "" if tag[1] else "_" if name == "sub" else "^"
    return linear([*runs, Run(text[start:], script)])


def _without_emphasis(text: str) -> str:
    """Drops marks that pair up around words. A product's or a symbol's star, and a subscript's `_`, stay."""
    characters = list(text)
    open_marks: dict[str, list[int]] = {"*": [], "_": []}
    for mark in _EMPHASIS_MARK.finditer(text):
        start, end = mark.span()
        before, after = text[start - 1 : start] or " ", text[end : end + 1] or " "
        opened = open_marks[mark[0][0]]
        if opened and _may_close(text, mark, opened[-1]):
            for position in range(start, end)[::-1][: len(opened)]:
                characters[position] = characters[opened.pop()] = ""
        elif (before.isspace() or before in "([\"'“‘’«*_") and not after.isspace() and after not in "){=":
            opened += range(start, end)
        elif mark[0] == "**" and not before.isspace() and after in " .,;:":
            characters[start:end] = ["", ""]  # Bold that began on the line before.
    return "".join(characters).removeprefix("**")


def _may_close(text: str, mark: re.Match[str], opener: int) -> bool:
    start, end = mark.span()
    before, after = text[start - 1], text[end : end + 1] or " "
    if mark[0] == "_":
        return not (before.isspace() or after.isalnum() or after == "{")
    if mark[0] == "*":
        symbol = _STARRED_SYMBOL.search(text, max(0, start - 8), start)
        return not (before.isspace() or after.isalnum() or (symbol and symbol.start() != opener + 1))
    return not before.isspace()
