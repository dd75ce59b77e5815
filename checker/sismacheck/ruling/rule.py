"""A rule: a function, a permanent code, a clause, and a docstring that is its manual page."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from sismacheck.i18n import Phrase
from sismacheck.results import Severity
from sismacheck.ruling.clauses import Clause
from sismacheck.ruling.outcomes import Flagged, Passed, Skipped

Subject = Literal["case", "document", "filing"]
Check = Callable[[Any], Iterable[Passed | Skipped | Flagged]]
HEADINGS = {"en": ("## What it checks", "## How to mend it"), "it": ("## Che cosa controlla", "## Come correggere")}


@dataclass(frozen=True)
class Rule:
    code: str
    clause: Clause
    severity: Severity
    subject: Subject
    check: Check

    @property
    def name(self) -> str:
        return self.check.__name__.replace("_", "-")

    @cached_property
    def page(self) -> Phrase:
        """The docstring: English, a line of `---`, Italian. A page in one language serves for both."""
        english, _, italian = (inspect.getdoc(self.check) or self.name).partition("\n---\n")
        return Phrase((italian or english).strip(), english.strip())

    @property
    def title(self) -> Phrase:
        it, en = (page.partition("\n")[0].rstrip(".") for page in (self.page.it, self.page.en))
        return Phrase(it, en)

    @property
    def remedy(self) -> Phrase | None:
        it, en = (_section(page, (HEADINGS["en"][1], HEADINGS["it"][1])) for page in (self.page.it, self.page.en))
        return Phrase(it, en) if it and en else None

    def clause_in(self, edition: str | None, narrower: Clause | None = None) -> str:
        """`NTC 2018 §2.4.3`. A clause that is not the norm's, such as an office's own, stands as it is."""
        edition = edition if edition == "NTC2008" else "NTC2018"
        cited = narrower or self.clause
        clause = cited if isinstance(cited, str) else cited[edition]
        return f"NTC {edition[3:]} {clause}" if clause.startswith("§") else clause


def _section(page: str, headings: tuple[str, ...]) -> str:
    body = next((page.partition(heading)[2] for heading in headings if heading in page), "")
    return " ".join(body.partition("\n## ")[0].split())


def rule(
    code: str, clause: Clause = "", severity: Severity = "error", subject: Subject = "case"
) -> Callable[[Check], Rule]:
    """Make a rule of a function that yields outcomes. It gets a `Review`, or a `Filing` if that is its subject.

    A rule about the whole document runs once, with the Review of the first case.
    """
    return lambda check: Rule(code, clause, severity, subject, check)
