"""A few of the accuracy benchmark's synthetic reports, on the tests' own grid."""

import pytest

from benchmarks.accuracy import measure


@pytest.fixture(scope="module")
def inland_grid(grid_file, tmp_path_factory):
    """The tests' grid without its corners, which lie at sea."""
    header, *rows = grid_file.read_text().splitlines()
    path = tmp_path_factory.mktemp("inland") / "grid.csv"
    path.write_text("\n".join([header, *(row for row in rows if 12.8 < float(row.split(",")[1]) < 13.8)]))
    return path


@pytest.mark.parametrize("seed", range(100, 120))
def test_a_correct_report_is_not_accused(seed, inland_grid):
    tally, problems = measure(seed, inland_grid, planted_in=0)
    assert (tally["correct", "reports"], problems) == (1, [])


def test_every_visible_fault_is_found(inland_grid):
    tally, _ = measure(0, inland_grid, planted_in=1)
    found, planted, hidden = (
        sum(n for (_, each), n in tally.items() if each == what) for what in ("found", "planted", "hidden")
    )
    assert found == planted - hidden > 15
