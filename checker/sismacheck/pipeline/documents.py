"""From a Document to its result: extract, correct, compare, judge."""

from __future__ import annotations

from dataclasses import replace

from sismacheck.claims import Claim, Source, Unread
from sismacheck.compare import summary
from sismacheck.compare.building import analyse
from sismacheck.compare.chain import Setting
from sismacheck.document import Document
from sismacheck.grids import load_grid
from sismacheck.i18n import say
from sismacheck.pipeline.corrections import apply_corrections
from sismacheck.pipeline.judging import Judgement, judge
from sismacheck.plugins import Plugins, blaming
from sismacheck.report import Case, Report
from sismacheck.results import CaseResult, DocumentResult
from sismacheck.ruling import Review
from sismacheck.settings import Settings
from sismacheck.status import with_status


def check_document(document: Document, path: str, settings: Settings, plugins: Plugins) -> DocumentResult:
    report = extract_report(document, path, settings, plugins)
    if report.edition == "other":
        cases, judgement = [_case_result(case, index) for index, case in enumerate(report.cases)], Judgement()
        reason: str | None = say("run.not_ntc")
    else:
        grid = load_grid(settings.grid)
        setting = Setting(report.edition, grid.grid if grid else None, settings.tolerances)
        reviews = [Review(report, analyse(case, setting), settings) for case in report.cases]
        judgement = judge(reviews, plugins.rules, settings)
        doubted = {source for finding in judgement.findings if finding.doubtful for source in finding.sources}
        cases = [_compared(review, index, doubted) for index, review in enumerate(reviews)]
        recomputed = any(summary.action_was_recomputed(review.chain) for review in reviews)
        reason = None if recomputed else say("run.too_little" if reviews else "run.no_values")
    result = DocumentResult(
        path=path,
        status="unreadable" if judgement.crash else "inconclusive" if reason else "passed",
        reason=judgement.crash or reason,
        edition=report.edition,
        format=document.format,
        pages=document.pages,
        cases=cases,
        findings=judgement.findings,
        checks=judgement.checks,
        unread=[each.model_copy(update={"source": each.source.closed()}) for each in report.unread],
        notes=[say("run.no_edition")] if cases and report.edition is None else [],
    )
    return with_status(result, settings)


def extract_report(document: Document, path: str, settings: Settings, plugins: Plugins) -> Report:
    report = Report(unread=[Unread(reason=gap.reason, source=Source(page=gap.page, text="")) for gap in document.gaps])
    for extractor in plugins.extractors:
        with blaming(extractor.name):
            extractor.extract(document, report, settings)
    apply_corrections(report, path, settings.corrections)
    return replace(report, edition=settings.edition, edition_source=None) if settings.edition else report


def _closed(claims: list[Claim]) -> list[Claim]:
    return [
        claim.model_copy(update={"source": claim.source.closed()}) if claim.source.ocr else claim for claim in claims
    ]


def _case_result(case: Case, index: int) -> CaseResult:
    printed = [*(formula.source for formula in case.formulas), *(working.source for working in case.substitutions)]
    return CaseResult(
        label=case.label or say("run.case_label", number=index + 1),
        claims=_closed(case.claims),
        formulas=[source.closed() for source in printed],
        hazard_curve=_closed(case.hazard_curve),
    )


def _compared(review: Review, index: int, doubted: set[Source]) -> CaseResult:
    """A mismatch that OCR could not confirm is shown as not checked."""
    rows = [
        row.model_copy(update={"outcome": "skipped"}) if row.source in doubted else row
        for row in summary.comparisons(review.chain)
    ]
    return _case_result(review.case, index).model_copy(
        update={"comparisons": rows, "spectra": summary.spectra(review.chain)}
    )
