"""CSV as an Italian Excel opens it: semicolons, decimal commas, UTF-8 with a byte order mark."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator

from sismacheck.outputs.plain import plain
from sismacheck.outputs.summary import in_order
from sismacheck.outputs.wording import Wording
from sismacheck.results import DocumentResult, Finding, Result

COLUMNS = (
    *("file", "status", "edition", "case", "rule", "severity", "quantity", "limit_state", "declared", "expected"),
    *("page", "line", "message", "cause", "propagated", "side", "percent", "clause", "remedy", "origin", "doubtful"),
    *("accepted", "fingerprint", "unread", "notes", "sha256"),
)
# What a spreadsheet would run as a formula, or turn into a number: a fingerprint can look like `1234e567`.
_NOT_TEXT = re.compile(r"\s*[=+\-@＝＋－＠]|\d{6,}$|\d+[eE]\d+$")

_Row = dict[str, str | float | None]


def render(result: Result) -> bytes:
    words = Wording(result.language)
    stream = io.StringIO()
    writer = csv.writer(stream, delimiter=";")
    writer.writerow(words(f"csv_{column}") for column in COLUMNS)
    writer.writerows([_cell(row.get(column)) for column in COLUMNS] for row in _rows(result, words))
    return stream.getvalue().encode("utf-8-sig")


def _cell(value: str | float | None) -> str:
    if value is None:
        return ""
    if not isinstance(value, str):
        return f"{value:.10g}".replace(".", ",")
    text = plain(value)
    return f"'{text}" if _NOT_TEXT.match(text) else text


def _rows(result: Result, words: Wording) -> Iterator[_Row]:
    for document in result.documents:
        head = _document(document, words)
        yield from [head | _finding(finding, words) for finding in in_order(document.findings)] or [head]
    for finding in in_order(result.findings):
        paths = dict.fromkeys(source.path for source in (*finding.sources, *finding.related) if source.path)
        yield {"file": " | ".join(paths), "status": words("status_filing"), **_finding(finding, words)}
    for skipped in result.skipped:
        yield {"file": skipped.path, "status": words("status_skipped"), "notes": skipped.reason}
    for error in result.errors:
        yield {"status": words("status_error"), "notes": error}


def _document(document: DocumentResult, words: Wording) -> _Row:
    return {
        "file": document.path,
        "status": words(f"status_{document.status}"),
        "edition": document.edition,
        "unread": len(document.unread),
        "notes": " | ".join(filter(None, (document.reason, *document.notes))),
        "sha256": document.sha256,
    }


def _finding(finding: Finding, words: Wording) -> _Row:
    answers = {True: words("yes"), False: words("no"), None: None}
    first = finding.sources[0] if finding.sources else None
    return {
        **finding.model_dump(include={"rule", "quantity", "limit_state", "declared", "expected", "message", "cause"}),
        **finding.model_dump(include={"clause", "remedy", "accepted", "fingerprint"}),
        "case": None if finding.case is None else finding.case + 1,
        "severity": words(f"severity_{finding.severity}"),
        "page": first.page if first else None,
        "line": first.line if first else None,
        "propagated": answers[finding.propagated],
        "side": words(f"side_{finding.effect.side}") if finding.effect else None,
        "percent": finding.effect.percent if finding.effect else None,
        "origin": ", ".join(dict.fromkeys(filter(None, map(words.origin, finding.sources)))),
        "doubtful": answers[finding.doubtful],
    }
