"""Runs every rule's cases, and holds each rule to the form that all share."""

import re
from pathlib import Path

import pytest

from sismacheck.ruling.rule import HEADINGS
from sismacheck.settings import Settings
from sismacheck.testing import RuleCase, load_cases, run_case
from sismacheck_rules import RULES

CASES = {path.stem: load_cases(path) for path in sorted(Path(__file__).with_name("cases").glob("*.toml"))}
NEED_THE_GRID = {"HAZ001"}
# These compare words, dates, places or tabulated values, none of which is rounded.
NOTHING_TO_ROUND = {
    *("EDI001", "ESS001", "ESS002", "ESS003", "PER001", "PER002", "PER004", "PER006", "LOC001", "LOC002", "LOC004"),
    *("SOI004", "SPE003", "BEH001", "GEO003", "FOR002"),
}
each_rule = pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.code)


@pytest.mark.parametrize("case", [case for cases in CASES.values() for case in cases], ids=str)
def test_case(case, grid_file):
    run_case(case, Settings(lang="en", grid=grid_file if case.rule in NEED_THE_GRID else None))


def test_each_file_of_cases_has_its_rule_and_each_code_is_used_once():
    assert sorted(rule.code for rule in RULES) == list(CASES)


@each_rule
def test_a_rule_has_a_passing_a_failing_and_a_rounding_case(rule):
    passing = {case.name for case in CASES[rule.code] if not case.findings and case.outcome == "passed"}
    assert "passes" in passing
    assert any(case.name.startswith("fails") and case.findings for case in CASES[rule.code])
    assert ("passes only by rounding" in passing) == (rule.code not in NOTHING_TO_ROUND)


@each_rule
def test_a_rule_has_a_code_a_clause_and_a_page_in_both_languages(rule):
    assert re.fullmatch(r"[A-Z]{3}\d{3}", rule.code)
    assert rule.clause_in("NTC2008") and rule.clause_in("NTC2018")
    assert rule.title.it != rule.title.en
    for language, headings in HEADINGS.items():
        assert re.findall(r"^## .*", getattr(rule.page, language), re.MULTILINE) == list(headings)


@pytest.mark.parametrize(
    ("findings", "complaint"),
    [([], "expected 0 findings"), ([{"expected": 100}], "expected is 75"), ([{"rule": "PER002"}], "rule is 'PER003'")],
)
def test_the_runner_says_what_differs(findings, complaint):
    report = "Vita nominale: 50 anni\nClasse d'uso: III\nPeriodo di riferimento: 50 anni"
    with pytest.raises(AssertionError, match=complaint):
        run_case(RuleCase("PER003", "fails", report, findings))


def test_the_runner_does_not_take_a_skipped_check_for_a_pass():
    with pytest.raises(AssertionError, match="ended as"):
        run_case(RuleCase("PER003", "passes", "Periodo di riferimento: 50 anni"))
