"""The words that all outputs share, in one language."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from sismacheck.claims import Component, Source, Work
from sismacheck.i18n import Language, in_language, maths, say
from sismacheck.results import DocumentResult, Finding, Versions

# A word, as opposed to a symbol (`a_g`, `q`, `β`), a formula or a file name.
_OPENING_WORD = re.compile(r"(?:[a-zà-ù]{2,}|[adeilè])(?=[ ',:]|$)(?! =)")


def capitalised(text: str) -> str:
    return text[0].upper() + text[1:] if _OPENING_WORD.match(text) else text


def sentence(text: str) -> str:
    """A fragment, such as a reason or a cause, made to stand alone."""
    return capitalised(text) + ("" if text.endswith((".", "!", "?", ":", "…")) else ".")


@dataclass(frozen=True)
class Wording:
    language: Language
    catalogue: str = "output"

    def __call__(self, key: str, /, **values: object) -> str:
        """An entry of this catalogue, or of another as `file.name`."""
        return in_language(say(key if "." in key else f"{self.catalogue}.{key}", **values), self.language)

    def counted(self, noun: str, count: int) -> str:
        return self(f"{noun}_one" if count == 1 else f"{noun}_many", count=count)

    def number(self, value: float | str) -> str:
        return value if isinstance(value, str) else in_language(maths(f"{value:.10g}"), self.language)

    def quantity(self, quantity: str) -> str:
        """What a quantity is called; nothing for one that a plugin brought."""
        key = f"output.quantity_{quantity}"
        return self(key) if key in say else ""

    def place(self, source: Source) -> str:
        if source.page is not None:
            return self("page", page=source.page)
        return "" if source.line is None else self("line", line=source.line)

    def places(self, sources: Iterable[Source]) -> str:
        """Each place once, with its file where the finding is about a whole filing."""
        named = (" ".join(filter(None, (source.path, self.place(source)))) for source in sources)
        return ", ".join(dict.fromkeys(filter(None, named)))

    def origin(self, source: Source) -> str:
        """How a value came in, where it was not read as text."""
        if source.supplied:
            return self("supplied")
        return self("ocr") if source.ocr else ""

    def scope(self, component: Component | None, work: Work | None) -> str:
        parts = [self("vertical") if component == "vertical" else "", self(f"terms.work_{work}") if work else ""]
        return ", ".join(filter(None, parts))

    def case(self, document: DocumentResult, index: int) -> str:
        number = self("case", number=index + 1)
        label = document.cases[index].label
        return f"{number}: {label}" if label and label.casefold() != number.casefold() else number

    def case_of(self, finding: Finding, document: DocumentResult | None) -> str:
        """A finding's case, where there is more than one to tell apart."""
        if document is None or finding.case is None or len(document.cases) < 2:
            return ""
        return self.case(document, finding.case)

    def whereabouts(self, finding: Finding, document: DocumentResult | None) -> str:
        """In brief: `case 2, p. 11`."""
        case = self("case", number=(finding.case or 0) + 1).lower() if self.case_of(finding, document) else ""
        return ", ".join(filter(None, (case, self.places(finding.sources))))

    def details(self, finding: Finding) -> dict[str, list[str]]:
        """What explains a finding, by catalogue key and in reading order."""
        lines: dict[str, Sequence[str | None]] = {
            "working": finding.working,
            "cause": [finding.cause and sentence(finding.cause)],
            "effect": [sentence(finding.effect.text) if finding.effect else None],
            "clause": [finding.clause],
            "remedy": [finding.remedy and sentence(finding.remedy)],
            "doubtful": [self("doubtful_text") if finding.doubtful else None],
            "accepted": [finding.accepted],
        }
        return {key: kept for key, values in lines.items() if (kept := [value for value in values if value])}

    def side(self, finding: Finding) -> str:
        """Whether a finding errs on the unsafe side, and by how much."""
        if finding.effect is None:
            return ""
        side = self(f"side_{finding.effect.side}")
        if finding.effect.side == "none":
            return side
        if not finding.propagated:
            side = self("side_if_used", side=side)
        if finding.effect.percent is None:
            return side
        percent = f"{round(finding.effect.percent, 1):+g}".replace("-", "−")
        return f"{side}: {in_language(maths(percent), self.language)} %"

    def edition(self, document: DocumentResult) -> str:
        return self(f"edition_{document.edition or 'unknown'}")

    def versions(self, versions: Versions) -> str:
        return self("versions", tool=versions.tool, rules=versions.rules, grid=versions.grid or self("no_grid"))
