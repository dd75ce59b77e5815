"""`sismacheck.check`, for programs."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

from sismacheck.batch import Input, run_batch
from sismacheck.inputs import printable
from sismacheck.results import Result
from sismacheck.settings import Settings
from sismacheck.workers import WorkerPool, default_jobs


def check(
    path: str | os.PathLike[str], *more: str | os.PathLike[str], settings: Settings | None = None, **options: Any
) -> Result:
    """Check reports, folders or archives, as `sismacheck check` does.

    `options` are fields of `Settings`, such as `lang="it"` or `grid="spettri2008.csv"`. No configuration file is
    read: pass `settings=load_configuration(file)` for one. A file that cannot be read raises nothing; its entry in
    the result is `unreadable`.
    """
    settings = Settings.model_validate({**dict(settings or Settings()), **options})
    inputs = [Input(printable(os.fspath(each)), Path(each)) for each in (path, *more)]
    with WorkerPool(settings.jobs or default_jobs(), settings.limits) as pool:
        return run_batch(inputs, settings, pool)
