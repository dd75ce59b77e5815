"""Synthetic PDFs for the tests of the PDF reader, the layout analysis and OCR."""

import io

import pypdfium2 as pdfium
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Paragraph as Flowing
from reportlab.platypus import SimpleDocTemplate

from sismacheck.document import Table
from sismacheck.reading import InputFile, ReadContext
from sismacheck.settings import Settings
from sismacheck_extractors.readers.pdf import PdfReader

WIDTH, HEIGHT = A4
PROSE = (
    "Le strutture in elevazione sono formate da telai in calcestruzzo armato disposti nelle due direzioni, "
    "con solai in laterocemento che si considerano rigidi nel proprio piano e travi rovesce in fondazione."
)
HAZARD = [
    ["Stato limite", "Tr [anni]", "ag [g]", "F0"],
    ["SLO", "30", "0,045", "2,41"],
    ["SLD", "50", "0,058", "2,45"],
    ["SLV", "475", "0,152", "2,50"],
]


class Pen:
    """Draws on A4 pages, measuring from the top left corner."""

    def __init__(self, **options):
        self._file = io.BytesIO()
        self.canvas = Canvas(self._file, pagesize=A4, **options)

    def text(self, x, y, text, size=10, font="Helvetica"):
        """Returns where the text ends."""
        self.canvas.setFont(font, size)
        self.canvas.drawString(x, HEIGHT - y, text)
        return x + stringWidth(text, font, size)

    def centred(self, x, y, text, size=10):
        self.text(x - stringWidth(text, "Helvetica", size) / 2, y, text, size)

    def line(self, x0, y0, x1, y1):
        self.canvas.setLineWidth(0.5)
        self.canvas.line(x0, HEIGHT - y0, x1, HEIGHT - y1)

    def box(self, left, top, right, bottom):
        self.canvas.rect(left, HEIGHT - bottom, right - left, bottom - top)

    def lines(self, x, y, lines, pitch=13, **style):
        for index, line in enumerate(lines):
            self.text(x, y + index * pitch, line, **style)

    def rows(self, x, y, rows, step=70, pitch=16, ruled=False):
        for i, row in enumerate(rows):
            for j, cell in enumerate(row):
                self.text(x + j * step, y + i * pitch, cell)
                if ruled:
                    self.box(x + j * step - 4, y + i * pitch - 11, x + (j + 1) * step - 4, y + (i + 1) * pitch - 11)

    def fraction(self, x, y, above, below, size=10):
        """On the line whose baseline is `y`. Returns where it ends."""
        width = max(stringWidth(text, "Helvetica", size) for text in (above, below)) + 2
        self.centred(x + width / 2, y - 0.65 * size, above, size)
        self.centred(x + width / 2, y + 0.7 * size, below, size)
        self.line(x, y - 0.28 * size, x + width, y - 0.28 * size)
        return x + width

    def picture(self, image, left, top, width):
        height = width * image.height / image.width
        self.canvas.drawImage(ImageReader(image), left, HEIGHT - top - height, width, height)

    def next_page(self):
        self.canvas.showPage()

    def pdf(self):
        self.canvas.save()
        return self._file.getvalue()


def paragraph(text, **style):
    return Flowing(text, ParagraphStyle("body", **{"fontSize": 10, "leading": 13, "spaceAfter": 8, **style}))


def flowed(*story):
    file = io.BytesIO()
    SimpleDocTemplate(file, pagesize=A4).build(list(story))
    return file.getvalue()


def rendered(data, dpi=150, page=0):
    return pdfium.PdfDocument(data)[page].render(dpi / 72, grayscale=True).to_pil().convert("L")


def scanned(*images):
    pen = Pen()
    for image in images:
        pen.picture(image, 0, 0, WIDTH)
        pen.next_page()
    return pen.pdf()


def read(data, progress=lambda message: None, **settings):
    context = ReadContext(Settings(**{"every_page": True, "lang": "en", **settings}), progress)
    return PdfReader().read(InputFile("relazione.pdf", data), context)


def content(blocks):
    """A string for each paragraph or heading, and rows of strings for each table."""
    return [
        [[cell.text for cell in row] for row in block.rows] if isinstance(block, Table) else block.content.text
        for block in blocks
    ]


def content_of(data, **settings):
    return content(read(data, **settings).blocks)
