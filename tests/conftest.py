import os
import signal

import pytest

from synthetic_grid import write_grid


@pytest.fixture(scope="session", autouse=True)
def isolated_user(tmp_path_factory):
    """No test sees the user's grid or language."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SISMACHECK_DATA_DIR", os.fspath(tmp_path_factory.mktemp("data")))
        patch.delenv("SISMACHECK_GRID", raising=False)
        patch.setenv("LC_ALL", "C.UTF-8")
        yield


@pytest.fixture(scope="session")
def grid_file(tmp_path_factory):
    return write_grid(tmp_path_factory.mktemp("grid") / "grid.csv")


@pytest.fixture(scope="session", autouse=True)
def interruptible():
    """A test run in the background ignores Ctrl-C, and so would the commands that it starts."""
    signal.signal(signal.SIGINT, signal.default_int_handler)
