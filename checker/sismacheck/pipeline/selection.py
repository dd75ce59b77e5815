"""Which rules run, and how severe their findings are. Codes are matched by prefix; the longest wins."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from sismacheck.errors import UsageError
from sismacheck.i18n import say
from sismacheck.results import Severity
from sismacheck.ruling import Rule
from sismacheck.settings import Settings


def _longest(code: str, prefixes: Iterable[str]) -> str | None:
    return max((prefix for prefix in prefixes if code.upper().startswith(prefix.upper())), key=len, default=None)


def is_selected(rule: Rule, settings: Settings) -> bool:
    selected, ignored = _longest(rule.code, settings.select or [""]), _longest(rule.code, settings.ignore)
    return selected is not None and (ignored is None or len(selected) > len(ignored))


def chosen_severity(rule: Rule, settings: Settings) -> Severity | None:
    prefix = _longest(rule.code, settings.severity)
    return None if prefix is None else settings.severity[prefix]


def require_known_prefixes(rules: Sequence[Rule], settings: Settings) -> None:
    for prefix in (*settings.select, *settings.ignore, *settings.severity):
        if not any(_longest(rule.code, [prefix]) for rule in rules):
            raise UsageError(say("run.unknown_prefix", prefix=prefix))
