"""The site's coefficients and the spectra, against published figures, a peer, and their own properties."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pyntc.actions import seismic as peer

from sismacheck.ntc import site, spectrum

seeded = settings(derandomize=True, max_examples=60, deadline=None, database=None)
a_gs, f_0s, t_c_stars = st.floats(0.009, 0.62), st.floats(2.2, 3.27), st.floats(0.1, 0.6)
soils, topographies = st.sampled_from("ABCDE"), st.sampled_from(["T1", "T2", "T3", "T4"])
shapes = st.builds(spectrum.horizontal_shape, a_gs, f_0s, t_c_stars, soils) | st.builds(
    spectrum.vertical_shape, a_gs, f_0s
)
PERIODS = np.linspace(0, 4, 41)
# Soil A with round numbers: T_B = 0.1, T_C = 0.3 and T_D = 2.4 s, and a plateau of 0.5 g.
ROCK = spectrum.horizontal_shape(0.2, 2.5, 0.3, "A")


def test_the_figures_of_spettri_ntc():
    """The Consiglio Superiore's Spettri-NTC 1.0.3 at 45.368 N, 7.768 E: 30 years, soil B, half way up a T2 slope."""
    a_g, f_0, t_c_star = 0.0193911, 2.597862, 0.161592
    s_t = site.topographic_coefficient("T2", 0.5)
    horizontal = spectrum.horizontal_shape(a_g, f_0, t_c_star, "B", s_t)
    vertical = spectrum.vertical_shape(a_g, f_0, s_t)
    coefficients = site.stratigraphic_coefficient("B", a_g, f_0), site.period_coefficient("B", t_c_star), s_t
    assert coefficients == pytest.approx((1.2, 1.583830, 1.1), rel=1e-5)
    assert horizontal[-3:] == pytest.approx((0.0853116, 0.255935, 1.677564), rel=1e-5)
    assert vertical.amplification == pytest.approx(0.488372, rel=1e-5)
    assert spectrum.elastic_ordinate(0.0, vertical) == pytest.approx(0.00400987, rel=1e-5)


@pytest.mark.parametrize(
    ("period", "elastic", "design"),
    [(0.0, 0.2, 0.2), (0.05, 0.35, 0.1625), (0.2, 0.5, 0.125), (0.6, 0.25, 0.0625), (3.0, 0.04, 0.04)],
)
def test_each_branch_by_hand(period, elastic, design):
    assert spectrum.elastic_ordinate(period, ROCK) == pytest.approx(elastic)
    assert spectrum.design_ordinate(period, ROCK, 4) == pytest.approx(design)


def test_ground_motion_by_hand():
    assert spectrum.ground_displacement(0.2, 1.25, 0.5, 2.4) == pytest.approx(0.073575)
    assert spectrum.ground_velocity(0.2, 1.25, 0.5) == pytest.approx(0.1962)


@seeded
@given(a_gs, f_0s, t_c_stars, soils, topographies, st.floats(0.5, 40))
def test_the_peer_agrees(a_g, f_0, t_c_star, soil, topography, xi):
    ours = site.stratigraphic_coefficient(soil, a_g, f_0), site.period_coefficient(soil, t_c_star)
    assert ours == pytest.approx(peer.seismic_soil_amplification(soil, a_g, f_0, t_c_star))
    shape = spectrum.horizontal_shape(a_g, f_0, t_c_star, soil, site.topographic_coefficient(topography))
    theirs = peer.elastic_response_spectrum(PERIODS, a_g, f_0, t_c_star, soil, topography, xi)
    assert spectrum.elastic_ordinate(PERIODS, shape, spectrum.damping_factor(xi)) == pytest.approx(theirs)


@seeded
@given(shapes, st.floats(0.15, 1.4))
def test_a_spectrum_is_continuous_at_its_corners(shape, eta):
    for corner in (shape.t_b, shape.t_c, shape.t_d):
        before, after = spectrum.elastic_ordinate(corner + np.array([-1e-10, 1e-10]), shape, eta)
        assert before == pytest.approx(after)


@seeded
@given(shapes, st.floats(1, 7))
def test_an_array_of_periods_gives_what_each_period_does_and_respects_the_floor(shape, q):
    ordinates = spectrum.design_ordinate(PERIODS, shape, q)
    assert ordinates == pytest.approx([spectrum.design_ordinate(float(period), shape, q) for period in PERIODS])
    assert ordinates.min() >= 0.2 * shape.a_g


@pytest.mark.parametrize(
    ("soil", "highest", "lowest"), [("A", 1, 1), ("B", 1.2, 1), ("C", 1.5, 1), ("D", 1.8, 0.9), ("E", 1.6, 1)]
)
def test_s_s_falls_from_one_bound_to_the_other(soil, highest, lowest):
    values = site.stratigraphic_coefficient(soil, np.linspace(0.01, 0.62, 50), 2.5)
    assert (values[0], values[-1]) == (highest, lowest)
    assert (np.diff(values) <= 0).all()


def test_eta_stops_at_its_floor():
    assert spectrum.damping_factor(np.array([5, 10.625, 35])) == pytest.approx([1, 0.8, 0.55])


@pytest.mark.parametrize(
    ("slope", "categories"), [(0, "T1"), (15, "T1 T3"), (16, "T2 T3"), (30, "T2 T3"), (31, "T2 T4")]
)
def test_topographic_categories(slope, categories):
    assert site.topographic_categories(slope) == tuple(categories.split())
