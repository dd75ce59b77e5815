"""A copy of the submitted PDF, with a highlight and a comment at each finding."""

from __future__ import annotations

import io
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.annotations import Highlight, Popup, Text
from pypdf.constants import AnnotationFlag
from pypdf.generic import ArrayObject, DictionaryObject, FloatObject, NameObject, NumberObject, TextStringObject

from sismacheck.claims import Source
from sismacheck.errors import UsageError
from sismacheck.i18n import say
from sismacheck.outputs import summary
from sismacheck.outputs.comment import comment
from sismacheck.outputs.plain import plain
from sismacheck.outputs.wording import Wording
from sismacheck.results import DocumentResult, Finding, Result

_Box = tuple[float, float, float, float]
_COLOURS = {
    "error": (1.0, 0.6, 0.55),
    "warning": (1.0, 0.86, 0.3),
    "note": (0.62, 0.82, 1.0),
    "accepted": (0.8, 0.8, 0.8),
}
_ICON, _PADDING = 20, 1.5


@dataclass(frozen=True)
class _Remark:
    subject: str
    text: str
    colour: tuple[float, float, float]
    places: list[Source] = field(default_factory=list)


def render(result: Result) -> bytes:
    if len(result.documents) != 1:
        raise UsageError(say("output.pdf_several", count=len(result.documents)))
    (document,) = result.documents
    if document.pdf is None:
        unread = document.status == "unreadable" and document.reason
        key = "output.pdf_unreadable" if unread else "output.pdf_not_pdf"
        raise UsageError(say(key, path=plain(document.path), reason=document.reason))
    remarks = list(_remarks(result, document, Wording(result.language)))
    try:
        return _annotated(document.pdf, remarks)
    except Exception:  # pypdf raises many kinds on a damaged file that PDFium can still mend.
        try:
            return _annotated(_mended(document.pdf), remarks)
        except Exception as error:
            raise UsageError(say("output.pdf_damaged", path=plain(document.path), cause=plain(str(error)))) from error


def _mended(pdf: bytes) -> bytes:
    from pypdfium2 import PdfDocument

    stream = io.BytesIO()
    with PdfDocument(pdf) as original, PdfDocument.new() as copy:
        copy.import_pages(original)
        copy.save(stream)
    return stream.getvalue()


def _remarks(result: Result, document: DocumentResult, words: Wording) -> Iterator[_Remark]:
    yield _Remark(words("report_title"), _overview(result, document, words), _COLOURS["note"])
    for number, finding in enumerate(summary.in_order(document.findings), 1):
        yield _finding_remark(str(number), finding, comment(finding, document, words), finding.sources, words)
    for number, finding in enumerate(summary.in_order(result.findings), 1):
        here = [source for source in (*finding.sources, *finding.related) if source.path == document.path]
        yield _finding_remark(f"F{number}", finding, comment(finding, None, words), here, words)
    for reason, sources in summary.unread_by_reason(document).items():
        yield _Remark(words("unread"), plain(reason), _COLOURS["accepted"], sources)


def _finding_remark(number: str, finding: Finding, text: str, places: list[Source], words: Wording) -> _Remark:
    subject = plain(f"{number}. {words(f'severity_{finding.severity}').capitalize()} {finding.rule}: {finding.title}")
    return _Remark(subject, text, _COLOURS[finding.severity if finding.accepted is None else "accepted"], places)


def _overview(result: Result, document: DocumentResult, words: Wording) -> str:
    verdict = summary.run_verdict(result, words)
    skipped = summary.checks_by_reason(document, "skipped", words)
    lines = [
        ": ".join(filter(None, (verdict.title, verdict.tally))),
        verdict.explanation,
        *document.notes,
        *result.errors,
        *(f"{words('not_checked')} ({', '.join(rules)}): {reason}" for reason, rules in skipped.items()),
        f"SHA-256: {document.sha256}" if document.sha256 else "",
        words.versions(result.versions),
    ]
    return "\n".join(plain(line) for line in lines if line)


def _annotated(pdf: bytes, remarks: list[_Remark]) -> bytes:
    writer = PdfWriter(clone_from=PdfReader(io.BytesIO(pdf)))
    bookmarks = writer.add_outline_item(title="sismacheck", page_number=0)
    icons: Counter[int] = Counter()
    for remark in remarks:
        pages = _boxes_by_page(remark.places, len(writer.pages))
        for index, boxes in pages.items():
            page = writer.pages[index]
            if boxes:
                _attach(writer, index, _highlight(page, boxes), remark)
            else:
                _attach(writer, index, _margin_note(page, icons[index]), remark)
                icons[index] += 1
        writer.add_outline_item(title=remark.subject, page_number=next(iter(pages)), parent=bookmarks)
    stream = io.BytesIO()
    writer.write(stream)
    return stream.getvalue()


def _boxes_by_page(places: list[Source], page_count: int) -> dict[int, list[_Box]]:
    """A remark with no page of its own goes on the first."""
    pages: dict[int, list[_Box]] = {}
    for source in dict.fromkeys(places):
        if source.page is not None and 1 <= source.page <= page_count:
            pages.setdefault(source.page - 1, []).extend([source.box] if source.box else [])
    return pages or {0: []}


def _highlight(page: PageObject, boxes: list[_Box]) -> DictionaryObject:
    corners = [corner for box in boxes for corner in _corners(page, box)]
    points = ArrayObject(FloatObject(number) for corner in corners for number in corner)
    return Highlight(rect=_bounds(corners), quad_points=points)


def _margin_note(page: PageObject, earlier: int) -> DictionaryObject:
    top = 12 + earlier * (_ICON + 8)
    return Text(rect=_bounds(_corners(page, (12, top, 12 + _ICON, top + _ICON))), text="")


def _attach(writer: PdfWriter, index: int, annotation: DictionaryObject, remark: _Remark) -> None:
    annotation[NameObject("/T")] = TextStringObject("sismacheck")
    annotation[NameObject("/Subj")] = TextStringObject(remark.subject)
    annotation[NameObject("/Contents")] = TextStringObject(f"{remark.subject}\n{remark.text}")
    annotation[NameObject("/C")] = ArrayObject(map(FloatObject, remark.colour))
    annotation[NameObject("/F")] = NumberObject(AnnotationFlag.PRINT)
    parent = writer.add_annotation(index, annotation)
    window = _bounds(_corners(writer.pages[index], (40, 40, 400, 260)))
    writer.add_annotation(index, Popup(rect=window, parent=parent))


def _corners(page: PageObject, box: _Box) -> list[tuple[float, float]]:
    """A box on the displayed page in the page's own coordinates: top left, top right, bottom left, bottom right."""
    media, crop = (_bounds([area.lower_left, area.upper_right]) for area in (page.mediabox, page.cropbox))
    west, south = max(media[0], crop[0]), max(media[1], crop[1])
    east, north = min(media[2], crop[2]), min(media[3], crop[3])

    def unrotated(x: float, y: float) -> tuple[float, float]:
        by_quarter_turn = (west + x, north - y), (west + y, south + x), (east - x, south + y), (east - y, north - x)
        return by_quarter_turn[int(page.rotation) // 90 % 4]

    left, top, right, bottom = box
    return [unrotated(x, y) for y in (top - _PADDING, bottom + _PADDING) for x in (left - _PADDING, right + _PADDING)]


def _bounds(points: list[tuple[float, float]]) -> _Box:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)
