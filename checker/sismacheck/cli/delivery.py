"""Takes a result to the terminal, a file or a folder, and never over an input."""

from __future__ import annotations

import contextlib
import io
import os
import sys
import threading
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from sismacheck.cli.common import emit
from sismacheck.errors import UsageError
from sismacheck.i18n import say
from sismacheck.inputs import Input, expanded
from sismacheck.outputs import FORMATS, render_files, render_in_pieces

if TYPE_CHECKING:
    from sismacheck.results import Result


class Delivery:
    """Made before the check, so that a wrong `--output` costs no wait."""

    def __init__(self, paths: tuple[str, ...], format_name: str, output: str | None) -> None:
        self.format_name, self.needs_pdf = format_name, FORMATS[format_name].needs_pdf
        self.output = Path(output) if output and output != "-" else None
        self.into_folder = bool(output and self.output and (output.endswith(("/", os.sep)) or self.output.is_dir()))
        found = expanded(Input(path, Path(path)) for path in paths) if self.output else ()
        self.inputs = {identity for each in found if (identity := _identity(each.path))}
        if self.output:
            self._refuse_input(self.output)
        elif FORMATS[format_name].binary and sys.stdout.isatty():
            raise UsageError(say("cli.needs_output", format=format_name))

    def prepare(self) -> None:
        """Load the terminal's renderer while the workers check, rather than after."""
        if self.format_name == "text":
            threading.Thread(target=import_module, args=("sismacheck.outputs.terminal",)).start()

    def deliver(self, result: Result, verbose: bool = False, claims_only: bool = False) -> None:
        readable = any(document.status != "unreadable" or document.cases for document in result.documents)
        if not readable and (
            FORMATS[self.format_name].binary or (self.format_name == "text" and len(result.documents) < 2)
        ):
            return  # The complaint on standard error is all there is to say.
        several = len(result.documents) > 1 and FORMATS[self.format_name].needs_pdf
        if self.output and (self.into_folder or (several and not self.output.suffix)):
            self._fill_folder(self.output, render_files(result, self.format_name))
        elif self.format_name == "text":
            self._print(result, verbose, claims_only)
        else:
            emit(render_in_pieces(result, self.format_name), self.output)

    def _print(self, result: Result, verbose: bool, claims_only: bool) -> None:
        from rich.console import Console

        from sismacheck.outputs.terminal import print_claims, print_result

        class QuietConsole(Console):
            def on_broken_pipe(self) -> None:
                self.quiet = True  # Rich would exit with 1, which here means a failed check.

        text = io.StringIO()
        console = (
            Console(file=text, width=120) if self.output else QuietConsole(width=None if sys.stdout.isatty() else 120)
        )
        with contextlib.suppress(OSError):
            print_claims(result, console) if claims_only else print_result(result, console, verbose)
        if self.output:
            emit(text.getvalue().encode(), self.output)

    def _fill_folder(self, folder: Path, files: dict[str, bytes]) -> None:
        for name in files:
            self._refuse_input(folder / name)
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise UsageError(say("cli.cannot_write", path=folder, cause=error.strerror)) from error
        for name, data in files.items():
            emit(data, folder / name)

    def _refuse_input(self, path: Path) -> None:
        if _identity(path) in self.inputs:
            raise UsageError(say("cli.over_input", path=path))


def _identity(path: Path) -> tuple[int, int] | None:
    """The same for every name of one file: another letter case, a link, a relative path."""
    try:
        status = path.stat()
    except OSError:
        return None
    return None if path.is_dir() else (status.st_dev, status.st_ino)
