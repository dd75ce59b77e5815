import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from reportlab.platypus import Spacer, Table

from readers.pdf_pages import HAZARD, HEIGHT, PROSE, Pen, content_of, flowed, paragraph, read

ALL = ((0, 0), (-1, -1))
STYLES = {
    "grid": [("GRID", *ALL, 0.5, "black")],
    "inner rules": [("INNERGRID", *ALL, 0.5, "black")],
    "horizontal rules": [("LINEBELOW", *ALL, 0.5, "black")],
    "vertical rules": [("LINEAFTER", *ALL, 0.5, "black"), ("BOX", *ALL, 0.5, "black")],
    "box": [("BOX", *ALL, 1, "black")],
    "first column ruled": [("BOX", *ALL, 1, "black"), ("LINEAFTER", (0, 0), (0, -1), 0.5, "black")],
    "stripes": [("ROWBACKGROUNDS", *ALL, ["white", "lightgrey"])],
    "none": [],
    "centred": [("ALIGN", *ALL, "CENTER")],
    "numbers right of their header": [("ALIGN", (1, 1), (-1, -1), "RIGHT")],
}
POINTS = [["T [s]", "Se [g]"], *([f"{n / 10:.2f}", f"{1 / (n + 2):.3f}"] for n in range(60))]


@pytest.mark.parametrize("style", STYLES)
def test_table_in_any_style(style):
    data = flowed(paragraph(PROSE), Table(HAZARD, colWidths=85, style=STYLES[style]), Spacer(1, 12), paragraph(PROSE))
    assert content_of(data) == [PROSE, HAZARD, PROSE]


@settings(derandomize=True, max_examples=25, deadline=None)
@given(st.data())
def test_blank_cells_keep_their_columns(data):
    width = data.draw(st.integers(2, 6))
    number = st.just("") | st.decimals(0, 999, places=2).map(str)
    body = data.draw(st.lists(st.lists(number, min_size=width, max_size=width).filter(any), min_size=1, max_size=6))
    rows = [["Stato", *(f"C{n}" for n in range(width))], *([f"R{n}", *row] for n, row in enumerate(body))]
    style = STYLES[data.draw(st.sampled_from(["grid", "horizontal rules", "none", "centred"]))]
    assert content_of(flowed(Table(rows, colWidths=60, style=style))) == [rows]


@pytest.mark.parametrize("style", ["grid", "horizontal rules", "none"])
@pytest.mark.parametrize("repeated", [0, 1])
def test_table_across_pages_is_one(style, repeated):
    assert content_of(flowed(Table(POINTS, colWidths=70, style=STYLES[style], repeatRows=repeated))) == [POINTS]


def test_header_after_a_page_break_is_not_the_end_of_a_row():
    pen = Pen()
    pen.rows(72, 750, [["", "Parametri", "SLV"], ["Base", "ag", "0,152"]], ruled=True)
    pen.next_page()
    pen.rows(72, 80, [["", "Parametri", "SLV"], ["", "Parametri", "SLV"], ["Derivati", "S", "1,47"]], ruled=True)
    assert content_of(pen.pdf()) == [[["", "Parametri", "SLV"], ["Base", "ag", "0,152"], ["Derivati", "S", "1,47"]]]


def test_row_cut_by_a_page_break():
    pen = Pen()
    pen.rows(72, 750, [["Stato", "Tr"], ["Salvaguardia della", "475"]], step=120, ruled=True)
    pen.next_page()
    pen.rows(72, 80, [["vita", ""], ["Collasso", "975"]], step=120, ruled=True)
    assert content_of(pen.pdf()) == [[["Stato", "Tr"], ["Salvaguardia della vita", "475"], ["Collasso", "975"]]]


def test_another_limit_state_on_the_next_page_is_another_table():
    first, second = ([["Stato limite", state], ["ag", value]] for state, value in (("SLD", "0,058"), ("SLV", "0,152")))
    pen = Pen()
    pen.rows(72, 750, first, ruled=True)
    pen.next_page()
    pen.rows(72, 80, second, ruled=True)
    assert content_of(pen.pdf()) == [first, second]


def test_merged_cell_is_one_text():
    rows = [["Stato", "Pericolosità", ""], ["", "ag", "F0"], ["SLV", "0,152", "2,50"]]
    style = [*STYLES["grid"], ("SPAN", (0, 0), (0, 1)), ("SPAN", (1, 0), (2, 0))]
    top, middle, _ = read(flowed(Table(rows, style=style))).blocks[0].rows
    assert top[0] is middle[0] and top[1] is top[2]
    assert [cell.text for cell in (*top[:2], *middle[1:])] == ["Stato", "Pericolosità", "ag", "F0"]


def test_narrow_cell_wraps_a_number_and_a_wide_one_its_words():
    rows = [["Nome", "ag"], [paragraph("Stato limite di danno"), paragraph("0,15234")]]
    data = flowed(Table(rows, colWidths=[70, 39], style=STYLES["grid"]))
    assert content_of(data) == [[["Nome", "ag"], ["Stato limite di danno", "0,15234"]]]


@pytest.mark.parametrize("alignment", ["TOP", "MIDDLE", "BOTTOM"])
def test_wrapped_label_of_a_borderless_list(alignment):
    label = "Coefficiente di amplificazione stratigrafica"
    rows = [["Vita nominale", "50"], [paragraph(label), "1,47"], ["Smorzamento", "5"]]
    data = flowed(Table(rows, colWidths=[160, 60], style=[("VALIGN", *ALL, alignment)]))
    assert content_of(data) == [[["Vita nominale", "50"], [label, "1,47"], ["Smorzamento", "5"]]]


