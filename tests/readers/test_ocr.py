import io
import math
import random
import re
import socket

import pypdf
import pytest
from PIL import Image, ImageDraw, ImageOps
from reportlab.pdfbase import pdfmetrics, ttfonts
from reportlab.platypus import Table

from readers.pdf_pages import HAZARD, HEIGHT, PROSE, WIDTH, Pen, content, flowed, paragraph, read, rendered, scanned
from sismacheck.errors import UnreadableError
from sismacheck.reading import InputFile, ReadContext
from sismacheck.settings import Settings
from sismacheck_extractors.readers.image import ImageReader
from sismacheck_extractors.readers.ocr import PictureReader
from sismacheck_extractors.readers.ocr.doubt import formula_places

LINE = "Vita nominale: 50 anni"
PANEL = [["STATO LIMITE", "SLV"], ["Tr", "475"], ["Ss", "1,470"], ["q", "2,400"]]


def page_with(*lines):
    pen = Pen()
    pen.lines(72, 200, lines, pitch=20, size=12)
    return rendered(pen.pdf())


def panel():
    pen = Pen()
    pen.canvas.setFillGray(0.55)
    pen.canvas.rect(16, HEIGHT - 83, 90, 64, fill=1)
    pen.canvas.setFillGray(0)
    pen.rows(20, 30, PANEL, step=90, ruled=True)
    return rendered(pen.pdf()).crop((0, 0, 440, 220))


def chart():
    pen = Pen()
    pen.box(40, 20, 280, 160)
    for step in range(5):
        pen.line(40, 20 + 28 * step, 280, 20 + 28 * step)
        pen.text(18, 163 - 28 * step, f"0,{step}")
        pen.text(36 + 60 * step, 174, f"{step},0")
    image = rendered(pen.pdf()).crop((0, 0, 620, 380))
    ImageDraw.Draw(image).line([(x, 325 - 270 * math.exp((90 - x) / 120)) for x in range(90, 580)], width=3)
    return image


def photograph():
    return Image.frombytes("L", (60, 40), random.Random(1).randbytes(2400)).resize((600, 400))


def encoded(*images, kind="PNG"):
    file = io.BytesIO()
    images[0].save(file, kind, **({"save_all": True, "append_images": images[1:]} if kind == "TIFF" else {}))
    return file.getvalue()


def context(progress=lambda message: None, **settings):
    return ReadContext(Settings(lang="en", **settings), progress)


def read_image(data, **settings):
    file = InputFile("allegato", data)
    assert ImageReader().accepts(file)
    return ImageReader().read(file, context(**settings))


def illustrated(*images, text=LINE):
    pen = Pen()
    pen.text(72, 150, text)
    for index, image in enumerate(images):
        pen.picture(image, 100, 200 + 180 * index, 220)
    return pen.pdf()


def test_screenshot_is_read_in_place_silently_and_offline(capfd, monkeypatch):
    monkeypatch.setattr(socket.socket, "connect", lambda *_: pytest.fail("OCR used the network"))
    messages = []
    document = read(illustrated(panel(), chart(), photograph()), messages.append)
    assert content(document.blocks) == [LINE, PANEL]
    (span,) = document.blocks[1].rows[2][1].spans
    # The cell's text starts 110 points into the panel, which is shown at 220/211 of its size.
    assert (span.page, span.box.left) == (1, pytest.approx(100 + 110 * 220 / 211.2, abs=3))
    assert span.reread() == "1,470"
    assert (messages, document.gaps, capfd.readouterr()) == (["OCR of a picture on page 1"], [], ("", ""))


@pytest.mark.parametrize(
    "settings",
    [{"ocr": "never"}, {"limits": {"ocr_pages": 0}}, {"limits": {"seconds": 1e-9}}, {"limits": {"megapixels": 0.01}}],
)
@pytest.mark.parametrize("data", [illustrated(panel()), scanned(page_with(LINE))], ids=["picture", "scan"])
def test_what_is_left_unread_is_listed_with_the_setting(data, settings):
    (gap,) = read(data, **settings).gaps
    assert gap.page == 1
    assert next(iter(settings.get("limits", ["--ocr never"]))) in gap.reason


def test_charts_photographs_and_icons_are_no_gaps():
    reader = PictureReader(context(ocr="never"))
    for image in (chart(), photograph(), panel().resize((100, 50))):
        assert reader.read(encoded(image), 1) == []
    assert reader.gaps == []


def test_picture_of_a_document_without_pages():
    reader = PictureReader(context())
    (table,) = reader.read(encoded(ImageOps.invert(page_with(LINE + "        SLV").crop((100, 370, 700, 450)))), 7)
    assert content([table]) == [[[LINE, "SLV"]]]
    assert (table.rows[0][1].spans[0].line, table.rows[0][1].spans[0].box) == (7, None)
    assert reader.read(b"non un'immagine", 8) == []
    assert ["unsupported format" in gap.reason for gap in reader.gaps] == [True]


@pytest.mark.parametrize("angle", [2.5, 88.5, 181, 270])
def test_skewed_and_sideways_scans(angle):
    pen = Pen()
    pen.text(40, 40, "Parametri di pericolosità del sito in esame")
    pen.rows(40, 75, HAZARD)
    image = rendered(pen.pdf()).crop((0, 0, 700, 340)).rotate(angle, Image.Resampling.BICUBIC, True, fillcolor=255)
    title, table = content(read_image(encoded(image, kind="JPEG")).blocks)
    assert title == "Parametri di pericolosità del sito in esame"
    assert [row[1:] for row in table[1:]] == [row[1:] for row in HAZARD[1:]]


