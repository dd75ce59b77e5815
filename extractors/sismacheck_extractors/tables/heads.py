"""What the words beside or above a value name."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from sismacheck.document import Text
from sismacheck_extractors.lexicon.flat import Flat, flatten
from sismacheck_extractors.lexicon.labels import Name, named_by
from sismacheck_extractors.lexicon.numbers import unit_in_label
from sismacheck_extractors.tables.cells import Cell
from sismacheck_extractors.values.found import Found, Setting
from sismacheck_extractors.values.paragraphs import read_prose

_LONGEST_LABEL = 200
# The number beside it is the rest of the formula, not its result.
_CUT_FORMULA = re.compile(r"=.*[-+·/]\s*$|= ?-\s*$")


@dataclass(frozen=True)
class Head:
    text: str
    names: tuple[Name, ...]
    unit: str
    printed: str

    def names_first(self, *quantities: str) -> bool:
        return bool(self.names) and self.names[0][1].term.quantity in quantities


class Heads:
    """Reads the heads of one table, each once."""

    def __init__(self, setting: Setting) -> None:
        self.setting = setting
        self._heads: dict[tuple[Cell, ...], Head] = {}
        self._stated: dict[Cell, list[Found]] = {}

    def of(self, cells: list[Cell]) -> Head:
        """A run of cells names what its last one does, or all of them together, or an earlier one."""
        if tuple(cells) not in self._heads:
            words = [cell for index, cell in enumerate(cells) if index == 0 or cell.unit is None]
            flats = [flat for cell in reversed(words) if (flat := self._as_label(cell))]
            if len(flats) > 1:
                flats.insert(1, flatten(Text(" ".join(flat.cased for flat in reversed(flats)))))
            units = [
                *(cell.unit for cell in cells[1:]),
                *(unit_in_label(cell.text) for cell in reversed(words) if not _has_symbol_s(cell)),
            ]
            self._heads[tuple(cells)] = Head(
                text=" ".join(cell.text for cell in cells),
                names=tuple(name for flat in flats for name in self._names(flat)),
                unit=next(filter(None, units), ""),
                printed=" ".join(cell.printed for cell in cells[-2:]),
            )
        return self._heads[tuple(cells)]

    def stated_in(self, cell: Cell) -> list[Found]:
        """The values that a cell gives by itself, such as `T_R = 475`."""
        if cell not in self._stated:
            self._stated[cell] = read_prose(cell.flat, self.setting).values if len(cell.text) > 3 else []
        return self._stated[cell]

    def _as_label(self, cell: Cell) -> Flat | None:
        """None for a cell that gives its own value. One in brackets is only a remark: `a_g (T_R = 475)`."""
        bare = re.sub(r" ?[\[(].*", "", cell.text)
        meant = self.setting.legend.get(bare) or (cell.flat.is_ocr and self.setting.vocabulary.symbol_misread_as(bare))
        if meant:
            return flatten(Text(meant + cell.text[len(bare) :]))
        if not self.stated_in(cell):
            return replace(cell.flat, text=cell.flat.text.replace("\n", " "))
        without_remarks = flatten(Text(re.sub(r"\([^()]*\)", " ", cell.flat.cased)))
        return None if read_prose(without_remarks, self.setting).values else without_remarks

    def _names(self, flat: Flat) -> list[Name]:
        if len(flat.text) > _LONGEST_LABEL or _CUT_FORMULA.search(flat.text):
            return []
        mentions = list(self.setting.vocabulary.mentions(flat.text))
        # A label may go on to its own formula, `T_B = T_C/3`; but in `k = S_d(T)` the ordinate is what is meant.
        equals = flat.text.find("=")
        has_formula = equals > 0 and not any(mention.argument and mention.end > equals for mention in mentions)
        names = named_by(flat, mentions, equals if has_formula else len(flat.text), "cell")
        return [name for name in names if self.setting.allows(name[1])]


def _has_symbol_s(cell: Cell) -> bool:
    """`(S)` is the site coefficient, and no seconds, in a label that is not all capitals."""
    return "(S)" in cell.printed and not cell.printed.isupper()
