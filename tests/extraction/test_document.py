"""What is read from a report as a whole."""

import datetime
from pathlib import Path

import pytest

from benchmarks.synthetic.typesetting import joined, member_checks, typeset
from extraction.extracted import claims_of, report_of

FIXTURES = Path(__file__).parents[2] / "fixtures"
SAMPLE = (FIXTURES / "sample.md").read_text("utf-8")


@pytest.mark.parametrize(
    ("text", "edition"),
    [
        ("Il calcolo segue il D.M. 17 gennaio 2018; la pericolosità è nell'Allegato B al D.M. 14/01/2008.", "NTC2018"),
        ("Si veda il paragrafo 3.2 della NT18.", "NTC2018"),
        ("D.M. 14.01.2008 e Circolare 2 febbraio 2009 n. 617. Zona 2 secondo l'OPCM 3274.", "NTC2008"),
        ("In regime transitorio (art. 2 del D.M. 17/01/2018) il calcolo è eseguito con le NTC 2008.", "NTC2008"),
        ("Il calcolo è eseguito secondo l'OPCM 3274 del 20/03/2003.", "other"),
        ("La struttura è verificata secondo l'Eurocodice 8.", "other"),
        ("Norme di riferimento: D.M. 16/01/1996.", "other"),
        ("Edificio progettato all'epoca con il D.M. 16/01/1996; la verifica segue le NTC 2018.", "NTC2018"),
        ("Relazione di calcolo", None),
    ],
)
def test_the_edition_is_decided_from_all_citations(text, edition):
    assert report_of(text).edition == edition


@pytest.mark.parametrize(
    ("text", "date"),
    [
        ("Data: 12/03/2019", datetime.date(2019, 3, 12)),
        ("Rev.\tData\n0\t04-2017\n1\t06-2018", datetime.date(2018, 6, 1)),
        ("Teramo, ottobre 2012", datetime.date(2012, 10, 1)),
        ("Circolare 21 gennaio 2019", None),
        ("Data: 31/02/2019", None),
    ],
)
def test_the_date_is_the_reports_and_not_a_laws(text, date):
    assert report_of(text).date == date


@pytest.mark.parametrize(
    "saved",
    [
        SAMPLE.encode("utf-16"),
        SAMPLE.replace("\n", "\r\n").encode("utf-8-sig"),
        SAMPLE.replace("\n", "\r").encode(),
        SAMPLE.replace("β", "Beta").encode("cp1252"),
        SAMPLE.upper().encode(),
        SAMPLE.lower().encode(),
        "".join("." if c == "," and SAMPLE[i + 1].isdigit() else c for i, c in enumerate(SAMPLE)).encode(),
        (FIXTURES / "sample.pdf").read_bytes(),
    ],
    ids=["utf-16", "crlf", "cr", "cp1252", "upper", "lower", "points", "pdf"],
)
def test_a_report_saved_otherwise_gives_the_same_claims(saved):
    (expected,) = claims_of(SAMPLE)
    assert "S_S 1.197 SLV" in expected
    assert claims_of(saved) == [expected]


def buried(report):
    return joined(member_checks(6), report, member_checks(6))


@pytest.mark.parametrize("name", sorted(path.name for path in FIXTURES.iterdir() if path.stem in ("sample", "correct")))
def test_passing_over_pages_loses_no_claim(name):
    data = (FIXTURES / name).read_bytes()
    pdf = buried(data if name.endswith(".pdf") else typeset(data.decode()))
    assert claims_of(pdf) == claims_of(pdf, every_page=True) == claims_of(data)


@pytest.mark.parametrize(
    "line",
    [
        "Vita nominale: 50",
        "Classe d'uso: II",
        "SLV: ag = 0,16 g",
        "TD = 2,24 s",
        "Ss = 1,20",
        "VR = 75 anni",
        "Suolo tipo C",
    ],
)
def test_a_lone_value_among_member_checks_is_not_passed_over(line):
    pdf = buried(typeset(line))
    assert claims_of(pdf) == claims_of(pdf, every_page=True) != []


def test_an_office_adds_a_spelling_even_on_a_page_with_no_other_cue():
    pdf = buried(typeset("Durata convenzionale: 100"))
    assert claims_of(pdf) == []
    assert claims_of(pdf, vocabulary={"V_N": ("durata convenzionale",)}) == [["V_N 100"]]


def test_a_claim_keeps_its_printed_text_precision_and_place():
    (case,) = report_of("Azione sismica\n\nAllo SLV si ha $C_C = 1,590$.").cases
    (claim,) = case.claims
    assert (claim.source.text, claim.decimals, claim.source.line) == ("1,590", 3, 3)
    assert claim.source.context[claim.source.offset :].startswith("1,590")


def test_what_cannot_be_told_is_listed_as_unread():
    report = report_of("Vita nominale: 50\n\nF0 = 240\n\nCoordinate UTM: E 450123, N 4523456")
    assert [(each.quantity, each.source.text) for each in report.unread] == [("F_0", "240"), ("latitude", "4523456")]
