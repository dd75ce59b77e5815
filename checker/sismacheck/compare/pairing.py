"""Which case of one document is which of another's, and where the two differ."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

from sismacheck.claims import LIMIT_STATES, Claim
from sismacheck.compare.conflicts import agree
from sismacheck.compare.sites import SAME_SITE_KM, sites_of
from sismacheck.compare.steps.excuses import departure
from sismacheck.i18n import Phrase
from sismacheck.quantities import HAZARD
from sismacheck.report import Case

# The two sides of each contradiction that one mistake causes.
Difference = list[tuple[Claim, Claim]]


def paired_cases(first: list[Case], second: list[Case]) -> Iterator[tuple[Case, Case]]:
    """Each case of the shorter list, with its namesake or else with the case that it differs least from."""
    swapped = len(first) > len(second)
    fewer, more = (second, first) if swapped else (first, second)
    for case in fewer:
        namesakes = [other for other in more if _name(other, more) and _name(other, more) <= _words(case)]
        partner = min(namesakes or more, key=lambda other: len(differences(case, other)))
        if (namesakes and len(more) > 1) or not _named_apart(case, partner):
            yield (partner, case) if swapped else (case, partner)


def _words(case: Case) -> set[str]:
    # A label that is a Phrase was made up for a case with no name, and says only where it stands in its document.
    label = "" if isinstance(case.label, Phrase) else case.label
    names = " ".join([label, *(str(claim.value) for claim in case.declared("structure"))]).lower()
    return set("".join(character if character.isalnum() else " " for character in names).split())


def _name(case: Case, siblings: list[Case]) -> set[str]:
    """The words that tell a case from the others of its document."""
    return {word for word in _words(case) if not word.isdigit() or len(_words(case)) < 3}.difference(
        *(_words(other) for other in siblings if other is not case)
    )


def _named_apart(one: Case, other: Case) -> bool:
    """Both cases name their structure, and differently: `Corpo A` and `Corpo B`."""
    names = [{claim.value for claim in case.declared("structure")} for case in (one, other)]
    return all(names) and names[0].isdisjoint(names[1])


def differences(one: Case, other: Case) -> list[Difference]:
    """The hazard is compared only where nothing that it depends on differs, so that one mistake is one difference."""

    def about(*names: str) -> list[Difference]:
        return [_contradictions(one.declared(name), other.declared(name)) for name in names]

    causes = [*about("V_N", "use_class"), _sites_apart(one, other)]
    explained = any(causes) or departure(one) or departure(other)
    found = [*causes, *about("soil_category", "topography_category"), [] if explained else _hazards_apart(one, other)]
    return [pairs for pairs in found if pairs]


def _hazards_apart(one: Case, other: Case) -> Difference:
    pairs: Difference = []
    for name, state in product(HAZARD, LIMIT_STATES):
        ours, theirs = ([c for c in case.declared(name) if c.limit_state == state] for case in (one, other))
        pairs += _contradictions(ours, theirs)
    return pairs


def _contradictions(ours: list[Claim], theirs: list[Claim]) -> Difference:
    """A document that contradicts itself is left to its own finding, if one of its values agrees."""
    if not ours or not theirs or any(agree(one, other) for one in ours for other in theirs):
        return []
    return [(ours[0], theirs[0])]


def _sites_apart(one: Case, other: Case) -> Difference:
    ours, theirs = sites_of(one), sites_of(other)
    if not ours or not theirs or any(a.km_from(b) <= SAME_SITE_KM for a in ours for b in theirs):
        return []
    return [(ours[0].north, theirs[0].north), (ours[0].east, theirs[0].east)]
