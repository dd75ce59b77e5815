"""The rules' pages are generated, and must say what the rules say."""

from pathlib import Path

import pytest

from sismacheck.ruling.manual import rules_manual
from sismacheck_rules import RULES

DOCS = Path(__file__).parents[2] / "docs"


@pytest.mark.parametrize(("language", "name"), [("en", "rules.md"), ("it", "regole.md")])
def test_the_page_is_in_step_with_the_rules(language, name):
    assert (DOCS / name).read_text("utf-8") == rules_manual(RULES, language), "run python scripts/write_rule_docs.py"
