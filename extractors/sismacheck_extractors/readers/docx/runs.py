"""What one Word paragraph prints."""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import groupby

from lxml.etree import _Element

from sismacheck.document import Text
from sismacheck_extractors.readers.docx.omml import from_omml
from sismacheck_extractors.readers.docx.styles import Look, Styles
from sismacheck_extractors.readers.glyphs import from_symbol_font
from sismacheck_extractors.readers.notation import Run, linear, tidy
from sismacheck_extractors.readers.ooxml import attribute, child, integer, is_on, name_of
from sismacheck_extractors.readers.pieces import Place, joined

# A tab typed between values, as distinct from the wide gap inside an equation.
TAB = "\v"
_ANCHORS = ("drawing", "pict", "object", "footnoteReference", "endnoteReference")
_CHARACTERS = {"tab": TAB, "ptab": TAB, "cr": "\n", "br": "\n", "noBreakHyphen": "-"}
_DINGBATS = {**dict.fromkeys(b"\xfe\xfd\x78\xfc", "☒"), **dict.fromkeys(b"\xa8\x6f\x71\x72", "☐"), 0xE0: "→", 0x20: " "}


@dataclass
class Cursor:
    """The ordinal of the paragraph or row being read, and its page if Word recorded where pages broke."""

    page: int | None
    line: int = 0
    # Word records a break that the author forced only some of the time.
    forced_break: bool = False

    @property
    def place(self) -> Place:
        return Place(self.line, self.page)

    def turn_page(self) -> None:
        self.page = self.page and self.page + 1
        self.forced_break = False


def printed_children(element: _Element) -> list[_Element]:
    """An element's children, less what is deleted, a placeholder or a second rendering of the same thing."""
    name = name_of(element)
    if name in ("del", "moveFrom") or name.endswith("Pr"):
        return []
    if name == "sdt" and is_on(child(element, "sdtPr", "showingPlcHdr")):
        return []
    return list(element)[:1] if name == "AlternateContent" else list(element)


@dataclass
class Printed:
    place: Place
    runs: list[tuple[Run, Place]] = field(default_factory=list)
    # Drawings, text boxes and notes, which are read after the paragraph.
    anchors: list[_Element] = field(default_factory=list)
    has_maths: bool = False
    is_bold: bool = True
    # The text outside equations.
    words: list[str] = field(default_factory=list)

    @property
    def source(self) -> str:
        return linear(run for run, _ in self.runs)

    def text(self) -> Text:
        by_page = groupby(self.runs, key=lambda placed: placed[1])
        texts = (place.text(tidy(linear(run for run, _ in runs))) for place, runs in by_page)
        return joined([self.place.text(""), *texts], " ")


class RunReader:
    def __init__(self, styles: Styles, cursor: Cursor) -> None:
        self.styles, self.cursor = styles, cursor
        # For each open field, whether its code (not its result) is being passed.
        self.fields: list[bool] = []

    def read(self, paragraph: _Element) -> Printed:
        printed = Printed(self.cursor.place)
        self._inline(paragraph, attribute(child(paragraph, "pPr", "pStyle")), printed)
        # A field's code never runs past its paragraph; a broken one must not hide the rest of the document.
        self.fields.clear()
        printed.place = next((place for run, place in printed.runs if run.text.strip()), printed.place)
        return printed

    def _inline(self, parent: _Element, style: str | None, printed: Printed) -> None:
        for element in printed_children(parent):
            name = name_of(element)
            if name == "r":
                self._run(element, self.styles.look(style, child(element, "rPr")), printed)
            elif name in ("oMath", "oMathPara"):
                for _ in element.iter("{*}lastRenderedPageBreak"):
                    self.cursor.turn_page()
                self._add(Run(from_omml(element)), printed)
                printed.has_maths = True
            else:
                self._inline(element, style, printed)

    def _run(self, run: _Element, look: Look, printed: Printed) -> None:
        for element in printed_children(run):
            name = name_of(element)
            if name == "lastRenderedPageBreak":
                self.cursor.turn_page()
            elif name == "fldChar":
                self._field(element, printed)
            elif look.hidden or look.struck or self.fields[-1:] == [True]:
                continue
            elif name in _ANCHORS:
                printed.anchors.append(element)
            elif name in ("AlternateContent", "Choice"):
                self._run(element, look, printed)
            elif text := _characters(element, look):
                self._add(Run(text, look.script if text.strip() else ""), printed)
                printed.is_bold &= look.bold or text.isspace()
                printed.words.append(text.strip())
                self.cursor.forced_break |= name == "br" and attribute(element, "type") == "page"

    def _add(self, run: Run, printed: Printed) -> None:
        if self.cursor.forced_break and run.text.strip():
            self.cursor.turn_page()
        printed.runs.append((run, self.cursor.place))

    def _field(self, mark: _Element, printed: Printed) -> None:
        kind = attribute(mark, "fldCharType")
        within_code = self.fields[-2:-1] == [True]
        if kind == "begin":
            self.fields.append(True)
            self._add(Run(_form_value(child(mark, "ffData"))), printed)
        else:
            self.fields[-1:] = [within_code] if kind == "separate" else []


def _characters(element: _Element, look: Look) -> str:
    name = name_of(element)
    if name == "t":
        return _in_font(element.text or "", look.font).replace("\t", TAB).replace("\n", " ")
    if name == "sym":
        code = attribute(element, "char") or ""
        is_code = len(code) in (2, 4) and all(digit in "0123456789abcdefABCDEF" for digit in code)
        return _in_font(chr(int(code, 16)), (attribute(element, "font") or "").lower()) if is_code else ""
    return _CHARACTERS.get(name, "")


def _in_font(text: str, font: str) -> str:
    if font.startswith(("wingdings", "webdings")):
        return "".join(_DINGBATS.get(ord(character) & 0xFF, "•") for character in text)
    return from_symbol_font(text) if font == "symbol" else text


def _form_value(form: _Element | None) -> str:
    """A form's check boxes and drop-down lists keep their value in their settings, not in the text."""
    if (box := child(form, "checkBox")) is not None:
        state = child(box, "checked")
        return "☒" if is_on(child(box, "default") if state is None else state) else "☐"
    choices = child(form, "ddList")
    entries = [] if choices is None else list(choices.iterchildren("{*}listEntry"))
    chosen = integer(attribute(child(choices, "result")))
    return attribute(entries[chosen]) or "" if chosen < len(entries) else ""
