"""Tells the lines that may be a table's cells, and groups them in runs."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from sismacheck.document import Text
from sismacheck_extractors.readers.pieces import joined
from sismacheck_extractors.readers.text.lines import LIST_MARK, Line

_UNIT = r"(?:g|s|sec|m|cm|[kK]m|[aA]nni|%|°|m/s(?:ec)?\^?[2²]?|kN|daN)"
_BARE_UNIT = re.compile(rf"{_UNIT}|\[[^\[\]]{{1,12}}\]|\([^()]{{1,12}}\)")
_FIGURE = re.compile(rf"[-+±]?\d+(?:[.,]\d+)*(?:[eE][-+]?\d+)? ?(?:{_UNIT}|\[[^\[\]]{{1,8}}\]|°? ?[NE])?")
_CODE = re.compile(r"[A-H]|T[1-4]|I{1,3}|IV|[-–—]{1,3}|PRIMA|SECONDA|TERZA|QUARTA|S[Iiì]|N[Oo]")
_EXPRESSION = re.compile(r"\d[.,]\d+ ?[≤·×]")

_STATE = re.compile(r"\bS\.?L\.?[ODVCEU]\b")
_TITLE = re.compile(r"\d+(?:\.\d+)*\.? +[A-Z].*|[^a-z]{18,}|.*\(SL[ODVC]\):?|(?:Parametri|Dati|Tabella) .*")
# Columns of its own, markup, or a label that already has its value.
_NO_CELL = re.compile(r"^[\s#<`]|  |[\t|;$]|=|: ?\S")
_WRAPPED = re.compile(r"(?!alfa|beta|gamma|amax|csi|eta)(?:[a-zà-ù]{4,}|d[ie]l?|per|al|in|e)\b")
_LONGEST_LABEL, _LONGEST_ABBREVIATION = 85, 40


@dataclass(slots=True, eq=False)
class Cell:
    content: Text
    # The lines that it takes, as indices.
    start: int
    end: int
    is_figure: bool
    is_value: bool

    @property
    def is_unit(self) -> bool:
        return _BARE_UNIT.fullmatch(self.content.text) is not None

    @property
    def is_title(self) -> bool:
        return _TITLE.fullmatch(self.content.text) is not None

    @property
    def names_state(self) -> bool:
        return _STATE.search(self.content.text) is not None


Run = list[Cell]


def stretches(lines: list[Line]) -> Iterator[list[Run]]:
    """The runs between one piece of prose and the next. Blank lines part the runs."""
    runs: list[Run] = []
    for index, line in enumerate(lines):
        if line.is_blank:
            continue
        last = runs[-1][-1] if runs and runs[-1][-1].end == index else None
        ends_prose = not last and index and not lines[index - 1].is_blank and _WRAPPED.match(line.source)
        if ends_prose or not (cell := _cell(line, index)):
            yield runs
            runs = []
        elif last is None:
            runs.append([cell])
        elif not last.is_value and not last.is_unit and (_WRAPPED.match(line.source) or cell.is_unit):
            last.content, last.end = joined([last.content, cell.content], " "), cell.end
        else:
            runs[-1].append(cell)
    yield runs


def _cell(line: Line, index: int) -> Cell | None:
    source = line.source.rstrip()
    longest = _LONGEST_ABBREVIATION if source.endswith((".", ",")) else _LONGEST_LABEL
    if len(source) > longest or _NO_CELL.search(source) or LIST_MARK.match(source):
        return None
    if _EXPRESSION.match(source):
        return Cell(line.text(source), index, index + 1, is_figure=False, is_value=True)
    is_figure = _FIGURE.fullmatch(source) is not None
    if line.is_rule or sum(_FIGURE.fullmatch(word) is not None for word in source.split()) > 1:
        return None
    return Cell(line.text(source), index, index + 1, is_figure, is_figure or _CODE.fullmatch(source) is not None)
