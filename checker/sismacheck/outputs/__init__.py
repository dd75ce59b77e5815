"""Every output format, drawn from a `Result` alone. A format's libraries are imported when it is used."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING

from sismacheck.errors import UsageError
from sismacheck.i18n import say

if TYPE_CHECKING:
    from sismacheck.results import Result


@dataclass(frozen=True)
class Format:
    module: str
    suffix: str
    media_type: str
    binary: bool = False
    # Shows the submitted pages, so the check must run with `Settings.keep_pdf`.
    needs_pdf: bool = False
    # In a folder, each document gets a file of its own.
    per_document: bool = False


_WORD = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"
FORMATS: dict[str, Format] = {
    "text": Format("terminal", ".txt", "text/plain; charset=utf-8"),
    "json": Format("json_dump", ".json", "application/json"),
    "jsonl": Format("json_lines", ".jsonl", "application/x-ndjson"),
    "csv": Format("spreadsheet", ".csv", "text/csv; charset=utf-8"),
    "junit": Format("junit", ".xml", "application/xml"),
    "html": Format("html_report", ".html", "text/html; charset=utf-8", needs_pdf=True, per_document=True),
    "pdf": Format("annotated_pdf", ".pdf", "application/pdf", binary=True, needs_pdf=True, per_document=True),
    "docx": Format("letter", ".docx", _WORD, binary=True, per_document=True),
}


def render(result: Result, format: str) -> bytes:
    """The whole result as one file. Raises `UsageError` where the format cannot show it."""
    content: bytes = import_module(f"{__name__}.{_known(format).module}").render(result)
    return content


def render_in_pieces(result: Result, format: str) -> Iterable[bytes]:
    """The same as `render`, a document at a time where the format is large and allows it."""
    module = import_module(f"{__name__}.{_known(format).module}")
    pieces: Iterable[bytes] = module.pieces(result) if hasattr(module, "pieces") else [module.render(result)]
    return pieces


def render_files(result: Result, format: str) -> dict[str, bytes]:
    """The files of an output folder, by name. Under `pdf`, a document that is not a PDF gets none."""
    from sismacheck.outputs.names import RUN_STEM, file_names
    from sismacheck.outputs.summary import narrowed

    chosen = _known(format)
    if not chosen.per_document:
        return {RUN_STEM + chosen.suffix: render(result, format)}
    names = file_names([document.path for document in result.documents], chosen.suffix)
    files = {
        name: render(narrowed(result, document), format)
        for name, document in zip(names, result.documents, strict=True)
        if format != "pdf" or document.pdf is not None
    }
    if format == "html":
        from sismacheck.outputs.html_report import render_index

        files["index.html"] = render_index(result, names)
    if format == "pdf" and not files:
        raise UsageError(say("output.pdf_none"))
    return files


def _known(format: str) -> Format:
    if format not in FORMATS:
        raise UsageError(say("output.unknown_format", format=format, known=", ".join(FORMATS)))
    return FORMATS[format]
