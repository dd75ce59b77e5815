"""Naming a function for a worker to run, without the caller importing it."""

from __future__ import annotations

from dataclasses import dataclass
from importlib import import_module
from typing import Generic, TypeVar, cast

T = TypeVar("T")


@dataclass
class Remote(Generic[T]):
    """The parent process then never pays for loading numpy, the readers and the rules."""

    module: str
    name: str

    def __call__(self, *arguments: object) -> T:
        return cast(T, getattr(import_module(self.module), self.name)(*arguments))
