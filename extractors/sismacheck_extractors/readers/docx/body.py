"""Walks a Word document in reading order: paragraphs, tables, text boxes, notes and pictures."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache, partial
from itertools import groupby

from lxml.etree import _Element

from sismacheck.document import Text
from sismacheck.errors import UnreadableError
from sismacheck_extractors.readers.attachments import Attachment, Item
from sismacheck_extractors.readers.docx.runs import Cursor, RunReader, printed_children
from sismacheck_extractors.readers.docx.styles import Styles
from sismacheck_extractors.readers.docx.typed import Typed, blocks_from
from sismacheck_extractors.readers.ooxml import Package, attribute, child, integer, name_of
from sismacheck_extractors.readers.pieces import MAX_COLUMNS, joined, table_of
from sismacheck_extractors.wording import say


class Body:
    def __init__(self, package: Package) -> None:
        part = package.main_part("word/document.xml")
        body = child(package.xml(part), "body")
        if body is None:
            raise UnreadableError(say("readers.damaged", kind=package.kind))
        self.body = body
        self.relations = package.relations(part)
        self.load = cache(package.content)
        self.styles = Styles([package.xml(sheet) for sheet in package.related(part, "styles")])
        self.notes = {
            (f"{kind}Reference", attribute(note, "id")): note
            for kind in ("footnote", "endnote")
            for notes in package.related(part, f"{kind}s")
            for note in package.xml(notes)
        }
        has_pages = next(body.iter("{*}lastRenderedPageBreak"), None) is not None
        self.cursor = Cursor(1 if has_pages else None)
        self.runs = RunReader(self.styles, self.cursor)
        self.in_table = False

    def items(self) -> list[Item]:
        return _sorted_out(self._flow(self.body))

    def _flow(self, parent: _Element) -> list[Typed | Item]:
        found: list[Typed | Item] = []
        for element in _within(parent, "p", "tbl", "altChunk"):
            if name_of(element) == "tbl":
                found += self._table(element)
                continue
            self.cursor.line += not self.in_table
            if name_of(element) == "altChunk":
                found.append(Attachment(self.cursor.place))
                continue
            printed = self.runs.read(element)
            found.append(Typed(printed, self.styles.heading_level(element)))
            for anchor in printed.anchors:
                found += self._anchored(anchor)
        return found

    def _anchored(self, anchor: _Element) -> Iterator[Item]:
        if (note := self.notes.pop((name_of(anchor), attribute(anchor, "id")), None)) is not None:
            notes, self.notes = self.notes, {}  # A note has no notes of its own.
            yield from self._aside(note)
            self.notes = notes
        elif name_of(anchor) == "object":
            yield Attachment(self.cursor.place)
        else:
            yield from self._drawing(anchor)

    def _drawing(self, drawing: _Element) -> Iterator[Item]:
        for element in _within(drawing, "txbxContent", "blip", "imagedata"):
            if name_of(element) == "txbxContent":
                yield from self._aside(element)
            elif reference := attribute(element, "embed") or attribute(element, "link") or attribute(element, "id"):
                relation = self.relations.get(reference)
                yield Attachment(self.cursor.place, partial(self.load, relation.part if relation else None))

    def _aside(self, container: _Element) -> list[Item]:
        """A text box or a note: its page breaks are not the document's."""
        page = self.cursor.page
        items = _sorted_out(self._flow(container))
        self.cursor.page = page
        return items

    def _table(self, table: _Element) -> list[Item]:
        was_in_table, self.in_table = self.in_table, True
        rows: list[list[Text]] = []
        after: list[Item] = []
        for row in _within(table, "tr"):
            if child(row, "trPr", "del") is None:
                self.cursor.line += 1
                rows.append(self._row(row, rows[-1] if rows else [], after))
        self.in_table = was_in_table
        return [*table_of(rows), *after]

    def _row(self, row: _Element, above: list[Text], after: list[Item]) -> list[Text]:
        skipped = min(integer(attribute(child(row, "trPr", "gridBefore"))), MAX_COLUMNS)
        cells = [self.cursor.place.text("") for _ in range(skipped)]
        # Word marks a page break in every cell that it cuts, but only in the first if the whole row moved on.
        first_page = last_page = self.cursor.page
        for cell in _within(row, "tc"):
            self.cursor.page = first_page
            text = self._cell(cell, after)
            if last_page and self.cursor.page and self.cursor.page > last_page:
                last_page = self.cursor.page
            if not cells and _breaks(row) == 1 and (not text.text or text.spans[0].page != first_page):
                first_page = last_page
            if _continues(cell, "vMerge") and len(cells) < len(above):
                text = above[len(cells)]
            elif _continues(cell, "hMerge") and cells:
                text = cells[-1]
            span = min(integer(attribute(child(cell, "tcPr", "gridSpan"))), MAX_COLUMNS - len(cells))
            cells += [text] * max(1, span)
        self.cursor.page = last_page
        return cells

    def _cell(self, cell: _Element, after: list[Item]) -> Text:
        """A cell's text. What a cell cannot hold follows the table, and a nested table takes its captions along."""
        blank = self.cursor.place.text("")
        found = self._flow(cell)
        if any(name_of(element) == "tbl" for element in _within(cell, "tbl", "p")):
            after += _sorted_out(found)
            return blank
        after += (item for item in found if not isinstance(item, Typed))
        return joined([blank, *(item.printed.text() for item in found if isinstance(item, Typed))], "\n")


def _within(parent: _Element, *names: str) -> Iterator[_Element]:
    """The outermost printed elements of these names, through content controls and other wrappers."""
    for element in printed_children(parent):
        if name_of(element) in names:
            yield element
        else:
            yield from _within(element, *names)


def _breaks(row: _Element) -> int:
    return sum(1 for _ in row.iter("{*}lastRenderedPageBreak"))


def _continues(cell: _Element, merge: str) -> bool:
    mark = child(cell, "tcPr", merge)
    return mark is not None and attribute(mark) != "restart"


def _sorted_out(found: list[Typed | Item]) -> list[Item]:
    items: list[Item] = []
    for _, group in groupby(found, key=lambda item: isinstance(item, Typed)):
        run = list(group)
        items += blocks_from([item for item in run if isinstance(item, Typed)])
        items += (item for item in run if not isinstance(item, Typed))
    return items
