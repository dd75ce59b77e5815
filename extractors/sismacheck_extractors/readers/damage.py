"""Turns a parser's failure on a broken file into an error that a user can read."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from sismacheck.errors import UnreadableError
from sismacheck_extractors.wording import say


@contextmanager
def parsing(kind: str) -> Iterator[None]:
    """Wraps calls to a library that documents no list of what it raises on bad bytes."""
    try:
        yield
    except (UnreadableError, MemoryError):
        raise
    except Exception as error:
        raise UnreadableError(say("readers.damaged", kind=kind)) from error
