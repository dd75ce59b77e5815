"""`sismacheck spectrum`: the reference values for a site."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import click

from sismacheck.cli.common import call_language, emit, language_option
from sismacheck.cli.values import Angle, Number, OneOf
from sismacheck.errors import UsageError
from sismacheck.i18n import Language, in_language, say

_CLASSES = OneOf("I", "II", "III", "IV", aliases={"1": "I", "2": "II", "3": "III", "4": "IV"})
_COMPONENTS = OneOf("horizontal", "vertical", aliases={"orizzontale": "horizontal", "verticale": "vertical"})
_EDITIONS = OneOf("NTC2018", "NTC2008", aliases={"2018": "NTC2018", "2008": "NTC2008"})


def _help(name: str) -> str:
    return str(in_language(say(f"spectrum.help_{name}"), call_language()))


@click.command(help=_help("command"))
@click.option("--lat", type=Angle("N"), help=_help("lat"))
@click.option("--lon", type=Angle("E"), help=_help("lon"))
@click.option("--datum", type=OneOf("ED50", "WGS84"), default="ED50", show_default=True, help=_help("datum"))
@click.option("--ag", type=Number(), help=_help("ag"))
@click.option("--f0", type=Number(), help=_help("f0"))
@click.option("--tc-star", type=Number(), help=_help("tc_star"))
@click.option("--vn", type=Number(), default="50", show_default=True, help=_help("vn"))
@click.option("--class", "use_class", type=_CLASSES, default="II", show_default=True, help=_help("class"))
@click.option("--soil", type=OneOf(*"ABCDE"), help=_help("soil"))
@click.option(
    "--topography", type=OneOf("T1", "T2", "T3", "T4"), default="T1", show_default=True, help=_help("topography")
)
@click.option("--st", type=Number(), help=_help("st"))
@click.option("--q", type=Number(), help=_help("q"))
@click.option("--q-sld", type=Number(), help=_help("q_sld"))
@click.option("--xi", type=Number(), default="5", show_default=True, help=_help("xi"))
@click.option(
    "--limit-state", "limit_states", type=OneOf("SLO", "SLD", "SLV", "SLC"), multiple=True, help=_help("state")
)
@click.option("--component", type=_COMPONENTS, default="horizontal", show_default=True, help=_help("component"))
@click.option("--edition", type=_EDITIONS, default="NTC2018", show_default=True, help=_help("edition"))
@click.option("--grid", type=click.Path(path_type=Path, readable=False), help=_help("grid"))
@click.option("--format", "form", type=OneOf("table", "json", "csv"), default="table", help=_help("format"))
@click.option("--output", "-o", type=click.Path(path_type=Path, readable=False), help=_help("output"))
@language_option
def spectrum(form: str, output: Path | None, lang: Language, **options: Any) -> None:
    from sismacheck.site_spectrum import SpectrumRequest, site_spectra
    from sismacheck.site_spectrum_formats import FORMATS

    site = site_spectra(SpectrumRequest(**options))
    if output and site.grid and output.exists() and output.samefile(site.grid.path):
        raise UsageError(say("spectrum.output_is_grid", path=str(output)))
    emit(FORMATS[form](site, lang), output)
    if form == "csv":
        for note in site.notes:
            click.echo(in_language(note, lang), err=True)
