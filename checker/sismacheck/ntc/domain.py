"""Types shared by the engine, and the refusal of input that a formula is not defined for."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Literal, TypeAlias, TypeVar

import numpy as np
import numpy.typing as npt

Real: TypeAlias = float | npt.NDArray[np.float64]
Edition = Literal["NTC2008", "NTC2018"]
EDITIONS: tuple[Edition, ...] = ("NTC2018", "NTC2008")
T = TypeVar("T")


class DomainError(ValueError):
    """An input lies outside what the norm defines. The message names it."""


def require_positive(**values: Real) -> None:
    for name, value in values.items():
        if not np.all(value > 0):
            raise DomainError(f"{name} must be positive, not {value}")


def require_not_negative(**values: Real) -> None:
    for name, value in values.items():
        if not np.all(value >= 0):
            raise DomainError(f"{name} must not be negative, not {value}")


def require_edition(edition: str) -> None:
    look_up("edition", edition, dict.fromkeys(EDITIONS))


def look_up(name: str, key: str, table: Mapping[str, T]) -> T:
    if key not in table:
        raise DomainError(f"{name} must be one of {', '.join(table)}, not {key!r}")
    return table[key]


def clamp(value: Real, lowest: float, highest: float) -> Real:
    return np.minimum(np.maximum(value, lowest), highest)
