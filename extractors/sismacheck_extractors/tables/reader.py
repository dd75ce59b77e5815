"""Goes through a table cell by cell, and names each value by the words beside it or above it."""

from __future__ import annotations

import re
from dataclasses import replace

from sismacheck.document import Text
from sismacheck.quantities import CATEGORIES, ORDINATES
from sismacheck.report import Formula
from sismacheck_extractors.lexicon import cues
from sismacheck_extractors.lexicon.categories import WEAK_CONTEXT, category_in_cell
from sismacheck_extractors.lexicon.flat import flatten, joined_texts
from sismacheck_extractors.lexicon.labels import Name
from sismacheck_extractors.lexicon.vocabulary import Spelling
from sismacheck_extractors.tables.cells import Cell, Grid
from sismacheck_extractors.tables.entries import Entry, give_tags
from sismacheck_extractors.tables.heads import Head, Heads
from sismacheck_extractors.values import equations
from sismacheck_extractors.values.found import COLUMNS, KEYS, Found, Harvest, Setting, as_named, measured
from sismacheck_extractors.values.paragraphs import read_prose

# Over a column, W, H and c_u are a storey's or a layer's; beside one value, the whole structure's.
_WHOLE = ("W", "H", "C_U")
_BEFORE_WORKING = re.compile(r"\s*(?:[\d.,]+ ?(?:≤|<=?) ?|(≥) ?(?=\d+ ?(?:anni)?$))?(?=[\d(])")
_LIST_OF_SOILS = re.compile(r"[a-e](?:(?:, ?| e |-)[a-e])+")
_DESCRIBES_A_SPECTRUM = re.compile(r"orizz|vertic|elastic|progetto")


