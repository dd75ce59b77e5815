"""The order of things in the terminal: each document, then what belongs to the run, then the verdict."""

from __future__ import annotations

from dataclasses import asdict

from rich.console import Console

from sismacheck.outputs import summary
from sismacheck.outputs.terminal.findings import SEVERITY_STYLES, print_finding, print_quotes
from sismacheck.outputs.terminal.screen import Line, Screen
from sismacheck.outputs.terminal.values import print_values
from sismacheck.outputs.wording import Wording
from sismacheck.results import DocumentResult, Result

_VERDICT_STYLES = {
    "passed": "bold green",
    "remarks": "bold yellow",
    "failed": "bold red",
    "inconclusive": "bold magenta",
    "unreadable": "bold red",
}
_BULLET = ("  - ", "")


def print_result(result: Result, console: Console, verbose: bool = False) -> None:
    screen = Screen(console, Wording(result.language))
    for index, document in enumerate(result.documents):
        if index:
            screen.line()
        if print_opening(screen, document):
            _print_document(screen, result, document, verbose)
        screen.flush()
    if result.findings:
        screen.heading(screen.words("filing_findings"))
    for finding in summary.in_order(result.findings):
        print_finding(screen, finding, None, verbose)
    print_leftovers(screen, result)
    if len(result.documents) > 1:
        _print_files(screen, result)
    if [document.status for document in result.documents] != [result.status] or result.findings:
        screen.line()
        _print_verdict(screen, summary.run_verdict(result, screen.words))
    screen.flush()


def print_opening(screen: Screen, document: DocumentResult) -> bool:
    """The file's name and notes. Returns whether it could be read: if not, one line says all there is to say."""
    words = screen.words
    if document.status == "unreadable" and not document.cases:
        reason = document.reason or words("explain_unreadable")
        screen.line((f"{document.path}: ", "bold"), (words("status_unreadable"), "bold red"), (f": {reason}", ""))
        return False
    facts = [words.edition(document), words.counted("pages", document.pages) if document.pages else ""]
    screen.line((document.path, "bold underline"), (f"  {', '.join(filter(None, facts))}", "dim"))
    for note in document.notes:
        screen.paragraph(note, _BULLET)
    return True


def print_unread(screen: Screen, document: DocumentResult, verbose: bool) -> None:
    if document.unread:
        screen.heading(screen.words("unread"))
    for reason, sources in summary.unread_by_reason(document).items():
        places = screen.words.places(source for source in sources if not source.text)
        screen.paragraph(f"{places}: {reason}" if places else reason, _BULLET)
        print_quotes(screen, [source for source in sources if source.text], "yellow", verbose)


def print_leftovers(screen: Screen, result: Result) -> None:
    if result.skipped:
        screen.heading(screen.words("skipped_files"))
    for skipped in result.skipped:
        screen.line(_BULLET, (skipped.path, ""), (f": {skipped.reason}", "dim"))
    if result.errors:
        screen.heading(screen.words("run_errors"))
    for error in result.errors:
        screen.paragraph(error, _BULLET, style="red")


def _print_document(screen: Screen, result: Result, document: DocumentResult, verbose: bool) -> None:
    for finding in summary.in_order(document.findings):
        print_finding(screen, finding, document, verbose)
    print_values(screen, document)
    if verbose:
        _print_reasons(screen, "readings", summary.checks_by_reason(document, "passed", screen.words))
    _print_unchecked(screen, document, verbose)
    print_unread(screen, document, verbose)
    screen.line()
    _print_verdict(screen, summary.document_verdict(result, document, screen.words))
    if document.cases:
        screen.paragraph(screen.words("coverage", **asdict(summary.coverage(document))), style="dim")


def _print_reasons(screen: Screen, heading: str, groups: dict[str, dict[str, str]]) -> None:
    if groups:
        screen.heading(screen.words(heading))
    for reason, rules in groups.items():
        screen.paragraph(f"{', '.join(rules)}: {reason}", _BULLET)


def _print_unchecked(screen: Screen, document: DocumentResult, verbose: bool) -> None:
    skipped = summary.checks_by_reason(document, "skipped", screen.words)
    _print_reasons(screen, "not_checked", skipped)
    if not (idle := summary.inapplicable(document)):
        return
    if not skipped:
        screen.heading(screen.words("not_checked"))
    folded = screen.words.counted("inapplicable", len(idle))
    screen.paragraph(f"{folded}:" if verbose else f"{folded} (--verbose).", _BULLET, style="dim")
    for check in idle if verbose else []:
        screen.paragraph(check.title, (f"    {check.rule} ", "dim"), style="dim")


def _print_verdict(screen: Screen, verdict: summary.Verdict) -> None:
    screen.line((verdict.title, _VERDICT_STYLES[verdict.kind]), (f": {verdict.tally}" if verdict.tally else "", "bold"))
    below_threshold = verdict.explanation == screen.words("explain_remarks")
    screen.paragraph(f"{verdict.explanation} {screen.words('see_fail_on')}" if below_threshold else verdict.explanation)


def _print_files(screen: Screen, result: Result) -> None:
    words = screen.words
    screen.heading(words("summary"))
    titles = ("outcome", "errors", "warnings", "notes", "file")
    rows: list[list[Line]] = [[[(words(title), "bold")] for title in titles]]
    for document in result.documents:
        verdict = summary.document_verdict(result, document, words)
        counts = summary.tally([*document.findings, *summary.filing_findings(result, document)])
        numbers: list[Line] = [
            [(str(counts[severity]), style) if counts[severity] else ("-", "dim")]
            for severity, style in SEVERITY_STYLES.items()
        ]
        rows.append([[(verdict.title, _VERDICT_STYLES[verdict.kind])], *numbers, [(document.path, "")]])
    screen.columns(rows)
