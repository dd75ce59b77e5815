"""What follows an equals sign: a formula, numbers put into it, a result, or all three in a row."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise

from sismacheck.expressions import Expression, Number, Operation, Symbol, leaves, symbols_of
from sismacheck.report import Formula, Substitution
from sismacheck_extractors.lexicon.flat import Flat
from sismacheck_extractors.lexicon.numbers import Printed, number_at
from sismacheck_extractors.lexicon.parser import Habit, Parsed, Parser, readings_of
from sismacheck_extractors.lexicon.vocabulary import Vocabulary

_EQUALS = re.compile(r"\s*(?:(?:\[[^\[\]]{1,6}\]|\((?:anni|s|sec|g)\)) ?)?(?:=\s*=?|:(?=\s*[\d.,]+\s*$))\s*")
_BOUND = re.compile(r" ?\(?([<>≤≥])=? ?")
_LOWER_BOUND = re.compile(r"(\d+(?:[.,]\d+)?) ?(?:≤|<=?) ?$")
_THEREFORE = re.compile(
    r"\)?[\s,;]*(?:→|⇒|=>|->|\(?(?:e |quindi |pertanto |per cui |da |che (?:va|viene) |valore )*"
    r"(?:limitat[oa]|si assume|si pone|si adotta|troncat[oa]|ricondott[oa]|ridott[oa]|portat[oa])(?: \w+){0,4}?"
    r"(?: ad?)?)\s*(?=[^\s=]{0,4} ?=? ?\d)"
)
_RESTATED = re.compile(r"\)?[\s,;]*(?:e )?(?:quindi|pertanto|per cui|dunque|da cui) (?=[^\s=]{1,4} ?= ?\d)")
_CLEAN_END = re.compile(r"\s*(?:$|[=<>≤≥,;.:(\[→|]|[^\W\d_]{2,})")
_BETWEEN_BOUNDS = re.compile(r"(\d[.,]\d+) ?(?:≤|<=?) ?(?=\(?\d[.,]\d+ ?-)")
# All that is left of a formula whose fraction was lost: `T_R = - (5.1)`.
_ONLY_ITS_NUMBER = re.compile(r"-?\s*[(\[] ?\d+\.\d[\d.]* ?[)\]]\s*$")
_INTERPOLATION = re.compile(r"(?<![^\W_])(?:(?P<log>(?:log|ln) ?\(?p\)?)|p) ?= ?")
_BARE_BOUNDS = re.compile(r"(?<![\d.,])\d[.,]\d+ ?(?:≤|<=) ?(?=\d)")
# Inputs that reports give only inside their working.
_GIVEN_IN_WORKING = (
    *("V_N", "C_U", "P_VR", "S_S", "S_T", "C_C", "beta"),
    *("q_0", "K_R", "alpha_ratio", "C_1", "H", "lambda", "W", "top_displacement"),
)


@dataclass
class Working:
    """`T_C = C_C·T_C* = 1.375·0.437 = 0.601`, from its first equals sign on."""

    start: int
    end: int
    # Each side, with where it starts.
    sides: list[tuple[int, Parsed]] = field(default_factory=list)
    result: Printed | None = None
    lowest: float | None = None
    highest: float | None = None


def read_working(text: str, start: int, end: int, vocabulary: Vocabulary) -> Working:
    working, position = Working(start, start), start
    if between := _BETWEEN_BOUNDS.match(text, start, end):
        working.lowest, position = float(between[1].replace(",", ".")), between.end()
        working.start = position
    if _ONLY_ITS_NUMBER.match(text, start, end):
        return Working(start, end)
    while parsed := Parser(text, position, end, vocabulary, Habit()).parse():
        working.sides.append((position, parsed))
        working.end, working.result = parsed.end, parsed.number
        bounded = _read_bounds(text, end, working)
        if not (equals := _EQUALS.match(text, working.end, end)) or (
            parsed.number and not bounded and _restarts(text, equals.end())
        ):
            break
        position, working.result = equals.end(), None
    if working.result and len(working.sides) > 1 and working.sides[-2][1].number:
        working.result = working.sides[-2][1].number  # The same value again, in another unit.
    if working.result and working.end > working.result.stop and _RESTATED.match(text, working.end, end):
        working.result = None  # Compared with its bound, and then given again as bounded.
    if working.result and len(working.sides) > 1 and (therefore := _THEREFORE.match(text, working.end, end)):
        working.result = number_at(text, therefore.end())
        working.end = working.result.stop if working.result else working.end
    return working


def _restarts(text: str, position: int) -> bool:
    return not re.match(r"[\d(]", text[position : position + 1])


def _read_bounds(text: str, end: int, working: Working) -> bool:
    """Bounds after a formula are its own. After a result, one that the result breaks replaces it."""
    found = False
    while (bound := _BOUND.match(text, working.end, end)) and (limit := number_at(text, bound.end())):
        if re.match(r" ?[·*/]| [a-z]{1,2}\b(?<!\be)", text[limit.stop : limit.stop + 4]):
            break
        found, at_least = True, bound[1] in ">≥"
        if working.result is None:
            working.lowest, working.highest = (
                (limit.value, working.highest) if at_least else (working.lowest, limit.value)
            )
        elif (
            len(working.sides) > 1
            and (working.result.value < limit.value) == at_least
            and working.result.value != limit.value
        ):
            working.result = limit
        working.end = limit.stop
    return found


def formulas_of(quantity: str, flat: Flat, lead: int, working: Working, vocabulary: Vocabulary) -> Iterator[Formula]:
    """The sides that are in symbols. `lead` is where the left-hand side starts."""
    lower = _LOWER_BOUND.search(flat.text, max(0, lead - 10), lead)
    lowest = float(lower[1].replace(",", ".")) if lower else working.lowest
    for start, side in working.sides:
        if isinstance(side.expression, Operation) and set(symbols_of(side.expression)) - {"g"}:
            # With a result, a side that mixes symbols and numbers is half-way through the working.
            is_first = start == working.start and not _is_half_worked(side, working)
            certain = side.certain and is_first and _ends_cleanly(flat.text, side.end)
            end = working.end if working.result is None else side.end
            source = flat.source(lower.start() if lower else lead, end)
            readings = readings_of(flat.text, start, side, vocabulary)
            if quantity == "eta" and source.page and "sqrt" not in flat.text[start:end]:
                readings += (Operation("sqrt", readings[:1]),)  # On a page, a root's sign is often drawn.
            if {"S", "S_T"} <= set(symbols_of(side.expression)):
                readings += (_renamed(side.expression, "S", "S_S"),)  # Beside S_T, some call S_S just S.
            yield _with_bounds_apart(Formula(quantity, readings, source, None, lowest, working.highest, certain))


def _with_bounds_apart(formula: Formula) -> Formula:
    """`min(x; 1.5)` is x with an upper bound."""
    match formula.readings[0]:
        case Operation("min" | "max" as operator, (Number() as bound, inner) | (inner, Number() as bound)):
            lowest, highest = (formula.lowest, bound.value) if operator == "min" else (bound.value, formula.highest)
            return _with_bounds_apart(replace(formula, readings=(inner,), lowest=lowest, highest=highest))
    return formula


def _renamed(expression: Expression, old: str, new: str) -> Expression:
    if isinstance(expression, Operation):
        return Operation(expression.operator, tuple(_renamed(each, old, new) for each in expression.operands))
    return Symbol(new) if isinstance(expression, Symbol) and expression.name == old else expression


def _is_half_worked(side: Parsed, working: Working) -> bool:
    numbers = [leaf for leaf in leaves(side.expression) if isinstance(leaf, Number)]
    return working.result is not None and any(number.decimals > 2 or number.value >= 20 for number in numbers)


def _ends_cleanly(text: str, end: int) -> bool:
    return _CLEAN_END.match(text, end) is not None and not re.match(
        r" ?[(\[](?![\d. ]+[)\]]|[a-z§]{3})", text[end : end + 12]
    )


def substitutions_of(
    quantity: str, flat: Flat, lead: int, working: Working, vocabulary: Vocabulary
) -> list[Substitution]:
    """The sides that are in numbers, each against the first result after it."""
    found = []
    for index, (start, side) in enumerate(working.sides):
        result = next((later for _, later in working.sides[index + 1 :] if later.number), None)
        if result and isinstance(side.expression, Operation) and set(symbols_of(side.expression)) <= {"g"}:
            assert isinstance(result.expression, Number)
            # A number such as 21.405 may be twenty-one thousand.
            doubtful = re.search(r"\d[.,]\d{3}[.,]|\d \d{3}|%", flat.text[start : side.end])
            readings = readings_of(flat.text, start, side, vocabulary)
            source = flat.source(lead, result.end)
            found.append(
                Substitution(quantity, readings, result.expression, source, None, side.certain and not doubtful)
            )
    return found


def inputs_of(working: Working) -> Iterator[tuple[str, Printed]]:
    """What the numbers of one side stand for, where the side before has the same shape in symbols."""
    for (_, symbolic), (_, numeric) in pairwise(working.sides):
        pairs = _matched(symbolic.expression, numeric.expression) or []
        yield from ((name, numeric.places[number]) for name, number in pairs if name in _GIVEN_IN_WORKING)


def _matched(symbolic: Expression, numeric: Expression) -> list[tuple[str, Number]] | None:
    if isinstance(symbolic, Operation) and isinstance(numeric, Operation) and symbolic.operator == numeric.operator:
        parts = [_matched(*pair) for pair in zip(symbolic.operands, numeric.operands, strict=True)]
        return None if None in parts else [pair for part in parts for pair in part or ()]
    if isinstance(symbolic, Operation) and symbolic.operator == "/" and list(symbols_of(symbolic.operands[1])) == ["g"]:
        return _matched(symbolic.operands[0], numeric)  # The acceleration was put in as a fraction of g.
    if isinstance(symbolic, Symbol) and isinstance(numeric, Number):
        return [(symbolic.name, numeric)]
    names = {*symbols_of(symbolic), *symbols_of(numeric)}
    return [] if names <= {"g"} else None


def unlabelled_formulas(flat: Flat, start: int, end: int, vocabulary: Vocabulary) -> Iterator[Formula]:
    """The two interpolations, of a generic `p`; and S_S, which is printed between its bounds with no name."""
    text = flat.text
    for match in _INTERPOLATION.finditer(text, start, end):
        working = read_working(text, match.end(), end, vocabulary)
        for formula in formulas_of("", flat, match.start(), working, vocabulary):
            names = set(symbols_of(formula.readings[0]))
            quantity = "grid_interpolation" if "d_i" in names else "period_interpolation" if "T_R1" in names else None
            readings = tuple(Operation("exp", (each,)) if match["log"] else each for each in formula.readings)
            if quantity:
                yield Formula(quantity, readings, formula.source, certain=formula.certain)
    for match in _BARE_BOUNDS.finditer(text, start, end):
        working = read_working(text, match.end(), end, vocabulary)
        for formula in formulas_of("S_S", flat, match.end(), working, vocabulary):
            if {"F_0", "a_g"} <= set(symbols_of(formula.readings[0])):
                yield formula
