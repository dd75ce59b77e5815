import tempfile
import threading
from pathlib import Path

import httpx
import pytest

from sismacheck.settings import Settings
from sismacheck.web.options import ServerOptions
from sismacheck.web.server import Server


class Running:
    """A real server on a free loopback port, and a client for it."""

    def __init__(self, **options):
        self.server = Server(Settings(lang="en", jobs=2), ServerOptions(port=0, **options))
        self.url = self.server.url
        self.address = self.server.listener.getsockname()
        self.client = httpx.Client(base_url=self.url, timeout=120, trust_env=False)
        self._thread = threading.Thread(target=self.server.run)
        self._thread.start()

    def stop(self):
        self.client.close()
        self.server.should_exit = True
        self._thread.join()


@pytest.fixture(scope="package", autouse=True)
def _no_grid(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("SISMACHECK_GRID", raising=False)
        patch.delenv("SISMACHECK_TOKEN", raising=False)
        patch.setenv("SISMACHECK_DATA_DIR", str(tmp_path_factory.mktemp("data")))
        yield


@pytest.fixture(scope="package")
def site(_no_grid):
    running = Running()
    yield running
    running.stop()


@pytest.fixture
def start():
    """Starts a server with options of its own."""
    started = []
    yield lambda **options: started.append(Running(**options)) or started[-1]
    for running in started:
        running.stop()


@pytest.fixture
def temporary_folder(tmp_path, monkeypatch):
    """Where a server in this process stores its uploads."""
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    return tmp_path


@pytest.fixture(scope="session")
def sample():
    return Path(__file__).parents[2] / "fixtures" / "sample.pdf"
