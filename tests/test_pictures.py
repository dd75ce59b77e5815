"""Values that come from OCR."""

from dataclasses import replace
from pathlib import Path

import pytest

import sismacheck
from sismacheck.document import Document, Paragraph, Span, Text
from sismacheck.pipeline.documents import check_document
from sismacheck.plugins import load_plugins
from sismacheck.settings import Settings

SCREENSHOT = Path(__file__).parents[1] / "fixtures" / "screenshot.png"


def test_a_picture_is_checked_and_its_claims_say_so():
    (document,) = sismacheck.check(SCREENSHOT).documents
    claims = {(claim.quantity, claim.limit_state): claim for claim in document.cases[0].claims}
    assert document.status == "passed"
    assert (claims["T_C", "SLV"].value, claims["T_C", "SLV"].source.ocr) == (0.504, True)


def test_a_picture_left_unread_is_listed_and_never_passed():
    (document,) = sismacheck.check(SCREENSHOT, ocr="never").documents
    assert (document.status, len(document.unread)) == ("inconclusive", 1)


def pictured(label, first, second):
    span = Span(len(label), len(label + first), page=1, reread=lambda: second)
    return Paragraph(Text(label + first, (replace(span, start=0, end=len(label), reread=lambda: label), span)))


@pytest.mark.parametrize(
    ("a_g_again", "t_d_again", "doubtful"),
    [("0,200", "2,900", False), ("0.200", "2.900s", False), ("0,200", "2,400", True), ("0,325", "2,900", True)],
)
def test_a_mismatch_stands_only_if_it_reads_the_same_twice(a_g_again, t_d_again, doubtful):
    blocks = [pictured("SLV: ag = ", "0,200", a_g_again), pictured("SLV: TD = ", "2,900", t_d_again)]
    result = check_document(Document("png", blocks), "a.png", Settings(select=("SPE008",)), load_plugins())
    (finding,) = result.findings
    assert (finding.doubtful, finding.severity) == ((True, "note") if doubtful else (False, "error"))
    outcomes = {row.quantity: row.outcome for row in result.cases[0].comparisons}
    assert (result.status, outcomes["T_D"]) == (("passed", "skipped") if doubtful else ("failed", "failed"))
