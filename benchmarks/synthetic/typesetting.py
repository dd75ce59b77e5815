"""Typesets the Markdown of synthetic reports as PDF, with pages of member checks around it, or as a scan."""

import io
import random
import re
from collections.abc import Iterator

import pypdfium2
from PIL import Image
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import getSampleStyleSheet
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable, Paragraph, SimpleDocTemplate, Spacer, Table

_STYLES = getSampleStyleSheet()
_RULED = [("GRID", (0, 0), (-1, -1), 0.5, "grey"), ("BACKGROUND", (0, 0), (-1, 0), "#eeeeee")]


def _flowables(markdown: str) -> Iterator[Flowable]:
    for block in re.split(r"\n\s*\n", markdown.strip()):
        if block.startswith("|"):
            rows = [line.strip("|").split("|") for line in block.split("\n") if not line.startswith(("|-", "| -"))]
            yield Table([[Paragraph(cell, _STYLES["Normal"]) for cell in row] for row in rows], style=_RULED)
            yield Spacer(0, 8)
        elif heading := re.match(r"(#+) (.*)", block):
            yield Paragraph(heading[2], _STYLES[f"Heading{len(heading[1])}"])
        else:
            yield from (Paragraph(block, _STYLES["BodyText"]), Spacer(0, 5))


def typeset(markdown: str) -> bytes:
    output = io.BytesIO()
    SimpleDocTemplate(output, pagesize=A4, invariant=True).build(list(_flowables(markdown)))
    return output.getvalue()


def member_checks(pages: int) -> bytes:
    """Pages as a calculation program prints them, each mentioning SLV on most lines."""
    output, chance = io.BytesIO(), random.Random(1)
    canvas = Canvas(output, pagesize=A4, invariant=True)
    for page in range(pages):
        text = canvas.beginText(40, 800)
        text.setFont("Courier", 8)
        text.textLines(
            [f"Verifica della trave {page + 1} allo SLV", "Asta  Comb.      N [kN]   M [kNm]    V [kN]   Esito"]
        )
        for line in range(60):
            forces = "".join(f"{chance.uniform(-900, 900):10.2f}" for _ in range(3))
            text.textLine(f"{page * 60 + line:5d} SLV {line % 16 + 1:2d}{forces}   verificata")
        canvas.drawText(text)
        canvas.showPage()
    canvas.save()
    return output.getvalue()


def joined(*documents: bytes) -> bytes:
    whole, output = pypdfium2.PdfDocument.new(), io.BytesIO()
    for document in documents:
        whole.import_pages(pypdfium2.PdfDocument(document))
    whole.save(output)
    return output.getvalue()


def pictures(pdf: bytes, dpi: int = 150) -> list[Image.Image]:
    return [page.render(scale=dpi / 72, grayscale=True).to_pil() for page in pypdfium2.PdfDocument(pdf)]


def scanned(pdf: bytes, dpi: int = 150) -> bytes:
    first, *rest = pictures(pdf, dpi)
    output = io.BytesIO()
    first.save(output, "PDF", save_all=True, append_images=rest, resolution=dpi)
    return output.getvalue()