def test_header_of_several_lines_keeps_its_rows():
    rows = [["Stato", "", ""], ["limite", "Tr", "ag"], ["", "[anni]", "[g]"], ["SLV", "475", "0,152"]]
    pen = Pen()
    pen.rows(72, 200, rows, pitch=13)
    assert content_of(pen.pdf()) == [rows]


@pytest.mark.parametrize("ruled", [True, False])
def test_twin_tables_side_by_side_keep_their_captions(ruled):
    tables = [[["Grandezza", "Valore"], ["ag", value], ["F0", "2,45"]] for value in ("0,058", "0,152")]
    pen = Pen()
    for x, caption, rows in zip((72, 320), ("Spettro SLD", "Spettro SLV"), tables, strict=True):
        pen.text(x, 182, caption)
        pen.rows(x, 200, rows, ruled=ruled)
    assert content_of(pen.pdf()) == ["Spettro SLD", tables[0], "Spettro SLV", tables[1]]


def test_list_beside_a_longer_table():
    pairs = [["Stato", "SLV"], ["ag", "0,152"], ["F0", "2,50"]]
    pen = Pen()
    pen.rows(72, 200, pairs)
    pen.rows(340, 200, POINTS[:9])
    assert content_of(pen.pdf()) == [pairs, POINTS[:9]]


def test_vertical_headers():
    pen = Pen()
    for left, header in zip(range(72, 400, 70), HAZARD[0], strict=False):
        pen.box(left - 4, 120, left + 66, 189)
        pen.canvas.saveState()
        pen.canvas.translate(left + 20, HEIGHT - 185)
        pen.canvas.rotate(90)
        pen.text(0, HEIGHT, header)
        pen.canvas.restoreState()
    pen.rows(72, 200, HAZARD[1:], ruled=True)
    assert content_of(pen.pdf()) == [HAZARD]


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (
            ["Vita nominale ........ 50 anni", "Classe d'uso.........II"],
            [["Vita nominale", "50 anni"], ["Classe d'uso", "II"]],
        ),
        (
            ["+-----+--------+", "| SL  | ag     |", "|-----+--------|", "| SLV |  0.152 |"],
            [["SL", "ag"], ["SLV", "0.152"]],
        ),
        (
            ["SL   Tr  ag   Fo", "SLV 475 0.152 2.5", "SLC 975 0.196 2.6"],
            [["SL", "Tr", "ag", "Fo"], ["SLV", "475", "0.152", "2.5"], ["SLC", "975", "0.196", "2.6"]],
        ),
        (["Vn  =  50    Cu = 1.0", "Lat = 41.1   Q  = 120"], [["Vn = 50", "Cu = 1.0"], ["Lat = 41.1", "Q = 120"]]),
    ],
)
def test_typewritten_print_outs(lines, expected):
    pen = Pen()
    pen.lines(72, 200, lines, font="Courier")
    assert content_of(pen.pdf()) == [expected]


@pytest.mark.parametrize("alignment", ["TOP", "MIDDLE", "BOTTOM"])
def test_horizontal_rules_bound_wrapped_cells(alignment):
    rows = [
        ["Grandezza", "Valore", "Nota"],
        ["Categoria di Sottosuolo", "C", "Da prova MASW eseguita in sito con Vs = 300 m/s"],
        ["Vita Nominale Vn", "50", "Opere ordinarie"],
    ]
    style = [*STYLES["horizontal rules"], ("VALIGN", *ALL, alignment)]
    cells = [[paragraph(text) for text in row] for row in rows]
    assert content_of(flowed(Table(cells, colWidths=[72, 50, 110], style=style))) == [rows]


def test_label_centred_on_two_borderless_rows_belongs_to_both():
    rows = [["Tipo", "Stato", "Tr"], ["Ultimi", "SLV", "475"], ["Ultimi", "SLC", "975"]]
    assert content_of(flowed(Table(rows, style=[("SPAN", (0, 1), (0, 2)), ("VALIGN", *ALL, "MIDDLE")]))) == [rows]


def test_values_listed_inside_ruled_cells_become_rows():
    cards = [["SLD", "SLV"], ["ag = 0,058\nF0 = 2,45", "ag = 0,152\nF0 = 2,50"]]
    expected = [["SLD", "SLV"], ["ag = 0,058", "ag = 0,152"], ["F0 = 2,45", "F0 = 2,50"]]
    assert content_of(flowed(Table(cards, style=STYLES["grid"]))) == [expected]


def test_tight_cells_are_told_from_typed_spaces():
    rows = [["Stato limite", "Tr [anni]", "ag [g]"], ["Danno SLD", "50", "0,058"]]
    padding = [("LEFTPADDING", *ALL, 3), ("RIGHTPADDING", *ALL, 3)]
    assert content_of(flowed(Table(rows, style=padding))) == [rows]


def test_dashes_are_cells():
    rows = [["SLO", "SLD", "SLV"], ["-", "--", "0,38"], ["--", "--", "--"], ["-", "0,47", "0,20"]]
    assert content_of(flowed(Table(rows))) == [rows]


def test_header_above_the_rules_belongs_to_the_table():
    style = [("GRID", (0, 1), (-1, -1), 0.5, "black"), ("BACKGROUND", (0, 0), (-1, 0), "lightgrey")]
    assert content_of(flowed(paragraph("Tabella 2"), Table(HAZARD, colWidths=85, style=style))) == ["Tabella 2", HAZARD]
