"""Pages on which little space tells one thing from the next."""

import pytest
from reportlab.pdfbase.pdfmetrics import stringWidth

from readers.pdf_pages import Pen, content_of

FULL = "le travi del primo piano sono tutte in legno di abete"
LOOSE = "Sito: latitudine 45.1234, longitudine 10.4321;"


def justify(pen, left, y, lines, width=235):
    for index, line in enumerate(lines):
        words, x = line.split(), left
        space = (width - sum(stringWidth(word, "Helvetica", 10) for word in words)) / (len(words) - 1)
        for word in words:
            x = pen.text(x, y + 13 * index, word) + space


def test_stacked_tables_keep_their_headers_and_units():
    nodes = [["Nodo", "Longitudine", "Distanza"], ["", "", "Km"], ["101", "11.50", "4.5"], ["102", "11.60", "3.1"]]
    hazard = [
        ["SL", "Tr", "ag", "Fo"],
        ["", "Anni", "g", ""],
        ["SLD", "50", "0.05", "2.5"],
        ["SLV", "475", "0.13", "2.6"],
    ]
    periods = [["SL", "S", "Tb", "Tc", "Td"], ["", "", "sec", "sec", "sec"], ["SLV", "1.8", "0.2", "0.6", "2.1"]]
    pen = Pen()
    pen.rows(72, 200, nodes, step=65)
    pen.rows(72, 270, hazard, step=40)
    pen.rows(72, 340, periods, step=40)
    assert content_of(pen.pdf()) == [nodes, hazard, periods]


def test_stretched_line_is_prose():
    pen = Pen()
    justify(pen, 60, 200, [LOOSE, *[FULL] * 4])
    assert content_of(pen.pdf()) == [" ".join([LOOSE, *[FULL] * 4])]


def test_columns_run_on_past_their_tables():
    other, rows = "i muri del piano terra sono tutti in pietra di cava", [["Stato", "Tr"], ["SLV", "475"]]
    pen = Pen()
    justify(pen, 60, 200, [FULL] * 4)
    pen.rows(64, 270, rows, ruled=True)
    justify(pen, 60, 320, [FULL] * 3)
    justify(pen, 307, 200, [other] * 12)
    first, table, *rest = content_of(pen.pdf())
    assert (first, table) == (" ".join([FULL] * 4), rows)
    assert " ".join(rest) == " ".join([FULL] * 3 + [other] * 12)


def test_typed_root_reaches_as_far_as_its_bracket():
    pen = Pen()
    x = pen.text(72, 200, "x = ")
    pen.text(pen.text(x, 200, "√", font="Symbol"), 200, "(10/7)")
    assert content_of(pen.pdf()) == ["x = sqrt(10/7)"]


def test_running_header_with_a_program_version_is_dropped():
    pen = Pen()
    for text in ("Prima pagina.", "Seconda pagina."):
        pen.text(72, 40, "Calcolatore 12.19 - Dati")
        pen.text(72, 200, text)
        pen.next_page()
    assert content_of(pen.pdf()) == ["Prima pagina.", "Seconda pagina."]


WALLS = [
    "I muri del piano terra sono in pietra e hanno spessore di",
    "60 cm, mentre quelli del primo piano sono in mattoni",
    "pieni e poggiano su cordoli armati larghi non meno di",
    "30 cm.",
]
ROOF = [
    "La copertura ha due falde con travi di abete lunghe fino a",
    "5 m, che reggono un tavolato doppio e un manto di",
    "coppi posati a secco.",
]


@pytest.mark.parametrize("pitch", [15, 20.5, 25])
def test_ragged_columns_with_wide_spacing_are_read_in_turn(pitch):
    rows = [["Piano", "Quota"], ["Terra", "0,00"], ["Primo", "3,20"]]
    pen = Pen()
    pen.lines(40, 100, WALLS, pitch)
    pen.rows(44, 220, rows)
    pen.lines(310, 100, ROOF, pitch)
    pen.lines(310, 200, WALLS, pitch)
    assert content_of(pen.pdf()) == [" ".join(WALLS), rows, " ".join(ROOF), " ".join(WALLS)]


def test_table_goes_on_at_the_top_of_the_next_column():
    rows = [["Piano", "Quota"], ["Terra", "0,00"], ["Primo", "3,20"], ["Secondo", "6,40"]]
    pen = Pen()
    pen.lines(40, 100, WALLS, 21)
    pen.rows(44, 220, rows[:2])
    pen.rows(314, 100, rows[2:])
    pen.lines(310, 160, ROOF, 21)
    assert content_of(pen.pdf()) == [" ".join(WALLS), rows, " ".join(ROOF)]


@pytest.mark.parametrize("case", [str.capitalize, str.lower])
def test_widely_spaced_labels_and_values_stay_a_table(case):
    pairs = [
        ["materiale dei muri del piano terra", "pietra di cava con malta di calce"],
        ["materiale dei muri del primo piano", "mattoni pieni con malta di calce"],
        ["struttura dei solai e della copertura", "travi di abete con tavolato doppio"],
        ["struttura delle scale e dei balconi", "lastre di pietra su mensole di ferro"],
    ]
    rows = [[case(label), value] for label, value in pairs]
    pen = Pen()
    pen.rows(60, 200, rows, step=220, pitch=22)
    assert content_of(pen.pdf()) == [rows]
