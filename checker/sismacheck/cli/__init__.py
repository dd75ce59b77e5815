"""The command line. Each command is imported only when it is called, so that `--version` loads nothing heavy."""

from __future__ import annotations

import gc
import io
import os
import signal
import sys
from importlib import import_module
from typing import cast

import click

from sismacheck.cli.common import call_language, complain, helptext
from sismacheck.errors import SismacheckError
from sismacheck.i18n import say
from sismacheck.version import __version__

# Each command, with the module that defines it.
_COMMANDS = {
    "check": "check",
    "extract": "check",
    "serve": "serve",
    "spectrum": "spectrum",
    "grid": "grid",
    "accept": "accept",
    "rules": "manual",
    "explain": "manual",
    "schema": "manual",
}
_WRONG_CALL, _INTERRUPTED = 2, 130


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        return cast(click.Command, getattr(import_module(f"sismacheck.cli.{_COMMANDS[cmd_name]}"), cmd_name))

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section(helptext("commands")):
            formatter.write_dl([(name, helptext(name)) for name in _COMMANDS])


@click.group(cls=_Commands, help=helptext("about"), context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="sismacheck", message="%(prog)s %(version)s")
def command_line() -> None:
    pass


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    status = _run()
    gc.freeze()  # Nothing is worth collecting on the way out, and looking takes time.
    try:
        sys.stdout.flush()
    except OSError:
        # Nobody is reading any more; Python would complain of it again on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    sys.exit(status)


def _run() -> int:
    try:
        return int(command_line.main(prog_name="sismacheck", standalone_mode=False) or 0)
    except SismacheckError as error:
        complain(error.message, call_language())
    except click.ClickException as error:
        error.show()
    except (click.Abort, KeyboardInterrupt):
        complain(say("cli.interrupted"), call_language())
        return _INTERRUPTED
    return _WRONG_CALL
