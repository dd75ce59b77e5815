"""`sismacheck rules`, `explain` and `schema`: what the product says of itself."""

from __future__ import annotations

import json
import sys
from typing import TYPE_CHECKING, Any

import click

from sismacheck.cli.common import emit, helptext
from sismacheck.cli.options import build_settings, config_option, lang_option, plugin_option
from sismacheck.errors import UsageError
from sismacheck.i18n import Language, in_language, say

if TYPE_CHECKING:
    from sismacheck.ruling import Rule


def _installed_rules(options: dict[str, Any]) -> tuple[tuple[Rule, ...], Language]:
    from sismacheck.plugins import load_plugins

    settings = build_settings(**options)
    return load_plugins(settings.local_rules).rules, settings.lang


def _print(text: str) -> None:
    emit(f"{text}\n".encode(sys.stdout.encoding, "replace"), None)


@click.command(help=helptext("rules"))
@click.option("--format", "format_name", type=click.Choice(["text", "json"]), default="text", help=helptext("format"))
@lang_option
@plugin_option
@config_option
def rules(format_name: str, **options: Any) -> None:
    installed, language = _installed_rules(options)
    rows = [
        {
            "code": rule.code,
            "name": rule.name,
            "severity": rule.severity,
            "clause": rule.clause_in(None),
            "title": in_language(rule.title, language),
        }
        for rule in installed
    ]
    if format_name == "json":
        return _print(json.dumps(rows, indent=2))
    for row in rows:
        severity = in_language(say(f"cli.severity_{row['severity']}"), language)
        _print(f"{row['code']:<8}{severity:<9}{row['title']}" + (f" ({row['clause']})" if row["clause"] else ""))
    return None


@click.command(help=helptext("explain"))
@click.argument("code")
@lang_option
@plugin_option
@config_option
def explain(code: str, **options: Any) -> None:
    from sismacheck.ruling.manual import manual_page

    installed, language = _installed_rules(options)
    rule = next((rule for rule in installed if code.lower() in (rule.code.lower(), rule.name)), None)
    if rule is None:
        raise UsageError(say("cli.unknown_rule", code=code))
    _print(manual_page(rule, language))


@click.command(help=helptext("schema"))
def schema() -> None:
    from sismacheck.results import Result

    dialect = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    _print(json.dumps(dialect | Result.model_json_schema(mode="serialization"), indent=2))
