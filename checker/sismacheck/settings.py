"""Everything that a user can choose about a check."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Literal, Self

from pydantic import BaseModel, ConfigDict, Field, PositiveFloat, PositiveInt, field_validator, model_validator

from sismacheck.claims import Component, LimitState, ReportEdition, Work
from sismacheck.i18n import Language, say, system_language
from sismacheck.quantities import CATEGORIES, QUANTITIES
from sismacheck.results import FailOn, Severity

MEGABYTE = 1024 * 1024


def _require_quantity(name: str) -> None:
    if name not in QUANTITIES:
        raise ValueError(say("config.unknown_quantity", name=name, known=", ".join(QUANTITIES)))


class Section(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)


class Limits(Section):
    file_size_mb: PositiveFloat = 500
    pages: PositiveInt = 20_000
    unpacked_mb: PositiveFloat = 1000
    archive_members: PositiveInt = 5000
    nesting: PositiveInt = 8
    megapixels: PositiveFloat = 150
    seconds: PositiveFloat = 900
    memory_mb: PositiveFloat = 4000
    ocr_pages: int = Field(40, ge=0)


class Tolerances(Section):
    """Allowed beyond rounding. `relative` and `grid` are fractions."""

    relative: float = Field(0.0, ge=0, le=0.5)
    grid: float = Field(0.005, ge=0, le=0.5)
    comune_km: float = Field(3.0, ge=0)


class Acceptance(Section):
    fingerprint: str = Field(min_length=1)
    reason: str = Field(pattern=r"\S")


class Correction(Section):
    """A value that the user supplies in place of what was read. Cases count from 1, as people see them."""

    file: str | None = None
    case: PositiveInt = 1
    quantity: str
    value: float | str
    limit_state: LimitState | None = None
    component: Component = "horizontal"
    work: Work | None = None
    page: PositiveInt | None = None

    @property
    def printed(self) -> str:
        text = self.value.strip().replace(",", ".") if isinstance(self.value, str) else f"{self.value:.12g}"
        return text.upper() if text.upper() in CATEGORIES.get(self.quantity, ()) else text

    def concerns(self, path: str) -> bool:
        """Whether it is for this document. `file` is the document's name, or the end of its path."""
        return self.file is None or f"/{path}".replace("\\", "/").endswith("/" + self.file.replace("\\", "/"))

    @model_validator(mode="after")
    def _is_a_value_of_its_quantity(self) -> Self:
        _require_quantity(self.quantity)
        if self.quantity in CATEGORIES and self.printed not in CATEGORIES[self.quantity]:
            raise ValueError(say("config.literal", key="value", bound=", ".join(CATEGORIES[self.quantity])))
        if QUANTITIES[self.quantity].precision != "category" and not re.fullmatch(r"\d+(\.\d+)?", self.printed):
            raise ValueError(say("config.float", key="value"))
        return self


class Settings(Section):
    lang: Language = Field(default_factory=system_language)
    fail_on: FailOn = "error"
    select: tuple[str, ...] = ()
    ignore: tuple[str, ...] = ()
    severity: dict[str, Severity] = {}
    edition: ReportEdition | None = None
    grid: Path | None = None
    ocr: Literal["auto", "always", "never"] = "auto"
    every_page: bool = False
    filing: bool = False
    jobs: PositiveInt | None = None
    local_rules: tuple[Path, ...] = ()
    vocabulary: dict[str, tuple[str, ...]] = {}
    tolerances: Tolerances = Field(default_factory=Tolerances)
    limits: Limits = Field(default_factory=Limits)
    accepted: tuple[Acceptance, ...] = ()
    corrections: tuple[Correction, ...] = ()
    keep_pdf: bool = False

    @field_validator("vocabulary")
    @classmethod
    def _spells_known_quantities(cls, vocabulary: dict[str, tuple[str, ...]]) -> dict[str, tuple[str, ...]]:
        for name, spellings in vocabulary.items():
            _require_quantity(name)
            if not all(any(map(str.isalpha, spelling)) for spelling in spellings):
                raise ValueError(say("config.string", key=name))
        return vocabulary
