"""Writes docs/rules.md and docs/regole.md from the rules' docstrings."""

from pathlib import Path

from sismacheck.i18n import Language
from sismacheck.ruling.manual import rules_manual
from sismacheck_rules import RULES

DOCS = Path(__file__).parents[1] / "docs"
PAGES: dict[Language, Path] = {"en": DOCS / "rules.md", "it": DOCS / "regole.md"}

if __name__ == "__main__":
    for language, path in PAGES.items():
        path.write_text(rules_manual(RULES, language), "utf-8", newline="\n")
