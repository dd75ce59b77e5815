"""One finding in the terminal: where, what, the quoted source, and why."""

from __future__ import annotations

from sismacheck.claims import Source
from sismacheck.outputs.quotes import Quote, quotes
from sismacheck.outputs.symbols import unbraced
from sismacheck.outputs.terminal.screen import Screen
from sismacheck.results import DocumentResult, Finding

SEVERITY_STYLES = {"error": "bold red", "warning": "bold yellow", "note": "bold cyan"}
_MOST_QUOTES = 4
_GUTTER = 13


def print_finding(screen: Screen, finding: Finding, document: DocumentResult | None, verbose: bool) -> None:
    words = screen.words
    style = "dim" if finding.accepted is not None else SEVERITY_STYLES[finding.severity]
    flags = {"accepted": finding.accepted is not None, "doubtful": finding.doubtful}
    screen.line()
    screen.line(
        (f"{_location(finding, document)}: ", "bold"),
        (f"{words(f'severity_{finding.severity}')} {finding.rule}", style),
        *((f" [{words(flag).lower()}]", "magenta") for flag, raised in flags.items() if raised),
        (f" {finding.title}", "bold"),
    )
    if case := words.case_of(finding, document):
        screen.paragraph(case, ("  ", ""), style="dim")
    screen.paragraph(unbraced(finding.message), ("  ", ""))
    print_quotes(screen, finding.sources, style, verbose)
    print_quotes(screen, finding.related, "blue", verbose, related=True)
    details = words.details(finding) | ({"fingerprint": [finding.fingerprint]} if finding.fingerprint else {})
    unsafe = finding.effect is not None and finding.effect.side == "unsafe"
    for key, lines in details.items():
        emphasis = {"effect": "red" if unsafe else "", "fingerprint": "dim"}.get(key, "")
        for index, line in enumerate(lines):
            label = "" if index else words(key)
            screen.paragraph(unbraced(line), (f"  {label:<{_GUTTER - 1}}  ", "cyan"), style=emphasis)


def print_quotes(screen: Screen, sources: list[Source], style: str, verbose: bool, related: bool = False) -> None:
    found = quotes(sources, screen.width - _GUTTER - 5)
    shown = found if verbose else found[:_MOST_QUOTES]
    for quote in shown:
        _print_quote(screen, quote, style, related)
    if rest := [quote.source for quote in found[len(shown) :]]:
        more = screen.words("more_places", count=len(rest), places=screen.words.places(rest))
        screen.paragraph(more, _gutter(""), style="dim")


def _print_quote(screen: Screen, quote: Quote, style: str, related: bool) -> None:
    pieces = [(unbraced(text), marked) for text, marked in quote.pieces]
    place, underline = screen.words.place(quote.source), "^"
    if related:
        place, underline = f"{screen.words('see')} {place}", "-"
    if quote.source.path:
        screen.line(_gutter(""), (quote.source.path, "bold"))
    screen.line(_gutter(place), *((text, style if marked else "") for text, marked in pieces))
    marks = "".join((underline if marked else " ") * screen.length(text) for text, marked in pieces).rstrip()
    origin = screen.words.origin(quote.source)
    if marks or origin:
        screen.line(_gutter(""), (marks, style), (f" {origin}" if origin else "", "magenta"))


def _gutter(place: str) -> tuple[str, str]:
    return f"{place:>{_GUTTER}} │ ", "blue"


def _location(finding: Finding, document: DocumentResult | None) -> str:
    """`path:page`, or `path:line` in a file without pages."""
    first = finding.sources[0] if finding.sources else Source(text="")
    path = first.path or (document.path if document else "sismacheck")
    number = first.page or first.line
    return f"{path}:{number}" if number else path
