"""Tables written one row a line, with single spaces between the cells."""

import pytest

from readers.formats.support import read, shown

ROWS = "\nDanno (SLD) 50 0,058 2,45\nSalvaguardia della vita (SLV) 475 0,152 2,50"
CELLS = [["Danno (SLD)", "50", "0,058", "2,45"], ["Salvaguardia della vita (SLV)", "475", "0,152", "2,50"]]


def tables(source):
    return [block for block in shown(read(source)) if isinstance(block, list)]


@pytest.mark.parametrize(
    ("header", "heads"),
    [
        ("Stato limite TR [anni] ag [g] Fo", ["Stato limite", "TR [anni]", "ag [g]", "Fo"]),
        ("TR ag <g> Fo", ["", "TR", "ag <g>", "Fo"]),
        ("SL TR ag Fo\n(anni) (m/s2) (-)", ["SL", "TR [anni]", "ag [m/s2]", "Fo [-]"]),
        ("SL TR ag Fo\nanni g", ["SL", "TR", "ag", "Fo"]),
        ("SL T R a g /g F 0", ["SL", "T_{R}", "a_{g}/g", "F_{0}"]),
        ("SL T [anni] a [g] F\nR g 0", ["SL", "T_{R} [anni]", "a_{g} [g]", "F_{0}"]),
        ("SL T\nR\n[anni] a\ng\n[g] F\n0", ["SL", "T_{R} [anni]", "a_{g} [g]", "F_{0}"]),
        ("SL Periodo di ritorno ag Fo", ["SL", "Periodo di ritorno", "ag", "Fo"]),
    ],
)
def test_heads_go_to_their_figures(header, heads):
    assert tables(header + ROWS) == [[heads, *CELLS]]


@pytest.mark.parametrize(
    "header",
    [
        "SL TR ag Fo Tc*",
        "SL TR ag",
        "Stato Ritorno Accelerazione Massima Fo",
        "SL TR ag Fo\n[m/s2]",
        "SL S S S Fo",
        "SL S S Fo\nS",
        "I valori adottati sono i seguenti:",
    ],
    ids=["head over", "head short", "words", "unit adrift", "spaced either way", "lowered either way", "prose"],
)
def test_header_in_doubt_makes_no_table(header):
    assert tables(header + ROWS) == []


def test_limit_states_as_heads():
    source = "Grandezza u.m. SLD SLV\nPeriodo di ritorno T R anni 50 475\nAmplificazione F 0 2,45 2,50"
    assert tables(source) == [
        [
            ["Grandezza", "u.m.", "SLD", "SLV"],
            ["Periodo di ritorno T_{R}", "anni", "50", "475"],
            ["Amplificazione F_{0}", "", "2,45", "2,50"],
        ]
    ]


def test_row_with_an_empty_cell_is_left_out():
    assert tables("SL TR ag Fo" + ROWS + "\nSLC 975 2,52") == [[["SL", "TR", "ag", "Fo"], *CELLS]]


def test_name_and_letter_are_one_head():
    assert tables("Piano Quota z [m] Peso W [kN]\n1 3,2 800\n2 6,4 650")[0][0] == [
        "Piano",
        "Quota z [m]",
        "Peso W [kN]",
    ]


def test_rows_of_categories_are_not_one_sentence():
    rows = ["T2 Versanti più ripidi di 15°, sul ciglio superiore 1,2", "T4 Creste strette con fianchi oltre i 30° 1,4"]
    assert shown(read("\n".join(rows))) == rows


def test_label_gets_its_subscript_back():
    assert shown(read("S 1,20\nT")) == ["S_{T} 1,20"]


def test_table_runs_over_a_page_break():
    assert tables("SL TR ag Fo" + ROWS.replace("\nSalv", "\npag. 2\n\fSalv")) == [[["SL", "TR", "ag", "Fo"], *CELLS]]


def test_caption_of_a_single_row_stays_apart():
    lead = "Si riportano qui i parametri che valgono per il sito in classe II"
    assert shown(read(f"{lead}\nStato limite SLD\nTR ag Fo\n50 0,058 2,45")) == [
        lead,
        "Stato limite SLD",
        [["TR", "ag", "Fo"], ["50", "0,058", "2,45"]],
    ]
