"""Puts the values that the user supplies in place of those that were read."""

from __future__ import annotations

from collections.abc import Sequence

from sismacheck.claims import Claim, Source
from sismacheck.errors import UsageError
from sismacheck.i18n import say
from sismacheck.quantities import quantity
from sismacheck.report import Case, Report
from sismacheck.settings import Correction


def apply_corrections(report: Report, path: str, corrections: Sequence[Correction]) -> None:
    for correction in (each for each in corrections if each.concerns(path)):
        report.cases = report.cases or [Case()]
        if correction.case > len(report.cases):
            words = {"quantity": correction.quantity, "case": correction.case, "count": len(report.cases)}
            raise UsageError(say("run.correction_case", **words))
        case = report.cases[correction.case - 1]
        replaced = [claim for claim in case.declared(correction.quantity) if _replaces(correction, claim)]
        case.claims = [*(claim for claim in case.claims if claim not in replaced), _claim(correction)]
        case.substitutions = [each for each in case.substitutions if each.claim not in replaced]
        report.unread = [each for each in report.unread if each.quantity != correction.quantity]


def _replaces(correction: Correction, claim: Claim) -> bool:
    kind = quantity(claim.quantity)
    return (
        not claim.source.supplied
        and (correction.limit_state == claim.limit_state or not (kind.by_state or correction.limit_state))
        and (correction.component == claim.component or not kind.by_component)
        and correction.work == claim.work
        and correction.page in (None, claim.source.page)
    )


def _claim(correction: Correction) -> Claim:
    printed = correction.printed
    is_category = quantity(correction.quantity).precision == "category"
    return Claim(
        quantity=correction.quantity,
        value=printed if is_category else float(printed),
        decimals=None if is_category else len(printed.partition(".")[2]),
        limit_state=correction.limit_state,
        component=correction.component,
        work=correction.work,
        source=Source(page=correction.page, text=printed, supplied=True),
    )
