import io
import re

import pytest
from rich.console import Console

from outputs import made_up
from sismacheck.outputs import render
from sismacheck.outputs.terminal import print_claims, print_result
from sismacheck.results import DocumentResult


def shown(result, verbose=False, encoding="utf-8", printer=None, **console):
    stream = io.TextIOWrapper(io.BytesIO(), encoding=encoding, newline="\n")
    screen = Console(file=stream, **{"width": 100, "color_system": None, **console})
    printer(result, screen) if printer else print_result(result, screen, verbose)
    stream.seek(0)
    return stream.read()


def test_a_finding_gives_its_place_code_and_reasons_in_order():
    text = shown(made_up.result())
    expected = [
        "relazione.pdf:1: error PER003 Wrong reference period",
        "V_R is 75 years instead of 112.5.",
        "Il periodo di riferimento V_R vale 75 anni.",
        "V_R = V_N·C_U = 75·1.5 = 112.5",
        "C_U was left out.",
        "The action is too low.",
        "NTC 2018 § 2.4.3",
        "Correct V_R.",
        "f00dcafe",
        "Failed: 1 error",
    ]
    positions = [text.index(part) for part in expected]
    assert positions == sorted(positions)


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "ascii"])
@pytest.mark.parametrize("before", ["", "con η e ξ, V_{R} è ", "parola " * 60])
def test_the_underline_sits_under_the_value(encoding, before):
    place = made_up.source("0,75", f"{before}0,75 {'dopo ' * 60}")
    lines = shown(made_up.result(made_up.document(findings=[made_up.finding(sources=[place])])), encoding=encoding)
    quoted, marks = re.search(r"(.*)\n(.* \^{2,})\n", lines).groups()
    assert quoted[marks.index("^") : len(marks)] == "0,75"
    assert len(quoted) <= 110


def test_limit_states_are_columns_in_the_norms_order():
    text = shown(made_up.result())
    header, periods = re.search(r"(.*SLD.*SLV)\n(.*)", text).groups()
    assert periods[header.index("SLD") :].startswith("75 (113) ↑")
    assert periods[header.index("SLV") :] == "712 (1068) ↑"
    assert "75 ≠ 112.5" in text
    assert "75[+]" in text and "[+] supplied by the user" in text.replace("\n  ", " ")


def test_skipped_checks_are_grouped_and_idle_rules_folded():
    brief, verbose = shown(made_up.result()), shown(made_up.result(), verbose=True)
    assert "HAZ001, HAZ002: there is no grid" in brief
    assert "STA001" not in brief and "1 rule concerns" in brief
    assert "STA001 Base shear" in verbose


def test_findings_below_the_threshold_are_not_a_clean_pass():
    text = shown(made_up.result(made_up.document(status="passed")))
    assert "Passed with findings: 1 error" in text and "--fail-on" in text


def test_an_accepted_finding_stays_visible_and_is_not_counted():
    accepted = made_up.finding(accepted="Agreed with the office")
    text = shown(made_up.result(made_up.document(status="passed", findings=[accepted])))
    assert "[accepted]" in text and "Agreed with the office" in text
    assert "\nPassed: 1 accepted finding" in text


def test_a_doubtful_finding_says_where_it_was_read():
    doubtful = made_up.finding(doubtful=True, sources=[made_up.source(ocr=True)])
    text = shown(made_up.result(made_up.document(findings=[doubtful])))
    assert "[doubtful]" in text and "^^ read from a picture (OCR)" in text


@pytest.mark.parametrize(
    ("language", "word", "never"), [("en", "Inconclusive", "Passed"), ("it", "Non conc", "Superato")]
)
def test_inconclusive_is_never_a_pass(language, word, never):
    text = shown(made_up.result(DocumentResult(path="a.txt", status="inconclusive"), language=language))
    assert word in text and never not in text


def test_an_unreadable_file_gets_one_line():
    broken = DocumentResult(path="a.pdf", status="unreadable", reason="the file is empty")
    assert shown(made_up.result(broken)) == "a.pdf: unreadable: the file is empty\n"


def test_a_batch_closes_with_a_row_for_each_file():
    text = shown(made_up.filing())
    rows = [re.split(r"\s{2,}", line.strip()) for line in text[text.index("Summary") :].splitlines()[2:6]]
    assert rows == [
        ["Failed", "2", "-", "-", "relazione.pdf"],
        ["Passed with findings", "1", "-", "-", "geologica.txt"],
        ["Inconclusive", "-", "-", "-", "vuota.pdf"],
        ["Not checked", "-", "-", "-", "rotta.pdf"],
    ]
    for part in ("FIL001", "categoria C", "tavola.dwg: a drawing", "the plugin acme crashed", "Check incomplete"):
        assert part in text


def test_a_cp1252_console_gets_spelled_letters_and_keeps_accents():
    text = shown(made_up.result(language="it"), encoding="cp1252")
    assert "eta" in text and "75 != 112,5" in text and "V_R è 75 anni anziché 112,5." in text


@pytest.mark.parametrize("printer", [None, print_claims])
def test_report_text_cannot_drive_the_terminal(printer):
    text = shown(made_up.hostile(), printer=printer, force_terminal=True, color_system="standard")
    assert not re.search("[\x00-\x09\x0b-\x1f\u202e]", re.sub(r"\x1b\[[\d;]*m", "", text))
    assert "[bold red]" in text


def test_extract_lists_values_formulas_and_unread_places():
    text = shown(made_up.result(), printer=print_claims)
    assert re.search(r"a_g +SLV +0\.25 +2,5 +p\. 4, read from a picture", text)
    assert re.search(r"p\. 2 +η = sqrt", text)
    assert "ambiguous value" in text and "p. 7" in text


def test_the_text_format_is_the_terminal_without_colour():
    assert render(made_up.result(), "text").decode() == shown(made_up.result())


@pytest.mark.parametrize(
    ("cause", "printed"),
    [
        ("l'altra tabella", "L'altra tabella."),
        ("a_g in g/10", "a_g in g/10."),
        ("β dei muri.", "β dei muri."),
        ("q di SLV", "q di SLV."),
    ],
)
def test_a_cause_becomes_a_sentence_but_a_symbol_keeps_its_case(cause, printed):
    assert f" {printed}\n" in shown(made_up.result(made_up.document(findings=[made_up.finding(cause=cause)])))
