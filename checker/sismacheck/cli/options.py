"""The options that shape a check, and how they combine with the configuration file."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from sismacheck.cli.common import F, call_language, complain, helptext
from sismacheck.errors import UsageError
from sismacheck.i18n import say

if TYPE_CHECKING:
    from sismacheck.settings import Settings

FILE = click.Path(path_type=Path, readable=False)
_EDITIONS = {"2008": "NTC2008", "2018": "NTC2018", "NTC2008": "NTC2008", "NTC2018": "NTC2018", "other": "other"}
plugin_option = click.option("--plugin", "--local-rules", "plugin", type=FILE, multiple=True, help=helptext("plugin"))
config_option = click.option("--config", type=FILE, help=helptext("config"))
lang_option = click.option("--lang", type=click.Choice(["it", "en"]), help=helptext("lang"))
_OPTIONS = (
    lang_option,
    click.option("--fail-on", type=click.Choice(["error", "warning", "never"]), help=helptext("fail_on")),
    click.option("--grid", type=FILE, help=helptext("grid_file")),
    click.option("--select", multiple=True, metavar="PREFIX", help=helptext("select")),
    click.option("--ignore", multiple=True, metavar="PREFIX", help=helptext("ignore")),
    click.option(
        "--edition",
        type=click.Choice(list(_EDITIONS), case_sensitive=False),
        metavar="2008|2018",
        help=helptext("edition"),
    ),
    click.option("--ocr", type=click.Choice(["auto", "always", "never"]), help=helptext("ocr")),
    click.option("--ocr-pages", type=click.IntRange(0), metavar="N", help=helptext("ocr_pages")),
    click.option("--every-page", is_flag=True, default=None, help=helptext("every_page")),
    click.option("--jobs", "-j", type=click.IntRange(1), metavar="N", help=helptext("jobs")),
    plugin_option,
    config_option,
)


def settings_options(command: F) -> F:
    """Add the options. The command passes them all on to `build_settings`."""
    for option in reversed(_OPTIONS):
        command = option(command)
    return command


def build_settings(submitted: Sequence[Path] = (), **options: Any) -> Settings:
    """The configuration file's settings, overridden by the options that were given."""
    from sismacheck.configuration import load_corrections, validated

    folders = [path.resolve() for path in submitted if os.path.isdir(path)]  # noqa: PTH112
    configured = _configured(options.pop("config", None), submitted, folders)
    chosen = {name: value for name, value in options.items() if value not in (None, ())}
    if "grid" not in chosen and os.environ.get("SISMACHECK_GRID"):
        chosen["grid"] = None
    for name in ("select", "ignore"):
        if name in chosen:
            given = tuple(part.strip() for each in chosen[name] for part in each.split(",") if part.strip())
            chosen[name] = given + (configured.ignore if name == "ignore" else ())
    if "edition" in chosen:
        chosen["edition"] = _EDITIONS[chosen["edition"]]
    if "ocr_pages" in chosen:
        chosen["limits"] = configured.limits.model_copy(update={"ocr_pages": chosen.pop("ocr_pages")})
    if "corrections" in chosen:
        chosen["corrections"] = configured.corrections + load_corrections(_outside(chosen["corrections"], folders))
    chosen["local_rules"] = tuple(_outside(path, folders) for path in configured.local_rules + chosen.pop("plugin", ()))
    return validated({**dict(configured), **chosen}, "sismacheck")


def _configured(named: Path | None, submitted: Sequence[Path], folders: list[Path]) -> Settings:
    from sismacheck.configuration import FILE_NAME, load_configuration
    from sismacheck.settings import Settings

    if named:
        return load_configuration(_outside(named, folders))
    if not Path(FILE_NAME).is_file():
        return Settings()
    if _is_submitted(Path(FILE_NAME), folders):
        complain(say("config.submitted", path=FILE_NAME), call_language())
        return Settings()
    settings = load_configuration(Path(FILE_NAME))
    # It may have come with the report beside it, so it runs code only when asked for by name.
    if settings.local_rules and any(path.absolute().parent.resolve() == Path.cwd().resolve() for path in submitted):
        raise UsageError(say("config.beside_input", path=FILE_NAME))
    return settings


def _is_submitted(path: Path, folders: list[Path]) -> bool:
    places = path.resolve(), path.absolute().parent.resolve() / path.name
    return any(place.is_relative_to(folder) for place in places for folder in folders)


def _outside(path: Path, folders: list[Path]) -> Path:
    if _is_submitted(path, folders):
        raise UsageError(say("run.plugin_submitted", path=path))
    return path
