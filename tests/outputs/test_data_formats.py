import csv
import io
import json
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from outputs import made_up
from sismacheck.errors import UsageError
from sismacheck.outputs import render, render_files
from sismacheck.results import Result


def csv_rows(result):
    return list(csv.DictReader(io.StringIO(render(result, "csv").decode("utf-8-sig")), delimiter=";"))


def test_json_is_the_models_dump_in_ascii_without_the_pdf():
    result = made_up.filing(language="it")
    content = render(result, "json")
    assert content.isascii() and "pdf" not in json.loads(content)["documents"][0]
    assert Result.model_validate_json(content).model_dump() == result.model_dump()


def test_jsonl_has_a_line_for_each_document_and_loses_nothing_else():
    records = [json.loads(line) for line in render(made_up.filing(), "jsonl").splitlines()]
    assert [record["type"] for record in records] == ["document"] * 4 + ["finding", "skipped", "error"]
    assert records[0]["findings"][0]["expected"] == 112.5
    assert records[0]["versions"]["tool"] == "9.8.7"


def test_csv_suits_an_italian_excel():
    result = made_up.result(language="it")
    assert render(result, "csv").startswith(b"\xef\xbb\xbffile;esito;")
    (row,) = csv_rows(result)
    assert (row["atteso"], row["effetto_percentuale"], row["caso"], row["pagina"]) == ("112,5", "-12,5", "1", "1")
    assert row["rilievo"] == "V_R è 75 anni anziché 112,5."


def test_csv_has_a_row_for_every_file():
    statuses = [row["status"] for row in csv_rows(made_up.filing())]
    assert statuses == ["failed", "passed", "inconclusive", "unreadable", "filing", "skipped", "run error"]


@pytest.mark.parametrize("text", ["=1+1", "+1+1", "-1+1", "@SUM(A1)", "\t=1", "\r\n =1", "＝1", "1234e567"])
def test_no_csv_cell_becomes_a_formula_or_a_number(text):
    finding = made_up.finding(message=text, declared=text, accepted=text)
    (row,) = csv_rows(made_up.result(made_up.document(path=text, findings=[finding])))
    assert [row[column][0] for column in ("file", "message", "declared", "accepted")] == ["'"] * 4


def outcomes(result):
    root = ElementTree.fromstring(render(result, "junit"))
    return root, {test.get("name"): [child.tag for child in test] for test in root.iter("testcase")}


def test_junit_fails_on_what_fails_the_run():
    findings = [
        made_up.finding(),
        made_up.finding(rule="PER004", severity="warning", fingerprint="b"),
        made_up.finding(rule="PER005", accepted="known", fingerprint="c"),
    ]
    root, tests = outcomes(made_up.result(made_up.document(findings=findings)))
    assert tests == {
        "PER003 [Case 1] f00dcafe": ["failure"],
        "PER004 [Case 1] b": ["skipped"],
        "PER005 [Case 1] c": ["skipped"],
        "PER002 [Case 1]": [],
        "HAZ001 [Case 1]": ["skipped"],
        "HAZ002 [Case 1]": ["skipped"],
    }
    assert [root.get(total) for total in ("tests", "failures", "errors", "skipped")] == ["6", "1", "0", "4"]
    assert "75·1.5" in root.find(".//failure").text


@pytest.mark.parametrize(("fail_on", "failures"), [("warning", "2"), ("error", "1"), ("never", "0")])
def test_junit_failures_follow_the_threshold(fail_on, failures):
    findings = [made_up.finding(severity=severity) for severity in ("error", "warning", "note")]
    result = made_up.result(made_up.document(findings=findings))
    root, _ = outcomes(result.model_copy(update={"fail_on": fail_on}))
    assert root.get("failures") == failures


def test_junit_never_passes_what_was_not_read():
    root, _ = outcomes(made_up.filing())
    assert [error.get("message") for error in root.iter("error")] == [
        "nothing seismic",
        "it is truncated",
        "the plugin acme crashed",
    ]


def test_junit_stays_well_formed_and_its_names_distinct():
    root, tests = outcomes(made_up.hostile())
    assert root[0].get("name").startswith("<script>")
    assert len(tests) == int(root.get("tests"))


def test_files_in_a_folder_get_safe_and_distinct_names():
    paths = ["a/Rel.pdf", "b.zip/rel.pdf.p7m", "..\\..\\CON.pdf", "index.html", "../..", "è" * 300, 'x:*?"<>|\n.txt']
    result = made_up.result(*(made_up.document(path=path) for path in paths))
    stems = ["Rel", "rel-2", "CON", "index", "report", "è" * 60, "x"]
    assert list(render_files(result, "html")) == [*(f"{stem}-sismacheck.html" for stem in stems), "index.html"]


def test_a_folder_gets_one_file_in_a_data_format():
    assert render_files(made_up.filing(), "csv") == {"sismacheck.csv": render(made_up.filing(), "csv")}


def test_an_unknown_format_is_a_wrong_call():
    with pytest.raises(UsageError, match="xlsx"):
        render(made_up.result(), "xlsx")


def test_the_terminal_imports_no_other_formats_library():
    code = "import sys, sismacheck.outputs.terminal; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert not {"jinja2", "pypdf", "pypdfium2", "docx", "numpy", "PIL"} & set(loaded)
