import io
import random
import subprocess
import sys

import pypdf
import pytest
from reportlab.lib.pdfencrypt import StandardEncryption

from readers.pdf_pages import HAZARD, HEIGHT, PROSE, WIDTH, Pen, content, content_of, read
from sismacheck.errors import UnreadableError
from sismacheck.reading import InputFile
from sismacheck_extractors.readers.pdf import PdfReader
from sismacheck_extractors.readers.pdf.fonts import font_named

LINE = "Vita nominale: 50 anni"


def one_line(**options):
    pen = Pen(**options)
    pen.text(72, 200, LINE)
    return pen.pdf()


def rewritten(data, change):
    writer, file = pypdf.PdfWriter(clone_from=io.BytesIO(data)), io.BytesIO()
    change(writer.pages[0])
    writer.write(file)
    return file.getvalue()


@pytest.mark.parametrize(
    ("prefix", "accepted"), [(b"", True), (b"\r\n\r\n", True), (b"0\x80\x06\x09", False), (b"PK\x03\x04", False)]
)
def test_recognised_by_content_but_not_inside_an_envelope(prefix, accepted):
    assert PdfReader().accepts(InputFile("allegato", prefix + one_line())) is accepted


def test_owner_password_does_not_stop_reading():
    assert content_of(one_line(encrypt=StandardEncryption("", "titolare", canCopy=0, strength=128))) == [LINE]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (one_line(encrypt="segreto"), "encrypted"),
        (one_line()[:700], "truncated"),
        (one_line()[:-30], "truncated"),
        (b"%PDF-1.7\nnulla di utile\n%%EOF", "corrupt"),
    ],
    ids=["password", "half", "tail", "nonsense"],
)
def test_unreadable_file_names_the_cause(data, cause):
    with pytest.raises(UnreadableError, match=cause):
        read(data)


def test_damaged_bytes_give_a_document_or_a_clear_error():
    pen = Pen(pageCompression=0, invariant=1)
    pen.rows(72, 200, HAZARD, ruled=True)
    pen.fraction(pen.text(72, 400, "y = "), 400, "10", "5 + x")
    whole, chance, read_back = pen.pdf(), random.Random(1), 0
    for _ in range(150):
        data = bytearray(whole)
        for _ in range(12):
            data[chance.randrange(len(data))] = chance.choice(b"0123456789 .-")
        try:
            read_back += read(bytes(data)).pages
        except UnreadableError as error:
            assert "PDF" in error.message
    assert read_back > 50


def test_page_limit():
    pen = Pen()
    for _ in range(3):
        pen.next_page()
    with pytest.raises(UnreadableError, match="3 pages, beyond the limit of 2"):
        read(pen.pdf(), limits={"pages": 2})


@pytest.mark.parametrize(
    ("rotation", "corner"),
    [(0, (72, 192)), (90, (HEIGHT - 202, 72)), (180, (WIDTH - 90, HEIGHT - 202)), (270, (192, WIDTH - 90))],
)
def test_rotated_page_is_read_and_its_boxes_are_as_displayed(rotation, corner):
    (block,) = read(rewritten(one_line(), lambda page: page.rotate(rotation))).blocks
    assert block.content.text == LINE
    assert block.content.spans[0].box[:2] == pytest.approx(corner, abs=1)


def test_table_drawn_sideways():
    pen = Pen()
    pen.canvas.translate(HEIGHT, 0)
    pen.canvas.rotate(90)
    pen.rows(72, 200, HAZARD, ruled=True)
    assert content_of(pen.pdf()) == [HAZARD]


def test_crop_box_moves_the_origin_and_hides_what_is_outside():
    pen = Pen()
    pen.text(72, 200, LINE)
    pen.text(72, 20, "Ritaglio")

    def crop(page):
        page.cropbox = pypdf.generic.RectangleObject((50, 0, WIDTH, HEIGHT - 100))

    (block,) = read(rewritten(pen.pdf(), crop)).blocks
    assert block.content.spans[0].box[:2] == pytest.approx((22, 92), abs=1)


def test_table_inside_a_scaled_form():
    rows = [["Stato", "Nota"], ["SLV", "una frase"], ["", "a parte"]]
    pen = Pen()
    pen.canvas.beginForm("tabella")
    pen.rows(72, 200, rows, step=46, ruled=True)
    pen.canvas.endForm()
    pen.canvas.translate(90, 40)
    pen.canvas.scale(0.8, 0.8)
    pen.canvas.doForm("tabella")
    assert content_of(pen.pdf()) == [rows]


