"""The editable draft of a *richiesta di integrazioni*: a numbered point for each finding, always in Italian."""

from __future__ import annotations

from sismacheck.outputs import summary
from sismacheck.outputs.letter_paper import Paper
from sismacheck.outputs.names import base_name
from sismacheck.outputs.quotes import quotes
from sismacheck.outputs.wording import Wording, capitalised
from sismacheck.results import DocumentResult, Finding, Result

_words = Wording("it")
_letter = Wording("it", "letter")
_QUOTE_WIDTH, _MOST_QUOTES = 170, 2


def render(result: Result) -> bytes:
    result = result.in_language("it")
    paper = Paper(title=_letter("title"), footer=_letter("footer"))
    asks = bool(_open(result.findings)) or any(map(_has_requests, result.documents))
    _opening(paper, result, asks)
    for document in filter(_has_requests, result.documents):
        if len(result.documents) > 1:
            paper.heading(_letter("document", name=base_name(document.path)))
        _requests(paper, document)
    if _open(result.findings):
        paper.heading(_letter("filing"))
    for finding in _open(result.findings):
        _point(paper, finding, None)
    _accepted(paper, result)
    _closing(paper, asks)
    _reviewer_page(paper, result)
    return paper.saved()


def _open(findings: list[Finding]) -> list[Finding]:
    return [finding for finding in summary.in_order(findings) if finding.accepted is None]


def _has_requests(document: DocumentResult) -> bool:
    return bool(_open(document.findings)) or document.status in ("unreadable", "inconclusive")


def _opening(paper: Paper, result: Result, asks: bool) -> None:
    paper.template(_letter("office"), "Letterhead")
    paper.template(_letter("protocol"))
    paper.template(_letter("addressee"), "Addressee")
    paper.template(_letter("subject" if asks else "subject_clean"), "Subject")
    paper.template(_letter("examined_one" if len(result.documents) == 1 else "examined_many"))
    for document in result.documents:
        facts = [_words.counted("pages", document.pages) if document.pages else ""]
        facts.append(_letter(f"norm_{document.edition}") if document.edition in ("NTC2008", "NTC2018") else "")
        name, known = base_name(document.path), ", ".join(filter(None, facts))
        paper.verbatim(f"«{name}», {known}" if known else f"«{name}»", "List Bullet")
        for index in range(len(document.cases)) if len(document.cases) > 1 else ():
            paper.verbatim(_words.case(document, index), "List Bullet 2")
    paper.template(_letter("introduction" if asks else "no_requests"))


def _requests(paper: Paper, document: DocumentResult) -> None:
    for finding in _open(document.findings):
        _point(paper, finding, document)
    if document.status in ("unreadable", "inconclusive"):
        paper.point(_letter(f"{document.status}_title"), "")
        paper.template(_letter(f"{document.status}_text"), "List Continue")


def _point(paper: Paper, finding: Finding, document: DocumentResult | None) -> None:
    where = _words.whereabouts(finding, document)
    paper.point(finding.title or finding.rule, f" ({where})" if where else "")
    paper.detail("", capitalised(finding.message))
    compared = [] if document else quotes(finding.related, _QUOTE_WIDTH)[:_MOST_QUOTES]
    for quote in quotes(finding.sources, _QUOTE_WIDTH)[:_MOST_QUOTES] + compared:
        # A message about a printed formula quotes it already.
        if f"«{quote.source.context}»" not in finding.message:
            place = ", ".join(filter(None, (_words.places([quote.source]), _words.origin(quote.source))))
            paper.quotation(quote.pieces, place)
    details = _words.details(finding)
    details.setdefault("remedy", [_letter("default_remedy")])
    for key in ("working", "cause", "effect", "clause", "remedy"):
        if key in details:
            paper.detail(_letter("advice" if key == "remedy" and finding.severity == "note" else key), *details[key])
    if finding.doubtful:
        paper.template(_letter("doubtful"), "List Continue")


def _accepted(paper: Paper, result: Result) -> None:
    findings = [finding for document in result.documents for finding in document.findings] + result.findings
    accepted = [finding for finding in findings if finding.accepted is not None]
    if accepted:
        paper.template(_letter("accepted"), "After Points")
    for finding in accepted:
        places = _words.places(finding.sources)
        title = f"{finding.title or finding.rule} ({places})" if places else finding.title or finding.rule
        paper.text(f"{title}: {finding.accepted}", "List Bullet")


def _closing(paper: Paper, asks: bool) -> None:
    if asks:
        paper.template(_letter("deadline"), "After Points")
    paper.template(_letter("greeting"), "Closing")
    paper.template(_letter("signature"), "Signature")


def _reviewer_page(paper: Paper, result: Result) -> None:
    """What the signer must know and the designer need not: what was left unchecked, and with which versions."""
    paper.heading(_letter("reviewer_title"), new_page=True)
    paper.text(f"{_letter('reviewer_text')} {_words('disclaimer')}", "Small")
    for document in result.documents:
        paper.heading(document.path)
        verdict = summary.document_verdict(result, document, _words)
        lines = [f"{verdict.title}. {verdict.explanation}", *document.notes]
        for reason, rules in summary.checks_by_reason(document, "skipped", _words).items():
            lines.append(f"{_words('not_checked')} ({', '.join(rules)}): {reason}")
        for reason, sources in summary.unread_by_reason(document).items():
            lines.append(f"{_words('unread')} ({_words.places(sources) or '–'}): {reason}")
        for line in [*lines, *([f"SHA-256: {document.sha256}"] if document.sha256 else [])]:
            paper.text(line, "Small")
    paper.heading(_letter("run"))
    for skipped in result.skipped:
        paper.verbatim(f"{_words('skipped_files')}: {skipped.path}: {skipped.reason}", "Small")
    for error in result.errors:
        paper.verbatim(f"{_words('run_errors')}: {error}", "Small")
    paper.verbatim(_words.versions(result.versions), "Small")
