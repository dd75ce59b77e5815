"""The rules' manual pages, as Markdown."""

from __future__ import annotations

from collections.abc import Sequence

from sismacheck.i18n import Language, in_language, say
from sismacheck.ntc.domain import EDITIONS
from sismacheck.ruling.rule import Rule


def manual_page(rule: Rule, language: Language) -> str:
    title, _, body = in_language(rule.page, language).partition("\n")
    clauses = "; ".join(dict.fromkeys(filter(None, map(rule.clause_in, EDITIONS))))
    facts = say("cli.rule_facts", name=rule.name, severity=say(f"cli.severity_{rule.severity}"), clauses=clauses or "-")
    return f"# {rule.code}: {title.rstrip('.')}\n\n{in_language(facts, language)}\n\n{body.strip()}".rstrip()


def rules_manual(rules: Sequence[Rule], language: Language) -> str:
    """An index and every page, one heading level down."""
    index = [f"| {rule.code} | {in_language(rule.title, language)} |" for rule in rules]
    pages = [f"\n{manual_page(rule, language)}".replace("\n#", "\n##") for rule in rules]
    return "\n".join([in_language(say("cli.rules_manual"), language), *index, *pages]) + "\n"
