"""Splits a report into its structures or sites.

A report that declares its inputs twice has either two structures or a contradiction. It has two structures only if
titles, or a table's rows, name them.
"""

from __future__ import annotations

from copy import copy
from dataclasses import dataclass, field

from sismacheck.locating import readable
from sismacheck.quantities import quantity
from sismacheck_extractors.scope.case_titles import ANCHORS, case_titles
from sismacheck_extractors.scope.passages import UNMARKED, Passage
from sismacheck_extractors.values.found import Found


@dataclass
class Part:
    """The passages and values of one case."""

    label: str = ""
    name: str | None = None
    blocks: set[int] = field(default_factory=set)
    values: list[Found] = field(default_factory=list)


def split_cases(passages: list[Passage], values: list[Found]) -> list[Part]:
    titles = case_titles(passages, values)
    owners = list(dict.fromkeys(found.owner for found in values if found.owner))
    if not titles and not any(found.owner and found.quantity in ANCHORS for found in values):
        return [Part(blocks=set(range(len(passages))), values=values)]
    parts = _titled_parts(passages, titles)
    for owner in owners:
        if not any(owner in part.label.lower() for part in parts.values()):
            parts.setdefault(owner, Part(owner.title(), owner))
    shared: list[Found] = []
    for found in values:
        home = _home_of(found, list(parts.values()))
        (home.values if home else shared).append(found)
    _share(shared, list(parts.values()))
    return list(parts.values())


def _titled_parts(passages: list[Passage], titles: dict[int, str]) -> dict[str, Part]:
    parts: dict[str, Part] = {}
    for start, name in titles.items():
        flat = passages[start].flat
        label = " ".join(readable(flat.original.text).split()) if flat else name
        later = range(start + 1, len(passages))
        end = next((index for index in later if _ends(passages, titles, start, index)), len(passages))
        parts.setdefault(name, Part(label, name)).blocks.update(range(start, end))
    return parts


def _home_of(found: Found, parts: list[Part]) -> Part | None:
    owner = found.owner
    named = [part for part in parts if owner and (part.name == owner or owner in part.label.lower())]
    return next(iter(named or [part for part in parts if found.block in part.blocks]), None)


def _ends(passages: list[Passage], titles: dict[int, str], start: int, index: int) -> bool:
    level, own = passages[index].level, passages[start].level or UNMARKED
    return index in titles or (level is not None and level < own < UNMARKED - 1)


def _share(shared: list[Found], parts: list[Part]) -> None:
    """What the report says outside its cases is each one's, unless that case declares otherwise."""

    def key(found: Found) -> tuple[object, ...]:
        return (found.quantity, found.node, *((found.state, found.work) if quantity(found.quantity).by_state else ()))

    # A cover that names fewer comuni than there are sites does not say which site is in which.
    sites = {
        round(found.number, 1)
        for part in parts
        for found in part.values
        if found.quantity == "latitude" and not found.node
    }
    if len({found.value for found in shared if found.quantity == "comune"}) < len(sites):
        shared = [found for found in shared if found.quantity != "comune"]
    own = [{key(found) for found in part.values} for part in parts]
    declared = [{(key(found), found.value) for found in part.values} for part in parts]
    for found in shared:
        homes = [
            index
            for index in range(len(parts))
            if key(found) not in own[index] or (key(found), found.value) in declared[index]
        ]
        if found.quantity == "statement" and found.value == "vertical_required":
            homes = homes[:1]
        for index in homes or ([] if found.quantity == "comune" else [0]):
            parts[index].values.append(copy(found))
    for part in parts:
        part.values.sort(key=lambda found: found.block)
