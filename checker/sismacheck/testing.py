"""Rule cases as data: a few lines of report, and the findings expected. Plugin authors get the same runner.

    [[case]]
    name = "fails"
    report = "Vita nominale: 50 anni. Classe d'uso: III. Periodo di riferimento: 50 anni."
    findings = [{ rule = "PER003", declared = 50, expected = 75 }]

`findings` lists every finding expected, in order, by any of its fields (`side` is its effect's). Missing essentials
are left out unless the file is about them. With no findings the rule must pass, or end as `outcome` says.
"""

from __future__ import annotations

import math
import tomllib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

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

    def __str__(self) -> str:
        return f"{self.rule} {self.name}"


def load_cases(path: Path) -> list[RuleCase]:
    """The cases of a file named for its rule's code. Its `opening` goes before each report."""
    data = tomllib.loads(path.read_text("utf-8"))
    return [
        RuleCase(path.stem, **(case | {"report": f"{data.get('opening', '')}\n{case['report']}"}))
        for case in data["case"]
    ]


def run_case(case: RuleCase, settings: Settings | None = None) -> None:
    """Raises AssertionError, saying what differs."""
    result = check_text(case.report, settings)
    found = [each for each in result.findings if each.rule == case.rule or not each.rule.startswith(_ESSENTIALS)]
    described = [f"{each.rule}: {each.message}" for each in found]
    assert result.status != "unreadable", result.reason
    assert len(found) == len(case.findings), f"expected {len(case.findings)} findings, got {described}"
    for finding, expected in zip(found, case.findings, strict=True):
        for name, value in ({"rule": case.rule} | expected).items():
            assert _same(_field(finding, name), value), (
                f"{name} is {_field(finding, name)!r}, not {value!r}, in {described}"
            )
    if not case.findings:
        checks = [(check.outcome, check.reason or "") for check in result.checks if check.rule == case.rule]
        assert any(outcome == case.outcome and case.reason in reason for outcome, reason in checks), (
            f"the rule ended as {checks}"
        )


def _field(finding: Finding, name: str) -> object:
    if name in ("side", "percent"):
        return getattr(finding.effect, name, None)
    return len(finding.sources) if name == "places" else getattr(finding, name)


def _same(got: object, wanted: object) -> bool:
    if isinstance(got, float) and isinstance(wanted, int | float):
        return math.isclose(got, wanted, rel_tol=0.003)
    return got == wanted
