"""Interpolation in space and in T_R, on grids small enough to work out by hand."""

import math

import numpy as np
import pytest

from sismacheck.ntc.domain import DomainError
from sismacheck.ntc.hazard import (
    RETURN_PERIODS,
    HazardGrid,
    NoCellError,
    OutsideItalyError,
    distance_km,
    hazard_envelope,
    interpolate_period,
    site_hazard,
    weighted_mean,
    wgs84_to_ed50,
)

# ID: latitude, longitude, a_g at 475 years. The last two make a second cell to the east.
NODES = {
    1000: (42.05, 13.00, 0.10),
    1001: (42.05, 13.07, 0.20),
    1222: (42.00, 13.00, 0.14),
    1223: (42.00, 13.07, 0.16),
    1002: (42.05, 13.14, 0.28),
    1224: (42.00, 13.14, 0.26),
}
WEST_CELL, EAST_CELL = (1000, 1001, 1222, 1223), (1001, 1002, 1223, 1224)
F_0 = (2.404, 2.42, 2.44, 2.46, 2.48, 2.60, 2.504, 2.45, 2.40)


def grid_of(*ids):
    latitudes, longitudes, a_g = np.array([NODES[id] for id in ids]).T
    values = [[(a * (t / 475) ** 0.4, f, 0.304) for t, f in zip(RETURN_PERIODS, F_0, strict=True)] for a in a_g]
    return HazardGrid(np.array(ids), longitudes, latitudes, np.array(values))


def by_hand(ids, latitude, longitude, squeeze=None):
    """The 1/d mean on a flat map, where a degree of longitude is `squeeze` degrees of latitude."""
    squeeze = squeeze or math.cos(math.radians(42.025))
    inverses = [1 / math.hypot(NODES[id][0] - latitude, squeeze * (NODES[id][1] - longitude)) for id in ids]
    return sum(NODES[id][2] * inverse for id, inverse in zip(ids, inverses, strict=True)) / sum(inverses)


def envelope_at(grid, latitude, longitude, half_width=0.0, periods=(475, 475), datum=None):
    box = [(middle - half_width, middle + half_width) for middle in (latitude, longitude)]
    return hazard_envelope(grid, *box, periods, datum)


GRID = grid_of(*NODES)


def test_plain_formulas():
    assert interpolate_period(0.1, 0.4, 200, 100, 400) == pytest.approx(0.2)
    assert weighted_mean([1, 4], [1, 2]) == pytest.approx(2)
    assert weighted_mean([1, 4], [3, 0]) == pytest.approx(4)


@pytest.mark.parametrize(
    "call",
    [
        lambda: interpolate_period(0, 0.4, 200, 100, 400),
        lambda: interpolate_period(0.1, 0.4, 200, 100, 100),
        lambda: weighted_mean([], []),
        lambda: weighted_mean([1, 2], [1, -1]),
        lambda: site_hazard(GRID, 42.02, 13.02, math.nan),
        lambda: site_hazard(GRID, 42.02, 13.02, 475, datum="Roma40"),
    ],
)
def test_input_outside_the_domain_is_refused(call):
    with pytest.raises(DomainError):
        call()


def test_the_datum_shift_and_the_distance_match_a_published_report():
    assert wgs84_to_ed50(40.4487, 16.5109692) == pytest.approx((40.4496918, 16.5117855), abs=1e-6)
    assert distance_km(40.4496918, 16.5117855, 40.44614, 16.4461) == pytest.approx(5.5723, abs=1e-3)


@pytest.mark.parametrize("method", ["inverse_distance", "bilinear"])
@pytest.mark.parametrize("id", NODES)
def test_a_point_on_a_node_takes_its_values(id, method):
    latitude, longitude, a_g = NODES[id]
    assert site_hazard(GRID, latitude, longitude, 475, method=method) == pytest.approx((a_g, 2.504, 0.304))
    assert GRID.node(id).hazard(475).a_g == pytest.approx(a_g)
    assert GRID.node(id + 5000) is None


def test_the_mean_is_of_the_cell_and_not_of_the_four_nearest_nodes():
    assert site_hazard(GRID, 42.049, 13.068, 475).a_g == pytest.approx(by_hand(WEST_CELL, 42.049, 13.068), rel=1e-4)
    assert site_hazard(GRID, 42.049, 13.072, 475).a_g == pytest.approx(by_hand(EAST_CELL, 42.049, 13.072), rel=1e-4)


def test_the_ruled_surface():
    north, south = 0.75 * 0.10 + 0.25 * 0.20, 0.75 * 0.14 + 0.25 * 0.16
    assert site_hazard(GRID, 42.04, 13.0175, 475, method="bilinear").a_g == pytest.approx(0.8 * north + 0.2 * south)


def test_wgs84_is_shifted_first():
    shifted = wgs84_to_ed50(42.02, 13.02)
    assert site_hazard(GRID, 42.02, 13.02, 475, datum="WGS84").a_g == pytest.approx(by_hand(WEST_CELL, *shifted), 1e-4)


