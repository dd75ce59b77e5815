"""Completes what a rule flagged into a finding: its places, its second OCR reading, its fingerprint."""

from __future__ import annotations

import hashlib
from collections import Counter
from collections.abc import Sequence

from sismacheck.claims import Source
from sismacheck.i18n import say
from sismacheck.pipeline.selection import chosen_severity
from sismacheck.quantities import quantity
from sismacheck.results import FINGERPRINT_LENGTH, Finding
from sismacheck.ruling import Flagged, Rule
from sismacheck.settings import Settings

_MOST_REREAD = 12


def finding_of(rule: Rule, fault: Flagged, case: int | None, edition: str | None, settings: Settings) -> Finding:
    first = next(iter(fault.claims), None)
    states = {claim.limit_state for claim in fault.claims}
    name = fault.quantity or (first.quantity if first else None)
    sources = list(dict.fromkeys([*fault.sources, *(claim.source for claim in fault.claims)]))
    related = [source for source in dict.fromkeys(claim.source for claim in fault.related) if source not in sources]
    finding = Finding(
        rule=rule.code,
        title=fault.title or rule.title,
        severity=chosen_severity(rule, settings) or fault.severity or rule.severity,
        case=case,
        quantity=name,
        limit_state=states.pop() if len(states) == 1 else None,
        component=first.component if first and quantity(first.quantity).by_component else None,
        work=first.work if first else None,
        declared=first.value if first else None,
        expected=float(f"{fault.expected:.6g}") if isinstance(fault.expected, float) else fault.expected,
        propagated=fault.propagated,
        message=fault.message,
        working=list(fault.working),
        cause=fault.cause.text if fault.cause else None,
        cause_code=fault.cause.code if fault.cause else None,
        effect=fault.effect,
        clause=rule.clause_in(edition, fault.clause),
        remedy=fault.remedy or rule.remedy,
        sources=[source.closed() for source in sources],
        related=[source.closed() for source in related],
    )
    return _doubted(finding, sources, related)


def _digits(text: str) -> str:
    return "".join(character for character in text if character.isdigit()) or text.strip(" .,;:").upper()


def _second_reading(source: Source) -> str | None:
    """What a picture's cell reads as at another scale, if that differs."""
    again = source.reread() if source.reread else source.text
    return (
        None if _digits(source.text) in (_digits(again) if _digits(source.text).isdigit() else again.upper()) else again
    )


def _doubted(finding: Finding, sources: Sequence[Source], related: Sequence[Source]) -> Finding:
    """A finding stands only if its inputs, and at least one of its own places, read the same twice."""
    own = [(source, _second_reading(source)) for source in sources[:_MOST_REREAD]]
    inputs = ((source, _second_reading(source)) for source in related[:_MOST_REREAD])
    differing = own[0] if own and all(again is not None for _, again in own) else None
    differing = differing or next((pair for pair in inputs if pair[1] is not None), None)
    if differing is None:
        return finding
    message = say("run.doubtful", first=differing[0].text, second=differing[1], message=finding.message)
    return finding.model_copy(update={"severity": "note", "doubtful": True, "message": message})


def with_fingerprints(findings: Sequence[Finding], settings: Settings) -> list[Finding]:
    """A fingerprint is of what is wrong, never of where: pages, lines, file names and language leave it alone."""
    reasons = {each.fingerprint.lower(): each.reason for each in settings.accepted}
    seen: Counter[str] = Counter()
    marked = []
    for finding in findings:
        expected = f"{finding.expected:.3g}" if isinstance(finding.expected, float) else finding.expected
        printed = sorted({"".join(filter(str.isalnum, source.text)).lower() for source in finding.sources})
        facts = finding.model_dump(include={"rule", "case", "quantity", "limit_state", "component", "work", "declared"})
        identity = repr((sorted(facts.items()), expected, printed))
        seen[identity] += 1
        fingerprint = hashlib.sha256(f"{identity}{seen[identity]}".encode()).hexdigest()[:FINGERPRINT_LENGTH]
        marked.append(finding.model_copy(update={"fingerprint": fingerprint, "accepted": reasons.get(fingerprint)}))
    return marked
