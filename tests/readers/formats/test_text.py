import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from readers.formats.support import read, reader_for, shown
from sismacheck.document import Equation, Heading
from sismacheck.errors import UnreadableError, UnsupportedError

REPORT = "# Pericolosità\n\nClasse d’uso: II\n\nStato\ta_g\nSLV\t0,215\n"
WRAPPED = """\
Per la scuola in progetto, che ospita di norma un centinaio di alunni, si assume una
vita nominale di 50 anni. Le indagini svolte nel cortile collocano il terreno di fon-
dazione in categoria C.
Classe d'uso: III
coefficiente d'uso: 1,5
latitudine: 41,1
"""


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_encodings_and_line_endings_read_alike(encoding, ending):
    document = read(REPORT.replace("\n", ending).encode(encoding))
    assert shown(document) == ["Pericolosità", "Classe d'uso: II", [["Stato", "a_g"], ["SLV", "0,215"]]]
    assert document.blocks[2].rows[1][1].spans[0].line == 6


def test_headings_and_displayed_formulas_are_told_apart():
    heading, formula = read("## **Spettro**\n$$\nT_B = \\frac{T_C}{3}\n$$\n").blocks
    assert (type(heading), heading.level, heading.content.text) == (Heading, 2, "Spettro")
    assert (type(formula), formula.content.text, formula.content.spans[0].line) == (Equation, "T_{B} = (T_{C}/3)", 3)


def test_wrapped_prose_is_joined_and_labelled_values_are_not():
    document = read(WRAPPED)
    prose = document.blocks[0].content
    assert "si assume una vita nominale" in prose.text
    assert prose.text.endswith("terreno di fondazione in categoria C.")
    start = prose.text.index("50")
    assert [span.line for span in prose.spans_over(start, start + 2)] == [2]
    assert shown(document)[1:] == ["Classe d'uso: III", "coefficiente d'uso: 1,5", "latitudine: 41,1"]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("V =100anni\nN", ["V_{N} =100anni"]),
        ("con V = 50 e C = 1,5\n     N        U", ["con V_{N} = 50 e C_{U} = 1,5"]),
        ("            *\nTc = Cc · Tc", ["Tc = Cc · Tc*"]),
        ("Categoria\nC", ["Categoria", "C"]),
        ("q = 3,9\n12", ["q = 3,9", "12"]),
        ("q = 3,9\nSLV", ["q = 3,9", "SLV"]),
        ("T     S\n 1     2", [[["T", "S"], ["1", "2"]]]),
    ],
)
def test_a_stray_subscript_or_star_is_put_back_and_nothing_else(source, expected):
    assert shown(read(source)) == expected


def test_form_feeds_give_pages_and_ligatures_break_no_line():
    document = read("Uno.\n\fCategoria topogra\x1cca T1.\n\f")
    assert document.pages == 2
    assert [(text.text, text.spans[0].page) for text in document.texts()] == [
        ("Uno.", 1),
        ("Categoria topografica T1.", 2),
    ]


@pytest.mark.parametrize(
    "source",
    [
        "\tSLD\tSLV\nTr\t\t475\nF0\t2,4\t2,5",
        "| | SLD | SLV |\n|---|:-:|---|\n| **Tr** | | 475 |\n| F0 | 2,4 | 2,5 |",
        "┌──┬───┬───┐\n│  │SLD│SLV│\n├──┼───┼───┤\n│Tr│   │475│\n│F0│2,4│2,5│\n└──┴───┴───┘",
        ',SLD,SLV\nTr,,475\nF0,"2,4","2,5"',
        ';SLD;SLV\nTr;;475\n"F0";"2,4";2,5\n;;',
        "       SLD     SLV\n------------------\nTr             475\nF0     2,4     2,5",
        "Valori.\n<table><tr><td><td>SLD<td>SLV\n<tr><td>$Tr$<td><td>475<tr><td>F0<td>2,4<td>2,5</table>",
    ],
)
def test_every_kind_of_table_keeps_its_empty_cells(source):
    assert shown(read(source))[-1] == [["", "SLD", "SLV"], ["Tr", "", "475"], ["F0", "2,4", "2,5"]]


def test_blank_lines_between_rows_keep_a_table_whole_and_a_list_below_apart():
    source = "       SLD     SLV\n\nTr     50      475\n\nq      3,9"
    assert shown(read(source)) == [
        [["", "SLD", "SLV"], ["Tr", "50", "475"]],
        [["q", "3,9"]],
    ]


