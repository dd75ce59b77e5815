"""The result model. The JSON output is its dump, and every other output is drawn from it alone."""

from __future__ import annotations

from typing import Any, Literal, TypeVar

from pydantic import Field
from pydantic.json_schema import SkipJsonSchema

from sismacheck.claims import Claim, Component, LimitState, Model, ReportEdition, Source, Unread, Words, Work
from sismacheck.i18n import Language, Phrase, in_language

Severity = Literal["error", "warning", "note"]
Status = Literal["passed", "failed", "unreadable", "inconclusive"]
FailOn = Literal["error", "warning", "never"]
Outcome = Literal["passed", "failed", "skipped"]
FINGERPRINT_LENGTH = 12
SEVERITY_RANK: dict[str, int] = {"note": 0, "warning": 1, "error": 2}
EXIT_CODES: dict[Status, int] = {"passed": 0, "failed": 1, "unreadable": 2, "inconclusive": 3}


class Effect(Model):
    """What a mistake does to the design action."""

    side: Literal["unsafe", "safe", "none"]
    percent: float | None = Field(None, description="Largest change of the action; negative where it is too low.")
    text: Words


class Finding(Model):
    rule: str
    title: Words = Field("", description="The defect that the rule names.")
    severity: Severity
    case: int | None = None
    quantity: str | None = None
    limit_state: LimitState | None = Field(None, description="Null where the finding covers several.")
    component: Component | None = None
    work: Work | None = None
    declared: float | str | None = None
    expected: float | str | None = None
    propagated: bool | None = Field(None, description="Whether the design values carry the mistake.")
    message: Words
    working: list[Words] = Field([], description="The formula, the values put in and the result; a line a place.")
    cause: Words | None = None
    cause_code: str | None = None
    effect: Effect | None = None
    clause: Words = ""
    remedy: Words | None = Field(None, description="What to do, as an impersonal instruction.")
    sources: list[Source] = Field([], description="The places that are wrong.")
    related: list[Source] = Field([], description="The places that they were compared with.")
    doubtful: bool = Field(False, description="Rests on OCR that a second reading did not confirm.")
    fingerprint: str = Field("", description="Identifies the finding, whatever page it moves to.")
    accepted: str | None = Field(None, description="The reason given for accepting it. It then does not count.")


def reaches(finding: Finding, fail_on: FailOn) -> bool:
    """Whether a finding fails the check."""
    return finding.accepted is None and SEVERITY_RANK[finding.severity] >= SEVERITY_RANK.get(
        fail_on, len(SEVERITY_RANK)
    )


class Check(Model):
    """How one rule ended on one case. A rule that checked some values and skipped others has an entry for each."""

    rule: str
    title: Words = ""
    case: int | None = None
    outcome: Outcome
    reason: Words | None = Field(None, description="Why it was skipped, or which lawful reading matched.")
    applicable: bool = Field(True, description="False where the report declares nothing for the rule to check.")


class Comparison(Model):
    """A row of the declared-against-recomputed table."""

    quantity: str
    label: Words = Field(description="The symbol with its unit, such as `T_C* [s]`.")
    limit_state: LimitState | None = None
    component: Component = "horizontal"
    work: Work | None = None
    declared: float | str
    recomputed: float | str | None = None
    declared_text: Words
    recomputed_text: Words = ""
    outcome: Literal["passed", "failed", "inherited", "skipped", "input"] = Field(
        description="`inherited`: follows a wrong value upstream. `input`: chosen by the designer."
    )
    source: Source


class Spectrum(Model):
    """The horizontal elastic spectrum in g, from the declared parameters and from the recomputed ones."""

    limit_state: LimitState | None
    periods: list[float]
    declared: list[float]
    reference: list[float]


class CaseResult(Model):
    label: Words
    claims: list[Claim]
    formulas: list[Source] = Field([], description="Printed formulas and substitutions that were read.")
    hazard_curve: list[Claim] = Field([], description="The site's hazard at return periods of no limit state.")
    comparisons: list[Comparison] = []
    spectra: list[Spectrum] = []


class DocumentResult(Model):
    path: str = Field(description="A member of an archive is `archive.zip/member.pdf`.")
    status: Status
    reason: Words | None = Field(None, description="Why the status is `unreadable` or `inconclusive`.")
    edition: ReportEdition | None = None
    format: str | None = None
    pages: int | None = None
    sha256: str | None = None
    cases: list[CaseResult] = []
    findings: list[Finding] = []
    checks: list[Check] = []
    unread: list[Unread] = []
    notes: list[Words] = Field([], description="Facts about the file, such as a signature that is not verified.")
    # The PDF itself, out of any envelope; kept only under `Settings.keep_pdf`, for crops and annotations.
    pdf: SkipJsonSchema[bytes | None] = Field(None, exclude=True, repr=False)


class SkippedFile(Model):
    path: str
    reason: Words


class Versions(Model):
    tool: str
    rules: str = Field(description="The packages and local files that the rules came from.")
    grid: str | None = Field(None, description="The start of the hazard grid's SHA-256; null without a grid.")


class Result(Model):
    schema_version: Literal[1] = 1
    status: Status
    language: Language = "en"
    fail_on: FailOn = "error"
    versions: Versions
    documents: list[DocumentResult]
    findings: list[Finding] = Field([], description="Between the documents of a filing.")
    skipped: list[SkippedFile] = Field([], description="Files in folders and archives that hold no report.")
    errors: list[Words] = Field([], description="Failures that belong to no document, such as a broken plugin.")

    @property
    def exit_code(self) -> int:
        return EXIT_CODES[self.status]

    def in_language(self, language: Language) -> Result:
        return localised(self, language).model_copy(update={"language": language})


M = TypeVar("M", bound=Model)


def localised(model: M, language: Language) -> M:
    """A copy of a model with each phrase in the given language."""

    def translate(value: Any) -> Any:
        if isinstance(value, Phrase):
            return in_language(value, language)
        if isinstance(value, list):
            return [translate(item) for item in value]
        return (
            localised(value, language) if isinstance(value, Model) and not isinstance(value, Claim | Source) else value
        )

    return model.model_copy(update={name: translate(value) for name, value in model.__dict__.items()})
