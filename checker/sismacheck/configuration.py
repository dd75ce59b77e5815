"""`sismacheck.toml` and corrections files: reading them, with errors that say what to change."""

from __future__ import annotations

import codecs
import difflib
import json
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from sismacheck.atomic import write_atomically
from sismacheck.errors import UsageError
from sismacheck.i18n import joined, say
from sismacheck.settings import Acceptance, Correction, Limits, Section, Settings, Tolerances

FILE_NAME = "sismacheck.toml"
FORMAT_VERSION = 1
_SECTIONS: dict[str, type[Section]] = {
    "limits": Limits,
    "tolerances": Tolerances,
    "accepted": Acceptance,
    "corrections": Correction,
}


class _Printed(float):
    """A TOML number that remembers its digits: a correction of 0.160 is more precise than one of 0.16."""

    text: str

    @staticmethod
    def parse(text: str) -> _Printed:
        number = _Printed(text)
        number.text = text
        return number


def load_configuration(path: Path) -> Settings:
    """The settings in a file. Paths in it are relative to its folder."""
    settings = validated(_table(path), str(path))
    paths = {
        "grid": path.parent / settings.grid if settings.grid else None,
        "local_rules": tuple(path.parent / each for each in settings.local_rules),
    }
    return settings.model_copy(update={name: value for name, value in paths.items() if value})


def load_corrections(path: Path) -> tuple[Correction, ...]:
    table = _table(path)
    if unknown := [key for key in table if key != "corrections"]:
        raise UsageError(say("config.only_corrections", path=path, key=unknown[0]))
    return validated(table, str(path)).corrections


def record_acceptance(path: Path, acceptance: Acceptance) -> None:
    """Append to the file, so that its comments and order stay as they are."""
    if path.exists() and any(each.fingerprint == acceptance.fingerprint for each in load_configuration(path).accepted):
        raise UsageError(say("config.already_accepted", path=path, fingerprint=acceptance.fingerprint))
    entry = "".join(f"{key} = {json.dumps(value, ensure_ascii=False)}\n" for key, value in acceptance)
    text = (_text(path).rstrip() + "\n\n" if path.exists() else "") + f"[[accepted]]\n{entry}"
    _parsed(text, path)
    try:
        write_atomically(path, text.encode())
    except OSError as error:
        raise UsageError(say("cli.cannot_write", path=path, cause=error.strerror)) from error


def validated(table: Mapping[str, Any], origin: str) -> Settings:
    try:
        return Settings.model_validate(table)
    except ValidationError as error:
        problems = dict.fromkeys(map(_problem, error.errors()))
        raise UsageError(joined([origin, joined(problems, "; ")], ": ")) from error


def _text(path: Path) -> str:
    """Notepad saves with a byte-order mark, as UTF-16, or in the Windows code page."""
    try:
        data = path.read_bytes()
    except OSError as error:
        raise UsageError(joined([str(path), say("run.cannot_open", cause=error.strerror)], ": ")) from error
    try:
        return data.decode("utf-16" if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")


def _parsed(text: str, path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(text, parse_float=_Printed.parse)
    except tomllib.TOMLDecodeError as error:
        raise UsageError(say("config.syntax", path=path, cause=error)) from error


def _table(path: Path) -> dict[str, Any]:
    table = _keys_normalised(_parsed(_text(path), path))
    if (version := table.pop("version", FORMAT_VERSION)) != FORMAT_VERSION:
        raise UsageError(say("config.newer", path=path, version=version))
    corrections = table.get("corrections")
    for correction in corrections if isinstance(corrections, list) else []:
        if isinstance(correction, dict) and isinstance(correction.get("value"), _Printed):
            correction["value"] = correction["value"].text
    return table


def _keys_normalised(table: dict[str, Any]) -> dict[str, Any]:
    """`fail-on`, as on the command line, means `fail_on`."""
    return {
        key.replace("-", "_"): _keys_normalised(value) if isinstance(value, dict) else value
        for key, value in table.items()
    }


def _problem(error: Any) -> str:
    location, context = error["loc"], error.get("ctx", {})
    key = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in location).lstrip(".")
    if error["type"] == "extra_forbidden":
        known = list(_SECTIONS.get(location[0], Settings).model_fields if len(location) > 1 else Settings.model_fields)
        likely = difflib.get_close_matches(location[-1], known, 1) or known
        return say("config.unknown_key", key=key, likely=", ".join(likely))
    if isinstance(context.get("error"), ValueError):
        return joined([key, context["error"].args[0]], ": ")
    kind = error["type"].split("_")[0]
    bound = next((context[name] for name in ("gt", "ge", "le", "expected") if name in context), "")
    return say(
        f"config.{kind}" if f"config.{kind}" in say else "config.invalid",
        key=key,
        bound=str(bound).replace(" or ", ", "),
    )
