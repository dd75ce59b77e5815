"""What a reader plugin is given, and what it returns."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Protocol, runtime_checkable

from sismacheck.document import Document
from sismacheck.errors import UnreadableError
from sismacheck.settings import Settings


@dataclass(frozen=True)
class InputFile:
    """A file's content. The name is for messages and last-resort hints: never open or write it."""

    name: str
    data: bytes


@dataclass(frozen=True)
class Envelope:
    """The single file that another wraps, such as the PDF in a `.p7m`. It is read in the wrapper's place."""

    content: InputFile
    note: str | None = None


@dataclass(frozen=True)
class BrokenMember:
    """A member of an archive that cannot be unpacked. The others are still checked."""

    name: str
    error: UnreadableError


@dataclass(frozen=True)
class Archive:
    """Files that are each checked as a document. They may be unpacked lazily, one at a time."""

    members: Iterable[InputFile | BrokenMember]


@dataclass(frozen=True)
class ReadContext:
    settings: Settings
    # Tells the user of a slow step, such as the OCR of a picture.
    progress: Callable[[str], None] = lambda message: None


@runtime_checkable
class Reader(Protocol):
    """Turns bytes into a Document. Third parties' readers are asked before the built-in ones."""

    name: str

    def accepts(self, file: InputFile) -> bool:
        """Whether the content is of this reader's format. It must be cheap."""

    def read(self, file: InputFile, context: ReadContext) -> Document | Envelope | Archive:
        """Raises `UnreadableError`, with the cause, for a file that cannot be read."""
