"""Which grid is in use, and installing one from a file or a server."""

import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import numpy as np
import pytest
from click.testing import CliRunner

from sismacheck.cli.grid import grid as command
from sismacheck.errors import UsageError
from sismacheck.grids import install_grid, install_grid_bytes, installed_path, load_grid


def first_lines(path, count):
    return b"".join(path.read_bytes().splitlines(keepends=True)[:count])


def test_the_argument_comes_before_the_variable_and_that_before_the_installed_grid(grid_file, tmp_path, monkeypatch):
    assert load_grid(None) is None
    install_grid_bytes(first_lines(grid_file, 11), "ten.csv")
    assert (len(load_grid(None).grid), load_grid(None).origin) == (10, "ten.csv")
    (tmp_path / "twenty.csv").write_bytes(first_lines(grid_file, 21))
    monkeypatch.setenv("SISMACHECK_GRID", str(tmp_path / "twenty.csv"))
    assert len(load_grid(None).grid) == 20
    assert len(load_grid(grid_file).grid) == 992


def test_a_grid_is_loaded_once_until_its_file_changes(grid_file):
    first = load_grid(grid_file)
    assert load_grid(grid_file) is first
    grid_file.write_bytes(first_lines(grid_file, 5))
    assert len(load_grid(grid_file).grid) == 4


def test_the_installed_copy_has_the_same_values_and_survives_a_bad_install(grid_file, data_folder):
    install_grid(str(grid_file))
    with pytest.raises(UsageError):
        install_grid_bytes(b"nothing", "bad.csv")
    assert load_grid(None).version == load_grid(grid_file).version
    assert np.array_equal(load_grid(None).grid.values, load_grid(grid_file).grid.values)
    assert list(data_folder.iterdir()) == [installed_path()]


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda path: path.write_bytes(path.read_bytes()[:5000]), "damaged"),
        (lambda path: np.savez(path, format=1, version="0", origin="x", table=np.ones((2, 30))), "damaged"),
        (lambda path: np.savez(path, format=2), "another version"),
    ],
)
def test_a_spoilt_copy_asks_for_a_new_install(grid_file, spoil, cause):
    install_grid(str(grid_file))
    spoil(installed_path())
    with pytest.raises(UsageError, match=f"{cause}.*sismacheck grid install"):
        load_grid(None)


def test_paths_that_cannot_be_used(grid_file, tmp_path, data_folder):
    with pytest.raises(UsageError, match=r"absent\.csv: the file does not exist"):
        load_grid(tmp_path / "absent.csv")
    with pytest.raises(UsageError, match="is a folder"):
        install_grid(str(tmp_path))
    data_folder.write_text("a file in the folder's place")
    with pytest.raises(UsageError, match="cannot be stored"):
        install_grid(str(grid_file))


@pytest.fixture
def server(grid_file, monkeypatch):
    """The address of a loopback server that serves the synthetic grid, well or badly."""
    body, finished = grid_file.read_bytes(), threading.Event()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            if self.path == "/silent":
                finished.wait()
                return
            moves = {"/moved": "/grid.csv", "/to-ftp": f"ftp://127.0.0.1:{self.server.server_port}/grid.csv"}
            self.send_response(302 if self.path in moves else 404 if self.path == "/absent" else 200)
            self.send_header("Location", moves.get(self.path, ""))
            self.send_header("Content-Length", str(len(body) + (self.path == "/short")))
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *_):
            pass

    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as running:
        running.handle_error = lambda *_: None
        threading.Thread(target=running.serve_forever, args=(0.01,)).start()
        yield f"http://127.0.0.1:{running.server_port}"
        finished.set()
        running.shutdown()


def test_installing_from_an_address_that_redirects(server, grid_file):
    assert install_grid(f"{server}/moved").version == load_grid(grid_file).version
    assert load_grid(None).origin == f"{server}/moved"


@pytest.mark.parametrize(
    ("path", "limits", "cause"),
    [
        ("/absent", {}, "status 404"),
        ("/short", {}, "stopped before the end"),
        ("/to-ftp", {}, "unknown url type"),
        ("/grid.csv", {"store.MOST_MEGABYTES": 0.1}, "content is over"),
        ("/grid.csv", {"download.TIME_LIMIT_SECONDS": -1}, "too slow"),
        ("/silent", {"download.SILENCE_LIMIT_SECONDS": 0.05}, "too slow"),
    ],
)
def test_a_failed_download_installs_nothing(server, monkeypatch, path, limits, cause):
    for name, value in limits.items():
        monkeypatch.setattr(f"sismacheck.grids.{name}", value)
    with pytest.raises(UsageError, match=cause):
        install_grid(server + path)
    assert load_grid(None) is None


def test_only_http_addresses_are_fetched(grid_file):
    with pytest.raises(UsageError, match="only http"):
        install_grid(grid_file.as_uri())


def test_the_commands_say_what_is_in_use_and_that_it_is_partial(grid_file, monkeypatch):
    def run(*arguments):
        return CliRunner().invoke(command, arguments, catch_exceptions=False).output

    assert "sismacheck grid install FILE" in run("status", "--lang", "en")
    assert "10.751 nodi, questo solo 992" in run("install", str(grid_file), "--lang", "it")
    status = run("status", "--lang", "en")
    assert all(part in status for part in ("installed grid", "only 992", load_grid(None).version, grid_file.name))
    assert "named by --grid" in run("status", "--grid", str(grid_file), "--lang", "en")
    monkeypatch.setenv("SISMACHECK_GRID", str(grid_file))
    assert "while SISMACHECK_GRID is set" in run("install", str(grid_file), "--lang", "en")
