"""Finds the quantities that a text mentions, by the spellings of vocabulary.toml and of the office."""

from __future__ import annotations

import re
import tomllib
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property
from itertools import accumulate
from pathlib import Path
from typing import Any

from sismacheck.document import Text
from sismacheck_extractors.lexicon.flat import flatten, fold

_LINKS = r"(?:d|di|de[il]|dell[aeo]?|degli|ad?|a[il]|all[aeo]?|in|su|sul|per|il|l[aoe]?|ed?)"
_WORD_GAP = rf"[\s'.-]*(?:{_LINKS}[\s']+){{0,2}}"
# The letters of S.L.V. and the like are no symbols.
_WORD_START = re.compile(r"(?<![^\W\d_])(?<![a-z]\.)(?![a-z]\.l\.)[^\W\d_]+|(?<=[a-z]{2}\.)[^\W\d_]+")
_LONGEST_NAME = 120
_LETTERS = re.compile(r"[^\W\d_]+")
# In `0,25 s S = 1,2` the first letter is the number's unit, not the start of S_S.
_UNIT_BEFORE_SYMBOL = re.compile(r"(?:(?<=\d)|(?<=\d ))s [a-z]\b")
# What stands in brackets after an ordinate's symbol: `S_e(T_B)`, `S_d(T = 0,5 s)`.
_ARGUMENT = re.compile(r"\s?·?\((?:t ?([bcd1])?[xy]?|(?:t ?1? ?= ?)?(\d+(?:[.,]\d+)?) ?(?:s|sec)?)\)")


@dataclass(frozen=True, eq=False)
class Term:
    quantity: str
    units: Mapping[str, float] = field(default_factory=dict)
    range: tuple[float, float] | None = None
    topic: str = "seismic"
    never: str = ""


@dataclass(frozen=True, eq=False)
class Spelling:
    term: Term
    pattern: str
    printed: str
    is_symbol: bool
    weak: bool = False
    # For each word that it cannot do without, the stems that may stand there.
    needs: tuple[tuple[str, ...], ...] = ()

    def may_be_in(self, text: str) -> bool:
        """A look that costs far less than compiling the pattern."""
        return all(any(map(text.__contains__, stems)) for stems in self.needs)

    @cached_property
    def regex(self) -> re.Pattern[str]:
        return re.compile(self.pattern)


@dataclass(frozen=True)
class Mention:
    start: int
    end: int
    # Every spelling that matches here: `cu` is two quantities.
    spellings: tuple[Spelling, ...]
    # An ordinate's period: a symbol's name, a printed number, or "T" for any.
    argument: str | None = None

    @property
    def is_symbol(self) -> bool:
        return self.spellings[0].is_symbol

    def means(self, *quantities: str) -> bool:
        return any(spelling.term.quantity in quantities for spelling in self.spellings)


def _symbol_pattern(symbol: str) -> str:
    parts = {"_": r"(?:, ?|[ .])?", "·": r" ?[·*x] ?", "/": " ?/ ?", " ": " ?"}
    body = "".join(parts.get(character) or re.escape(character) for character in fold(symbol))
    return body + (r"(?![^\W_])" if symbol[-1].isalnum() else "")


def _name_pattern(name: str) -> str:
    def word(stems: str) -> str:
        endings = (
            re.escape(s) if s.endswith(".") else s + (r"[a-z]*\.?" if len(s) > 1 else r"\b") for s in stems.split("|")
        )
        return f"(?:{'|'.join(endings)})"

    first, *rest = name.split()
    return word(first) + "".join(f"(?:{_WORD_GAP}{word(each.rstrip('?'))}){'?' * each.endswith('?')}" for each in rest)


