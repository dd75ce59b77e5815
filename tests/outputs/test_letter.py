import io

import docx

from outputs import made_up
from sismacheck.outputs import render


def paragraphs(result):
    return docx.Document(io.BytesIO(render(result, "docx"))).paragraphs


def text(result):
    return "\n".join(paragraph.text for paragraph in paragraphs(result))


def points(result):
    return [paragraph.text for paragraph in paragraphs(result) if paragraph.style.name == "List Number"]


def test_the_letter_is_italian_whatever_the_results_language():
    letter = text(made_up.result(language="en"))
    for part in ("Richiesta di integrazioni", "VR è 75 anni anziché 112,5.", "NTC 2018 § 2.4.3", "Correggere VR."):
        assert part in letter
    assert "years" not in letter


def test_each_open_finding_is_a_numbered_point_with_its_page_the_gravest_first():
    findings = [
        made_up.finding(title="Accolto", accepted="Chiarito a voce"),
        made_up.finding(title="Secondo", severity="warning", sources=[made_up.source(page=12)]),
        made_up.finding(),
    ]
    result = made_up.result(made_up.document(findings=findings))
    assert points(result) == ["Periodo di riferimento errato (pag. 1)", "Secondo (pag. 12)"]
    assert "Accolto (pag. 1): Chiarito a voce" in text(result)


def test_symbols_have_real_subscripts_and_blanks_are_highlighted():
    runs = [run for paragraph in paragraphs(made_up.result()) for run in paragraph.runs]
    assert {"R", "N", "U"} <= {run.text for run in runs if run.font.subscript}
    assert "[Ente]" in {run.text for run in runs if run.font.highlight_color}


def test_a_clean_report_asks_for_nothing():
    result = made_up.result(made_up.document(status="passed", findings=[]))
    assert points(result) == []
    assert "non sono emersi rilievi" in text(result) and "giorni" not in text(result)


def test_what_could_not_be_checked_is_a_point_too():
    assert points(made_up.filing())[1:] == [
        "Azione sismica non ricostruibile",
        "Elaborato non esaminabile",
        "Periodo di riferimento errato (relazione.pdf pag. 1)",
    ]
    assert "«categoria C» (geologica.txt riga 9)" in text(made_up.filing())


def test_the_reviewer_is_told_what_was_left_out():
    doubtful = made_up.finding(doubtful=True)
    letter, note = text(made_up.result(made_up.document(findings=[doubtful]))).split("Nota per l'istruttore")
    assert "controllarlo sulla pagina prima dell'invio" in letter
    for part in ("manca il reticolo", "valore ambiguo", "Firma non verificata.", made_up.SHA256):
        assert part in note and part not in letter


def test_report_text_stays_text():
    assert "<script>alert(1)</script>" in text(made_up.hostile())
