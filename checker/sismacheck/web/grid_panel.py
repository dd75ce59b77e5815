"""The hazard grid as the page shows and installs it."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path

from sismacheck.errors import UsageError
from sismacheck.grids import install_grid_bytes, load_grid
from sismacheck.outputs.names import base_name


@dataclass(frozen=True)
class GridStatus:
    # False where the server was started on a grid file, which an installed one would not replace.
    installable: bool
    version: str | None = None
    origin: str = ""
    partial: bool = False
    problem: str | None = None


def is_installable(chosen: Path | None) -> bool:
    return chosen is None and not os.environ.get("SISMACHECK_GRID")


def grid_status(chosen: Path | None) -> GridStatus:
    try:
        loaded = load_grid(chosen)
    except UsageError as error:
        return GridStatus(is_installable(chosen), problem=error.message)
    if loaded is None:
        return GridStatus(is_installable(chosen))
    return GridStatus(is_installable(chosen), loaded.version, base_name(loaded.origin), loaded.partial)


def install(path: Path, name: str) -> None:
    install_grid_bytes(path.read_bytes(), name)
