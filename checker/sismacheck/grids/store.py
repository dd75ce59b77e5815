"""Finding, loading and installing the grid."""

from __future__ import annotations

import hashlib
import io
import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Literal

import numpy as np

from sismacheck.atomic import write_atomically
from sismacheck.errors import UsageError
from sismacheck.grids.table import COLUMNS, read_table
from sismacheck.grids.validation import validated
from sismacheck.i18n import say
from sismacheck.ntc.grid import NATIONAL_NODE_COUNT, HazardGrid
from sismacheck.ntc.interpolation import RETURN_PERIODS, Floats

ChosenBy = Literal["option", "environment", "installation"]

FORMAT_VERSION = 1
MOST_MEGABYTES = 50


@dataclass(frozen=True)
class LoadedGrid:
    """`origin` is the file or address that the table came from, and `path` the file that is read now."""

    grid: HazardGrid
    version: str
    origin: str
    path: Path
    chosen_by: ChosenBy

    @property
    def partial(self) -> bool:
        return len(self.grid) < NATIONAL_NODE_COUNT


def installed_path() -> Path:
    if not (folder := os.environ.get("SISMACHECK_DATA_DIR")):
        import platformdirs

        folder = platformdirs.user_data_dir("sismacheck", appauthor=False)
    return Path(folder) / "grid.npz"


def load_grid(path: Path | None = None) -> LoadedGrid | None:
    """The grid in `path`, else in SISMACHECK_GRID, else the installed one, else None. Raises UsageError."""
    chosen_by: ChosenBy
    if path is not None:
        path, chosen_by = Path(path), "option"
    elif named := os.environ.get("SISMACHECK_GRID"):
        path, chosen_by = Path(named), "environment"
    else:
        path, chosen_by = installed_path(), "installation"
    with _naming(str(path)):
        if chosen_by == "installation" and not path.exists():
            return None
        status = path.stat()
        return _load(path.absolute(), chosen_by, (status.st_ino, status.st_size, status.st_mtime_ns))


def install_grid(file_or_url: str) -> LoadedGrid:
    """Validate the table in a file or at an http(s) address, and make it the installed grid. Raises UsageError."""
    with _naming(file_or_url):
        if "://" in file_or_url:
            from sismacheck.grids.download import download

            data = download(file_or_url, MOST_MEGABYTES * 2**20)
        else:
            data = _read(Path(file_or_url))
    return install_grid_bytes(data, file_or_url)


def install_grid_bytes(data: bytes, name: str) -> LoadedGrid:
    """Validate a table and make it the installed grid. On any UsageError the grid installed before stays."""
    with _naming(name):
        numbers = _parsed(data)
    path = installed_path()
    loaded = _loaded(numbers, name, path, "installation")
    stored = io.BytesIO()
    np.savez(stored, format=FORMAT_VERSION, version=loaded.version, origin=name, table=numbers)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(path, stored.getvalue())
    except OSError as error:
        raise UsageError(say("grid.cannot_store", path=str(path), cause=error.strerror)) from None
    _load.cache_clear()
    return loaded


@contextmanager
def _naming(name: str) -> Iterator[None]:
    """Puts the file's name before the cause of a failure."""
    try:
        yield
    except (UsageError, OSError) as error:
        if isinstance(error, UsageError):
            cause = error.message
        elif isinstance(error, FileNotFoundError):
            cause = say("grid.missing")
        else:
            cause = say("grid.unreadable", cause=error.strerror)
        raise UsageError(say("grid.unusable", name=name, cause=cause)) from None


@lru_cache(maxsize=4)
def _load(path: Path, chosen_by: ChosenBy, _file_state: tuple[int, int, int]) -> LoadedGrid:
    if chosen_by == "installation" or path.suffix == ".npz":
        return _from_store(path, chosen_by)
    return _loaded(_parsed(_read(path)), str(path), path, chosen_by)


def _from_store(path: Path, chosen_by: ChosenBy) -> LoadedGrid:
    data = _read(path)
    try:
        with np.load(io.BytesIO(data), allow_pickle=False) as stored:
            if int(stored["format"]) != FORMAT_VERSION:
                raise UsageError(say("grid.other_format"))
            loaded = _loaded(stored["table"].reshape(-1, COLUMNS), str(stored["origin"]), path, chosen_by)
            if loaded.version == str(stored["version"]):
                return loaded
    except UsageError:
        raise
    except Exception:  # numpy and zipfile raise all sorts of errors on a damaged file
        raise UsageError(say("grid.damaged_store")) from None
    raise UsageError(say("grid.damaged_store"))


def _read(path: Path) -> bytes:
    if path.is_dir():
        raise UsageError(say("grid.is_a_folder"))
    with path.open("rb") as stream:
        return stream.read(MOST_MEGABYTES * 2**20 + 1)


def _parsed(data: bytes) -> Floats:
    if len(data) > MOST_MEGABYTES * 2**20:
        raise UsageError(say("grid.too_large", megabytes=MOST_MEGABYTES))
    return validated(read_table(data))


def _loaded(numbers: Floats, origin: str, path: Path, chosen_by: ChosenBy) -> LoadedGrid:
    version = hashlib.sha256(np.ascontiguousarray(numbers, dtype="<f8").data).hexdigest()[:12]
    values = numbers[:, 3:].reshape(-1, len(RETURN_PERIODS), 3) / (10, 1, 1)
    values.flags.writeable = False
    grid = HazardGrid(numbers[:, 0].astype(np.int64), numbers[:, 1].copy(), numbers[:, 2].copy(), values)
    return LoadedGrid(grid, version, origin, path, chosen_by)
