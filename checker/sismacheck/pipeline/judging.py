"""Runs the rules, and turns their outcomes into findings and a list of what was checked."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace

from sismacheck.errors import PluginError
from sismacheck.i18n import joined, say
from sismacheck.pipeline.findings import finding_of, with_fingerprints
from sismacheck.pipeline.selection import is_selected
from sismacheck.plugins import blaming
from sismacheck.results import Check, Finding
from sismacheck.ruling import Filing, Flagged, Passed, Review, Rule, Skipped
from sismacheck.settings import Settings

# Beyond this, a merged finding gains places but no more sentences.
_LONGEST_MESSAGE = 150


@dataclass
class Judgement:
    findings: list[Finding] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    # The rules that crashed, in words. The others still ran.
    crash: str | None = None


def judge(reviews: Sequence[Review], rules: Sequence[Rule], settings: Settings) -> Judgement:
    judgement = Judgement()
    subjects = [("document", None, review) for review in reviews[:1]]
    for subject, case, review in [*subjects, *(("case", index, review) for index, review in enumerate(reviews))]:
        chosen = [rule for rule in rules if rule.subject == subject]
        _run(chosen, review, case, review.report.edition, settings, judgement)
    judgement.findings = with_fingerprints(judgement.findings, settings)
    return judgement


def judge_filing(filing: Filing, edition: str | None, settings: Settings, rules: Sequence[Rule]) -> Judgement:
    judgement = Judgement()
    _run([rule for rule in rules if rule.subject == "filing"], filing, None, edition, settings, judgement)
    judgement.findings = with_fingerprints(judgement.findings, settings)
    return judgement


def _run(
    rules: list[Rule], given: object, case: int | None, edition: str | None, settings: Settings, judgement: Judgement
) -> None:
    mistakes: dict[Hashable, tuple[Rule, Flagged]] = {}
    for rule in rules:
        try:
            outcomes = _outcomes(rule, given) if is_selected(rule, settings) else [Skipped(say("run.disabled"))]
        except PluginError as error:
            judgement.crash, outcomes = judgement.crash or error.message, [Skipped(error.message)]
        judgement.checks += _checks(rule, case, outcomes)
        for fault in (outcome for outcome in outcomes if isinstance(outcome, Flagged)):
            key = object() if fault.mistake is None else fault.mistake
            mistakes[key] = (mistakes[key][0], _as_one(mistakes[key][1], fault)) if key in mistakes else (rule, fault)
    for rule, fault in mistakes.values():
        try:
            with blaming(f"{rule.code} ({rule.name})"):
                judgement.findings.append(finding_of(rule, fault, case, edition, settings))
        except PluginError as error:
            judgement.crash = judgement.crash or error.message


def _outcomes(rule: Rule, given: object) -> list[Passed | Skipped | Flagged]:
    with blaming(f"{rule.code} ({rule.name})"):
        outcomes = list(rule.check(given) or ())
        if not all(isinstance(outcome, Passed | Skipped | Flagged) for outcome in outcomes):
            raise TypeError("a rule yields Passed, Skipped or Flagged")
        return outcomes


def _checks(rule: Rule, case: int | None, outcomes: Sequence[Passed | Skipped | Flagged]) -> list[Check]:
    """A rule that yields nothing has checked nothing, and is never listed as passed."""
    check = Check(rule=rule.code, title=rule.title, case=case, outcome="skipped")
    if not outcomes:
        return [check.model_copy(update={"reason": say("skips.nothing"), "applicable": False})]
    checks = []
    if any(isinstance(outcome, Flagged) for outcome in outcomes):
        checks.append(check.model_copy(update={"outcome": "failed"}))
    elif passed := [outcome for outcome in outcomes if isinstance(outcome, Passed)]:
        readings = dict.fromkeys(outcome.reading for outcome in passed if outcome.reading)
        checks.append(check.model_copy(update={"outcome": "passed", "reason": joined(readings, "; ") or None}))
    reasons = dict.fromkeys(outcome.reason for outcome in outcomes if isinstance(outcome, Skipped))
    return checks + [check.model_copy(update={"reason": reason}) for reason in reasons]


def _as_one(first: Flagged, second: Flagged) -> Flagged:
    return replace(
        first,
        message=first.message
        if second.message in first.message or len(first.message) > _LONGEST_MESSAGE
        else joined([first.message, second.message], " "),
        claims=[*first.claims, *second.claims],
        related=[*first.related, *second.related],
        sources=[*first.sources, *second.sources],
        working=[*first.working, *second.working],
    )