@pytest.mark.parametrize("delimiter", ["\t", ";", "; "])
def test_an_empty_row_ends_a_table_only_before_another_kind_of_row(delimiter):
    first, second = [["SL", "Tr", "ag"], ["SLD", "50", "0,07"], ["SLV", "475", "0,18"]], [["A", "B", "C"]] * 2
    rows = [*first[:2], [], first[2], [], *second]
    assert shown(read("\n".join(map(delimiter.join, rows)))) == [first, second]


def test_a_quoted_cell_may_span_lines_and_a_ditto_mark_does_not():
    assert shown(read('SL;"ag\n[g]"\nSLV;0,18')) == [[["SL", "ag\n[g]"], ["SLV", "0,18"]]]
    assert shown(read('SLO\t1\nSLD\t"\nSLV\t"')) == [[["SLO", "1"], ["SLD", '"'], ["SLV", '"']]]


def test_stray_bytes_and_colour_codes_in_utf8():
    assert shown(read("È già ".encode() + b"\x1b[32mcitt\xe0\x1b[0m")) == ["È già città"]


def test_a_heading_over_two_columns_is_one_merged_cell():
    (table,) = read("Stato   Periodi d'angolo\nSLD     0,15      0,45\nSLV     0,16      0,48").blocks
    assert table.rows[0][1] is table.rows[0][2]


def test_figures_that_crowd_together_go_to_their_columns():
    assert shown(read("SL    Tr    ag     F0\nSLC   2475 0.2655  2.5"))[0][1] == ["SLC", "2475", "0.2655", "2.5"]


def test_figures_set_apart_by_single_spaces_are_a_table_under_a_header_that_fits():
    assert shown(read("Stato limite Tr [anni] ag [g]\nSLD 50 0,07\nSLV 475 0,18")) == [
        [["Stato limite", "Tr [anni]", "ag [g]"], ["SLD", "50", "0,07"], ["SLV", "475", "0,18"]]
    ]


def test_justified_prose_and_list_items_are_no_table():
    source = "La  vita  nominale  della  scuola  viene  assunta  dal  progettista  pari  a\n50 anni.\n\n-   classe II"
    assert shown(read(source)) == [
        "La vita nominale della scuola viene assunta dal progettista pari a 50 anni.",
        "classe II",
    ]


CELLS = st.sampled_from(["SLV", "Stato limite", "0,215", "2.5", "475", "Tc*", "a_g [g]", "-0,33"])
GRIDS = st.integers(2, 6).flatmap(lambda width: st.lists(st.lists(CELLS, min_size=width, max_size=width), min_size=2))
WRITERS = [
    "\t".join,
    ";".join,
    lambda row: "| " + " | ".join(row) + " |",
    lambda row: "".join(cell.ljust(15) for cell in row),
    lambda row: "".join(cell.rjust(15) for cell in row),
    lambda row: "".join(cell.center(15) for cell in row),
]


@settings(derandomize=True, deadline=None, max_examples=150)
@given(GRIDS, st.sampled_from(WRITERS))
def test_a_written_table_is_read_back(grid, write):
    assert shown(read("\n".join(map(write, grid)))) == [grid]


@pytest.mark.parametrize("data", [bytes(range(256)) * 4, b"AC1032\0\0\0\0\0\x01\x02\x03", b""])
def test_binary_content_is_not_accepted(data):
    assert reader_for(data, "relazione.txt") is None


@pytest.mark.parametrize(
    "content",
    [
        "  0\r\nSECTION\r\n  2\r\nHEADER",
        "ISO-10303-21;\nHEADER;",
        '<svg xmlns="http://www.w3.org/2000/svg"/>',
        '<?xml version="1.0"?><dati/>',
        '{"V_N": 50}',
        'lang = "it"\n[limits]\npages = 3',
        "from pathlib import Path\n",
    ],
)
def test_drawings_data_and_programs_are_unsupported_whatever_their_name(content):
    with pytest.raises(UnsupportedError):
        read(content, "relazione.txt")


def test_blank_and_overlong_files_are_refused():
    with pytest.raises(UnreadableError, match="no text"):
        read(" \n\n")
    with pytest.raises(UnreadableError, match=r"limits\.pages"):
        read("Uno\n\fDue\n\fTre", pages=2)
