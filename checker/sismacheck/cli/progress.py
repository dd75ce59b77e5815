"""Progress on standard error: a bar on a terminal, and elsewhere a line for each slow step."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from sismacheck.batch import Progress
from sismacheck.cli.common import complain, plain_line
from sismacheck.i18n import Language, in_language, joined, say


@contextmanager
def showing_progress(language: Language) -> Iterator[Callable[[Progress], None]]:
    def describe(progress: Progress) -> str:
        return in_language(joined(filter(None, [progress.name, progress.message]), ": "), language)

    if not sys.stderr.isatty():
        yield lambda progress: complain(describe(progress), language) if progress.message else None
        return
    from rich import progress as bars
    from rich.console import Console
    from rich.table import Column

    text = bars.TextColumn("{task.description}", markup=False, table_column=Column(no_wrap=True, ratio=1))
    columns = bars.BarColumn(bar_width=24), bars.MofNCompleteColumn(), bars.TimeElapsedColumn(), text
    with bars.Progress(*columns, console=Console(stderr=True), transient=True, expand=True) as bar:
        task = bar.add_task(in_language(say("cli.checking"), language), total=None)
        yield lambda progress: bar.update(
            task, completed=progress.done, total=progress.total, description=plain_line(describe(progress))
        )
