import io

import pypdfium2
import pytest
from PIL import ImageChops, ImageOps
from pypdf import PdfReader, PdfWriter
from pypdf.generic import RectangleObject

from outputs import made_up
from sismacheck.errors import UsageError
from sismacheck.outputs import render, render_files
from sismacheck.outputs.crops import crops


def annotated(pdf, *findings):
    return render(made_up.result(made_up.document(pdf=pdf, findings=list(findings), unread=[])), "pdf")


def annotations(pdf, subtype):
    found = (item.get_object() for page in PdfReader(io.BytesIO(pdf)).pages for item in page.annotations or [])
    return [item for item in found if item["/Subtype"] == subtype]


def rewritten(change):
    writer, stream = PdfWriter(clone_from=io.BytesIO(made_up.report_pdf())), io.BytesIO()
    change(writer)
    writer.write(stream)
    return stream.getvalue()


def picture(pdf):
    with pypdfium2.PdfDocument(pdf) as document:
        return document[0].render().to_pil().convert("RGB")


def test_a_finding_is_a_real_highlight_with_its_comment():
    pdf = annotated(made_up.report_pdf(), made_up.finding(accepted="Agreed"))
    (highlight,) = annotations(pdf, "/Highlight")
    for part in ("PER003", "V_R is 75 years", "75·1.5", "C_U was left out.", "§ 2.4.3", "Agreed", "f00dcafe"):
        assert part in highlight["/Contents"]
    assert PdfReader(io.BytesIO(pdf)).pages[0].extract_text().strip() == "Periodo VR 75 anni"


@pytest.mark.parametrize("rotation", [0, 90, 180, 270, -90])
def test_highlights_and_crops_land_on_the_text_of_a_rotated_and_cropped_page(rotation):
    def turn(writer):
        writer.pages[0].rotate(rotation).cropbox = RectangleObject((30, 200, 500, 900))

    pdf = rewritten(turn)
    printed = ImageOps.invert(picture(pdf)).getbbox()
    place = made_up.source(box=printed)
    painted = ImageChops.difference(picture(annotated(pdf)), picture(annotated(pdf, made_up.finding(sources=[place]))))
    assert painted.getbbox() == pytest.approx(printed, abs=3)
    # The line is all that the page holds, so a crop that marks it is hardly larger than it.
    (crop,) = crops(pdf, [place], [])
    assert (crop.width, crop.height) == pytest.approx(
        (printed[2] - printed[0] + 14, printed[3] - printed[1] + 14), abs=3
    )


def test_a_finding_with_no_place_is_a_note_in_the_margin():
    overview, note = annotations(annotated(made_up.report_pdf(), made_up.finding(sources=[])), "/Text")
    assert "Failed: 1 error" in overview["/Contents"] and made_up.SHA256 in overview["/Contents"]
    assert "PER003" in note["/Contents"]
    assert note["/Rect"][3] < overview["/Rect"][1]


@pytest.mark.parametrize(
    "pdf",
    [
        rewritten(lambda writer: writer.encrypt("", "owner", algorithm="AES-128")),
        made_up.report_pdf().replace(b"startxref", b"startxxxx").replace(b"%%EOF", b""),
    ],
    ids=["owner password", "no cross-reference"],
)
def test_whatever_pdfium_opens_can_be_annotated(pdf):
    assert len(annotations(annotated(pdf, made_up.finding()), "/Highlight")) == 1


def test_a_folder_gets_the_pdfs_only_with_the_filings_findings():
    ((name, pdf),) = render_files(made_up.filing(), "pdf").items()
    assert name == "relazione-sismacheck.pdf"
    assert ["FIL001" in item["/Contents"] for item in annotations(pdf, "/Highlight")] == [False, True]


@pytest.mark.parametrize(
    ("draw", "result", "cause"),
    [
        (render, made_up.filing(), "one document at a time"),
        (render, made_up.result(made_up.document(path="a.docx")), "a.docx is not a PDF"),
        (render, made_up.result(made_up.document(status="unreadable", reason="it is empty")), "it is empty"),
        (render, made_up.result(made_up.document(pdf=b"%PDF-1.4 nothing")), "too damaged"),
        (render_files, made_up.result(), "No document is a readable PDF"),
    ],
)
def test_what_cannot_be_annotated_is_refused_with_the_cause(draw, result, cause):
    with pytest.raises(UsageError, match=cause):
        draw(result, "pdf")


def test_comments_hold_no_control_characters():
    comments = "".join(item["/Contents"] for item in annotations(render(made_up.hostile(), "pdf"), "/Highlight"))
    assert "<script>" in comments and not {"\x1b", "\u202e", "\x00"} & set(comments)
