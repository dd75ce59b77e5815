"""The engine on the Ministry's table."""

import pytest

from sismacheck.comuni import all_comuni
from sismacheck.grids import load_grid
from sismacheck.ntc.hazard import GRID_RANGES, hazard_envelope, site_hazard
from synthetic_grid import national_grid_path


@pytest.fixture(scope="module")
def grid():
    loaded = load_grid(national_grid_path())
    assert not loaded.partial
    return loaded.grid


@pytest.mark.parametrize(
    ("method", "period", "expected"),
    [
        ("inverse_distance", 30, (0.0193911, 2.597862, 0.161592)),
        ("inverse_distance", 475, (0.0457039, 2.689885, 0.279072)),
        ("inverse_distance", 2475, (0.0652204, 2.850804, 0.310994)),
        ("bilinear", 30, (0.0193643, 2.597724, 0.161622)),
        ("bilinear", 475, (0.0456334, 2.689665, 0.279067)),
        ("bilinear", 2475, (0.0651232, 2.849999, 0.310849)),
    ],
)
def test_the_values_of_spettri_ntc(grid, method, period, expected):
    assert site_hazard(grid, 45.368, 7.768, period, method=method) == pytest.approx(expected, rel=1e-4)


def test_every_comune_has_values(grid):
    low, high = GRID_RANGES["a_g"]
    for comune in all_comuni():
        assert low < site_hazard(grid, comune.latitude, comune.longitude, 475, datum="WGS84").a_g < high


def test_an_island_beside_a_node_keeps_its_own_table(grid):
    envelope = hazard_envelope(grid, (37.92, 37.93), (12.36, 12.37), (475, 475), "WGS84")
    assert envelope.low == envelope.high == (0.05, 2.88, 0.34)


def test_the_ranges_hold_the_whole_table(grid):
    for column, (low, high) in enumerate(GRID_RANGES.values()):
        assert low <= grid.values[..., column].min() < low * 1.01
        assert high * 0.99 < grid.values[..., column].max() <= high
