"""`sismacheck check` and `sismacheck extract`."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any

import click

from sismacheck.cli.common import call_language, complain, helptext
from sismacheck.cli.options import FILE, build_settings, settings_options
from sismacheck.errors import SismacheckError
from sismacheck.workers.pool import Worker, WorkerPool, default_jobs

if TYPE_CHECKING:
    from sismacheck.cli.delivery import Delivery
    from sismacheck.results import Result

_FORMATS = ("text", "json", "jsonl", "csv", "junit", "html", "pdf", "docx")
_paths = click.argument("paths", nargs=-1, required=True, metavar="PATH...")
_corrections = click.option("--corrections", type=FILE, help=helptext("corrections"))
_output = click.option("--output", "-o", metavar="FILE", help=helptext("output"))


@click.command(help=helptext("check"))
@_paths
@click.option("--format", "format_name", type=click.Choice(_FORMATS), default="text", help=helptext("format"))
@_output
@click.option("--filing", is_flag=True, default=None, help=helptext("filing"))
@_corrections
@click.option("--verbose", "-v", is_flag=True, help=helptext("verbose"))
@settings_options
def check(paths: tuple[str, ...], format_name: str, output: str | None, verbose: bool, **options: Any) -> int:
    with _checking(paths, format_name, output, options) as (result, delivery):
        delivery.deliver(result, verbose=verbose)
        return result.exit_code


@click.command(help=helptext("extract"))
@_paths
@click.option("--format", "format_name", type=click.Choice(_FORMATS[:2]), default="text", help=helptext("format"))
@_output
@_corrections
@settings_options
def extract(paths: tuple[str, ...], format_name: str, output: str | None, **options: Any) -> int:
    with _checking(paths, format_name, output, options) as (result, delivery):
        delivery.deliver(result, claims_only=True)
        return 2 if result.status == "unreadable" else 0 if any(each.cases for each in result.documents) else 3


@contextlib.contextmanager
def _checking(
    paths: tuple[str, ...], format_name: str, output: str | None, options: dict[str, Any]
) -> Iterator[tuple[Result, Delivery]]:
    with contextlib.closing(Worker()) as worker:  # Started first: it loads while this process does.
        from tempfile import TemporaryFile

        from sismacheck.cli.delivery import Delivery

        delivery = Delivery(paths, format_name, output)
        with TemporaryFile(prefix="sismacheck-") as overflow:
            yield _checked(paths, worker, delivery, overflow, options), delivery


def _checked(
    paths: tuple[str, ...], worker: Worker, delivery: Delivery, overflow: IO[bytes], options: dict[str, Any]
) -> Result:
    from sismacheck.batch import Input, refusal, run_batch
    from sismacheck.cli.progress import showing_progress
    from sismacheck.i18n import joined
    from sismacheck.inputs import printable
    from sismacheck.settings import Settings

    inputs = [Input(printable(path), Path(path)) for path in paths]
    try:
        settings = build_settings([each.path for each in inputs], keep_pdf=delivery.needs_pdf, **options)
    except SismacheckError as error:
        result = refusal(error, [], Settings(lang=call_language()))
    else:
        delivery.prepare()
        pool = WorkerPool(settings.jobs or default_jobs(), settings.limits, started=worker)
        with showing_progress(settings.lang) as on_progress, pool:
            result = run_batch(inputs, settings, pool, on_progress, overflow)
    unreadable = [
        joined([each.path, each.reason or ""], ": ") for each in result.documents if each.status == "unreadable"
    ]
    for line in result.errors or unreadable:
        complain(line, result.language)
    return result
