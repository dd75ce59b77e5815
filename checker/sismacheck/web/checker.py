"""The server's queue. Checks and pictures are made in worker processes, so that it always answers."""

from __future__ import annotations

import asyncio
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TypeVar

from pydantic import BaseModel, ValidationError, field_validator

from sismacheck.batch import Input, Progress, run_batch
from sismacheck.errors import UsageError
from sismacheck.i18n import Language, say
from sismacheck.outputs import FORMATS, render
from sismacheck.results import Result
from sismacheck.settings import Settings
from sismacheck.web.options import ServerOptions
from sismacheck.web.refusal import RefusalError
from sismacheck.workers import WorkerPool, default_jobs

T = TypeVar("T")
_RETRY = {"Retry-After": "5"}


class Choices(BaseModel):
    """What one request may choose. Everything else is the server's setting."""

    lang: Language | None = None
    filing: bool | None = None
    format: str = "json"

    @field_validator("format")
    @classmethod
    def _is_known(cls, format: str) -> str:
        if format not in FORMATS:
            raise ValueError(format)
        return format

    @classmethod
    def read(cls, fields: dict[str, str]) -> Choices:
        try:
            return cls.model_validate(fields)
        except ValidationError as error:
            raise RefusalError(
                422, say("web.bad_choice", name=error.errors()[0]["loc"][0], formats=", ".join(FORMATS))
            ) from None


class Checker:
    def __init__(self, settings: Settings, options: ServerOptions) -> None:
        self.settings, self.options = settings, options
        self.admitted = 0
        self._stopped = False
        self._workers = WorkerPool(settings.jobs or default_jobs(), settings.limits)
        self._checks = ThreadPoolExecutor(options.queue)
        # A worker of its own, so that showing a result does not wait for other people's checks.
        self._side_worker = WorkerPool(1, settings.limits)
        self._side_jobs = ThreadPoolExecutor(1)

    def require_usable_settings(self) -> None:
        """A wrong grid, plugin or rule selection is for whoever starts the server to hear of, not for its users."""
        if errors := run_batch([], self.settings, self._workers).errors:
            raise UsageError(errors[0])

    @contextmanager
    def admit(self) -> Iterator[Path]:
        """A place in the queue, and a folder for the upload that goes when the place is given up."""
        self._require_running()
        if self.admitted >= self.options.queue:
            raise RefusalError(503, say("web.busy"), _RETRY)
        self.admitted += 1
        try:
            with TemporaryDirectory(prefix="sismacheck-", ignore_cleanup_errors=True) as folder:
                yield Path(folder)
        finally:
            self.admitted -= 1

    async def check(
        self,
        inputs: list[Input],
        choices: Choices,
        keep_pdf: bool,
        on_progress: Callable[[Progress], None] | None = None,
    ) -> Result:
        chosen = choices.model_dump(include={"lang", "filing"}, exclude_none=True)
        settings = self.settings.model_copy(update={**chosen, "keep_pdf": keep_pdf})
        return await self._wait(self._checks, lambda: run_batch(inputs, settings, self._workers, on_progress))

    async def render(self, result: Result, format: str) -> bytes:
        if FORMATS[format].needs_pdf:
            return await self.in_worker(render, result, format)
        return await asyncio.to_thread(render, result, format)

    async def in_worker(self, function: Callable[..., T], *arguments: object) -> T:
        return await self._wait(self._side_jobs, lambda: self._side_worker.run(function, *arguments))

    def stop(self) -> None:
        """End the workers. The checks under way then end at once."""
        self._stopped = True
        self._workers.close()
        self._side_worker.close()

    async def _wait(self, threads: ThreadPoolExecutor, work: Callable[[], T]) -> T:
        try:
            return await asyncio.wrap_future(threads.submit(work))
        finally:
            # A check that the shutdown cut short says nothing about the report.
            self._require_running()

    def _require_running(self) -> None:
        if self._stopped:
            raise RefusalError(503, say("web.stopping"), _RETRY)
