"""Check the seismic action that an Italian design report declares."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sismacheck.version import __version__

if TYPE_CHECKING:
    from sismacheck.api import check

__all__ = ["__version__", "check"]


def __getattr__(name: str) -> object:
    # Loaded on first use, so that the engine and `--version` import nothing heavy.
    if name == "check":
        from sismacheck.api import check

        return check
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
