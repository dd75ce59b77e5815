"""The files to check: those that were named, and those found in folders and archives."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from sismacheck.errors import UnreadableError, UnsupportedError
from sismacheck.i18n import say


@dataclass(frozen=True)
class Input:
    name: str
    path: Path
    # Found in a folder or an archive, where a file of no supported format is skipped instead of failing.
    found: bool = False
    depth: int = 0
    notes: tuple[str, ...] = ()
    # Known to be unreadable before it is opened.
    error: UnreadableError | None = None


def printable(name: str) -> str:
    """A file name with any byte that is no character replaced, so that every output can hold it."""
    return name.encode("utf-8", "replace").decode("utf-8")


def expanded(inputs: Iterable[Input]) -> Iterator[Input]:
    """The inputs with each folder replaced by its files, in name order."""
    for each in inputs:
        if not os.path.isdir(each.path):  # noqa: PTH112 - Path.is_dir raises for a path that cannot be examined.
            yield each
        else:
            empty = Input(each.name, each.path, error=UnreadableError(say("run.nothing_inside")))
            yield from list(_files_in(each.path)) or [empty]


def _files_in(folder: Path) -> Iterator[Input]:
    root, refused = folder.resolve(), list[OSError]()
    for parent, folders, names in os.walk(folder, onerror=refused.append):
        folders.sort()
        for path in (Path(parent, name) for name in sorted(names)):
            leaves_folder = path.is_symlink() and not Path(os.path.realpath(path)).is_relative_to(root)
            error = UnsupportedError(say("run.link")) if leaves_folder else None
            if path.name.startswith(("~$", "._")):
                error = UnsupportedError(say("run.side_file"))
            yield Input(printable(str(path)), path, found=True, error=error)
    for refusal in refused:
        error = UnreadableError(say("run.cannot_open", cause=refusal.strerror))  # type: ignore[assignment]
        yield Input(printable(refusal.filename), Path(refusal.filename), found=True, error=error)
