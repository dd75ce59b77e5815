"""The Jinja environment of the HTML report and the web page. Whatever a template prints is escaped and visible."""

from __future__ import annotations

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from sismacheck.outputs.plain import plain
from sismacheck.outputs.symbols import runs
from sismacheck.outputs.wording import capitalised, sentence


def environment(package: str) -> Environment:
    """For the `templates` folder of a package."""
    jinja = Environment(
        loader=PackageLoader(package),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=_visible,
    )
    jinja.filters["symbols"] = _symbols
    jinja.filters["capitalised"] = capitalised
    jinja.filters["sentence"] = sentence
    return jinja


def _visible(value: object) -> object:
    return plain(value) if isinstance(value, str) and not isinstance(value, Markup) else value


def _symbols(text: str) -> Markup:
    return Markup().join(
        escape(run.text) if run.position == "base" else Markup("<{0}>{1}</{0}>").format(run.position, run.text)
        for run in runs(plain(text))
    )
