"""A small parser for printed formulas. It builds a tree, and never runs anything."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass

from sismacheck.expressions import Expression, Number, Operation, Symbol, leaves
from sismacheck_extractors.lexicon.numbers import Printed, number_at
from sismacheck_extractors.lexicon.vocabulary import Vocabulary

_FUNCTION = re.compile(
    r"(√|(?:sqrt|radq|log ?10|ln|log|exp|min|max)(?![a-z]))"
    r"|(σ)(?: ?[ij](?: ?= ?1(?:,[a-z])?)?(?![a-z]))?(?:\^\(?\w\)?)?"
)
_FUNCTIONS = {"radq": "sqrt", "√": "sqrt", "log": "ln", "log 10": "log10"}
# Symbols that only formulas use.
_OWN_SYMBOLS = re.compile(r"(?:t ?r ?([12])|p ?([12i])|(d) ?i|(g)|(n)(?:60)?)(?![^\W_])")
_IDENTIFIER = re.compile(r"[^\W\d_][^\W_]*(?:,\w+)?")
# The periods for which a branch of the spectrum holds, printed after it.
_BRANCH = re.compile(r"t ?[bcd]? ?[<>≤≥]=? ?t|t ?[<>≤≥]")
_CLOSERS = {"(": ")", "[": "]"}
# Before a symbol these multiply it, though an equals sign follows: `k_v = 0,5 k_h = 0,051`.
_FACTORS = (0.5, 9.5, 19.5)
_DEEPEST, _LONGEST = 24, 600


class NoFormula(Exception):
    pass


@dataclass(frozen=True)
class Parsed:
    expression: Expression
    end: int
    # Set where the whole expression is one number.
    number: Printed | None
    # False where a product had no sign between two symbols: a fraction's bar or a root may have been lost in print.
    certain: bool
    # Where each of its numbers is printed.
    places: dict[Expression, Printed]


@dataclass(frozen=True)
class Habit:
    """How to read what linear text leaves open."""

    # `a/b·c` is a/(b·c), and `√a/b` is √(a/b).
    wide: bool = False
    # `(x)-0.33`, with no space, is a power whose raising was lost.
    lost_powers: bool = False


class Parser:
    def __init__(self, text: str, start: int, end: int, vocabulary: Vocabulary, habit: Habit) -> None:
        self.text, self.position = text[: min(end, start + _LONGEST)], start
        self.vocabulary, self.habit = vocabulary, habit
        self.start, self.depth, self.certain, self.garbled = start, 0, True, False
        self.printed: dict[Expression, Printed] = {}

    def parse(self) -> Parsed | None:
        """The longest expression that starts here."""
        try:
            expression = self._sum()
        except NoFormula:
            return None
        end = len(self.text[: self.position].rstrip())
        # Where one fraction's bar survived, so did the others.
        certain = (self.certain or "/" in self.text[self.start : end]) and "\ufffd" not in self.text[end : end + 3]
        return Parsed(expression, end, self.printed.get(expression), certain and not self.garbled, self.printed)

    def _peek(self) -> str:
        while self.text[self.position : self.position + 1] == " ":
            self.position += 1
        return self.text[self.position : self.position + 1]

    def _sum(self) -> Expression:
        left = self._product()
        while (sign := self._peek()) in ("+", "-") and sign:
            mark = self.position
            self.position += 1
            if (
                left in self.printed
                and not self.depth
                and (self.printed[left].unit == "°" or not self._operand_follows())
            ):
                self.position = mark  # A dash between two statements.
                break
            left = Operation(sign, (left, self._product()))
        return left

    def _product(self, under_sum: bool = False) -> Expression:
        left = self._signed()
        while True:
            sign, mark = self._peek(), self.position
            if sign in ("·", "•", "*", "/", "÷") or re.match(r"x ?[\d(]|x \w", self.text[mark : mark + 3]):
                self.position += 1
                ends_statement = left in self.printed and (self.printed[left].unit or sign == "•") and not self.depth
                if (under_sum and self._peek() == "σ") or (ends_statement and not self._operand_follows()):
                    self.position = mark
                    return left
                right = self._product() if sign == "/" and self.habit.wide else self._signed()
                left = Operation("/" if sign in "/÷" else "*", (left, right))
            elif (right_operand := self._unsigned_factor(left)) is not None:
                left = Operation("*", (left, right_operand))
            else:
                return left

    def _operand_follows(self) -> bool:
        """A number, a bracket, or a known symbol that does not start its own statement."""
        if self._peek() in _CLOSERS or self._peek().isdigit() or _FUNCTION.match(self.text, self.position):
            return True
        symbol = self._known_symbol()
        return symbol is not None and not re.match(
            r" ?(?:[(\[][a-z./2 ]*[)\]] ?|sl[odvc] ?)?[=:]| \d|\d\d[.,]", self.text[symbol[1] :]
        )

    def _unsigned_factor(self, left: Expression) -> Expression | None:
        """The next factor of a product written with no sign."""
        start, sign = self.position, self._peek()
        alone = left in self.printed and not self.depth
        ends_here = alone and (
            self.printed[left].unit or not (self._operand_follows() or self.printed[left].value in _FACTORS)
        )
        if not sign or sign.isdigit() or ends_here or _BRANCH.match(self.text, start):
            return None
        if not (sign in _CLOSERS or _FUNCTION.match(self.text, start) or self._known_symbol()):
            return None
        depth, certain = self.depth, self.certain
        try:
            right = self._power()
        except NoFormula:
            right = None
        if right is None or (sign in _CLOSERS and not _is_factor(right, alone)):
            self.position, self.depth, self.certain = start, depth, certain
            return None
        self.certain &= isinstance(left, Number) or (sign in _CLOSERS and self.text[start - 1] in ")]")
        return right

    def _signed(self) -> Expression:
        sign = self._peek()
        if sign not in ("-", "+", "±") or not sign:
            return self._power()
        self.position += 3 if self.text.startswith("+/-", self.position) else 1
        operand = self._nested(self._power)
        return Operation("negative", (operand,)) if sign == "-" else operand

    def _power(self) -> Expression:
        base = self._atom()
        lost = self.habit.lost_powers and re.match(r"[)\]*]-\d", self.text[self.position - 1 : self.position + 2])
        if not lost and self._peek() != "^" and not self.text.startswith("**", self.position):
            return base
        self.position += 0 if lost else 1 + (self._peek() == "*")
        return Operation("^", (base, self._nested(self._signed)))

    def _nested(self, parse: Callable[[], Expression]) -> Expression:
        if self.depth >= _DEEPEST:
            raise NoFormula
        self.depth += 1
        expression = parse()
        self.depth -= 1
        return expression

    def _atom(self) -> Expression:
        sign = self._peek()
        if sign in _CLOSERS:
            return self._bracketed()[0]
        if number := number_at(self.text, self.position):
            return self._number(number)
        if function := _FUNCTION.match(self.text, self.position):
            return self._call(function)
        name, end = self._known_symbol() or ("", 0)
        if not name:
            if not (word := _IDENTIFIER.match(self.text, self.position)) or len(word[0]) > 6:
                raise NoFormula
            name, end = f"?{word[0]}", word.end()
        self.position = end
        return Symbol(name)

    def _number(self, number: Printed) -> Expression:
        node = Number(number.value, number.decimals)
        self.printed[node] = number
        # After a constant, `g`, `S`, `T` and `N` are symbols where a formula goes on from them.
        goes_on = re.match(r" ?[\^·*/]", self.text[number.stop : number.stop + 2])
        as_symbol = number.unit == "n" and goes_on
        self.position = number.end if as_symbol or (number.unit == "g/10" and self.depth) else number.stop
        if as_symbol:
            del self.printed[node]
        return node

    def _bracketed(self) -> list[Expression]:
        closer = _CLOSERS[self._peek()]
        self.position += 1
        parts = [self._nested(self._sum)]
        while self._peek() in (";", ",") and self._peek():
            self.position += 1
            parts.append(self._nested(self._sum))
        if self._peek() not in (")", "]") or not self._peek():
            raise NoFormula
        self.garbled |= self._peek() != closer
        self.position += 1
        return parts

    def _call(self, function: re.Match[str]) -> Expression:
        self.position = function.end()
        if function[2]:
            return Operation("sum", (self._nested(lambda: self._product(under_sum=True)),))
        name = _FUNCTIONS.get(function[1], function[1])
        if self._peek() in _CLOSERS:
            operands = self._bracketed()
        else:
            operands = [self._nested(self._product if self.habit.wide else self._power)]
        if len(operands) != (2 if name in ("min", "max") else 1):
            raise NoFormula
        return Operation(name, tuple(operands))

    def _known_symbol(self) -> tuple[str, int] | None:
        text, start = self.text, self.position
        if own := _OWN_SYMBOLS.match(text, start):
            spelled = (
                f"T_R{own[1]}"
                if own[1]
                else f"p_{own[2]}"
                if own[2]
                else "d_i"
                if own[3]
                else "g"
                if own[4]
                else "N_SPT"
            )
            if not (own[5] and self.vocabulary.mention_at(text, start)):
                return spelled, own.end()
        # A product or a ratio that is a label elsewhere is read here factor by factor.
        operator = re.compile(r"[·/]|\*(?= ?[\w(])(?! ?x )| x ").search(text, start)
        whole = self.vocabulary.mention_at(text, start) if text[start:] else None
        mention = self.vocabulary.mention_at(text, start, operator.start()) if operator else whole
        is_starred = whole and whole.means("T_C_star") and _is_star(text, whole.end)
        if whole and (whole.means("alpha_ratio") or whole.argument or is_starred):
            mention = whole
        if mention is None or not mention.is_symbol or text[start : mention.end] in ("a", "da", "se", "sa", "d", "f"):
            return None
        meanings = [spelling.term.quantity for spelling in mention.spellings]
        return next((each for each in meanings if each in ("H", "W", "z_i")), meanings[0]), mention.end


def _is_star(text: str, end: int) -> bool:
    """After T_C, an asterisk is the star unless a symbol or a number follows, which it then multiplies."""
    return (
        text[end - 1] != "*"
        or not re.match(r" ?(?:\d|t ?[bcd]?\b|c ?c\b|\(\D)", text[end : end + 4])
        or bool(re.match(r" ?\((?:sl|s\)|sec)", text[end:]))
    )


def _is_factor(bracketed: Expression, after_number: bool) -> bool:
    """A bracket after a formula may hold its number, a unit or a remark instead."""
    if not isinstance(bracketed, Operation):
        return False
    has_words = any(isinstance(each, Symbol) and each.name.startswith("?") for each in leaves(bracketed))
    is_a_range = bracketed.operator == "-" and all(isinstance(each, Number) for each in bracketed.operands)
    return not has_words and not (after_number and is_a_range)


def readings_of(text: str, start: int, parsed: Parsed, vocabulary: Vocabulary) -> tuple[Expression, ...]:
    """The expression as first read, and as each other habit reads the same stretch of text."""
    habits = (Habit(wide=True), Habit(lost_powers=True), Habit(True, True))
    others = (Parser(text, start, parsed.end, vocabulary, habit).parse() for habit in habits)
    return (parsed.expression, *(other.expression for other in others if other and other.end == parsed.end))
