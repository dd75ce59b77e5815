"""The documents of one project, taken together."""

from __future__ import annotations

from sismacheck.claims import Claim
from sismacheck.errors import PluginError
from sismacheck.i18n import say
from sismacheck.pipeline.judging import judge_filing
from sismacheck.plugins import load_plugins
from sismacheck.quantities import ESSENTIALS
from sismacheck.report import Case
from sismacheck.results import Check, DocumentResult, Finding
from sismacheck.ruling import Filing
from sismacheck.settings import Settings
from sismacheck.status import with_status


def check_filing(documents: list[DocumentResult], settings: Settings) -> tuple[list[DocumentResult], list[Finding]]:
    """The documents, less the omissions that another makes good, and the findings between them."""
    judged = [document for document in documents if document.cases and document.edition != "other"]
    filing = Filing({document.path: _cases(document) for document in judged})
    edition = next((document.edition for document in judged if document.edition), None)
    judgement = judge_filing(filing, edition, settings, load_plugins(settings.local_rules).rules)
    if judgement.crash:
        raise PluginError(judgement.crash)
    return [_without_omissions(document, judged, settings) for document in documents], judgement.findings


def _cases(document: DocumentResult) -> list[Case]:
    def placed(claim: Claim) -> Claim:
        return claim.model_copy(update={"source": claim.source.model_copy(update={"path": document.path})})

    return [Case(case.label, list(map(placed, case.claims))) for case in document.cases]


def _without_omissions(document: DocumentResult, filing: list[DocumentResult], settings: Settings) -> DocumentResult:
    others = [Case(claims=case.claims) for other in filing if other is not document for case in other.cases]

    def given_elsewhere(finding: Finding) -> bool:
        if finding.quantity == "limit_states" and isinstance(finding.expected, str):
            given = {state for case in others for state in case.limit_states()}
            return set(finding.expected.split(", ")) <= given
        names = next((names for names in ESSENTIALS if finding.quantity in names), ())
        return finding.declared is None and not finding.sources and any(case.declared(*names) for case in others)

    kept = [finding for finding in document.findings if not given_elsewhere(finding)]
    failing = {(finding.rule, finding.case) for finding in kept}

    def revised(check: Check) -> Check:
        made_good = check.outcome == "failed" and (check.rule, check.case) not in failing
        return (
            check.model_copy(update={"outcome": "passed", "reason": say("run.given_elsewhere")}) if made_good else check
        )

    if len(kept) == len(document.findings):
        return document
    return with_status(
        document.model_copy(update={"findings": kept, "checks": list(map(revised, document.checks))}), settings
    )
