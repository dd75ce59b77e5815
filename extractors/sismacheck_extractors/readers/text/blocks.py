"""Sorts a text file's lines into blocks."""

from __future__ import annotations

from collections.abc import Mapping

from sismacheck.document import Block
from sismacheck_extractors.readers.text import columns, delimited, figures, marked
from sismacheck_extractors.readers.text.lines import Line
from sismacheck_extractors.readers.text.prose import margin_of, paragraphs

# Asked in turn at each line. What none of them takes is prose.
_FINDERS = (
    marked.heading,
    marked.html_table,
    delimited.tab_table,
    marked.equation,
    delimited.pipe_table,
    delimited.semicolon_table,
    delimited.comma_table,
    columns.aligned_table,
    figures.figure_table,
    marked.underlined_heading,
)


def blocks_of(lines: list[Line], known: Mapping[int, marked.Found] | None = None) -> list[Block]:
    """`known` has the blocks that were found beforehand, by the index of their first line."""
    margin = margin_of(lines)
    blocks: list[Block] = []
    prose_start = index = 0
    while index < len(lines):
        found = (known or {}).get(index) or _block_at(lines, index)
        if found:
            blocks += [*paragraphs(lines[prose_start:index], margin), *found.blocks]
            prose_start = found.end
        index = found.end if found else index + 1
    return [*blocks, *paragraphs(lines[prose_start:], margin)]


def _block_at(lines: list[Line], index: int) -> marked.Found | None:
    line = lines[index]
    if line.is_blank or line.is_rule or line.source.startswith("```"):
        return marked.Found([], index + 1)
    return next(filter(None, (find(lines, index) for find in _FINDERS)), None)
