"""From findings to a verdict."""

from __future__ import annotations

from collections.abc import Sequence

from sismacheck.results import DocumentResult, Finding, Status, reaches
from sismacheck.settings import Settings

_PRECEDENCE: tuple[Status, ...] = ("unreadable", "failed", "inconclusive", "passed")


def fails(findings: Sequence[Finding], settings: Settings) -> bool:
    return any(reaches(finding, settings.fail_on) for finding in findings)


def with_status(document: DocumentResult, settings: Settings) -> DocumentResult:
    """A document that has a `reason` could not be concluded, and is no pass whatever its findings."""
    if document.status == "unreadable":
        return document
    status = "failed" if fails(document.findings, settings) else "inconclusive" if document.reason else "passed"
    return document.model_copy(update={"status": status})


def overall_status(documents: Sequence[DocumentResult], between: Sequence[Finding], settings: Settings) -> Status:
    statuses = {document.status for document in documents} | ({"failed"} if fails(between, settings) else set())
    if settings.filing and "passed" in statuses:
        statuses.discard("inconclusive")
    return next((status for status in _PRECEDENCE if status in statuses), "inconclusive")
