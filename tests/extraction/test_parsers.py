"""Seeded properties of the number, formula and table parsers."""

import operator

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from extraction.extracted import claims_of
from sismacheck.document import Text
from sismacheck.expressions import evaluate
from sismacheck.testing import check_text
from sismacheck_extractors.lexicon.flat import flatten
from sismacheck_extractors.lexicon.numbers import number_at
from sismacheck_extractors.lexicon.parser import Habit, Parser
from sismacheck_extractors.lexicon.vocabulary import vocabulary_with

seeded = settings(derandomize=True, max_examples=60, deadline=None)
SYMBOLS = {"T_{C}^{*}": "T_C_star", "a_{g}": "a_g", "F_{0}": "F_0", "S_{S}": "S_S", "η": "eta"}
VALUES = {"T_C_star": 0.3, "a_g": 0.2, "F_0": 2.5, "S_S": 1.4, "eta": 0.9}
SIGNS = {"+": operator.add, "-": operator.sub, "·": operator.mul, "×": operator.mul}


def parsed(text):
    flat = flatten(Text(text)).text
    return Parser(flat, 0, len(flat), vocabulary_with({}), Habit()).parse()


@seeded
@given(st.integers(0, 99_999), st.integers(1, 5), st.sampled_from(",."))
def test_a_printed_number_is_read_back_with_its_precision(digits, decimals, mark):
    value = digits / 10**decimals
    number = number_at(f"{value:.{decimals}f} s".replace(".", mark), 0)
    assert (number.value, number.decimals, number.unit) == (pytest.approx(value), decimals, "s")


@pytest.mark.parametrize("text", ["3.2.3.1", "17/01/2018", "3.2.ii"])
def test_section_numbers_and_dates_are_no_numbers(text):
    assert number_at(text, 0) is None


terms = st.recursive(
    st.sampled_from([(text, VALUES[name]) for text, name in SYMBOLS.items()])
    | st.integers(1, 999).map(lambda hundredths: (f"{hundredths / 100:.2f}".replace(".", ","), hundredths / 100)),
    lambda parts: st.tuples(parts, st.sampled_from(list(SIGNS)), parts).map(
        lambda each: (f"({each[0][0]} {each[1]} {each[2][0]})", SIGNS[each[1]](each[0][1], each[2][1]))
    ),
    max_leaves=8,
)


@seeded
@given(terms)
def test_a_formula_evaluates_to_what_it_was_built_from(term):
    assert evaluate(parsed(term[0]).expression, VALUES) == pytest.approx(term[1])


@pytest.mark.parametrize("text", ["(" * 500 + "1" + ")" * 500, "__import__('os')", "1 + ", "sqrt()"])
def test_what_is_no_formula_is_refused(text):
    result = parsed(text)
    assert result is None or result.number is not None


COLUMNS = {"a_g": ("ag [g]", 0.1), "F_0": ("Fo", 2.4), "T_C_star": ("T*c [s]", 0.3), "S_S": ("Ss", 1.2)}


@seeded
@given(st.permutations(list(COLUMNS)), st.permutations(["SLO", "SLD", "SLV", "SLC"]), st.booleans())
def test_a_table_reads_the_same_in_any_order_and_either_orientation(names, states, transposed):
    values = {(name, state): round(COLUMNS[name][1] + i / 100, 2) for name in names for i, state in enumerate(states)}
    rows = [["Stato limite", *(COLUMNS[name][0] for name in names)]]
    rows += [[state, *(str(values[name, state]) for name in names)] for state in states]
    text = "\n".join("\t".join(row) for row in (zip(*rows, strict=True) if transposed else rows))
    assert claims_of(text) == [sorted(f"{name} {value:g} {state}" for (name, state), value in values.items())]


PIECES = ["ag", "Tc*", "SS", "VN", "TR", "kh", "SLV", "categoria", "classe d'uso", "C", "II", "0", "0,16", "50", "1e99"]
PIECES += ["=", ":", "(", ")", "^", "/", "·", "≤", "_{", "}", "\t", "\n", "\n\n", "g", "%", "sqrt", "Σ", "lat", "°"]


@seeded
@given(st.lists(st.sampled_from(PIECES), min_size=1, max_size=60))
def test_any_jumble_of_seismic_words_gets_a_verdict(pieces):
    assert check_text("Azione sismica\n\n" + " ".join(pieces)).status in ("passed", "failed", "inconclusive")