class Vocabulary:
    def __init__(self, extra: Mapping[str, tuple[str, ...]]) -> None:
        self.terms: dict[str, Term] = {}
        self._ocr_labels: dict[str, str] = {}
        # Few patterns are ever tried at a word, or even compiled: symbols are filed under each run of letters
        # that they can start with, and names under their first three letters.
        self._symbols: dict[str, list[Spelling]] = defaultdict(list)
        self._names: dict[str, list[Spelling]] = defaultdict(list)
        for quantity, entry in tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8")).items():
            self._add_entry(quantity, entry)
        for quantity, spellings in extra.items():
            for printed in spellings:
                self._add_literal(self.terms.get(quantity, Term(quantity)), printed)

    def _add_entry(self, quantity: str, entry: dict[str, Any]) -> None:
        limits = tuple(entry["range"]) if "range" in entry else None
        term = Term(quantity, entry.get("units", {}), limits, entry.get("topic", "seismic"), entry.get("never", ""))
        self.terms[quantity] = term
        symbols = [(symbol, key == "weak") for key in ("symbols", "weak") for symbol in entry.get(key, ())]
        for symbol, weak in symbols:
            self._file(Spelling(term, _symbol_pattern(symbol), symbol, True, weak), fold(symbol))
        for name in entry.get("names", ()):
            first, *rest = name.lstrip("~").split()
            needs = tuple(tuple(word.split("|")) for word in (first, *rest) if not word.endswith("?"))
            spelling = Spelling(term, _name_pattern(name.lstrip("~")), name, False, name.startswith("~"), needs)
            for stem in first.split("|"):
                self._names[stem[:3]].append(spelling)
        if "ocr" in entry:
            self._ocr_labels[entry["ocr"]] = symbols[0][0]

    def _add_literal(self, term: Term, printed: str) -> None:
        literal = flatten(Text(printed.strip())).text
        literal = literal[next(_LETTERS.finditer(literal)).start() :]
        pattern = r"\s*".join(map(re.escape, literal.split())) + r"(?![^\W_])"
        self._file(Spelling(term, pattern, printed, " " not in literal), literal)

    def _file(self, spelling: Spelling, folded: str) -> None:
        for start in accumulate("".join(_LETTERS.findall(folded))):
            self._symbols[start].append(spelling)

    def symbol_misread_as(self, text: str) -> str | None:
        """The symbol that OCR is known to turn into this text."""
        return next((symbol for pattern, symbol in self._ocr_labels.items() if re.fullmatch(pattern, text)), None)

    def mention_at(self, text: str, start: int, end: int | None = None) -> Mention | None:
        end = len(text) if end is None else end
        word = _LETTERS.match(text, start, end)
        names, ahead = self._names.get(text[start : start + 3], ()), text[start : start + _LONGEST_NAME]
        spellings = [
            *self._symbols.get(word[0] if word else "", ()),
            *(each for each in names if each.may_be_in(ahead)),
        ]
        matches = [(match.end(), each) for each in spellings if (match := each.regex.match(text, start, end))]
        if not matches:
            return None
        stop = max(stop for stop, _ in matches)
        mention = Mention(start, stop, tuple(dict.fromkeys(each for at, each in matches if at == stop)))
        if mention.means("S_e", "S_d") and (argument := _ARGUMENT.match(text, stop, end)):
            period = argument[2] or ("T_" + argument[1].upper() if argument[1] else "T")
            return Mention(start, argument.end(), mention.spellings, period)
        return mention

    def mentions(self, text: str, start: int = 0, end: int | None = None) -> Iterator[Mention]:
        """The longest mention at each word, left to right."""
        for word in _WORD_START.finditer(text, start, len(text) if end is None else end):
            if word.start() < start or not (
                word[0] in self._symbols or text[word.start() : word.start() + 3] in self._names
            ):
                continue
            is_unit = _UNIT_BEFORE_SYMBOL.match(text, word.start())
            if not is_unit and (mention := self.mention_at(text, word.start(), end)):
                start = mention.end
                yield mention


@cache
def _cached(extra: tuple[tuple[str, tuple[str, ...]], ...]) -> Vocabulary:
    return Vocabulary(dict(extra))


def vocabulary_with(extra: Mapping[str, tuple[str, ...]]) -> Vocabulary:
    return _cached(tuple(extra.items()))
