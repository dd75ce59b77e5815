"""Text as PDF converters leave it."""

import pytest

from readers.formats.support import read, shown

HAZARD = [["Stato", "Tr [anni]", "ag [g]"], ["SLD", "50", "0,058"], ["SLV", "475", "0,152"]]


def flattened(*runs):
    """Each run is written with `|` between its lines."""
    return "\n\n".join(runs).replace("|", "\n")


@pytest.mark.parametrize(
    "runs",
    [
        ["Stato|SLD|SLV", "Tr [anni]|50|475", "ag [g]|0,058|0,152"],
        ["Stato|SLD|SLV", "Tr|[anni]|50|475", "ag|[g]|0,058|0,152"],
        ["Stato", "Tr [anni]", "ag [g]", "SLD|SLV", "50|475", "0,058|0,152"],
        [cell for row in HAZARD for cell in row],
    ],
    ids=["headed columns", "wrapped heads", "heads then columns", "row by row"],
)
def test_flattened_table_is_rebuilt(runs):
    document = read(flattened(*runs))
    assert shown(document) == [HAZARD]
    assert document.gaps == []


def test_rebuilt_cells_keep_their_lines():
    table = read(flattened("Stato|SLD|SLV", "Tr|50|475")).blocks[0]
    assert [[cell.spans[0].line for cell in row] for row in table.rows] == [[1, 5], [2, 6], [3, 7]]


def test_labels_then_their_values():
    text = flattened("Danno (SLD):|Periodo di|ritorno|Fo|2,45|ag", "50 anni|0,058 g")
    assert shown(read(text)) == ["Danno (SLD):", [["Periodo di ritorno", "50 anni"], ["Fo", "2,45"], ["ag", "0,058 g"]]]


@pytest.mark.parametrize(
    "runs",
    [
        ["Latitudine|44,101|44,151|44,102"],
        ["Tr|ag|Fo|Tc*", "475|0,152|2,50"],
        ["Fattore di amplificazione", "Fo", "2,50", "2,45"],
        ["Stato", "Tr", "ag", "Fo", "anni", "SLD", "50", "0,058", "2,45", "SLV", "475", "0,152", "2,50"],
    ],
    ids=["column alone", "a value short", "name and symbol", "stray unit"],
)
def test_doubtful_values_are_left_unread_and_reported(runs):
    document = read(flattened(*runs))
    assert not any(character.isdigit() for text in document.texts() for character in text.text)
    assert len(document.gaps) == 1
    assert "PDF" in document.gaps[0].reason


@pytest.mark.parametrize("label", ["Pag. 4 di 7", "      pagina 12", "- Pag. 3/9 -"])
def test_page_label_is_dropped(label):
    assert shown(read(f"Primo.\n\n{label}\n\nVedi pag. 4")) == ["Primo.", "Vedi pag. 4"]


def test_bare_page_numbers_are_dropped_only_if_in_step():
    assert shown(read("Uno.\n\n1\n\fDue.\n\n2\n\fTre.\n\n50\n\f")) == ["Uno.", "Due.", "Tre.", "50"]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (r"$$$V_{s}$ = \frac{H}{\$sum_{i}$ $t_i$}$$", "V_{s} = (H/(Σ_{i} t_{i}))"),
        (r"$$S = a \cdot F \qquad T \geq T_D$$", "S = a · F; T ≥ T_{D}"),
        ("Cc = 1,10 · 0,30−0,20 = 1,40", "Cc = 1,10 · 0,30^{-0,20} = 1,40"),
        ("Ss = 1,70-0,60 = 1,10", "Ss = 1,70-0,60 = 1,10"),
        ("             3/4\nT1 = C1 · H       = 0,4 s", "T1 = C1 · H^{3/4} = 0,4 s"),
        ("T      = C      · T      *\n    C        C        C", "T_{C} = C_{C} · T_{C}*"),
        ("Si ha TD = 4,0·ag/g\n+ 1,6.", "Si ha TD = 4,0·ag/g + 1,6."),
    ],
)
def test_formula_is_mended(source, expected):
    assert shown(read(source)) == [expected]


def test_two_columns_are_read_in_turn():
    left = ["le travi del primo piano sono tutte in legno"] * 4
    right = ["i muri del piano terra sono tutti in pietra"] * 4
    text = "\n".join(f"{a}     {b}" for a, b in zip(left, right, strict=True))
    assert shown(read(text)) == [" ".join(left), " ".join(right)]


def test_description_wraps_within_its_table():
    text = "Tipo     Descrizione\nA        Roccia che affiora su tutto il lotto\n         senza coltre\nB        Ghiaia"
    rows = [
        ["Tipo", "Descrizione"],
        ["A", "Roccia che affiora su tutto il lotto"],
        ["", "senza coltre"],
        ["B", "Ghiaia"],
    ]
    assert shown(read(text)) == [rows]


def test_header_on_two_lines_stays_with_its_rows():
    text = "Stato   Tr\n              ag     Fo\n\nSLV     475   0,15   2,5"
    assert shown(read(text)) == [[["Stato", "Tr", "", ""], ["", "", "ag", "Fo"], ["SLV", "475", "0,15", "2,5"]]]
