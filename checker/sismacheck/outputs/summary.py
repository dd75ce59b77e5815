"""What a result comes to: the verdict, what was covered, and what was left unchecked."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from sismacheck.claims import Source
from sismacheck.outputs.wording import Wording, sentence
from sismacheck.results import Check, DocumentResult, Finding, Result, Status

_SEVERITIES = ("error", "warning", "note")


@dataclass(frozen=True)
class Verdict:
    # `remarks` is the status `passed` with errors or warnings below the threshold. It never looks like a clean pass.
    kind: Status | Literal["remarks"]
    title: str
    explanation: str
    tally: str


@dataclass(frozen=True)
class Coverage:
    read: int
    recomputed: int
    passed: int
    failed: int
    skipped: int
    unread: int


def in_order(findings: Iterable[Finding]) -> list[Finding]:
    """The gravest first. Accepted ones come last, so that the others have the same number in every output."""
    return sorted(findings, key=lambda finding: (finding.accepted is not None, _SEVERITIES.index(finding.severity)))


def filing_findings(result: Result, document: DocumentResult) -> list[Finding]:
    """The findings between documents that quote this one, or that quote none."""

    def concerns(finding: Finding) -> bool:
        paths = {source.path for source in (*finding.sources, *finding.related)} - {None}
        return not paths or document.path in paths

    return [finding for finding in result.findings if concerns(finding)]


def narrowed(result: Result, document: DocumentResult) -> Result:
    """The part of a result that concerns one document."""
    findings = filing_findings(result, document)
    update = {"status": document.status, "documents": [document], "findings": findings, "skipped": []}
    return result.model_copy(update=update)


def tally(findings: Iterable[Finding]) -> Counter[str]:
    return Counter("accepted" if finding.accepted is not None else finding.severity for finding in findings)


def document_verdict(result: Result, document: DocumentResult, words: Wording) -> Verdict:
    shared = filing_findings(result, document)
    counts = tally(shared)
    if document.status == "passed" and (counts["error"] or counts["warning"]):
        findings = tally([*document.findings, *shared])
        return Verdict("remarks", words("verdict_remarks"), words("explain_filing"), _worded(findings, words))
    return _verdict(document.status, [*document.findings, *shared], document.reason, words)


def run_verdict(result: Result, words: Wording) -> Verdict:
    if len(result.documents) == 1 and result.documents[0].status == result.status:
        return document_verdict(result, result.documents[0], words)
    findings = [finding for document in result.documents for finding in document.findings] + result.findings
    if result.status == "unreadable":
        return Verdict("unreadable", words("verdict_run"), words("explain_run"), _worded(tally(findings), words))
    reason = words("explain_some_inconclusive") if result.status == "inconclusive" and result.documents else None
    return _verdict(result.status, findings, reason, words)


def _verdict(status: Status, findings: list[Finding], reason: str | None, words: Wording) -> Verdict:
    counts = tally(findings)
    kind: Status | Literal["remarks"] = status
    if status == "passed" and (counts["error"] or counts["warning"]):
        kind = "remarks"
    explanation = sentence(reason) if reason else words(f"explain_{kind}")
    if status == "failed" and reason:
        explanation = f"{words('explain_failed')} {explanation}"
    if status == "inconclusive":
        explanation += f" {words('not_a_pass')}"
    return Verdict(kind, words(f"verdict_{kind}"), explanation, _worded(counts, words))


def _worded(counts: Counter[str], words: Wording) -> str:
    return ", ".join(words.counted(kind, counts[kind]) for kind in (*_SEVERITIES, "accepted") if counts[kind])


def coverage(document: DocumentResult) -> Coverage:
    outcomes = Counter(check.outcome for check in document.checks if check.applicable)
    rows = [row for case in document.cases for row in case.comparisons]
    return Coverage(
        read=sum(len(case.claims) for case in document.cases),
        recomputed=sum(row.outcome in ("passed", "failed", "inherited") for row in rows),
        passed=outcomes["passed"],
        failed=outcomes["failed"],
        skipped=outcomes["skipped"],
        unread=len(document.unread),
    )


def checks_by_reason(document: DocumentResult, outcome: str, words: Wording) -> dict[str, dict[str, str]]:
    """The applicable checks with an outcome and a reason, each named once under that reason."""
    groups: dict[str, list[Check]] = {}
    for check in document.checks:
        if check.applicable and check.outcome == outcome and (check.reason or outcome == "skipped"):
            groups.setdefault(check.reason or words("no_reason"), []).append(check)
    return {reason: _named(checks, document, words) for reason, checks in groups.items()}


def inapplicable(document: DocumentResult) -> list[Check]:
    """The rules that found nothing to check in any case."""
    applied = {check.rule for check in document.checks if check.applicable}
    return list({check.rule: check for check in document.checks if check.rule not in applied}.values())


def unread_by_reason(document: DocumentResult) -> dict[str, list[Source]]:
    groups: dict[str, list[Source]] = {}
    for unread in document.unread:
        groups.setdefault(unread.reason, []).append(unread.source)
    return groups


def _named(checks: list[Check], document: DocumentResult, words: Wording) -> dict[str, str]:
    """Each rule's title under its code, and its cases unless it is all of them."""
    named = {}
    for rule, title in {check.rule: check.title for check in checks}.items():
        cases = sorted({check.case for check in checks if check.rule == rule and check.case is not None})
        which = ", ".join(words("case", number=index + 1).lower() for index in cases)
        named[f"{rule} ({which})" if 0 < len(cases) < len(document.cases) else rule] = title
    return named
