"""A document's blocks made ready for reading: split lines joined, titles told from prose, captions given to tables."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, reduce

from sismacheck.document import Block, Document, Equation, Heading, Paragraph, Table
from sismacheck_extractors.lexicon import cues
from sismacheck_extractors.lexicon.flat import Flat, flatten, fold, joined_texts
from sismacheck_extractors.tables.cells import Grid

# The level of a line that looks like a title though the format does not mark it.
UNMARKED = 10
_CAPTION = re.compile(r"\W*(?:tab(?:ella)?|fig(?:ura)?|prospetto)\.? ?[c\d]")
_NUMBERED_TITLE = re.compile(r"(\d{1,2}(?:\.\d{1,2})*)[.)]? +(?:- )?[a-z]{2}")
_CONTENTS_TITLE = re.compile(r"\W*(?:indice|sommario)(?: generale| de\w+ \w+)?\W*")
_PAGE_NUMBER = re.compile(r"[a-z)'*\d][ .…|]*(?:[ .…|]|pag\.? ?)(\d{1,3})[ |]*$")
_STARTS_WITH_VALUE = re.compile(
    r"(?:default ?\(|[=±] ?)?\d+(?:[.,]\d+)?\)?(?: ?\S{1,8}){0,2}$|(?:t[1-4]|[a-e]|i{1,3}|iv)(?:$|:| -| \()"
)
_LINKING_WORDS = frozenset(
    ("di", "del", "della", "il", "la", "lo", "le", "che", "con", "per", "è", "e", "si", "un", "una")
)
_ENDS_IN_INITIALS = re.compile(r"\.\w\.$")
_LONG_ITEM = re.compile(r"[-·*❖•](?: \S+){7}")
_DECIMAL = re.compile(r"\d+[.,]\d+")
_LONGEST_TITLE = 130
Prose = Heading | Paragraph | Equation


@dataclass(eq=False)
class Passage:
    flat: Flat | None = None
    grid: Grid | None = None
    # A title's level; None for anything else.
    level: int | None = None
    caption: str = ""
    # A caption under its table says nothing of what follows.
    looks_back: bool = False

    @property
    def text(self) -> str:
        return self.flat.text if self.flat else self.grid.text if self.grid else ""

    @cached_property
    def flats(self) -> list[Flat]:
        """The paragraph, or each of the table's cells."""
        cells = dict.fromkeys(cell for row in self.grid.rows for cell in row) if self.grid else {}
        return [self.flat] if self.flat else [cell.flat for cell in cells if cell.text]

    @property
    def page(self) -> int | None:
        return next((span.page for flat in self.flats[:1] for span in flat.original.spans[:1]), None)

    @property
    def last_page(self) -> int | None:
        return next((span.page for flat in self.flats[-1:] for span in flat.original.spans[-1:]), None)


def passages_of(document: Document) -> list[Passage]:
    passages = list(
        _without_contents([passage for block in _rejoined(document.blocks) if (passage := _passage(block))])
    )
    for index, passage in enumerate(passages):
        if passage.flat and _CAPTION.match(passage.text) and len(passage.text) < 2 * _LONGEST_TITLE:
            _give_caption(passages, index)
    return passages


def _without_contents(passages: list[Passage]) -> Iterator[Passage]:
    """A table of contents looks like labels with values: `Vita nominale ... 12`."""
    listing = False
    for passage in passages:
        lines = passage.text.strip().split("\n")
        paged = [line for line in lines if _PAGE_NUMBER.search(line[-40:]) and "=" not in line]
        numbered = all(re.match(r"\d+\.\d[\d.]*[ |]+[a-z]{3}", line) for line in lines) and not re.search(
            r"[:=]|\d,\d", passage.text
        )
        if len(paged) > 0.7 * len(lines) and (listing or numbered):
            continue
        listing = _CONTENTS_TITLE.fullmatch(passage.text.strip()) is not None or (listing and len(passage.text) < 30)
        yield passage


def _give_caption(passages: list[Passage], index: int) -> None:
    """To the tables just before it if they have none, otherwise to the table just after."""
    caption, start = passages[index], index
    while start and passages[start - 1].grid and not passages[start - 1].caption:
        start -= 1
    following = [each for each in passages[index + 1 : index + 2] if each.grid]
    # Between two tables, the report's other captions show which side it is on.
    if following and start < index and not any(each.looks_back for each in passages[:index]):
        start = start if _ends_with_caption(passages, index) else index
    caption.looks_back = start < index or (not following and caption.text.lstrip().startswith("fig"))
    for table in passages[start:index] or following:
        table.caption = caption.text


