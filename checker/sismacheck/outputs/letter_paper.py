"""A formal letter as a Word file: A4, named styles, and numbering that Word keeps up when a point is deleted."""

from __future__ import annotations

import io
import re
from collections.abc import Iterable
from datetime import UTC, datetime
from typing import NamedTuple

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH as Align
from docx.enum.text import WD_COLOR_INDEX
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Cm, Pt, RGBColor
from docx.text.paragraph import Paragraph

from sismacheck.outputs.plain import plain
from sismacheck.outputs.quotes import Piece
from sismacheck.outputs.symbols import runs

_FONT = "Times New Roman"


class _Style(NamedTuple):
    size: float = 11
    before: float = 0
    after: float = 6
    indent_cm: float | None = None
    align: Align = Align.LEFT
    bold: bool = False
    keep_with_next: bool = False


_STYLES = {
    "Normal": _Style(),
    "Body Text": _Style(align=Align.JUSTIFY),
    "Letterhead": _Style(size=13, after=20, align=Align.CENTER, bold=True),
    "Addressee": _Style(before=8, after=16, indent_cm=9),
    "Subject": _Style(after=12, align=Align.JUSTIFY, bold=True),
    "Heading 2": _Style(size=12, before=14, after=4, bold=True, keep_with_next=True),
    "List Bullet": _Style(),
    "List Bullet 2": _Style(size=10, after=3),
    "List Number": _Style(before=11, after=3, keep_with_next=True),
    "List Continue": _Style(after=3, indent_cm=0.635, align=Align.JUSTIFY),
    "Working": _Style(size=10.5, after=2, indent_cm=1.4),
    "Quotation": _Style(size=10, after=3, indent_cm=1.4),
    "After Points": _Style(before=12, align=Align.JUSTIFY, keep_with_next=True),
    "Closing": _Style(keep_with_next=True),
    "Signature": _Style(before=14, indent_cm=9, align=Align.CENTER),
    "Small": _Style(size=9.5, after=4),
    "Footer": _Style(size=9, after=0, align=Align.RIGHT),
}


class Paper:
    def __init__(self, title: str, footer: str) -> None:
        self._document = docx.Document()
        properties = self._document.core_properties
        properties.title, properties.author, properties.comments, properties.language = title, "sismacheck", "", "it-IT"
        properties.created = properties.modified = datetime.now(UTC)
        self._define_styles()
        self._lay_out_page(footer)

    def template(self, text: str, style: str = "Body Text") -> None:
        """The letter's own words. What stands in square brackets is for the office to fill in, and is highlighted."""
        paragraph = self._document.add_paragraph(style=style)
        for part in filter(None, re.split(r"(\[[^]]*\])", text)):
            run = paragraph.add_run(part)
            if part.startswith("["):
                run.font.highlight_color = WD_COLOR_INDEX.YELLOW

    def text(self, text: str, style: str) -> None:
        _write(self._document.add_paragraph(style=style), text)

    def verbatim(self, text: str, style: str) -> Paragraph:
        return self._document.add_paragraph(plain(text), style)

    def heading(self, text: str, new_page: bool = False) -> None:
        self.verbatim(text, "Heading 2").paragraph_format.page_break_before = new_page

    def point(self, title: str, where: str) -> None:
        paragraph = self._document.add_paragraph(style="List Number")
        _write(paragraph, title, bold=True)
        paragraph.add_run(plain(where))

    def detail(self, label: str, *lines: str) -> None:
        """A paragraph of a point. Several lines go below their label, one under another."""
        paragraph = self._document.add_paragraph(style="List Continue")
        if label:
            paragraph.add_run(f"{label}: ").italic = True
        if len(lines) == 1:
            _write(paragraph, lines[0])
            return
        paragraph.paragraph_format.keep_with_next = True
        for line in lines:
            self.text(line, "Working")

    def quotation(self, pieces: Iterable[Piece], place: str) -> None:
        paragraph = self._document.add_paragraph("«", "Quotation")
        for piece in pieces:
            _write(paragraph, piece.text, bold=piece.marked)
        paragraph.add_run(plain(f"» ({place})" if place else "»"))

    def saved(self) -> bytes:
        stream = io.BytesIO()
        self._document.save(stream)
        return stream.getvalue()

    def _define_styles(self) -> None:
        styles = self._document.styles
        for language in styles.element.iter(qn("w:lang")):
            language.set(qn("w:val"), "it-IT")
        for name, look in _STYLES.items():
            style = styles[name] if name in styles else styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
            # The template's theme fonts would win over a named one, and its list spacing over ours.
            for inherited in style.element.xpath(".//w:rFonts | .//w:contextualSpacing"):
                inherited.getparent().remove(inherited)
            style.font.name, style.font.size, style.font.bold = _FONT, Pt(look.size), look.bold
            style.font.color.rgb = RGBColor(0, 0, 0)
            layout = style.paragraph_format
            layout.space_before, layout.space_after, layout.line_spacing = Pt(look.before), Pt(look.after), 1.05
            layout.alignment, layout.keep_with_next, layout.widow_control = look.align, look.keep_with_next, True
            if look.indent_cm is not None:
                layout.left_indent = Cm(look.indent_cm)

    def _lay_out_page(self, footer: str) -> None:
        (section,) = self._document.sections
        section.page_width, section.page_height = Cm(21), Cm(29.7)
        section.left_margin = section.right_margin = section.top_margin = section.bottom_margin = Cm(2.3)
        paragraph = section.footer.paragraphs[0]
        paragraph.add_run(f"{footer} ")
        number = OxmlElement("w:fldSimple", {qn("w:instr"): "PAGE"})
        number.append(paragraph.add_run("1").element)
        paragraph._p.append(number)


def _write(paragraph: Paragraph, text: str, bold: bool = False) -> None:
    for piece in runs(plain(text)):
        run = paragraph.add_run(piece.text)
        run.bold = bold or None
        if piece.position == "sub":
            run.font.subscript = True
        elif piece.position == "sup":
            run.font.superscript = True
