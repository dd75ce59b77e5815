"""What the HTML report shows to back a finding: crops of the page where it can, quoted lines elsewhere."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from sismacheck.outputs.quotes import Quote, quotes
from sismacheck.results import DocumentResult, Finding, Result

if TYPE_CHECKING:
    from sismacheck.outputs.crops import Crop

QUOTE_WIDTH = 220


@dataclass(frozen=True)
class Evidence:
    crops: list[Crop]
    wrong: list[Quote]
    related: list[Quote]


def evidence(finding: Finding, document: DocumentResult | None, result: Result) -> Evidence:
    """`document` is None for a finding about a whole filing, whose places each name their own."""
    made: list[Crop] = []
    for candidate in [document] if document else result.documents:
        here = (candidate.path, None) if document else (candidate.path,)
        wrong = [source for source in finding.sources if source.path in here]
        related = [source for source in finding.related if source.path in here]
        if candidate.pdf is not None and (wrong or related):
            from sismacheck.outputs.crops import crops

            # Within one document, a place that is only compared with earns no picture of its own.
            made += [crop for crop in crops(candidate.pdf, wrong, related) if not document or crop.sources[0] in wrong]
    shown = {source for crop in made for source in crop.sources}
    wrong_quotes, related_quotes = (
        quotes((source for source in sources if source not in shown), QUOTE_WIDTH)
        for sources in (finding.sources, finding.related)
    )
    return Evidence(made, wrong_quotes, related_quotes)
