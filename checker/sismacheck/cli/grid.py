"""`sismacheck grid`: install the hazard grid, and show which one is in use."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import click

from sismacheck.cli.common import call_language, emit, language_option
from sismacheck.i18n import Language, in_language, say

if TYPE_CHECKING:
    from sismacheck.grids import LoadedGrid


def _help(name: str) -> str:
    return str(in_language(say(f"grid.help_{name}"), call_language()))


@click.group(help=_help("group"))
def grid() -> None:
    pass


@grid.command(help=_help("install"))
@click.argument("file_or_url")
@language_option
def install(file_or_url: str, lang: Language) -> None:
    from sismacheck.grids import install_grid

    lines = [say("grid.installed"), *_details(install_grid(file_or_url))]
    if os.environ.get("SISMACHECK_GRID"):
        lines.append(say("grid.overridden"))
    _show(lines, lang)


@grid.command(help=_help("status"))
@click.option("--grid", "path", type=click.Path(path_type=Path, readable=False), help=_help("grid"))
@language_option
def status(path: Path | None, lang: Language) -> None:
    from sismacheck.grids import load_grid

    loaded = load_grid(path)
    _show([say(f"grid.chosen_by_{loaded.chosen_by}"), *_details(loaded)] if loaded else [say("grid.none")], lang)


def _details(loaded: LoadedGrid) -> Iterator[str]:
    yield say("grid.file", path=str(loaded.path))
    if loaded.origin != str(loaded.path):
        yield say("grid.origin", origin=loaded.origin)
    yield say("grid.version", version=loaded.version)
    yield say("grid.nodes", count=len(loaded.grid))
    if loaded.partial:
        yield say("grid.partial", count=len(loaded.grid))


def _show(lines: Iterable[str], language: Language) -> None:
    emit("".join(f"{in_language(line, language)}\n" for line in lines).encode("utf-8", errors="replace"), None)
