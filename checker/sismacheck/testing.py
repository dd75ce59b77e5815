"""Rule cases as data: a few lines of report, and the findings expected. Plugin authors get the same runner.

    [[case]]
    name = "fails"
    report = "Vita nominale: 50 anni. Classe d'uso: III. Periodo di riferimento: 50 anni."
    findings = [{ rule = "PER003", declared = 50, expected = 75 }]

`findings` lists every finding expected, in order, by any of its fields. `side` and `percent` are its effect's,
`places` counts its sources, and "null" stands for no value. Missing essentials are left out unless the file is about
them. With no findings the rule must pass, or end as `outcome` says. `others` are more reports of the same filing.
"""

from __future__ import annotations

import math
import tempfile
import tomllib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from sismacheck.api import check
from sismacheck.document import Document
from sismacheck.pipeline.documents import check_document
from sismacheck.pipeline.files import open_file
from sismacheck.plugins import load_plugins
from sismacheck.reading import InputFile
from sismacheck.results import DocumentResult, Finding, localised
from sismacheck.settings import Settings

_ESSENTIALS = "ESS"


def check_text(text: str, settings: Settings | None = None) -> DocumentResult:
    """Check a text or Markdown report in this process."""
    settings = settings or Settings(lang="en")
    plugins = load_plugins(settings.local_rules)
    document = open_file(InputFile("report.txt", text.encode()), plugins, settings)
    assert isinstance(document, Document)
    return localised(check_document(document, "report.txt", settings, plugins), settings.lang)


@dataclass(frozen=True)
class RuleCase:
    rule: str
    name: str
    report: str
    findings: list[dict[str, Any]] = field(default_factory=list)
    outcome: str = "passed"
    # Part of the reason or the reading that the rule's check must give.
    reason: str = ""
    others: list[str] = field(default_factory=list)

    def __str__(self) -> str:
        return f"{self.rule} {self.name}"


def load_cases(path: Path) -> list[RuleCase]:
    """The cases of a file named for its rule's code. Its `opening` goes before each report."""
    data = tomllib.loads(path.read_text("utf-8"))
    opening = data.get("opening", "")
    return [RuleCase(path.stem, **(case | {"report": f"{opening}\n{case['report']}"})) for case in data["case"]]


def run_case(case: RuleCase, settings: Settings | None = None) -> None:
    """Raises AssertionError, saying what differs."""
    settings = settings or Settings(lang="en")
    if case.others:
        _compare(case, _filing_findings([case.report, *case.others], settings))
        return
    result = check_text(case.report, settings)
    assert result.status != "unreadable", result.reason
    _compare(case, result.findings)
    if not case.findings:
        ends = [(each.outcome, each.reason or "") for each in result.checks if each.rule == case.rule]
        as_wanted = any(outcome == case.outcome and case.reason in reason for outcome, reason in ends)
        assert as_wanted, f"the rule ended as {ends}"


def _filing_findings(reports: list[str], settings: Settings) -> list[Finding]:
    with tempfile.TemporaryDirectory() as folder:
        for number, report in enumerate(reports, 1):
            Path(folder, f"report{number}.txt").write_text(report, "utf-8")
        result = check(folder, settings=settings, filing=True, jobs=1)
    assert all(document.cases for document in result.documents), "a report of the filing declares nothing"
    return result.findings


def _compare(case: RuleCase, findings: list[Finding]) -> None:
    found = [each for each in findings if each.rule == case.rule or not each.rule.startswith(_ESSENTIALS)]
    described = [f"{each.rule}: {each.message}" for each in found]
    assert len(found) == len(case.findings), f"expected {len(case.findings)} findings, got {described}"
    for finding, expected in zip(found, case.findings, strict=True):
        for name, wanted in ({"rule": case.rule} | expected).items():
            got = _field(finding, name)
            assert _same(got, wanted), f"{name} is {got!r}, not {wanted!r}, in {described}"


def _field(finding: Finding, name: str) -> object:
    if name in ("side", "percent"):
        return getattr(finding.effect, name, None)
    return len(finding.sources) if name == "places" else getattr(finding, name)


def _same(got: object, wanted: object) -> bool:
    if isinstance(got, float) and isinstance(wanted, int | float):
        return math.isclose(got, wanted, rel_tol=0.003)
    return got == wanted or (got is None and wanted == "null")
