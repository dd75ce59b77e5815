"""The check that most rules are: compare a quantity's claims with its step, and word what fails."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence

from sismacheck.claims import LIMIT_STATES, Claim
from sismacheck.compare.chain import Chain
from sismacheck.compare.effects import effect_of
from sismacheck.compare.slips import Cause, causes_of, exchanged_with, shared_cause
from sismacheck.compare.values import Fault, Value, Verdict
from sismacheck.compare.wording import name_of, place_of, with_unit, working
from sismacheck.i18n import joined, say
from sismacheck.quantities import ORDINATES, quantity, symbol
from sismacheck.ruling.clauses import QUANTITY_CLAUSES, WORK_CLAUSES, Clause
from sismacheck.ruling.outcomes import Flagged, Outcomes, Passed, Skipped
from sismacheck.ruling.review import Review

_MOST_WORKINGS = 12
# Slips are tried on this many places of one finding; a table of points may have hundreds.
_MOST_DIAGNOSED = 24
# Nothing follows these, so a wrong one is a wrong design value.
_DESIGN_VALUES = ("T_B", "T_D", "S_e", "S_d", "k_h", "k_v", "F_h", "F_i", "d_g", "v_g")
# A wrong soil shows in every value that is read from its row, a copied column in every value of it, and an
# exchange in both of its values.
_SHARED_MISTAKES = ("other_soil_category", "other_state", "exchanged")


def recompute(
    review: Review, *quantities: str, only: Callable[[Verdict], bool] | None = None, more: Sequence[Claim] = ()
) -> Outcomes:
    """One outcome for each claim that passes or is skipped, and one for each mistake among those that fail.

    `only` narrows the claims about these quantities, and `more` adds to them.
    """
    failed: dict[tuple[object, ...], list[Verdict]] = defaultdict(list)
    for verdict in filter(only, [*review.chain.verdicts(*quantities), *map(review.chain.verdict, more)]):
        claim = verdict.claim
        if verdict.outcome == "passed":
            yield Passed(_reading(verdict))
        elif verdict.outcome == "skipped":
            yield Skipped(verdict.reason or "")
        else:
            whole_case = not quantity(claim.quantity).by_state and claim.series is None
            component = claim.component if quantity(claim.quantity).by_component else None
            failed[component, claim.work, claim.value if whole_case else None].append(verdict)
    for verdicts in failed.values():
        for mistake, cause in _mistakes(review.chain, verdicts):
            yield flagged(review.chain, mistake, cause)


def _reading(verdict: Verdict) -> str | None:
    names = [_reading_behind(match) for match in verdict.matches]
    return say(f"readings.{names[0]}") if all(names) and f"readings.{names[0]}" in say else None


def _reading_behind(value: Value) -> str | None:
    """The name of the way that gave a value, or else one of its inputs that are not printed."""
    if value.way and value.way.name:
        return value.way.name
    return next(filter(None, map(_reading_behind, value.inputs)), None)


def _mistakes(chain: Chain, verdicts: list[Verdict]) -> Iterator[tuple[list[Verdict], Cause | None]]:
    """All the places as one mistake, unless a slip explains several of them and not the rest."""
    verdicts = sorted(verdicts, key=lambda verdict: verdict.claim.limit_state != "SLV")
    distinct = list({Fault.of(verdict.claim): verdict for verdict in verdicts}.items())
    causes = {fault: causes_of(chain, verdict) for fault, verdict in distinct[:_MOST_DIAGNOSED]}
    groups = _by_cause(causes) if len(distinct) <= len(LIMIT_STATES) else [[fault for fault, _ in distinct]]
    for group in groups:
        cause = shared_cause([causes[fault] for fault in group if fault in causes])
        yield [verdict for verdict in verdicts if Fault.of(verdict.claim) in group], cause


def _by_cause(causes: dict[Fault, list[Cause]]) -> list[list[Fault]]:
    """Two groups if the commonest slip explains several faults and another slip all the rest; else one."""
    counts = Counter(cause for found in causes.values() for cause in found)
    commonest = max(counts, key=counts.__getitem__, default=None)
    explained = [fault for fault, found in causes.items() if commonest in found]
    rest = [fault for fault in causes if fault not in explained]
    if len(explained) > 1 and rest and shared_cause([causes[fault] for fault in rest]):
        return [explained, rest]
    return [list(causes)]


def flagged(chain: Chain, verdicts: list[Verdict], cause: Cause | None) -> Flagged:
    """The finding for failed verdicts that are one mistake. The first is the one that it speaks of."""
    claims = [verdict.claim for verdict in verdicts]
    expected = [value for verdict in verdicts if (value := verdict.expected)]
    propagated = _propagated(chain, verdicts)
    workings = list(dict.fromkeys(working(verdict) for verdict in verdicts[: 4 * _MOST_WORKINGS]))
    if len(workings) > _MOST_WORKINGS:
        workings[_MOST_WORKINGS:] = [say("findings.more_places", count=len(verdicts) - _MOST_WORKINGS)]
    partners = [
        other
        for verdict in verdicts
        if cause and cause.code == "exchanged" and (other := exchanged_with(chain, verdict))
    ]
    swaps = [(each.claim, each.expected.nominal) for each in [*verdicts, *partners] if each.expected]
    return Flagged(
        _message(verdicts, expected[0].nominal),
        claims,
        expected=expected[0].nominal,
        related=[claim for value in expected[0].inputs or expected[:1] for claim in value.evidence()],
        propagated=propagated,
        working=workings,
        cause=cause,
        effect=effect_of(chain, swaps, propagated),
        clause=_narrower_clause(claims),
        mistake=cause if cause and cause.code in _SHARED_MISTAKES else None,
    )


def _narrower_clause(claims: list[Claim]) -> Clause | None:
    """The clause of a kind of work, of the vertical spectrum or of one kind of ordinate."""
    first = claims[0]
    if first.work and quantity(first.quantity).by_work:
        return WORK_CLAUSES[first.work]
    if first.component == "vertical" and first.quantity != "S_d":
        return QUANTITY_CLAUSES["F_v"]
    return QUANTITY_CLAUSES[first.quantity] if first.quantity in ORDINATES else None


def _propagated(chain: Chain, verdicts: list[Verdict]) -> bool | None:
    claim = verdicts[0].claim
    followed = chain.propagated(*(Fault.of(verdict.claim) for verdict in verdicts))
    if followed is None and claim.quantity in _DESIGN_VALUES:
        twins = chain.claims(claim.quantity, verdicts[0].scope)
        return None if any(chain.verdict(twin).outcome == "passed" for twin in twins) else True
    return followed


def _message(verdicts: list[Verdict], expected: float) -> str:
    claims = [verdict.claim for verdict in verdicts]
    first, distinct = claims[0], set(map(Fault.of, claims))
    words = {"name": name_of(first), "declared": with_unit(first.value, first), "expected": with_unit(expected, first)}
    if len(distinct) == 1:
        return say("findings.mismatch", place=place_of(claims), **words)
    names = joined(dict.fromkeys(symbol(claim.quantity) for claim in claims))
    example = f" ({first.limit_state})" if first.limit_state else ""
    return say("findings.mismatches", names=names, place=place_of(claims), count=len(distinct), first=example, **words)
