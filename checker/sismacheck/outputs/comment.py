"""A finding as a few lines of plain text, for a PDF comment or a CI log."""

from __future__ import annotations

from sismacheck.outputs.plain import plain
from sismacheck.outputs.symbols import unbraced
from sismacheck.outputs.wording import Wording
from sismacheck.results import DocumentResult, Finding


def comment(finding: Finding, document: DocumentResult | None, words: Wording) -> str:
    origins = ", ".join(dict.fromkeys(filter(None, map(words.origin, finding.sources))))
    labelled = {
        "where": [", ".join(filter(None, (words.case_of(finding, document), words.places(finding.sources), origins)))],
        "compared_with": [words.places(finding.related)],
        **words.details(finding),
        "fingerprint": [finding.fingerprint],
    }
    lines = [finding.message]
    for key, (first, *rest) in labelled.items():
        if first:
            lines += [f"{words(key)}: {first}", *(f"    {line}" for line in rest)]
    return "\n".join(plain(unbraced(line)) for line in lines)
