"""Option values as Italians type them, refused in the user's language."""

from __future__ import annotations

import re

import click

from sismacheck.errors import UsageError
from sismacheck.i18n import say

_NUMBER = r"\d*\.?\d+"
_ANGLE = re.compile(
    rf"""(?P<degrees>{_NUMBER})
    (?: (?:\s*[°º:d]\s*|\s+) (?P<minutes>{_NUMBER})
        (?: (?:\s*['’′:m]\s*|\s+) (?P<seconds>{_NUMBER}) \s*(?:["”″]|['’′]{{2}})? | \s*['’′]? )
      | \s*[°º]? )""",
    re.VERBOSE,
)


class _Value(click.ParamType):  # type: ignore[type-arg, unused-ignore]  # generic only in recent clicks
    @staticmethod
    def refusal(key: str, value: object, param: click.Parameter | None, **details: str) -> UsageError:
        return UsageError(say(f"spectrum.{key}", option=param.opts[0] if param else "", text=repr(value), **details))


class Number(_Value):
    """A decimal number with a point or a comma."""

    name = "number"

    def convert(self, value: object, param: click.Parameter | None, ctx: click.Context | None) -> float:
        text = str(value).strip().replace(",", ".")
        if not re.fullmatch(f"[+-]?{_NUMBER}", text):
            raise self.refusal("not_a_number", value, param)
        return float(text)


class Angle(_Value):
    """Decimal degrees, or degrees, minutes and seconds, with or without the letter of Italy's hemisphere."""

    name = "degrees"

    def __init__(self, hemisphere: str) -> None:
        self.letters = f"{hemisphere.upper()}{hemisphere.lower()}+ "

    def convert(self, value: object, param: click.Parameter | None, ctx: click.Context | None) -> float:
        found = _ANGLE.fullmatch(str(value).strip(self.letters).replace(",", "."))
        parts = [part for part in found.groups() if part] if found else []
        if not parts or any("." in part for part in parts[:-1]) or any(float(part) >= 60 for part in parts[1:]):
            raise self.refusal("not_an_angle", value, param)
        return sum(float(part) / 60.0**place for place, part in enumerate(parts))


class OneOf(_Value):
    """One of some words, in any case. `aliases` gives other spellings of them."""

    name = "choice"

    def __init__(self, *choices: str, aliases: dict[str, str] | None = None) -> None:
        self.choices = choices
        self.spellings = {choice.casefold(): choice for choice in choices} | (aliases or {})

    def get_metavar(self, param: click.Parameter, ctx: click.Context) -> str:
        return f"[{'|'.join(self.choices)}]"

    def convert(self, value: object, param: click.Parameter | None, ctx: click.Context | None) -> str:
        if (choice := self.spellings.get(str(value).strip().casefold())) is None:
            raise self.refusal("not_a_choice", value, param, choices=", ".join(self.choices))
        return choice
