"""From a sheet's rules to the cells that they enclose."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from sismacheck.document import Box
from sismacheck_extractors.readers.layout.model import Rule, Word

# Rules this close are one rule, or meet.
SNAP = 2.5
# More crossings than this make a drawing, not a table.
_MOST_CROSSINGS = 6000
# The widest gap between the borders of neighbouring cells, and the tallest row of one line.
_CELL_GAP, _TALLEST_ROW = 4.0, 40.0
# Ends or heights this close are the same.
_SAME = 0.4


@dataclass(slots=True, eq=False)
class Lattice:
    """Rules that touch one another."""

    horizontals: list[Rule]
    verticals: list[Rule]

    @property
    def box(self) -> Box:
        xs = [x for rule in self.horizontals for x in (rule.start, rule.end)] + [rule.at for rule in self.verticals]
        ys = [y for rule in self.verticals for y in (rule.start, rule.end)] + [rule.at for rule in self.horizontals]
        return Box(min(xs), min(ys), max(xs), max(ys))

    def cells(self) -> list[Box]:
        """Open sides count as closed: many tables have no outer border."""
        left, top, right, bottom = self.box
        horizontals = _closed(self.horizontals, (top, bottom), left, right)
        verticals = _closed(self.verticals, (left, right), top, bottom)
        if len(horizontals) * len(verticals) > _MOST_CROSSINGS:
            return []
        ys, xs = sorted(rule.at for rule in horizontals), sorted(rule.at for rule in verticals)
        if _all_span(horizontals, xs) and _all_span(verticals, ys):
            return [Box(x0, y0, x1, y1) for y0, y1 in pairwise(ys) for x0, x1 in pairwise(xs)]
        return _merged_cells(horizontals, verticals)


def _all_span(rules: list[Rule], stops: list[float]) -> bool:
    return all(rule.start < stops[0] + SNAP and rule.end > stops[-1] - SNAP for rule in rules)


def _closed(rules: list[Rule], sides: tuple[float, float], start: float, end: float) -> list[Rule]:
    for side in sides:
        at = next((rule.at for rule in rules if abs(rule.at - side) <= 2 * SNAP), side)
        rules = [rule for rule in rules if rule.at != at] + [Rule(at, start, end)]
    return rules


def _merged_cells(horizontals: list[Rule], verticals: list[Rule]) -> list[Box]:
    from pdfplumber.table import edges_to_intersections, intersections_to_cells

    edges = [{"orientation": "h", "x0": r.start, "x1": r.end, "top": r.at, "bottom": r.at} for r in horizontals]
    edges += [{"orientation": "v", "x0": r.at, "x1": r.at, "top": r.start, "bottom": r.end} for r in verticals]
    return [Box(*cell) for cell in intersections_to_cells(edges_to_intersections(edges, SNAP, SNAP))]


def merge_rules(rules: Iterable[Rule], snap: float = SNAP, bridge: float = SNAP) -> list[Rule]:
    """Makes one rule of the strokes that draw it: a piece for each cell, dashes, or a double line."""
    levels: list[list[Rule]] = []
    for rule in sorted(rules, key=lambda rule: rule.at):
        if levels and rule.at - levels[-1][0].at <= snap:
            levels[-1].append(rule)
        else:
            levels.append([rule])
    merged: list[Rule] = []
    for level in levels:
        at, last = max(level, key=lambda rule: rule.length).at, None
        for rule in sorted(level, key=lambda rule: rule.start):
            if last and rule.start <= last.end + bridge:
                last.end = max(last.end, rule.end)
            else:
                merged.append(last := Rule(at, rule.start, rule.end))
    return merged


def find_lattices(horizontals: list[Rule], verticals: list[Rule]) -> list[Lattice]:
    across = [rule for rule in merge_rules(horizontals) if rule.length > 6]
    down = [rule for rule in merge_rules(verticals) if rule.length > 6]
    if len(across) * len(down) > 100 * _MOST_CROSSINGS:
        return []
    owners: dict[Rule, Lattice] = {}
    for vertical in down:
        lattice = Lattice([], [vertical])
        for rule in [rule for rule in across if _meet(rule, vertical)]:
            other = owners.get(rule) or Lattice([rule], [])
            if other is not lattice:
                lattice.horizontals += other.horizontals
                lattice.verticals += other.verticals
                owners.update(dict.fromkeys(other.horizontals, lattice))
    return [lattice for lattice in dict.fromkeys(owners.values()) if len(lattice.horizontals) > 1]


def _meet(across: Rule, down: Rule) -> bool:
    return down.start - SNAP <= across.at <= down.end + SNAP and across.start - SNAP <= down.at <= across.end + SNAP


def loose_bars(horizontals: list[Rule], lattices: list[Lattice]) -> list[Rule]:
    """The horizontal rules outside every lattice, among which are the bars of fractions and roots."""
    taken = [rule for lattice in lattices for rule in lattice.horizontals]
    return [
        bar
        for bar in merge_rules(horizontals, snap=_SAME, bridge=0.3)
        if bar.length > 2.5
        and not any(abs(rule.at - bar.at) <= SNAP and rule.start <= bar.start and bar.end <= rule.end for rule in taken)
    ]


def border_groups(bars: Sequence[Rule], words: Sequence[Word]) -> list[list[Rule]]:
    """The bars that line up like borders drawn cell by cell: end to end in a row, or alike down a column."""
    groups: dict[Rule, list[Rule]] = {}
    for pair in (*_end_to_end(bars), *_down_a_column(bars, words)):
        smaller, larger = sorted((groups.setdefault(bar, [bar]) for bar in pair), key=len)
        if smaller is not larger:
            larger += smaller
            groups.update(dict.fromkeys(smaller, larger))
    return [group for bar, group in groups.items() if bar is group[0]]


def _alike(bars: Iterable[Rule], measure: Callable[[Rule], float]) -> list[list[Rule]]:
    sets: list[list[Rule]] = []
    for bar in sorted(bars, key=measure):
        if sets and measure(bar) - measure(sets[-1][0]) <= _SAME:
            sets[-1].append(bar)
        else:
            sets.append([bar])
    return sets


def _end_to_end(bars: Sequence[Rule]) -> Iterator[tuple[Rule, Rule]]:
    for row in _alike(bars, lambda bar: bar.at):
        for left, right in pairwise(sorted(row, key=lambda bar: bar.start)):
            if right.start - left.end <= _CELL_GAP:
                yield left, right


def _down_a_column(bars: Sequence[Rule], words: Sequence[Word]) -> Iterator[tuple[Rule, Rule]]:
    for same_start in _alike(bars, lambda bar: bar.start):
        for column in _alike(same_start, lambda bar: bar.end):
            for upper, lower in pairwise(sorted(column, key=lambda bar: bar.at)):
                if 2 * SNAP < lower.at - upper.at < _TALLEST_ROW and _one_line_between(upper, lower, words):
                    yield upper, lower


def _one_line_between(upper: Rule, lower: Rule, words: Sequence[Word]) -> bool:
    """Between the bars of two fractions there are two: a denominator and a numerator."""
    inside = [word for word in words if upper.at < word.axis < lower.at and upper.start < word.middle < upper.end]
    if not inside:
        return False
    main = max(inside, key=lambda word: word.size)
    return all(abs(word.baseline - main.baseline) < 0.6 * main.size for word in inside)
