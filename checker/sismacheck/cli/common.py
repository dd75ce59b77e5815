"""What every command shares: its language, and where its output goes."""

from __future__ import annotations

import contextlib
import sys
from collections.abc import Callable, Iterable
from itertools import pairwise
from pathlib import Path
from typing import TypeVar

import click

from sismacheck.atomic import write_atomically
from sismacheck.errors import UsageError
from sismacheck.i18n import Language, in_language, say, system_language

F = TypeVar("F", bound=Callable[..., object])


def call_language() -> Language:
    """The language of help and of errors, which are worded before the options are parsed."""
    words = [part for argument in sys.argv for part in argument.split("=", 1)]
    asked = [value for flag, value in pairwise(words) if flag == "--lang"][-1:]
    return "it" if asked == ["it"] else "en" if asked == ["en"] else system_language()


def helptext(key: str) -> str:
    return str(in_language(say(f"cli.{key}"), call_language()))


def language_option(command: F) -> F:
    """`--lang`, given to the command as `lang`: the locale's language unless chosen."""
    choice = click.Choice(["it", "en"])
    return click.option("--lang", type=choice, default=system_language, help=helptext("lang"))(command)


def emit(data: bytes | Iterable[bytes], output: Path | None) -> None:
    """Write to a file atomically, or to standard output."""
    chunks = [data] if isinstance(data, bytes) else data
    if output is None:
        with contextlib.suppress(OSError):  # The reader has closed the pipe, as `head` does.
            sys.stdout.flush()
            for chunk in chunks:
                sys.stdout.buffer.write(chunk)
            sys.stdout.buffer.flush()
        return
    try:
        if output.exists() and not output.is_file():
            with output.open("wb") as stream:  # A device or a pipe must not be replaced.
                stream.writelines(chunks)
        else:
            write_atomically(output, chunks)
    except OSError as error:
        raise UsageError(say("cli.cannot_write", path=output, cause=error.strerror or error)) from error


def plain_line(text: str) -> str:
    """A file's name, or a report's text, must not steer the terminal."""
    return "".join(character if character.isprintable() else " " for character in text)


def complain(message: str, language: Language) -> None:
    with contextlib.suppress(OSError):
        print(f"sismacheck: {plain_line(in_language(message, language))}", file=sys.stderr)
