"""A working is the engine's own formula, written out."""

import pytest

from sismacheck.compare.tracing import trace
from sismacheck.expressions import evaluate, written
from sismacheck.ntc import period, site, spectrum


@pytest.mark.parametrize(
    ("function", "inputs", "text"),
    [
        (spectrum.period_d, {"a_g": 0.2}, "4·a_g + 1.6"),
        (period.return_period, {"V_R": 50.0, "P_VR": 0.1}, "−V_R/ln(1 − P_VR)"),
        (site.stratigraphic_coefficient, {"soil": "C", "a_g": 0.2, "F_0": 2.5}, "1.7 − 0.6·F_0·a_g"),
        (site.stratigraphic_coefficient, {"soil": "C", "a_g": 0.05, "F_0": 2.5}, "min(1.7 − 0.6·F_0·a_g; 1.5)"),
    ],
)
def test_a_formula_is_written_with_only_the_bounds_that_bite(function, inputs, text):
    expression = trace(function, list(inputs), list(inputs.values()))
    assert written(expression, str) == text
    assert evaluate(expression, inputs) == pytest.approx(function(*inputs.values()))


def test_a_spectrum_shows_the_branch_that_its_period_is_on():
    def ordinate(t, a_g):
        return spectrum.elastic_ordinate(t, spectrum.Shape(a_g, 1.0, 2.5, 2.5, 0.1, 0.3, 2.4))

    expression = trace(ordinate, ["T", "a_g"], [1.0, 0.2])
    assert evaluate(expression, {"T": 3.0, "a_g": 0.2}) == pytest.approx(0.5 * 0.3 / 3)


def test_a_constant_has_no_formula():
    assert trace(period.use_coefficient, ["use_class"], ["II"]) is None