@pytest.mark.parametrize(("asked", "used"), [(712, 712), (45, 45), (10, 30), (5000, 2475)])
def test_return_periods_follow_a_power_law_within_the_table(asked, used):
    assert site_hazard(GRID, 42.05, 13.0, asked).a_g == pytest.approx(0.10 * (used / 475) ** 0.4)


@pytest.mark.parametrize("method", ["inverse_distance", "bilinear"])
def test_a_coastal_cell_takes_its_three_nodes(method):
    coast = grid_of(1001, 1222, 1223, 1002, 1224)
    expected = by_hand((1001, 1222, 1223), 42.03, 13.04)
    assert site_hazard(coast, 42.03, 13.04, 475, method=method).a_g == pytest.approx(expected, rel=1e-4)
    four_nearest = by_hand((1001, 1222, 1223, 1002), 42.03, 13.04)
    assert envelope_at(coast, 42.03, 13.04).high.a_g >= four_nearest * 0.9999 > expected * 1.05


def test_just_off_the_grid_the_four_nearest_nodes_stand_in():
    assert site_hazard(GRID, 42.02, 12.98, 475).a_g == pytest.approx(by_hand(WEST_CELL, 42.02, 12.98), rel=1e-4)


@pytest.mark.parametrize(
    ("grid", "latitude", "longitude", "error"),
    [
        (GRID, 45.0, 9.0, NoCellError),
        (None, 42.02, 13.02, NoCellError),
        (GRID, 13.02, 42.02, OutsideItalyError),
        (GRID, 4_650_000, 330_000, OutsideItalyError),
        (None, math.nan, 13.0, OutsideItalyError),
    ],
)
def test_a_point_without_values_says_why(grid, latitude, longitude, error):
    with pytest.raises(error):
        site_hazard(grid, latitude, longitude, 475)
    with pytest.raises(error):
        envelope_at(grid, latitude, longitude)


def test_the_envelope_is_as_wide_as_its_readings_and_no_wider():
    readings = []
    for point in ((42.04, 13.0175), wgs84_to_ed50(42.04, 13.0175)):
        readings += [by_hand(WEST_CELL, *point), by_hand(WEST_CELL, *point, squeeze=1)]
        readings.append(site_hazard(GRID, *point, 475, method="bilinear").a_g)
    envelope = envelope_at(GRID, 42.04, 13.0175)
    assert (envelope.low.a_g, envelope.high.a_g) == pytest.approx((min(readings), max(readings)), rel=1e-4)
    assert pytest.approx((2.50, 2.504)) == (envelope.low.F_0, envelope.high.F_0)
    assert (envelope.low.T_C_star, envelope.high.T_C_star) == pytest.approx((0.30, 0.304))


def test_the_declared_datum_picks_only_the_nominal_value():
    ed50, wgs84 = (envelope_at(GRID, 42.02, 13.02, datum=datum) for datum in ("ED50", "WGS84"))
    assert (*ed50.low, *ed50.high) == pytest.approx((*wgs84.low, *wgs84.high))
    assert wgs84.nominal == site_hazard(GRID, 42.02, 13.02, 475, datum="WGS84") != ed50.nominal


def test_a_site_on_an_edge_may_belong_to_either_cell():
    envelope = envelope_at(GRID, 42.025, 13.0702)
    assert envelope.low.a_g <= by_hand(WEST_CELL, 42.025, 13.0702) * 1.0001
    assert envelope.high.a_g >= by_hand(EAST_CELL, 42.025, 13.0702) * 0.9999


def test_the_envelope_reaches_a_node_inside_the_box_and_a_turn_between_the_periods():
    assert envelope_at(GRID, 42.047, 13.004, half_width=0.005).low.a_g == pytest.approx(0.10)
    peak = envelope_at(GRID, 42.02, 13.02, periods=(150, 400)).high
    assert pytest.approx(2.60) == peak.F_0


def test_coordinates_in_whole_degrees_allow_every_node_in_them():
    envelope = envelope_at(GRID, 42.0, 13.0, half_width=0.5)
    assert (envelope.low.a_g, envelope.high.a_g) == pytest.approx((0.10, 0.28))


def test_the_envelope_holds_every_reading_at_random_points_of_its_box():
    random = np.random.default_rng(0)
    for half_width in (0.0005, 0.005, 0.02) * 10:
        middle = random.uniform((42.01, 13.01), (42.04, 13.13))
        envelope = envelope_at(GRID, *middle, half_width, periods=(700, 720))
        for datum, method in zip(["ED50", "WGS84"] * 4, ["inverse_distance"] * 4 + ["bilinear"] * 4, strict=True):
            point = middle + random.uniform(-half_width, half_width, 2)
            a_g = site_hazard(GRID, *point, random.uniform(700, 720), datum=datum, method=method).a_g
            assert envelope.low.a_g * 0.999 <= a_g <= envelope.high.a_g * 1.001


def test_the_envelope_accepts_the_four_nearest_nodes_inland():
    of_the_cell, four_nearest = (by_hand(ids, 42.049, 13.065) for ids in (WEST_CELL, (1000, 1001, 1223, 1002)))
    assert envelope_at(GRID, 42.049, 13.065).high.a_g >= four_nearest * 0.9999 > of_the_cell * 1.02
