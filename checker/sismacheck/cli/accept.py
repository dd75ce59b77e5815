"""`sismacheck accept`."""

from __future__ import annotations

import re
from pathlib import Path

import click

from sismacheck.cli.common import helptext, language_option
from sismacheck.cli.options import config_option
from sismacheck.configuration import FILE_NAME, record_acceptance, validated
from sismacheck.errors import UsageError
from sismacheck.i18n import Language, in_language, say
from sismacheck.results import FINGERPRINT_LENGTH


@click.command(help=helptext("accept"))
@click.argument("fingerprint")
@click.option("--reason", required=True, help=helptext("reason"))
@config_option
@language_option
def accept(fingerprint: str, reason: str, config: Path | None, lang: Language) -> None:
    if not re.fullmatch(f"[0-9a-f]{{{FINGERPRINT_LENGTH}}}", fingerprint):
        raise UsageError(say("cli.not_a_fingerprint", fingerprint=fingerprint))
    (acceptance,) = validated({"accepted": [{"fingerprint": fingerprint, "reason": reason}]}, "accept").accepted
    path = config or Path(FILE_NAME)
    record_acceptance(path, acceptance)
    click.echo(in_language(say("cli.accepted", fingerprint=fingerprint, path=path), lang))