@pytest.mark.parametrize("shift", [0.1, 0.4, 0.9])
@pytest.mark.parametrize("pieces", [["Classe III, 100 anni"], list("Classe III, 100 anni")], ids=["lines", "letters"])
def test_bold_faked_by_drawing_again(shift, pieces):
    pen, x = Pen(), 72
    for piece in pieces:
        for dx, dy in ((shift, 0), (0, shift), (shift, shift)):
            pen.text(x + dx, 200 + dy, piece)
        x = pen.text(x, 200, piece)
    assert content_of(pen.pdf()) == ["Classe III, 100 anni"]


def test_spaces_that_are_only_gaps():
    pen, x = Pen(), 72
    for word in LINE.split():
        x = pen.text(x, 200, word) + 2.2
    assert content_of(pen.pdf()) == [LINE]


def test_greek_in_the_symbol_font():
    pen = Pen()
    pen.text(pen.text(72, 200, "η", font="Symbol"), 200, " = 1,00")
    assert content_of(pen.pdf()) == ["η = 1,00"]


@pytest.mark.parametrize(
    ("font", "codes", "mapped", "expected"),
    [
        (b"ABCDEF+SymbolMT", "h", True, "η"),
        (b"Symbol", "\uf068\uf03d", True, "η="),
        (b"OpenSymbol", "h", True, "h"),
        (b"", "topogra\x1cca", False, "topografica"),
        (b"", "\x88", False, "•"),
        (b"CMEX10", "\x12", False, "("),
        (b"Cambria", "pro\ufb01lo", True, "profilo"),
        (b"CIDFont+F2", "speƩro", False, "spettro"),
        (b"CIDFont+F3", "\u0bda", False, "g"),
        (b"Cambria", "2\ue0123", True, "2\ufffd3"),
    ],
)
def test_character_codes(font, codes, mapped, expected):
    assert font_named(font, 400).decode(codes, mapped=mapped) == expected


def long_report(pages):
    pen = Pen()
    for number in range(1, 21):
        pen.lines(72, 200, pages.get(number, [PROSE[:80]]))
        pen.next_page()
    return pen.pdf()


def pages_read(data, **settings):
    return {span.page for text in read(data, **settings).texts() for span in text.spans}


def test_only_the_first_pages_and_those_around_seismic_ones_are_read():
    data = long_report({10: [LINE]})
    assert pages_read(data, every_page=False) == {1, 2, 3, 9, 10, 11}
    assert pages_read(data) == set(range(1, 21))


def test_table_of_a_seismic_page_is_followed_to_its_end():
    figures = [f"{n / 10:.2f}      {1 / (n + 2):.3f}" for n in range(30)]
    data = long_report({10: [LINE, *figures], 11: figures, 12: figures, 13: figures[:3] + [PROSE[:80]] * 9})
    assert pages_read(data, every_page=False) == {1, 2, 3, 9, 10, 11, 12, 13}


def test_hidden_text_of_a_scan_is_read_as_ocr_text():
    pen = Pen()
    layer = pen.canvas.beginText(72, HEIGHT - 200)
    layer.setTextRenderMode(3)
    layer.textLine(LINE)
    pen.canvas.drawText(layer)
    document = read(pen.pdf(), ocr="never")
    assert content(document.blocks) == [LINE]
    assert [span.reread() for span in document.blocks[0].content.spans] == [""] * 4


def test_plain_pdf_needs_no_heavy_library(tmp_path):
    (tmp_path / "relazione.pdf").write_bytes(one_line())
    script = """
import pathlib, sys
from sismacheck.reading import InputFile, ReadContext
from sismacheck.settings import Settings
from sismacheck_extractors.readers.image import ImageReader
from sismacheck_extractors.readers.pdf import PdfReader
file = InputFile("relazione.pdf", pathlib.Path(sys.argv[1]).read_bytes())
assert PdfReader().accepts(file) and not ImageReader().accepts(file) and "pypdfium2" not in sys.modules
PdfReader().read(file, ReadContext(Settings()))
print(*{"numpy", "cv2", "onnxruntime", "PIL", "pdfplumber"} & set(sys.modules))
"""
    result = subprocess.run([sys.executable, "-c", script, tmp_path / "relazione.pdf"], capture_output=True, check=True)
    assert result.stdout.split() == []