def _ends_with_caption(passages: list[Passage], index: int) -> bool:
    """Whether the run of tables and captions that goes on from here ends with a caption."""
    while index + 1 < len(passages) and (passages[index + 1].grid or _CAPTION.match(passages[index + 1].text)):
        index += 1
    return passages[index].grid is None


def _rejoined(blocks: list[Block]) -> list[Block]:
    """A value on a line of its own goes with the label before it, and `= ...` with its equation."""
    joined: list[Block] = []
    for block in map(_as_prose, blocks):
        previous = joined[-1] if joined else None
        if isinstance(previous, Table) and isinstance(block, Table) and _has_its_heads_in(previous, block):
            joined[-1] = replace(previous, rows=previous.rows + block.rows)
        elif isinstance(previous, Prose) and isinstance(block, Prose) and _continues(previous, block.content.text):
            joined[-1] = Paragraph(joined_texts(previous.content, " ", block.content))
        else:
            joined.append(block)
    return joined


def _as_prose(block: Block) -> Block:
    """A justified line with wide spaces looks like a table of one word a column."""
    if not isinstance(block, Table) or len(block.rows) > 2:
        return block
    cells = [cell for row in block.rows for cell in dict.fromkeys(row) if cell.text]
    linking = sum(cell.text in _LINKING_WORDS for cell in cells)
    return Paragraph(reduce(lambda text, cell: joined_texts(text, " ", cell), cells)) if linking > 1 else block


def _has_its_heads_in(previous: Table, table: Table) -> bool:
    """A table that opens with numbers, right under one of the same width that limit states head, is the rest of it."""
    if not previous.rows or not table.rows or not 2 < len(table.rows[0]) == len(previous.rows[0]):
        return False
    headless, has_numbers = (any(_DECIMAL.fullmatch(cell.text) for cell in each.rows[0]) for each in (table, previous))
    return headless and not has_numbers and any(cues.states_in(fold(cell.text), True) for cell in previous.rows[0])


def _continues(previous: Prose, text: str) -> bool:
    before, after = fold(previous.content.text[-120:]).strip(), fold(text[:60]).strip()
    if len(previous.content.text) > 3000 or not before:
        return False
    cut_short = (
        len(before) > 60 and before[-1] not in ".;:" and re.match(r"[a-z]{2,} [a-z]", text) and not text.islower()
    )
    if (
        (cut_short and not isinstance(previous, Heading))
        or after.startswith("=")
        or before.endswith(("=", "comune di", " lat.", " long."))
    ):
        return True
    if before[-1].isdigit() and re.match(r"[NE][;,.] ", text):
        return True  # A coordinate's letter.
    is_label = before.endswith(":") or (
        len(before) < 80 and not re.search(r"[.;\d]$|[=:]", before) and not isinstance(previous, Heading)
    )
    return (
        is_label
        and _STARTS_WITH_VALUE.match(after) is not None
        and not (before.endswith("seguenti:") or (len(after) == 60 and len(before) > 60))
    )


def _passage(block: Block) -> Passage | None:
    if isinstance(block, Table):
        return Passage(grid=Grid(block)) if block.rows and block.rows[0] else None
    flat = flatten(block.content)
    text = flat.text.strip()
    if not text:
        return None
    numbered = _NUMBERED_TITLE.match(text)
    depth = numbered[1].count(".") + 1 if numbered else None
    if isinstance(block, Heading):
        return Passage(flat, level=depth or block.level)
    is_sentence = text.endswith((";", ",")) or (
        text.endswith(".") and len(text) >= 40 and not _ENDS_IN_INITIALS.search(text)
    )
    is_item = _LONG_ITEM.match(text) and not flat.cased.isupper()
    if len(text) <= _LONGEST_TITLE and "=" not in text and not is_item and (numbered or not is_sentence):
        is_section = numbered and not re.search(r"\d|[;,]$", text[numbered.end() :])
        return Passage(flat, level=depth if is_section else UNMARKED)
    return Passage(flat)
