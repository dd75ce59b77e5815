"""An HTML tree to blocks."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from lxml import etree
from lxml.etree import _Element

from sismacheck.document import Block, Equation, Heading, Paragraph, Text
from sismacheck.errors import UnreadableError
from sismacheck_extractors.readers.glyphs import from_symbol_font
from sismacheck_extractors.readers.mathml import from_mathml
from sismacheck_extractors.readers.notation import Run, Script, linear, tidy
from sismacheck_extractors.readers.pieces import FILE_START, MAX_COLUMNS, Place, table_of, text_of, unnested
from sismacheck_extractors.readers.text.blocks import blocks_of
from sismacheck_extractors.readers.text.inline import with_maths_written
from sismacheck_extractors.readers.text.lines import split_lines
from sismacheck_extractors.wording import say

_UNPRINTED = frozenset(("head", "script", "style", "template", "noscript", "svg", "del", "select"))
_BLOCK = re.compile(
    r"p|div|li|[uod]l|d[dt]|h[1-6r]|body|section|article|header|footer|main|nav|aside|blockquote|center|"
    r"figure|(?:fig)?caption|address|form|fieldset|t[rdh]"
)
_HIDDEN = re.compile(r"display:\s*none|visibility:\s*hidden")
_SYMBOL_FONT = re.compile(r"font-family:\s*['\"]?symbol")
_WHITE_SPACE = re.compile(r"[ \t\n\r\f]+")


def _with_maths(text: str) -> str:
    return tidy(with_maths_written(text))


def _no_picture(source: str, place: Place) -> list[Block]:
    return []


def html_blocks(
    markup: str,
    origin: Place = FILE_START,
    finish: Callable[[str], str] = _with_maths,
    picture: Callable[[str, Place], list[Block]] = _no_picture,
) -> list[Block]:
    """`origin` is where the markup starts, `finish` tidies each text, and `picture` reads an image's address."""
    parser = etree.HTMLParser(encoding="utf-8", no_network=True, remove_comments=True, remove_pis=True)
    root = etree.fromstring(markup.encode("utf-8", "replace"), parser)
    if any(error.level_name == "FATAL" for error in parser.error_log):  # type: ignore[attr-defined]
        raise UnreadableError(say("readers.too_deep", kind="HTML"))
    return [] if root is None else _Flow(origin, finish, picture).read(root)


@dataclass
class _Flow:
    """Gathers running text until an element ends the paragraph."""

    origin: Place
    finish: Callable[[str], str]
    picture: Callable[[str, Place], list[Block]]
    blocks: list[Block] = field(default_factory=list)
    runs: list[Run] = field(default_factory=list)
    start: Place | None = None

    def read(self, element: _Element) -> list[Block]:
        """The blocks within an element, apart from those gathered so far."""
        inner = _Flow(self.origin, self.finish, self.picture)
        inner.children(element, "", symbol=False)
        inner.flush()
        return inner.blocks

    def place(self, element: _Element) -> Place:
        line = element.sourceline if isinstance(element.sourceline, int) else 1
        return Place((self.origin.line or 1) + line - 1, self.origin.page)

    def add(self, text: str, script: Script, element: _Element) -> None:
        if self.start is None and text.strip():
            self.start = self.place(element)
        self.runs.append(Run(text, script))

    def flush(self, level: int = 0) -> None:
        if self.start and (written := self.finish(linear(self.runs))):
            text = self.start.text(written)
            self.blocks.append(Heading(text, level) if level else Paragraph(text))
        self.runs, self.start = [], None

    def children(self, element: _Element, script: Script, symbol: bool) -> None:
        def words(text: str | None) -> str:
            text = _WHITE_SPACE.sub(" ", text or "")
            return from_symbol_font(text) if symbol else text

        self.add(words(element.text), script, element)
        for child in element:
            if _is_printed(child) and not self.special(child):
                self.element(child, script, symbol)
            self.add(words(child.tail), script, child)

    def element(self, element: _Element, script: Script, symbol: bool) -> None:
        tag, style = element.tag, element.get("style", "").lower()
        is_block = _BLOCK.fullmatch(tag)
        if is_block:
            self.flush()
        symbol = symbol or element.get("face", "").lower() == "symbol" or bool(_SYMBOL_FONT.search(style))
        self.children(element, _script(tag, style) or script, symbol)
        if is_block:
            self.flush(int(tag[1]) if tag[1:].isdigit() else 0)

    def special(self, element: _Element) -> bool:
        """Takes an element that is not running text, and says whether it was one."""
        place = self.place(element)
        match element.tag:
            case "br":
                self.add("\n", "", element)
            case "math" if element.get("display") == "block":
                self.insert([Equation(place.text(tidy(from_mathml(element))))])
            case "math":
                self.add(from_mathml(element), "", element)
            case "table":
                self.insert(self.table(element))
            case "pre":
                self.insert(blocks_of(split_lines(_preformatted(element), place)))
            case "img":
                if blocks := self.picture(element.get("src", ""), place):
                    self.insert(blocks)
            case _:
                return False
        return True

    def insert(self, blocks: list[Block]) -> None:
        self.flush()
        self.blocks += blocks

    def table(self, table: _Element) -> list[Block]:
        rows: list[list[Text]] = []
        captions: list[Block] = []
        nested: list[Block] = []
        hanging: dict[int, tuple[Text, int]] = {}
        for part in _parts(table):
            if part.tag != "tr":
                captions += self.read(part)
                continue
            row = {column: text for column, (text, last) in hanging.items() if last >= len(rows)}
            column = 0
            for cell in filter(_is_printed, part):
                own, inner = unnested(self.read(cell))
                nested += inner
                text = text_of(own, self.place(cell))
                while column in row:
                    column += 1
                for covered in range(column, column + max(1, min(_span(cell, "colspan"), MAX_COLUMNS - column))):
                    row[covered] = text
                    if covered < MAX_COLUMNS:
                        hanging[covered] = text, len(rows) + _span(cell, "rowspan") - 1
            rows.append([row.get(index) or self.place(part).text("") for index in range(max(row, default=-1) + 1)])
        return [*captions, *table_of(rows), *nested]


def _is_printed(element: _Element) -> bool:
    if not isinstance(element.tag, str) or element.tag in _UNPRINTED:
        return False
    return element.get("hidden") is None and not _HIDDEN.search(element.get("style", "").lower())


def _script(tag: str, style: str) -> Script:
    aligned = re.search(r"vertical-align:\s*(sub|sup)", style)
    name = aligned[1] if aligned else tag
    return "_" if name == "sub" else "^" if name == "sup" else ""


def _parts(table: _Element) -> Iterator[_Element]:
    """A table's rows and whatever else it holds, such as a caption."""
    for child in filter(_is_printed, table):
        if child.tag in ("thead", "tbody", "tfoot", "form", "font"):
            yield from _parts(child)
        else:
            yield child


def _span(cell: _Element, attribute: str) -> int:
    digits = re.match(r"\s*([0-9]{1,5})", cell.get(attribute, ""))
    return max(1, int(digits[1])) if digits else 1


def _preformatted(element: _Element) -> str:
    parts = [element.text or ""]
    for child in element:
        inner = _preformatted(child) if _is_printed(child) else ""
        parts += ["\n" if child.tag == "br" else linear([Run(inner, _script(child.tag, ""))]), child.tail or ""]
    return "".join(parts)
