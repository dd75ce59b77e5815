"""What was read from each report, and where."""

from __future__ import annotations

from rich.console import Console

from sismacheck.claims import Claim, Source
from sismacheck.outputs.symbols import unbraced
from sismacheck.outputs.terminal.report import print_leftovers, print_opening, print_unread
from sismacheck.outputs.terminal.screen import Line, Screen
from sismacheck.outputs.wording import Wording
from sismacheck.results import DocumentResult, Result

_LONGEST_VALUE = 28


def print_claims(result: Result, console: Console) -> None:
    screen = Screen(console, Wording(result.language))
    for index, document in enumerate(result.documents):
        if index:
            screen.line()
        if print_opening(screen, document):
            _print_cases(screen, document)
            print_unread(screen, document, verbose=True)
        screen.flush()
    print_leftovers(screen, result)
    screen.flush()


def _print_cases(screen: Screen, document: DocumentResult) -> None:
    words = screen.words
    if not document.cases:
        screen.paragraph(document.reason or words("nothing_read"), ("  ", ""))
    header: list[Line] = [[(words(title), "bold")] for title in ("quantity", "scope", "value", "printed", "where")]
    for index, case in enumerate(document.cases):
        screen.heading(words.case(document, index))
        screen.columns([header, *(_row(claim, words) for claim in (*case.claims, *case.hazard_curve))])
        if case.formulas:
            screen.line()
            screen.line((f"  {words('formulas')}", "bold"))
        for formula in case.formulas:
            screen.paragraph(unbraced(formula.text), (f"  {_where(formula, words):<10} ", "blue"))


def _row(claim: Claim, words: Wording) -> list[Line]:
    # A change of unit leaves digits that the report never had.
    value = round(claim.value, 5) if isinstance(claim.value, float) and claim.scale != 1 else claim.value
    return [
        [(claim.quantity, "cyan")],
        [(_scope(claim, words), "")],
        [(_shortened(words.number(value)), "bold")],
        [(_shortened(unbraced(claim.source.text)), "")],
        [(_where(claim.source, words), "blue")],
    ]


def _scope(claim: Claim, words: Wording) -> str:
    parts = (
        claim.limit_state,
        words.scope(claim.component, claim.work),
        claim.node and words("node", node=claim.node),
        claim.row and words("row", row=claim.row),
        claim.period is not None and f"T = {words.number(claim.period)}",
        claim.return_period and f"T_R = {words.number(claim.return_period)}",
        words(claim.qualifier) if claim.qualifier in ("no_unit", "minimum") else claim.qualifier,
    )
    return ", ".join(part for part in parts if isinstance(part, str) and part)


def _where(source: Source, words: Wording) -> str:
    return ", ".join(filter(None, (words.place(source), words.origin(source))))


def _shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_VALUE else text[: _LONGEST_VALUE - 1] + "…"
