import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sismacheck.claims import Claim, Source
from sismacheck.compare.intervals import Interval, claim_interval, printed_interval, spread, untabulated_interval


def claim(quantity, text, scale=1.0):
    decimals = len(text.partition(".")[2])
    return Claim(quantity=quantity, value=float(text) * scale, decimals=decimals, scale=scale, source=Source(text=text))


@pytest.mark.parametrize(
    ("quantity", "text", "low", "high"),
    [
        ("a_g", "0.059", 0.0585, 0.060),
        ("C_C", "1.590", 1.585, 1.600),
        ("C_C", "1.500", 1.495, 1.510),
        ("S", "1.20", 1.15, 1.25),
        ("T_C", "0.50", 0.495, 0.51),
        ("S", "1", 0.95, 1.1),
        ("k_v", "0", 0, 0),
        ("T_R", "949.00", 948.5, 950),
        ("latitude", "42.300000", 42.295, 42.31),
        ("V_N", "50", 50, 50),
        ("beta", "0.24", 0.24, 0.24),
        ("q", "1.50", 1.5, 1.5),
        ("q", "3.12", 3.115, 3.13),
    ],
)
def test_what_a_printed_number_stands_for(quantity, text, low, high):
    assert claim_interval(claim(quantity, text)) == pytest.approx((low, high), abs=1e-6)


def test_an_acceleration_in_metres_may_rest_on_either_g():
    assert claim_interval(claim("a_g", "2.109", 1 / 9.81)) == pytest.approx((2.1085 / 9.81, 2.110 / 9.80665))


def test_a_wrong_tabulated_value_was_rounded():
    assert untabulated_interval(claim("beta", "0.2")) == pytest.approx((0.195, 0.205))


def test_the_next_printed_number_is_not_reached_by_truncation():
    assert not printed_interval(0.058, 3).holds(0.059)


@settings(derandomize=True, database=None)
@given(st.integers(10_000, 3_000_000), st.integers(2, 4))
def test_a_value_lies_in_the_interval_of_its_rounded_truncated_and_padded_forms(millionths, decimals):
    value, truncated = millionths / 1e6, millionths // 10 ** (6 - decimals) / 10**decimals
    for number in (round(value, decimals), truncated):
        assert printed_interval(number, decimals + 1).holds(value)
        assert printed_interval(number, decimals).holds(value) or (decimals == 2 and number == round(number, 1))


def test_spread_takes_each_input_at_the_end_that_matters():
    assert spread(lambda x: x[0] * x[1] / x[2], [Interval(1, 2), Interval(3, 4), Interval(2, 5)]) == (0.6, 4)
