from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sismacheck_extractors.readers.glyphs import clean, from_symbol_font
from sismacheck_extractors.readers.latex import from_latex
from sismacheck_extractors.readers.text.inline import plain


@pytest.mark.parametrize(
    ("printed", "expected"),
    [
        ("topogra\x1cca e coe\x1eciente", "topografica e coefficiente"),
        ("veriﬁca", "verifica"),
        ("\uf068 \uf03d 1", "η = 1"),
        ("𝑇 𝜂", "T η"),
        ("classe\xa0d’uso", "classe d'uso"),
        ("peri\xadodo −0,33", "periodo -0,33"),
        ("pericolosita\u0300", "pericolosità"),
    ],
)
def test_characters_get_one_spelling(printed, expected):
    assert clean(printed) == expected


def test_symbol_font_letters_are_greek():
    assert from_symbol_font("h x b \xa3 5") == "η ξ β ≤ 5"


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (r"$T^*_C = 0{,}35\,\text{s}$", "T_{C}^{*} = 0,35 s"),
        (r"$\frac{a + b}{c\cdot d}$", "((a + b)/(c· d))"),
        (r"$\frac{1}{2T}$", "(1/(2T))"),
        (r"$\frac12$", "(1/2)"),
        (r"$\frac{V_R}{\ln(1-P_{VR})}$", "(V_{R}/ln(1-P_{VR}))"),
        (r"$\ETA = \SQRT{\FRAC{10}{5+\XI}} \GEQ 0,55$", "η = sqrt((10/(5+ξ))) ≥ 0,55"),
        (r"\(\sum_{i=1}^4 p_i\)", "Σ_{i=1}^{4} p_{i}"),
        (r"$i \le 15^\circ$ e $81\%$", "i ≤ 15° e 81%"),
        (r"$\sqrt[3]{x}$", "(x)^{1/3}"),
        (r"$q = 3 \quad (7.1)$", "q = 3  (7.1)"),
        (r"a_{\max} del sito", "a_{max} del sito"),
        ("T <SUB>C</SUB><sup>*</sup> &lt; 1<br>[s]", "T_{C}^{*} < 1\n[s]"),
        ("<math>V_s &gt; 800</math>", "V_{s} > 800"),
        ("<math><msub><mi>a</mi><mi>g</mi></msub></math>", "a_{g}"),
        ("F₀ in m/s², x⁻⁰·³³", "F_{0} in m/s^{2}, x^{-0.33}"),
        ("la **vita *nominale*** è _breve_", "la vita nominale è breve"),
        ("**Tc*** e **$T_C^*$** e *Tc*", "Tc* e T_{C}^{*} e Tc"),
        (r"V\_N e [sito](https://example.org) ![](figura.png)", "V_N e sito"),
    ],
)
def test_markup_becomes_linear_notation(source, expected):
    assert plain(source) == expected


@pytest.mark.parametrize(
    "text",
    ["T_C^* e T_C^*", "Tc* = 0,3 e Tc* = 0,4", "V_N * C_u * 2", "V_N*C_u*2", "S = Ss *St con Tc* noto", "0 <T< Tb > 0"],
)
def test_stars_and_underscores_of_formulas_stay(text):
    assert plain(text) == text


def combined(parts):
    (left, a), (right, b), operator = parts
    return {
        "+": (f"{left} + {right}", a + b),
        "/": (rf"\frac{{{left}}}{{{right}}}", a / b),
        "*": (rf"\left({left}\right) \cdot \left({right}\right)", a * b),
    }[operator]


EXPRESSIONS = st.recursive(
    st.integers(1, 99).map(lambda number: (str(number), Fraction(number))),
    lambda inner: st.tuples(inner, inner, st.sampled_from("+/*")).map(combined),
    max_leaves=8,
)


@settings(derandomize=True, deadline=None)
@given(EXPRESSIONS, st.booleans())
def test_a_converted_formula_keeps_its_value(expression, upper_case):
    source, value = expression
    written = from_latex(source.upper() if upper_case else source)
    assert eval(written.replace("·", "*")) == pytest.approx(float(value))


@settings(derandomize=True, deadline=None)
@given(st.lists(st.sampled_from([*"{}[]^_ x7", r"\frac", r"\sqrt", r"\left", r"\text", r"\\"]), max_size=60))
def test_broken_latex_loses_no_digit_and_keeps_no_command(tokens):
    written = from_latex(" ".join(tokens))
    assert written.count("7") == tokens.count("7")
    assert "\\" not in written


def test_endless_nesting_is_survived():
    assert "7" in from_latex(r"\frac{" * 5000 + "7")