class TableReader:
    def __init__(self, grid: Grid, setting: Setting) -> None:
        self.grid, self.setting, self.heads = grid, setting, Heads(setting)
        # The formulas, and what could not be read.
        self.harvest = Harvest()
        self._categories: set[Cell] = set()

    def read(self) -> list[Entry]:
        entries: list[Entry] = []
        seen: set[Cell] = set()
        for row, cells in enumerate(self.grid.rows):
            if _LIST_OF_SOILS.fullmatch(cells[0].text):
                continue  # A row for every soil at once is the norm's.
            for column, cell in enumerate(cells):
                if not cell.is_blank and (cell not in seen or self._is_each_states(row, column)):
                    seen.add(cell)
                    entries += self._read_cell(row, column)
        return entries

    def _is_each_states(self, row: int, column: int) -> bool:
        """A number that is merged over several limit states is each one's."""
        words = (*self.grid.beside(row, column)[0], *self.grid.above(row, column))
        return self.grid.rows[row][column].number is not None and any(cues.states_in(cell.text) for cell in words)

    def _read_cell(self, row: int, column: int) -> list[Entry]:
        run, adjacent = self.grid.beside(row, column)
        beside, above = self._heads(row, column, run)
        values, in_row = [], True
        for head in (above, beside) if self._column_names_it(above, beside, run, adjacent) else (beside, above):
            in_row = head is above
            if head.names and (values := self._under(head, in_row, row, column, adjacent or in_row)):
                break
        else:
            values, in_row = self._by_itself(row, column, run if adjacent else [], above), True
        heads = [cell for cell in self.grid.filled(row) if cell.is_words and cell in self.grid.rows[row][:column]]
        if not in_row:
            heads = [cell for cell in heads[:1] if not self.heads.of([cell]).names]
        row_name = " ".join(dict.fromkeys([*(cell.text for cell in heads[:1]), beside.text]))
        own, across = (above.text, row_name) if in_row else (beside.text, above.text)
        title = row_name if in_row else self.grid.rows[0][column].text if not self.grid.has_numbers[0] else across
        entries = [Entry(found, row, column, in_row, own, across, title) for found in values]
        for entry in entries:
            give_tags(self.grid, entry, [cell.text for cell in reversed(heads)])
        return entries

    def _heads(self, row: int, column: int, run: list[Cell]) -> tuple[Head, Head]:
        cells, header = self.grid.rows[row], self.grid.above(row, column)
        if not header and column and cells[column - 1] in self._categories and cells[column].is_words:
            header = self.grid.above(row, column - 1)  # One head spans a row of categories.
        beside, above = self.heads.of([cell for cell in run if cell not in self._categories]), self.heads.of(header)
        goes_on = run == cells[:1] and run[0].printed[0].islower() and not beside.names
        if goes_on and row and self.grid.is_banner[row - 1]:
            beside = self.heads.of([self.grid.rows[row - 1][0], *run])  # The label began on the line above.
        if self.grid.is_a_listed_value(header) and beside.text and not cues.states_in(beside.text, broad=True):
            above = replace(above, names=())
        return replace(beside, names=() if above.names and self._categories & {*run} else beside.names), above

    def _column_names_it(self, above: Head, beside: Head, run: list[Cell], adjacent: bool) -> bool:
        if not above.names:
            return False
        is_key = any(found.quantity in CATEGORIES for cell in run for found in self.heads.stated_in(cell))
        far_from_its_row = not adjacent and not (beside.names and above.names[0][1].weak)
        return is_key or far_from_its_row or above.names_first(*COLUMNS, *ORDINATES)

    def _under(self, head: Head, in_row: bool, row: int, column: int, adjacent: bool) -> list[Found]:
        """The cell's values by the first of a head's names that can take them."""
        cell = self.grid.rows[row][column]
        self.grid.quote(row, column, head.printed if in_row else "")
        unit = head.unit or ("" if in_row else self._unit_to_the_right(row, column))
        for name in sorted(head.names, key=lambda name: _is_meant_otherwise(name, in_row)):
            spelling = name[1]
            if spelling.term.quantity in CATEGORIES:
                values = self._category(spelling, row, cell, in_row)
            elif cell.is_words:
                values = self._worked(spelling, cell, unit, row) if adjacent and spelling.term.range else []
            else:
                values = self._numbers(name, cell, unit)
            if values:
                remarks = read_prose(cell.flat, self.setting).values if re.search(r"\(.*=", cell.text) else []
                return values + [found for found in remarks if found.quantity != values[0].quantity]
        return []

    def _numbers(self, name: Name, cell: Cell, unit: str) -> list[Found]:
        term = name[1].term
        numbers = [cell.number] if cell.number else cell.depths if term.quantity == "depth" else []
        values = [measured(term, each, unit, self.setting, cell.flat.source(each.start, each.end)) for each in numbers]
        return [as_named(found, name) for found in filter(None, values)] if all(values) else []

    def _category(self, spelling: Spelling, row: int, cell: Cell, in_row: bool) -> list[Found]:
        name, text = spelling.term.quantity, cell.flat.text
        category = category_in_cell(name, text.strip()) if not cell.number or not cell.number.decimals else None
        wanted, unwanted = WEAK_CONTEXT[name]
        is_a_head = in_row and not self.grid.has_numbers[row] and len(cell.text) > 12 and self.heads.of([cell]).names
        if not category or is_a_head or (spelling.weak and unwanted.search(self.grid.text[:600])):
            return []
        self._categories.add(cell)
        indent = len(text) - len(text.lstrip())
        # Beside a list of the other categories, it heads a column of the norm's table.
        listed = any(_LIST_OF_SOILS.fullmatch(other.text) for other in self.grid.rows[row])
        vague = spelling.weak and not wanted.search(self.grid.text)
        value, start, end = category
        return [Found(name, value, cell.flat.source(indent + start, indent + end), passing=listed or vague)]

    def _unit_to_the_right(self, row: int, column: int) -> str:
        """A unit in a cell of its own, unless it is the symbol that labels the next number."""
        rest = [cell for cell in self.grid.rows[row][column + 1 :] if not cell.is_blank]
        words = next((index for index, cell in enumerate(rest) if cell.is_words), None)
        if words is None or any(cell.number for cell in rest[words + 1 : words + 2]):
            return ""
        return rest[words].unit or ""

    def _worked(self, spelling: Spelling, cell: Cell, unit: str, row: int) -> list[Found]:
        """A cell that holds a formula, a working with its result, or `≥ 50`."""
        name, flat, vocabulary = spelling.term.quantity, cell.flat, self.setting.vocabulary
        opening = _BEFORE_WORKING.match(flat.text)
        if opening is None or (spelling.weak and len(spelling.printed) == 1 and name != "S"):
            return []
        working = equations.read_working(flat.text, opening.end(), len(flat.text), vocabulary)
        if name in ("S_S", "C_C") and not read_prose(flat, self.setting).formulas:
            self._keep_formulas(list(equations.formulas_of(name, flat, opening.end(), working, vocabulary)), row)
        minimum, result = bool(opening[1]) and name == "V_N", working.result
        if result is None or not (minimum or len(working.sides) > 1):
            return []
        if found := measured(spelling.term, result, unit, self.setting, flat.source(result.start, result.end)):
            found.workings = equations.substitutions_of(name, flat, opening.end(), working, vocabulary)
            found.qualifier, found.passing = "minimum" if minimum else found.qualifier, minimum
        return [found] if found else []

    def _by_itself(self, row: int, column: int, run: list[Cell], above: Head) -> list[Found]:
        """A cell that no head names: words are read as prose, alone or after their label."""
        cell = self.grid.rows[row][column]
        if not cell.is_words:
            return self._unnamed_ordinate(row, column, above)
        self.grid.quote(row, column)
        harvest = read_prose(cell.flat, self.setting)
        if run and not harvest.formulas and not cell.flat.is_ocr and not self.heads.stated_in(run[-1]):
            pair = read_prose(flatten(_as_prose(run[-1].flat.original, cell.flat.original)), self.setting)
            harvest = max(harvest, pair, key=lambda each: len(each.values))
        for found in harvest.values if self.heads.of(run).unit == "%" else ():
            if found.quantity in ("k_h", "k_v"):
                found.rescale(0.01)
        self._keep_formulas(harvest.formulas, row)
        self.harvest.unread += harvest.unread
        return harvest.values

    def _keep_formulas(self, formulas: list[Formula], row: int) -> None:
        """Each under the soil or the limit state that its row is for."""
        cells = self.grid.rows[row]
        for formula in formulas:
            category = category_in_cell(KEYS.get(formula.quantity, ""), cells[0].text)
            states = cues.states_in(" ".join(cell.text for cell in cells)) if formula.quantity == "T_R" else []
            self.harvest.formulas.append(
                replace(formula, key=category[0] if category else cues.only(states) or formula.key)
            )

    def _unnamed_ordinate(self, row: int, column: int, above: Head) -> list[Found]:
        """Beside a column of periods, a column headed by a limit state or a component alone holds a spectrum."""
        cell = self.grid.rows[row][column]
        describes = cues.states_in(above.text) or _DESCRIBES_A_SPECTRUM.search(above.text)
        if not (column and describes and cell.number and self.heads.of(self.grid.above(row, 0)).names_first("T")):
            return []
        self.grid.quote(row, column, above.printed)
        term = self.setting.vocabulary.terms["S_d" if "progetto" in above.text else "S_e"]
        source = cell.flat.source(cell.number.start, cell.number.end)
        found = measured(term, cell.number, above.unit, self.setting, source)
        return [found] if found else []


def _is_meant_otherwise(name: Name, in_row: bool) -> bool:
    mention, spelling = name
    is_ambiguous = mention.means(*_WHOLE) and mention.means(*COLUMNS)
    return is_ambiguous and spelling.term.quantity in (_WHOLE if in_row else COLUMNS)


def _as_prose(label: Text, value: Text) -> Text:
    """`Vita nominale: 50 anni`. With slashes on both sides, each label goes to its own value."""
    labels, values = (re.split(r" / ", each.text) for each in (label, value))
    if len(labels) != len(values) or len(labels) == 1:
        return joined_texts(label, ": ", value)
    return Text(
        "; ".join(map(": ".join, zip(labels, values, strict=True))),
        (replace(value.spans[0], start=0, end=10_000),) if value.spans else (),
    )
