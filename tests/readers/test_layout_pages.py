import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from reportlab.lib.enums import TA_JUSTIFY
from reportlab.platypus import Frame, Spacer

from readers.pdf_pages import HAZARD, HEIGHT, PROSE, Pen, content_of, flowed, paragraph, read
from sismacheck.document import Heading, Table


@pytest.mark.parametrize(
    "style", [{}, {"alignment": TA_JUSTIFY}, {"leading": 20}, {"alignment": TA_JUSTIFY, "rightIndent": 290}]
)
def test_wrapped_lines_make_one_paragraph(style):
    assert content_of(flowed(paragraph(PROSE, **style), paragraph(PROSE, **style))) == [PROSE, PROSE]


def test_paragraph_goes_on_over_a_page_break():
    long = " ".join([PROSE.rstrip(".") + ", e"] * 3) + " basta."
    document = read(flowed(Spacer(1, 650), paragraph(long)))
    assert [block.content.text for block in document.blocks] == [long]
    assert {span.page for span in document.blocks[0].content.spans} == {1, 2}


def test_hyphenated_word_is_mended():
    start = "Per la costruzione in esame, che ospita uffici non aperti al pubblico, si assume una vita nomi"
    pen = Pen()
    pen.lines(72, 200, [start + "-", "nale di 50 anni."])
    assert content_of(pen.pdf()) == [start + "nale di 50 anni."]


def test_short_pairs_stay_apart():
    lines = ["Probabilità di superamento: 10 %", "latitudine: 41,1200", "ag: 0,152 g", "Categoria topografica: T1"]
    pen = Pen()
    pen.lines(72, 200, lines)
    assert content_of(pen.pdf()) == lines


def test_headings_by_size_and_weight():
    bold = {"fontName": "Helvetica-Bold"}
    story = [paragraph("3 Azioni", fontSize=16, leading=20), paragraph("3.1 Sisma", **bold), paragraph(PROSE)]
    blocks = read(flowed(*story, paragraph("3.1.1 Suolo", **bold), paragraph("q = 1,5", **bold))).blocks
    found = [(block.content.text, block.level) for block in blocks if isinstance(block, Heading)]
    assert found == [("3 Azioni", 1), ("3.1 Sisma", 2), ("3.1.1 Suolo", 3)]


def test_two_columns_are_read_in_turn():
    pen, texts = Pen(), [f"{name}. {PROSE}" for name in ("Primo", "Secondo", "Terzo", "Quarto")]
    for left, column in ((60, texts[:2]), (305, texts[2:])):
        Frame(left, 400, 235, 300).addFromList([paragraph(text, alignment=TA_JUSTIFY) for text in column], pen.canvas)
    assert content_of(pen.pdf()) == texts


def furnished(draw_furniture, pages=3):
    pen = Pen()
    for number in range(1, pages + 1):
        draw_furniture(pen, number)
        pen.text(72, 170, f"Verifica del telaio {'ABCDE'[number - 1]}.")
        pen.rows(72, 200, HAZARD, ruled=number % 2)
        pen.next_page()
    return pen.pdf(), [block for name in "ABCDE"[:pages] for block in (f"Verifica del telaio {name}.", HAZARD)]


def running_lines(pen, number):
    pen.text(72, 40, "Studio Esempio - Relazione di calcolo")
    pen.text(480, 810, f"Pagina {number} di 3")


def chapter_and_number(pen, number):
    pen.text(72, 40, ["3.4 Vento", "3.5 Sisma", "3.6 Combinazioni"][number - 1])
    pen.text(500, 40, str(number + 13))


def frame_and_title_block(pen, number):
    pen.box(40, 30, 560, 810)
    for left, right in ((40, 200), (200, 420), (420, 560)):
        pen.box(left, 30, right, 60)
        pen.box(left, 60, right, 90)
    for x, first, second in ((46, "Studio Esempio", "Commessa 24-117"), (206, "Scuola primaria", "Rev. 0")):
        pen.lines(x, 48, [first, second], pitch=30)
    pen.lines(426, 48, ["Data 03/05/2024", f"Foglio {number}"], pitch=30)


def stamps(pen, number):
    for angle, x, y, size in ((45, 150, 300, 40), (90, 20, 200, 8)):
        pen.canvas.saveState()
        pen.canvas.translate(x, y)
        pen.canvas.rotate(angle)
        pen.text(0, HEIGHT, "Copia conforme firmata digitalmente", size)
        pen.canvas.restoreState()


@pytest.mark.parametrize("furniture", [running_lines, chapter_and_number, frame_and_title_block, stamps])
def test_page_furniture_is_dropped(furniture):
    data, expected = furnished(furniture)
    assert content_of(data) == expected


@pytest.mark.parametrize("line", ["Vita nominale 50 anni", "q = 3", "Stato limite SLV", "Ss 1,47"])
def test_repeated_line_with_a_value_is_kept(line):
    data, _ = furnished(lambda pen, number: pen.text(72, 60, line))
    assert content_of(data).count(line) == 3


def test_numbered_titles_at_the_top_of_pages_are_kept():
    data, _ = furnished(lambda pen, number: pen.text(72, 70, f"Struttura {number}"))
    assert content_of(data)[::3] == ["Struttura 1", "Struttura 2", "Struttura 3"]


TOKENS = ["0,15", "475", "SLV", "ag", "=", "(", ")", "|", ".....", "-", "1.", ":", "della", "nomi-", "------", "∑", "√"]
PLACES = st.tuples(st.integers(15, 60).map(lambda n: 4 * n), st.integers(20, 70).map(lambda n: 3 * n))


@settings(derandomize=True, max_examples=150, deadline=None)
@given(
    st.lists(st.tuples(PLACES, st.sampled_from(TOKENS), st.sampled_from([6, 10, 10, 16])), max_size=40),
    st.lists(st.tuples(PLACES, st.integers(3, 150), st.booleans()), max_size=12),
)
def test_any_scatter_of_words_and_rules_gives_sound_blocks(words, rules):
    pen = Pen()
    for (x, y), token, size in words:
        pen.text(x, y + 150, token, size, "Helvetica" if token.isascii() else "Symbol")
    for (x, y), length, across in rules:
        pen.line(x, y + 150, x + length * across, y + 150 + length * (not across))
    pen.next_page()
    document = read(pen.pdf())
    for block in document.blocks:
        assert not isinstance(block, Table) or len({len(row) for row in block.rows}) == 1
    for text in document.texts():
        assert all(0 <= span.start < span.end <= len(text.text) and span.page == 1 for span in text.spans)
    assert any("475" in text.text for text in document.texts()) == any(token == "475" for _, token, _ in words)
