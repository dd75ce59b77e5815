"""Errors that a user can act on. Each carries one phrase, shown without a traceback."""

from __future__ import annotations


class SismacheckError(Exception):
    def __init__(self, message: str) -> None:
        super().__init__(message)
        self.message = message


class UnreadableError(SismacheckError):
    """A file is missing, empty, corrupt, encrypted or beyond a limit. The caller adds the file's name."""


class UnsupportedError(UnreadableError):
    """A file is of no format that holds a report. Inside a folder or an archive it is skipped, not a failure."""


class UsageError(SismacheckError):
    """A wrong call: an option, a configuration file or a grid that cannot be used."""


class PluginError(SismacheckError):
    """A plugin cannot be loaded, or takes a code that another has."""