def test_subscripts_and_stars_of_labels_are_not_lost():
    labels = ["T<sub>R</sub>", "a<sub>g</sub>/g", "T<sub>C</sub><super>*</super>", "T<sub>B</sub>"]
    table = Table([[paragraph(label) for label in labels], ["475", "0,152", "0,35", "0,17"]], colWidths=60)
    image = rendered(flowed(table), dpi=200).crop((450, 190, 1200, 360))
    ((header, _),) = content(read_image(encoded(image)).blocks)
    assert [label.lower() for label in header] == ["tr", "ag/g", "tc*", "tb"]


def test_scanned_fraction_never_reads_as_a_value():
    pen = Pen()
    pen.text(pen.fraction(pen.text(40, 50, "TD = 4,0 ", 12), 50, "ag", "g", 12) + 3, 50, "+ 1,6", 12)
    document = read_image(encoded(rendered(pen.pdf(), dpi=200).crop((0, 50, 600, 250))))
    assert "\ufffd" in next(text.text for text in document.texts() if "=" in text.text)


def test_typewritten_comma_is_not_taken_for_a_subscript():
    lines = ["Fo: 2,472", "Tc*: 0,243 [s]"]
    pen = Pen()
    pen.lines(20, 30, lines, size=8, font="Courier")
    document = read_image(encoded(rendered(pen.pdf(), dpi=200).crop((0, 0, 400, 180))))
    assert [number for text in document.texts() for number in re.findall(r"[\d,]+", text.text)] == ["2,472", "0,243"]


def test_dialog_with_input_boxes():
    fields = [["Vita nominale", "50"], ["Classe", "III"], ["Fattore", "1"]]
    pen = Pen()
    pen.rows(20, 30, fields, step=90, pitch=22)
    for row in range(3):
        pen.canvas.roundRect(107, HEIGHT - 34 - 22 * row, 34, 15, 1.5)
    assert content(read_image(encoded(rendered(pen.pdf(), dpi=110).crop((0, 0, 300, 150)))).blocks) == [fields]


def test_tiff_of_several_pages():
    pages = [page_with(text).crop((100, 350, 700, 470)) for text in (LINE, "Categoria di sottosuolo: C")]
    document = read_image(encoded(*pages, kind="TIFF"))
    assert content(document.blocks) == [LINE, "Categoria di sottosuolo: C"]
    assert [block.content.spans[0].page for block in document.blocks] == [1, 2]


@pytest.mark.parametrize(
    ("data", "limits", "cause"),
    [(encoded(panel())[:300], {}, "corrupt"), (encoded(panel()), {"megapixels": 0.01}, "megapixels")],
    ids=["truncated", "large"],
)
def test_unreadable_image_file(data, limits, cause):
    with pytest.raises(UnreadableError, match=cause):
        read_image(data, limits=limits)


def test_long_scan_is_read_only_around_its_seismic_page():
    pages = [page_with(PROSE[:60])] * 8
    pages[4] = page_with("Azione sismica", LINE)
    messages = []
    document = read(scanned(*pages), messages.append, every_page=False)
    assert LINE in content(document.blocks)
    assert [int(message.split()[-1]) for message in messages if message.startswith("OCR")] == [5, 6, 4, 1]
    assert [gap.reason.split()[1] for gap in document.gaps] == ["2-3", "7-8"]


def test_font_without_a_unicode_map_is_read_by_ocr():
    pdfmetrics.registerFont(ttfonts.TTFont("Vera", "Vera.ttf", asciiReadable=False))
    lines = [LINE, "Categoria di sottosuolo: C"]
    pen = Pen()
    pen.lines(72, 200, lines, pitch=20, font="Vera")
    writer, file = pypdf.PdfWriter(clone_from=io.BytesIO(pen.pdf())), io.BytesIO()
    for font in writer.pages[0]["/Resources"]["/Font"].values():
        font.get_object().pop("/ToUnicode", None)
    writer.write(file)
    assert content(read(file.getvalue()).blocks) == lines
    assert [gap.page for gap in read(file.getvalue(), ocr="never").gaps] == [1]


def test_hidden_text_is_read_again_from_the_scan():
    pen = Pen()
    pen.picture(page_with(LINE), 0, 0, WIDTH)
    layer = pen.canvas.beginText(72, HEIGHT - 200)
    layer.setTextRenderMode(3)
    layer.textLine(LINE.replace("50", "80"))
    pen.canvas.drawText(layer)
    text = read(pen.pdf()).blocks[0].content
    assert (text.text.split()[2], text.spans[2].reread()) == ("80", "50")


@pytest.mark.parametrize(
    "text",
    ["η = 10/(5+ξ)", "Cc = 1,10·(Tc)-0,20", "1,00 ≤ 1,40 - 0,40 Fo", "TD = 4,0·", "1,05 (Tc*)-0,33", "Tc = Cc·Tc"],
)
def test_formulas_from_ocr_are_marked_unknown(text):
    assert formula_places(text)


@pytest.mark.parametrize(
    "text",
    [
        "ag = 0,152 g",
        "Vs = 360 m/s",
        "Vs = 360m/s",
        "VR = 50 · 1,5 = 75",
        "q = 1,5 (non dissipativo)",
        "Ss = 1,5 - Cc = 1,4",
        "ag/g = 0,15",
        "Tc* = 0,3 s",
        "Lon = -0,5",
    ],
)
def test_values_from_ocr_are_not(text):
    assert not formula_places(text)
