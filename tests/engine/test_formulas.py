"""Periods, soil, pseudo-static coefficients and static analysis, with numbers that can be checked by hand."""

import math

import numpy as np
import pytest
from pyntc.actions import seismic as peer

from sismacheck.ntc import period, pseudostatic, site, soil, spectrum, static
from sismacheck.ntc.domain import DomainError

STATES = ("SLO", "SLD", "SLV", "SLC")
SHAPE = spectrum.vertical_shape(0.2, 2.5)


@pytest.mark.parametrize(
    ("v_r", "years"), [(35, [30, 35, 332, 682]), (50, [30, 50, 475, 975]), (150, [90, 151, 1424, 2475])]
)
def test_return_periods(v_r, years):
    probabilities = np.array([period.exceedance_probability(state) for state in STATES])
    assert period.return_period(v_r, probabilities).round().tolist() == years
    theirs = [peer.seismic_return_period(v_r, each) for each in probabilities]
    assert period.unbounded_return_period(v_r, probabilities) == pytest.approx(theirs)


def test_only_2008_has_the_floor_of_35_years_and_a_cap_on_temporary_works():
    assert [period.reference_period(10, 1.5, edition) for edition in ("NTC2008", "NTC2018")] == [35, 15]
    assert period.nominal_life_range("1", "NTC2008") == (0, 10)
    assert period.nominal_life_range("1", "NTC2018") == (10, math.inf)


def test_the_alternatives_of_the_circolare():
    assert [period.rounded_return_period(100, state) for state in STATES] == [60, 100, 950, 1950]
    assert period.service_strategy_return_period(100, "SLD", 2.0) == pytest.approx(132)


def test_classes_iii_and_iv_need_slo():
    assert ["SLO" in period.required_limit_states(each) for each in ("I", "II", "III", "IV")] == [0, 0, 1, 1]


@pytest.mark.parametrize(
    ("thicknesses", "velocities", "bedrock", "in_2018", "in_2008"),
    [
        ([10, 20], [200, 400], None, 300, 300),
        ([10, 50], [200, 400], None, 300, 300),
        ([10, 20], [200, 1000], 10, 200, 3000 / 7),
        ([40, 20], [200, 1000], 40, 200, 200),
        ([30], [1000], 0, 1000, 1000),
        ([10, 20], [1000, 500], None, 600, 600),
    ],
)
def test_equivalent_velocity(thicknesses, velocities, bedrock, in_2018, in_2008):
    assert soil.bedrock_depth(thicknesses, velocities) == bedrock
    assert soil.equivalent_velocity(thicknesses, velocities, "NTC2018") == pytest.approx(in_2018)
    assert soil.equivalent_velocity(thicknesses, velocities, "NTC2008") == pytest.approx(in_2008)


@pytest.mark.parametrize(
    ("velocity", "bedrock", "in_2018", "in_2008"),
    [
        (900, None, "A", "A"),
        (250, 2, "A", "A"),
        (500, 15, "B", "B"),
        (250, None, "C", "C"),
        (150, None, "D", "D"),
        (250, 15, "E", "E"),
        (250, 25, "E", "C"),
    ],
)
def test_soil_category(velocity, bedrock, in_2018, in_2008):
    assert [soil.soil_category(velocity, bedrock, edition) for edition in ("NTC2018", "NTC2008")] == [in_2018, in_2008]


def test_the_other_measures_of_2008():
    assert [soil.category_by_measure("N_SPT", count) for count in (14, 16, 51)] == ["D", "C", "B"]
    assert [soil.category_by_measure("c_u", strength) for strength in (69, 71, 251)] == ["D", "C", "B"]


@pytest.mark.parametrize(
    ("work", "edition", "state", "ground", "by_band"),
    [
        ("slope", "NTC2018", "SLV", "A", [0.20, 0.27, 0.30]),
        ("slope", "NTC2008", "SLD", "C", [0.20, 0.24, 0.28]),
        ("wall", "NTC2018", "SLV", "C", [0.38] * 3),
        ("cut", "NTC2018", "SLD", "A", [0.47] * 3),
        ("wall", "NTC2008", "SLV", "A", [0.20, 0.29, 0.31]),
        ("wall", "NTC2008", "SLV", "B", [0.18, 0.24, 0.31]),
    ],
)
def test_beta_at_the_top_of_each_band(work, edition, state, ground, by_band):
    assert [pseudostatic.reduction_coefficient(work, edition, state, ground, a_g) for a_g in (0.1, 0.2, 0.4)] == by_band


def test_seismic_coefficients():
    k_h = pseudostatic.horizontal_coefficient(0.24, pseudostatic.peak_acceleration(1.25, 0.2))
    assert (k_h, pseudostatic.vertical_coefficient(k_h)) == pytest.approx((0.06, 0.03))
    assert pseudostatic.overturning_coefficient(np.array([0.38, 0.8])) == pytest.approx([0.57, 1])
    assert pseudostatic.sheet_pile_coefficient(np.array([0.8, 0.3]), 0.5, 0.25) == pytest.approx([0.1, 0.05])


def test_static_analysis():
    assert static.period_from_height(0.075, 16) == pytest.approx(0.6)
    assert static.period_from_displacement(0.04) == pytest.approx(0.4)
    assert [static.longest_static_period(t_c, 2.0) for t_c in (0.5, 1.0)] == [2.0, 2.5]
    assert [static.mass_coefficient(*each, 0.5) for each in ((3, 0.9), (2, 0.9), (3, 1.0))] == [0.85, 1, 1]
    assert static.base_shear(0.2, 1000, 0.85) == pytest.approx(170)
    assert static.storey_forces(170, [0, 3, 6], [300, 500, 600]) == pytest.approx([0, 50, 120])


@pytest.mark.parametrize(
    ("function", "arguments", "named"),
    [
        (period.use_coefficient, ("V",), "use class"),
        (period.reference_period, (0, 1, "NTC2018"), "V_N"),
        (period.reference_period, (50, 1, "EC8"), "edition"),
        (period.return_period, (50, 10), "P_VR"),
        (period.service_strategy_return_period, (50, "SLV", 2.0), "SLV"),
        (site.stratigraphic_coefficient, ("S1", 0.2, 2.5), "soil category"),
        (site.stratigraphic_coefficient, ("B", math.nan, 2.5), "a_g"),
        (site.period_coefficient, ("B", np.array([0.3, 0])), "T_C_star"),
        (site.topographic_coefficient, ("T2", 1.5), "relative height"),
        (spectrum.damping_factor, (-1,), "xi"),
        (spectrum.elastic_ordinate, (-0.1, SHAPE), "T must"),
        (spectrum.design_ordinate, (1.0, SHAPE, 0), "q"),
        (soil.equivalent_value, ([10, 20], [200]), "one value for each"),
        (soil.equivalent_value, ([10, 20], [200, 0]), "layer_value"),
        (soil.category_by_measure, ("q_c", 5), "measure"),
        (soil.soil_category, (90, None, "NTC2018"), "local response"),
        (pseudostatic.reduction_coefficient, ("slope", "NTC2018", "SLV", "B", 0.41), "a_g"),
        (pseudostatic.reduction_coefficient, ("wall", "NTC2018", "SLC", "B", 0.2), "limit state"),
        (static.period_from_height, (0.075, 41), "40 m"),
        (static.storey_forces, (100, [3, 6], [500]), "one weight for each"),
    ],
)
def test_input_outside_the_domain_is_refused_by_name(function, arguments, named):
    with pytest.raises(DomainError, match=named):
        function(*arguments)
