"""Reads a table in either orientation: each value is named by the words beside it or above it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from sismacheck.claims import LimitState
from sismacheck.document import Text
from sismacheck.quantities import CATEGORIES, ORDINATES
from sismacheck_extractors.lexicon import cues
from sismacheck_extractors.lexicon.categories import category_in_cell
from sismacheck_extractors.lexicon.flat import Flat, flatten, joined_texts
from sismacheck_extractors.lexicon.labels import named_by
from sismacheck_extractors.lexicon.numbers import unit_in_label
from sismacheck_extractors.lexicon.vocabulary import Mention, Spelling
from sismacheck_extractors.values import equations
from sismacheck_extractors.values.cells import Cell, Grid
from sismacheck_extractors.values.found import COLUMNS, Found, Harvest, Setting, measured, with_period
from sismacheck_extractors.values.sentence_scope import COEFFICIENTS, KEYS, read_prose

Name = tuple[Mention, Spelling]
# Under the head of a column these mean a layer's or a storey's value, and elsewhere the whole structure's.
_WHOLE = ("W", "H", "C_U")
_RETURN_PERIOD = re.compile(r"\b(?:t ?r ?=? ?(\d{2,4})|(\d{2,4}) anni)\b")


@dataclass(frozen=True)
class Label:
    text: str
    names: tuple[Name, ...]
    unit: str
    printed: str


@dataclass(eq=False)
class Entry:
    """A value with its place in the table."""

    found: Found
    row: int
    column: int
    # Named by its column's head, so that the rest of its row is about the same thing; otherwise its column is.
    in_row: bool
    # The words that say what it is for: beside it and above it.
    beside: str
    above: str


class TableReader:
    def __init__(self, grid: Grid, setting: Setting) -> None:
        self.grid, self.setting = grid, setting
        self.harvest = Harvest()
        self._labels: dict[tuple[Cell, ...], Label] = {}
        self._categories: set[Cell] = set()
        self._inline: dict[Cell, Harvest] = {}

    def read(self) -> list[Entry]:
        entries, seen = [], set()
        for row, cells in enumerate(self.grid.rows):
            for column, cell in enumerate(cells):
                # A number merged over several limit states is each one's.
                again = cell in seen and (cell.number is None or not cues.states_in(self._words(row, column)))
                if not cell.is_blank and not again:
                    seen.add(cell)
                    entries += self._read_cell(row, column, cell)
        return entries

    def _words(self, row: int, column: int) -> str:
        return " ".join(cell.text for cell in (*self.grid.beside(row, column)[0], *self.grid.above(row, column)))

    def label(self, cells: list[Cell]) -> Label:
        """What a run of cells names: each by itself, the last first, and then all together."""
        if tuple(cells) not in self._labels:
            units = [cell.unit for cell in cells[1:] if cell.unit is not None]
            words = [cell for index, cell in enumerate(cells) if index == 0 or cell.unit is None]
            flats = [flat for cell in reversed(words) if (flat := self._as_label(cell))]
            if len(flats) > 1:
                flats.insert(1, flatten(Text(" ".join(flat.cased for flat in reversed(flats)))))
            names = [name for flat in flats for name in self._names(flat)]
            text = " ".join(cell.text for cell in cells)
            unit = next(filter(None, [*units, *(unit_in_label(cell.text) for cell in reversed(words))]), "")
            printed = " ".join(" ".join(cell.flat.original.text for cell in cells[-2:]).split())
            self._labels[tuple(cells)] = Label(text, tuple(names), unit, printed)
        return self._labels[tuple(cells)]

    def _as_label(self, cell: Cell) -> Flat | None:
        """None for a cell that gives its own value. One in brackets is only a remark: `a_g (T_R = 475)`."""
        bare = re.sub(r" ?[\[(].*", "", cell.text)
        meant = self.setting.legend.get(bare) or (cell.flat.is_ocr and self.setting.vocabulary.symbol_misread_as(bare))
        if meant:
            return flatten(Text(meant + cell.text[len(bare) :]))
        if not self._read_inline(cell).values:
            return replace(cell.flat, text=cell.flat.text.replace("\n", " "))
        without_remarks = flatten(Text(re.sub(r"\([^()]*\)", " ", cell.flat.cased)))
        return None if read_prose(without_remarks, self.setting).values else without_remarks

    def _names(self, flat: Flat) -> list[Name]:
        if len(flat.text) > 200:
            return []
        mentions = list(self.setting.vocabulary.mentions(flat.text))
        end = len(flat.text)
        # A label may go on to its own formula: `S = S_S·S_T`, `T_B = T_C/3`.
        if (equals := flat.text.find("=")) > 0 and not any(
            mention.argument and mention.start > equals for mention in mentions
        ):
            end = equals if not any(m.start < equals < m.end for m in mentions) else end
        return [name for name in named_by(flat, mentions, end, "cell") if self.setting.allows(name[1])]

    def _read_inline(self, cell: Cell) -> Harvest:
        if cell not in self._inline:
            self._inline[cell] = (
                read_prose(cell.flat, self.setting) if cell.is_words and len(cell.text) > 3 else Harvest()
            )
        return self._inline[cell]

    def _read_cell(self, row: int, column: int, cell: Cell) -> Iterator[Entry]:
        run, adjacent = self.grid.beside(row, column)
        beside, above = self.label(run), self.label(self.grid.above(row, column))
        if not above.text and column and self.grid.rows[row][column - 1] in self._categories and cell.is_words:
            above = self.label(self.grid.above(row, column - 1))  # The head spans a row of categories.
        if above.names and self._categories.intersection(run[-1:]):
            beside = replace(beside, names=())
        order = [(beside, False), (above, True)]
        if above.names and (
            (not adjacent and (not beside.names or not above.names[0][1].weak))
            or above.names[0][1].term.quantity in (*COLUMNS, *ORDINATES)
            or self._is_key(run)
        ):
            order.reverse()
        for label, in_row in order:
            if label.names:
                self.grid.quote(row, column, label.printed if in_row else "")
            if values := self._values(label, in_row, row, column, adjacent or in_row):
                yield from (self._entry(found, row, column, in_row, beside, above) for found in values)
                return
        if cell.is_words:
            self.grid.quote(row, column)
            self._inline.pop(cell, None)
            inline = self._read_inline(cell)
            if (
                not inline.formulas
                and adjacent
                and run
                and not self._read_inline(run[-1]).values
                and not cell.flat.is_ocr
            ):
                # The pair read as a line of prose: `Lat./Long.: 41.56/14.66`.
                pair = read_prose(flatten(joined_texts(run[-1].flat.original, ": ", cell.flat.original)), self.setting)
                inline = pair if len(pair.values) > len(inline.values) else inline
            self.harvest.formulas += [self._keyed(formula, row) for formula in inline.formulas]
            self.harvest.unread += inline.unread
            yield from (self._entry(found, row, column, True, beside, above) for found in inline.values)
        elif cell.number and (ordinate := self._unnamed_ordinate(row, column, above)):
            yield self._entry(ordinate, row, column, True, beside, above)

    def _is_key(self, run: list[Cell]) -> bool:
        return any(found.quantity in CATEGORIES for cell in run for found in self._read_inline(cell).values)

    def _values(self, label: Label, in_row: bool, row: int, column: int, adjacent: bool) -> list[Found]:
        cell, cells = self.grid.rows[row][column], self.grid.rows[row]
        unit = label.unit or (self._unit_to_the_right(cells, column) if not in_row else "")
        names = sorted(
            label.names,
            key=lambda name: (
                (name[1].term.quantity in _WHOLE) == in_row
                and name[0] is label.names[0][0]
                and len(name[0].spellings) > 1
            ),
        )
        for mention, spelling in names:
            term = spelling.term
            if term.quantity in CATEGORIES and (category := category_in_cell(term.quantity, cell.flat.text.strip())):
                if in_row and not self.grid.has_numbers(row) and self.label([cell]).names and len(cell.text) > 12:
                    continue
                indent = len(cell.flat.text) - len(cell.flat.text.lstrip())
                source = cell.flat.source(indent + category[1], indent + category[2])
                self._categories.add(cell)
                # Beside a list of the other categories, it heads a column of the norm's table.
                listed = any(re.fullmatch(r"[a-e](?:(?:, ?| e |-)[a-e])+", other.text) for other in cells)
                return [Found(term.quantity, category[0], source, passing=listed)]
            numbers = [cell.number] if cell.number else cell.depths if term.quantity == "depth" else []
            values = [
                measured(term, each, unit, self.setting, cell.flat.source(each.start, each.end)) for each in numbers
            ]
            if values and all(values):
                return [with_period(found, mention.argument) for found in filter(None, values)]
            if cell.is_words and term.range and adjacent and (worked := self._worked(spelling, cell, unit, row)):
                return worked
        return []

    def _unit_to_the_right(self, cells: list[Cell], column: int) -> str:
        rest = [cell for cell in cells[column + 1 :] if not cell.is_blank]
        words = next((index for index, cell in enumerate(rest) if cell.is_words), None)
        is_label = words is not None and any(cell.number for cell in rest[words + 1 : words + 2])
        return "" if words is None or is_label else rest[words].unit or ""

    def _worked(self, spelling: Spelling, cell: Cell, unit: str, row: int) -> list[Found]:
        """A cell that holds a formula, or a working with its result."""
        name, flat, vocabulary = spelling.term.quantity, cell.flat, self.setting.vocabulary
        start = re.match(r"\s*(?:[\d.,]+ ?(?:≤|<=?) ?|≥ ?(?=\d+ ?(?:anni)?$))?", flat.text)
        if start is None or not re.match(r"[\d(]", flat.text[start.end() :]) or (spelling.weak and name != "S"):
            return []
        working = equations.read_working(flat.text, start.end(), len(flat.text), vocabulary)
        if name in ("S_S", "C_C") and not self._read_inline(cell).formulas:
            self.harvest.formulas += [
                self._keyed(each, row) for each in equations.formulas_of(name, flat, start.end(), working, vocabulary)
            ]
        minimum, result = "≥" in start[0], working.result
        if result is None or (len(working.sides) < 2 and not (minimum and name == "V_N")):
            return []
        found = measured(spelling.term, result, unit, self.setting, flat.source(result.start, result.end))
        if found:
            found.workings = equations.substitutions_of(name, flat, start.end(), working, vocabulary)
            found.qualifier, found.passing = ("minimum", True) if minimum else (found.qualifier, False)
        return [found] if found else []

    def _keyed(self, formula: equations.Formula, row: int) -> equations.Formula:
        head = self.grid.rows[row][0].text
        key = category_in_cell(KEYS.get(formula.quantity, ""), head)
        states = (
            cues.states_in(" ".join(cell.text for cell in self.grid.rows[row])) if formula.quantity == "T_R" else []
        )
        return replace(formula, key=key[0] if key else states[0] if len(states) == 1 else formula.key)

    def _unnamed_ordinate(self, row: int, column: int, above: Label) -> Found | None:
        """Beside a column of periods, a column headed by a limit state or a component alone holds a spectrum."""
        first = self.label(self.grid.above(row, 0))
        cell = self.grid.rows[row][column]
        describes = cues.states_in(above.text) or re.search(r"orizz|vertic|elastic|progetto", above.text)
        if not (column and describes and cell.number and any(name[1].term.quantity == "T" for name in first.names[:1])):
            return None
        self.grid.quote(row, column, above.printed)
        term = self.setting.vocabulary.terms["S_d" if "progetto" in above.text else "S_e"]
        return measured(
            term, cell.number, above.unit, self.setting, cell.flat.source(cell.number.start, cell.number.end)
        )

    def _entry(self, found: Found, row: int, column: int, in_row: bool, beside: Label, above: Label) -> Entry:
        heads = [cell.text for cell in dict.fromkeys(self.grid.rows[row][:column]) if cell.is_words]
        spanning = [cell.text for cell in self.grid.spanning(row, column)]
        banners = [self.grid.rows[each][0].text for each in range(row - 1, -1, -1) if self.grid.banners[each]]
        own, across = (above.text, beside.text) if in_row else (beside.text, above.text)
        row_words = [
            beside.text,
            *(reversed(heads) if in_row else heads[:1] if not self.label(self.grid.rows[row][:1]).names else ()),
        ]
        described = [own, across, *row_words, *spanning[: 3 if in_row else None]]
        if not found.state_settled:
            found.state, found.state_settled = self._state(row, column, [*described, *banners], in_row)
        near = [
            own,
            across,
            *row_words,
            *(text for text in spanning[:3] if not self._labels_a_value(text)),
            *banners[:1],
        ]
        found.component = found.component or next(filter(None, map(cues.component_in, near)), None)
        if found.quantity in COEFFICIENTS and not found.work:
            works = next(filter(None, (cues.works_in(text, title=True) for text in (*described, *banners))), [])
            found.work = works[0] if len(works) == 1 else None
        if found.quantity in ("latitude", "longitude"):
            found.qualifier = found.qualifier or next(filter(None, map(cues.datum_in, near)), None)
        years = next(filter(None, map(_RETURN_PERIOD.search, [across, *spanning[:3]])), None)
        if years and found.quantity != "T_R":
            found.return_period = float(years[1] or years[2])
        return Entry(
            found,
            row,
            column,
            in_row,
            " ".join(dict.fromkeys([*heads[:1], beside.text])),
            " ".join([*spanning[1:2], above.text]) if in_row else above.text,
        )

    def _labels_a_value(self, text: str) -> bool:
        return any(character.isdigit() for character in text) and ":" in text

    def _state(self, row: int, column: int, texts: list[str], in_row: bool) -> tuple[LimitState | None, bool]:
        """The nearest words that name a limit state decide; SLU and SLE only where none names an exact one."""
        to_the_right = (
            [cell.text for cell in self.grid.rows[row][column + 1 :] if cell.is_words and len(cell.text) < 8]
            if in_row
            else []
        )
        for broad in (False, True):
            for text in (*texts, *to_the_right):
                if states := cues.states_in(text, broad):
                    return (states[0] if len(states) == 1 else None), True
        # A row with no limit state, among rows that have one, has none.
        return None, in_row and len(cues.states_in(self.grid.text)) > 1
