"""Everything that a user can choose about a check."""

from __future__ import annotations

from pathlib import Path
from typing import Literal

from pydantic import BaseModel, ConfigDict, Field, PositiveFloat, PositiveInt

from sismacheck.claims import Component, LimitState, ReportEdition, Work
from sismacheck.i18n import Language, system_language
from sismacheck.results import Severity

MEGABYTE = 1024 * 1024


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


class Settings(Section):
    lang: Language = Field(default_factory=system_language)
    fail_on: Literal["error", "warning", "never"] = "error"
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
