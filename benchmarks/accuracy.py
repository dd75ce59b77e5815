"""Checks correct synthetic reports, then the same with one fault planted at a time.

    python -m benchmarks.accuracy --grid spettri2008.csv

Exits 1 if a correct report is accused, or if under 99 % of the visible faults are found.
"""

import argparse
import random
import sys
from collections import Counter, defaultdict
from concurrent.futures import ProcessPoolExecutor
from functools import cache, partial
from pathlib import Path

from benchmarks.synthetic import faults, reference, writing
from benchmarks.synthetic.projects import Sheet, random_project
from benchmarks.synthetic.visibility import is_visible
from sismacheck.results import Finding
from sismacheck.settings import Settings
from sismacheck.testing import check_text

TARGET = 0.99
Tally = Counter[tuple[str, str]]
read_cells = cache(reference.read_cells)


def accusations(sheet: Sheet, grid: Path) -> list[Finding]:
    result = check_text(writing.report(sheet), Settings(grid=grid, lang="en"))
    if result.status not in ("passed", "failed"):
        raise RuntimeError(f"{result.status}: {result.reason}")
    return [finding for finding in result.findings if finding.severity != "note"]


def measure(seed: int, grid: Path, planted_in: int) -> tuple[Tally, list[str]]:
    """One report's counts, and what went wrong in words."""
    chance, tally = random.Random(seed), Tally()
    right = Sheet(random_project(read_cells(grid), chance)).computed()
    alarms = accusations(right, grid)
    tally["correct", "reports"], tally["correct", "accused"] = 1, bool(alarms)
    problems = [f"seed {seed}: false alarm {each.rule} {each.message}" for each in alarms]
    for fault in [*faults.offsets(right, chance), *faults.slips(right, chance)] if seed < planted_in else []:
        wrong, rule = (
            Sheet(right.project, fault, propagates=chance.random() < 0.5).computed(),
            faults.RULES[fault.quantity],
        )
        tally[rule, "planted"] += 1
        if not is_visible(right, wrong, fault, chance):
            tally[rule, "hidden"] += 1
            continue
        findings = accusations(wrong, grid)
        own = [finding for finding in findings if finding.rule == rule]
        named = bool(own) and own[0].cause_code == fault.cause
        tally.update({(rule, "found"): bool(own), (rule, "extra"): len(findings) - bool(own)})
        tally.update({(rule, "slips"): bool(fault.cause and own), (rule, "named"): bool(fault.cause and named)})
        if len(own) != 1 or len(findings) > 1 or (fault.cause and not named):
            got = [f"{each.rule}:{each.cause_code}" for each in findings]
            problems.append(
                f"seed {seed}: {fault.quantity} {fault.state} {fault.cause} (carried: {wrong.propagates}) gave {got}"
            )
    return tally, problems


def table(tally: Tally) -> str:
    by_rule: dict[str, Counter[str]] = defaultdict(Counter)
    for (rule, what), count in sorted(tally.items()):
        if rule != "correct":
            by_rule[rule][what] += count
    by_rule["All"] = sum(by_rule.values(), Counter())
    lines = [
        "| Rule | Planted | Hidden by rounding | Found, of the rest | Cause named, of slips | Extra findings |",
        "|---" * 6 + "|",
    ]
    for rule, n in by_rule.items():
        causes = f"{n['named']}/{n['slips']}" if n["slips"] else "-"
        hidden = f"{n['hidden']} ({n['hidden'] / max(n['planted'], 1):.0%})"
        lines.append(
            f"| {rule} | {n['planted']} | {hidden} | {n['found']}/{n['planted'] - n['hidden']} "
            f"| {causes} | {n['extra']} |"
        )
    return "\n".join(lines)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--grid", type=Path, required=True, help="the hazard table, as CSV")
    parser.add_argument("--reports", type=int, default=1000, help="correct reports to check")
    parser.add_argument("--planted-in", type=int, default=100, help="how many of them get each fault in turn")
    parser.add_argument("--details", action="store_true", help="list every miss, extra finding and wrong cause")
    options, total = parser.parse_args(), Tally()
    with ProcessPoolExecutor() as pool:
        for tally, problems in pool.map(
            partial(measure, grid=options.grid, planted_in=options.planted_in), range(options.reports)
        ):
            total.update(tally)
            for problem in problems if options.details else ():
                print(problem)
    found, planted, hidden = (
        sum(n for (_, each), n in total.items() if each == what) for what in ("found", "planted", "hidden")
    )
    share = found / max(planted - hidden, 1)
    print(table(total))
    print(f"\nCorrect reports accused: {total['correct', 'accused']} of {total['correct', 'reports']}")
    print(f"Visible faults found: {share:.2%}")
    return int(total["correct", "accused"] > 0 or (planted > 0 and share < TARGET))


if __name__ == "__main__":
    sys.exit(main())
