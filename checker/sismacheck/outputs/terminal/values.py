"""A case's declared-against-recomputed table in the terminal."""

from __future__ import annotations

from itertools import groupby, zip_longest

from sismacheck.outputs.comparison_tables import Row, comparison_tables
from sismacheck.outputs.terminal.screen import Line, Part, Screen
from sismacheck.results import CaseResult, Comparison, DocumentResult


def print_values(screen: Screen, document: DocumentResult) -> None:
    for index, case in enumerate(document.cases):
        if case.comparisons:
            screen.heading(screen.words.case(document, index))
            _print_case(screen, case)
    items = [item for case in document.cases for item in case.comparisons]
    if items:
        used = {item.outcome for item in items} | {_origin(item) for item in items}
        marks = [key for key in ("failed", "inherited", "skipped", "ocr", "supplied") if key in used]
        legend = "; ".join(screen.words(f"legend_{key}") for key in ("values", *marks))
        screen.paragraph(legend, ("  ", ""), style="dim")


def _print_case(screen: Screen, case: CaseResult) -> None:
    tables = comparison_tables(case, screen.words)
    if tables.general:
        screen.columns(_lines(tables.general))
    if tables.general and tables.by_limit_state:
        screen.line()
    if tables.by_limit_state:
        header: list[Line] = [[], *([(state, "bold")] for state in tables.limit_states)]
        screen.columns([header, *_lines(tables.by_limit_state)])


def _lines(rows: list[Row]) -> list[list[Line]]:
    lines: list[list[Line]] = []
    for scope, group in groupby(rows, key=lambda row: row.scope):
        if scope:
            lines.append([[(f"{scope}:", "italic")]])
        for row in group:
            for depth, items in enumerate(zip_longest(*row.cells)):
                label = "" if depth else f"  {row.label}" if scope else row.label
                lines.append([[(label, "")], *(_cell(item) if item else [] for item in items)])
    return lines


def _cell(item: Comparison) -> Line:
    declared = item.declared_text + {"ocr": "[o]", "supplied": "[+]", "": ""}[_origin(item)]
    recomputed: Part = (f" ({item.recomputed_text})" if item.recomputed_text else "", "dim")
    match item.outcome:
        case "failed":
            return [(f"{declared} ≠ {item.recomputed_text}".strip(), "bold red")]
        case "inherited":
            return [(declared, "yellow"), recomputed, (" ↑", "yellow")]
        case "skipped":
            return [(declared, ""), (" ?", "yellow")]
        case _:
            return [(declared, "green" if item.outcome == "passed" else ""), recomputed]


def _origin(item: Comparison) -> str:
    return "supplied" if item.source.supplied else "ocr" if item.source.ocr else ""
