"""Synthetic results, built by hand, and a one-page PDF that they point into."""

import io

from reportlab.pdfgen.canvas import Canvas

from sismacheck.claims import Claim, Source, Unread
from sismacheck.i18n import Phrase, maths
from sismacheck.results import (
    CaseResult,
    Check,
    Comparison,
    DocumentResult,
    Effect,
    Finding,
    Result,
    SkippedFile,
    Spectrum,
    Versions,
)

HOSTILE = "<script>alert(1)</script>[bold red]\x1b[2J\u202e\x00\n\"&'"
SHA256 = "ab" * 32
LINE = "Il periodo di riferimento V_{R} vale 75 anni."
# Where `report_pdf` prints the number, in 12 pt Courier: 7.2 points a character.
BOX = (72 + 7.2 * 11, 91.0, 72 + 7.2 * 13, 103.0)


def report_pdf():
    stream = io.BytesIO()
    canvas = Canvas(stream, pagesize=(595, 842))
    canvas.setFont("Courier", 12)
    canvas.drawString(72, 742, "Periodo VR 75 anni")
    canvas.save()
    return stream.getvalue()


def source(text="75", context=LINE, **fields):
    return Source(**{"page": 1, "text": text, "context": context, "offset": context.find(text), "box": BOX, **fields})


def finding(**fields):
    usual = {
        "rule": "PER003",
        "title": Phrase("Periodo di riferimento errato", "Wrong reference period"),
        "severity": "error",
        "case": 0,
        "quantity": "V_R",
        "declared": 75.0,
        "expected": 112.5,
        "propagated": True,
        "message": Phrase("V_R è 75 anni anziché 112,5.", "V_R is 75 years instead of 112.5."),
        "working": [maths("V_R = V_N·C_U = 75·1.5 = 112.5")],
        "cause": Phrase("Manca C_U.", "C_U was left out."),
        "effect": Effect(side="unsafe", percent=-12.5, text=Phrase("Azione sottostimata.", "The action is too low.")),
        "clause": "NTC 2018 § 2.4.3",
        "remedy": Phrase("Correggere V_R.", "Correct V_R."),
        "sources": [source()],
        "fingerprint": "f00dcafe",
    }
    return Finding(**usual | fields)


def comparison(quantity, declared, recomputed, outcome, limit_state=None, **place):
    return Comparison(
        quantity=quantity,
        label=quantity,
        limit_state=limit_state,
        declared=float(declared),
        declared_text=maths(declared),
        recomputed_text=maths(recomputed),
        outcome=outcome,
        source=source(**place),
    )


def case(label="Scuola"):
    return CaseResult(
        label=label,
        claims=[
            Claim(quantity="V_R", value=75, source=source()),
            Claim(quantity="a_g", value=0.25, limit_state="SLV", source=source("2,5", "ag 2,5", page=4, ocr=True)),
        ],
        formulas=[source("η = sqrt(10/(5 + ξ))", "", page=2)],
        comparisons=[
            comparison("V_N", "75", "", "input", supplied=True),
            comparison("V_R", "75", "112.5", "failed"),
            comparison("T_R", "712", "1068", "inherited", "SLV"),
            comparison("T_R", "75", "113", "inherited", "SLD"),
            comparison("η", "1.00", "1.000", "passed", "SLV", ocr=True),
        ],
        spectra=[Spectrum(limit_state="SLV", periods=[0, 1, 4], declared=[0.2, 0.5, 0], reference=[0.25, 0.75, 0])],
    )


def document(**fields):
    no_grid = Phrase("manca il reticolo", "there is no grid")
    usual = {
        "path": "relazione.pdf",
        "status": "failed",
        "edition": "NTC2018",
        "format": "pdf",
        "pages": 1,
        "sha256": SHA256,
        "cases": [case()],
        "findings": [finding()],
        "checks": [
            Check(rule="PER002", case=0, outcome="passed"),
            Check(rule="PER003", case=0, outcome="failed"),
            Check(rule="HAZ001", case=0, outcome="skipped", reason=no_grid),
            Check(rule="HAZ002", case=0, outcome="skipped", reason=no_grid),
            Check(rule="STA001", title="Base shear", case=0, outcome="skipped", applicable=False),
        ],
        "unread": [Unread(reason=Phrase("valore ambiguo", "ambiguous value"), source=source("1,4", "S 1,4", page=7))],
        "notes": [Phrase("Firma non verificata.", "The signature is not verified.")],
    }
    return DocumentResult(**usual | fields)


def result(*documents, language="en", **fields):
    documents = list(documents) or [document()]
    versions = Versions(tool="9.8.7", rules="office-rules 1.2", grid="0123456789ab")
    usual = {"status": documents[0].status, "versions": versions, "documents": documents}
    return Result(**usual | fields).in_language(language)


def filing(**fields):
    """Four documents, one in each status, and everything that can belong to none."""
    between = finding(
        rule="FIL001",
        case=None,
        message="The soil categories differ.",
        sources=[source("B", "categoria B", path="relazione.pdf")],
        related=[source("C", "categoria C", path="geologica.txt", page=None, line=9, box=None)],
        fingerprint="beefbeef",
    )
    return result(
        document(pdf=report_pdf()),
        document(path="geologica.txt", status="passed", format="text", pages=None, findings=[]),
        DocumentResult(path="vuota.pdf", status="inconclusive", reason="nothing seismic"),
        DocumentResult(path="rotta.pdf", status="unreadable", reason="it is truncated"),
        status="unreadable",
        findings=[between],
        skipped=[SkippedFile(path="tavola.dwg", reason="a drawing")],
        errors=["the plugin acme crashed"],
        **fields,
    )


def hostile():
    """The same awkward text in every place that a report or a file name can reach."""
    place = source(HOSTILE, f"before {HOSTILE} after")
    wrong = finding(message=HOSTILE, working=[HOSTILE], declared=HOSTILE, sources=[place], accepted=HOSTILE)
    unread = [Unread(reason=HOSTILE, source=place)]
    findings = [wrong, wrong.model_copy(update={"accepted": None})]
    cases = [case(HOSTILE), case()]
    return result(
        document(path=HOSTILE, cases=cases, findings=findings, unread=unread, notes=[HOSTILE], pdf=report_pdf()),
        skipped=[SkippedFile(path=HOSTILE, reason=HOSTILE)],
        errors=[HOSTILE],
    )
