"""Each case is a few lines of report and every claim that must be read in them, one string a case of the report."""

import tomllib
from pathlib import Path

import pytest

from extraction.extracted import claims_of

CASES = [
    pytest.param(case, id=f"{path.stem}-{name}")
    for path in sorted((Path(__file__).parent / "cases").glob("*.toml"))
    for name, case in tomllib.loads(path.read_text("utf-8")).items()
]


@pytest.mark.parametrize("case", CASES)
def test_claims(case):
    expected = [case["claims"]] if isinstance(case["claims"], str) else case["claims"]
    assert claims_of(f"# Azione sismica\n\n{case['text']}") == [sorted(each.split("; ")) for each in expected]
