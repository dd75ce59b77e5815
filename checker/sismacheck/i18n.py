"""Italian and English wording: phrases that carry both languages, and the catalogues they come from."""

from __future__ import annotations

import locale
import os
import re
import sys
import tomllib
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Literal

Language = Literal["it", "en"]
_DECIMAL_POINT = re.compile(r"(?<=\d)\.(?=\d)")


class Phrase(str):
    """A string that also knows itself in the other language, so that one result serves both."""

    __slots__ = ("en", "it", "language")
    it: str
    en: str
    language: Language

    def __new__(cls, it: str, en: str, language: Language = "en") -> Phrase:
        phrase = super().__new__(cls, it if language == "it" else en)
        phrase.it, phrase.en, phrase.language = it, en, language
        return phrase

    def __reduce__(self) -> tuple[type[Phrase], tuple[str, str, Language]]:
        return Phrase, (self.it, self.en, self.language)


def in_language(text: str, language: Language) -> str:
    """A phrase in the given language; any other string as it is."""
    return Phrase(text.it, text.en, language) if isinstance(text, Phrase) else text


def maths(text: str) -> Phrase:
    """A number or a formula: the same in both languages but for the decimal mark."""
    return Phrase(_DECIMAL_POINT.sub(",", text), text)


def joined(parts: Iterable[str], separator: str = ", ") -> Phrase:
    items = list(parts)
    return Phrase(*(separator.join(in_language(part, lang) for part in items) for lang in ("it", "en")))  # type: ignore[arg-type]


@dataclass(frozen=True)
class Message:
    """A `str.format` template in both languages. Floats get each language's decimal mark."""

    it: str
    en: str

    def __call__(self, **values: object) -> Phrase:
        def fill(template: str, language: Language) -> str:
            return template.format(**{name: _word(value, language) for name, value in values.items()})

        return Phrase(fill(self.it, "it"), fill(self.en, "en"))


def _word(value: object, language: Language) -> object:
    if isinstance(value, float):
        value = maths(f"{value:g}")
    return in_language(value, language) if isinstance(value, str) else value


class Catalogue:
    """A folder of TOML files. The key `file.name` is the entry `name = {it, en}` of `file.toml`."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def __call__(self, key: str, /, **values: object) -> Phrase:
        file, name = key.split(".", 1)
        return load_messages(self.folder / f"{file}.toml")[name](**values)

    def __contains__(self, key: str) -> bool:
        file, name = key.split(".", 1)
        return name in load_messages(self.folder / f"{file}.toml")


@cache
def load_messages(path: Path) -> dict[str, Message]:
    return {name: Message(**entry) for name, entry in tomllib.loads(path.read_text("utf-8")).items()}


say = Catalogue(Path(__file__).with_name("messages"))


def system_language() -> Language:
    """Italian where the user's locale is, else English."""
    name = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG", "LANGUAGE"))), "")
    if not name and sys.platform == "win32":
        import ctypes

        name = locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    return "it" if (name or locale.getlocale()[0] or "").lower().startswith("it") else "en"
