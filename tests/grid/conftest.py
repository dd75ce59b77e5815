import pytest

from synthetic_grid import write_grid


@pytest.fixture(autouse=True)
def data_folder(tmp_path, monkeypatch):
    """An empty data folder, so that no test sees or changes the user's own grid."""
    monkeypatch.setenv("SISMACHECK_DATA_DIR", str(tmp_path / "data"))
    monkeypatch.delenv("SISMACHECK_GRID", raising=False)
    return tmp_path / "data"


@pytest.fixture
def grid_file(tmp_path):
    return write_grid(tmp_path / "synthetic.csv")
