"""Sheets to a document's blocks."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator

from sismacheck.document import Block, Heading, Paragraph
from sismacheck_extractors.readers.layout.continuation import extend_table
from sismacheck_extractors.readers.layout.furniture import without_furniture
from sismacheck_extractors.readers.layout.grid import Grid
from sismacheck_extractors.readers.layout.model import Inset, Sheet
from sismacheck_extractors.readers.layout.page import Piece, pieces_of, runs_on

# What ends higher than this share of the page was not cut by the page's end.
_LOW_ON_PAGE = 0.62
_DEEPEST_LEVEL = 6


def blocks_of(sheets: Iterable[Sheet]) -> list[Block]:
    """Sheets are taken one at a time, and let go once read."""
    blocks: list[Block] = []
    ranks: dict[int, tuple[int, int]] = {}
    sizes: Counter[int] = Counter()
    for piece in _stitched(without_furniture(sheets), sizes):
        if isinstance(piece, Inset):
            blocks += piece.blocks
        elif isinstance(piece, Grid):
            blocks.append(piece.table())
        else:
            if rank := piece.rank(max(sizes, key=sizes.__getitem__, default=0)):
                ranks[len(blocks)] = rank
            blocks.append(Paragraph(piece.text()))
    order = sorted(set(ranks.values()))
    for index, rank in ranks.items():
        if isinstance(title := blocks[index], Paragraph):
            blocks[index] = Heading(title.content, min(order.index(rank) + 1, _DEEPEST_LEVEL))
    return blocks


def _stitched(sheets: Iterable[Sheet], sizes: Counter[int]) -> Iterator[Piece]:
    """The pieces, with those that a page break cut made whole. Counts the sizes of prose in `sizes`."""
    held: Piece | None = None
    held_on = 0
    for sheet in sheets:
        pieces = pieces_of(sheet)
        for piece in pieces:
            for line in () if isinstance(piece, Grid | Inset) else piece.lines:
                sizes[round(line.size)] += len(line.text)
        if held and pieces and sheet.number == held_on + 1 and _joins(held, pieces[0]):
            pieces[0] = held
        elif held:
            yield held
        held, held_on = pieces.pop() if pieces and _ends_low(pieces[-1], sheet) else None, sheet.number
        yield from pieces
    if held:
        yield held


def _joins(last: Piece, first: Piece) -> bool:
    return extend_table(last, first) if isinstance(last, Grid) and isinstance(first, Grid) else runs_on(last, first)


def _ends_low(piece: Piece, sheet: Sheet) -> bool:
    bottom = piece.bottom if isinstance(piece, Grid | Inset) else piece.lines[-1].bottom
    return bottom > _LOW_ON_PAGE * sheet.height
