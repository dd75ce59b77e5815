"""The result in a terminal, in the manner of a linter."""

from __future__ import annotations

import io

from rich.console import Console

from sismacheck.outputs.terminal.extracted import print_claims
from sismacheck.outputs.terminal.report import print_result
from sismacheck.results import Result

__all__ = ["print_claims", "print_result", "render"]


def render(result: Result) -> bytes:
    """What the terminal shows, as a text file."""
    stream = io.StringIO()
    print_result(result, Console(file=stream, width=100, color_system=None, legacy_windows=False), verbose=False)
    return stream.getvalue().encode()
