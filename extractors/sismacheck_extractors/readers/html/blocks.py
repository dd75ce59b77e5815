"""An HTML tree to blocks."""

from __future__ import annotations

import binascii
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import partial

from lxml import etree
from lxml.etree import _Element

from sismacheck.document import Block, Equation, Heading, Paragraph, Table
from sismacheck.errors import UnreadableError
from sismacheck_extractors.readers.attachments import Attachment, Item
from sismacheck_extractors.readers.glyphs import from_symbol_font
from sismacheck_extractors.readers.mathml import from_mathml
from sismacheck_extractors.readers.notation import Run, Script, linear, tidy
from sismacheck_extractors.readers.pieces import FILE_START, Cell, Place, merged_table, text_of
from sismacheck_extractors.readers.text.blocks import blocks_of
from sismacheck_extractors.readers.text.inline import with_maths_written
from sismacheck_extractors.readers.text.lines import split_lines
from sismacheck_extractors.wording import say

_UNPRINTED = frozenset(("head", "script", "style", "template", "noscript", "svg", "del", "s", "strike", "select"))
_BLOCK = re.compile(
    r"p|div|li|[uod]l|d[dt]|h[1-6r]|body|section|article|header|footer|main|nav|aside|blockquote|center|"
    r"figure|(?:fig)?caption|address|form|fieldset|t[rdh]"
)
_HIDDEN = re.compile(r"display:\s*none|visibility:\s*hidden")
_SYMBOL_FONT = re.compile(r"font-family:\s*['\"]?symbol")
# Old exporters never close these, and the parser would run out of depth.
_PLAIN_FONT = re.compile(r"<font\b(?![^<>]*(?:symbol|style))[^<>]*>", re.IGNORECASE)
_WHITE_SPACE = re.compile(r"[ \t\n\r\f]+")


def _with_maths(text: str) -> str:
    return tidy(with_maths_written(text))


def html_blocks(markup: str, origin: Place, finish: Callable[[str], str] = _with_maths) -> list[Block]:
    """The text of HTML that stands within a Markdown file."""
    return [item for item in html_items(markup, origin, finish) if not isinstance(item, Attachment)]


def html_items(markup: str, origin: Place = FILE_START, finish: Callable[[str], str] = _with_maths) -> list[Item]:
    """`origin` is where the markup starts, and `finish` tidies each text."""
    parser = etree.HTMLParser(encoding="utf-8", no_network=True, remove_comments=True, remove_pis=True)
    root = etree.fromstring(_PLAIN_FONT.sub(_line_ends, markup).encode("utf-8", "replace"), parser)
    if any(error.level_name == "FATAL" for error in parser.error_log):
        raise UnreadableError(say("readers.too_deep", kind="HTML"))
    return [] if root is None else _Flow(origin, finish).read(root)


def _line_ends(found: re.Match[str]) -> str:
    return "\n" * found[0].count("\n")


@dataclass
class _Flow:
    """Gathers running text until an element ends the paragraph."""

    origin: Place
    finish: Callable[[str], str]
    blocks: list[Item] = field(default_factory=list)
    runs: list[Run] = field(default_factory=list)
    start: Place | None = None

    def read(self, element: _Element) -> list[Item]:
        """The blocks within an element, apart from those gathered so far."""
        inner = _Flow(self.origin, self.finish)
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
                self.blocks.append(Attachment(place, partial(_embedded, element.get("src", ""))))
            case _:
                return False
        return True

    def insert(self, items: Iterable[Item]) -> None:
        self.flush()
        self.blocks += items

    def table(self, table: _Element) -> list[Item]:
        rows: list[list[Cell]] = []
        before: list[Item] = []
        after: list[Item] = []
        for part in _parts(table):
            if part.tag == "tr":
                rows.append([self.cell(cell, after) for cell in _parts(part)])
            else:
                before += self.table(part) if part.tag == "table" else self.read(part)
        return [*before, *merged_table(rows), *after]

    def cell(self, cell: _Element, after: list[Item]) -> Cell:
        """What a cell cannot hold follows the table, and a nested table takes its captions along."""
        items = self.read(cell)
        is_frame = any(isinstance(item, Table) for item in items)
        after += (item for item in items if is_frame or isinstance(item, Attachment))
        own = [] if is_frame else [item for item in items if not isinstance(item, Attachment)]
        return Cell(text_of(own, self.place(cell)), _span(cell, "colspan"), _span(cell, "rowspan"))


def _embedded(address: str) -> bytes | None:
    """A picture that the page itself carries."""
    header, _, content = address.partition(";base64,")
    try:
        return binascii.a2b_base64(content) if header.startswith("data:") else None
    except ValueError:
        return None


def _is_printed(element: _Element) -> bool:
    if not isinstance(element.tag, str) or element.tag in _UNPRINTED:
        return False
    return element.get("hidden") is None and not _HIDDEN.search(element.get("style", "").lower())


def _script(tag: str, style: str) -> Script:
    aligned = re.search(r"vertical-align:\s*(sub|sup)", style)
    name = aligned[1] if aligned else tag
    return "_" if name == "sub" else "^" if name == "sup" else ""


def _parts(table: _Element) -> Iterator[_Element]:
    """A table's rows or a row's cells, and whatever else it holds, such as a caption."""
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
