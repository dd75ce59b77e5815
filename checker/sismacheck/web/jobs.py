"""The page's checks and their results: in memory only, for a limited time, under ids that cannot be guessed."""

from __future__ import annotations

import asyncio
import logging
import secrets
from collections.abc import Awaitable, Callable
from contextlib import ExitStack
from dataclasses import dataclass, field

from sismacheck.batch import Progress
from sismacheck.errors import SismacheckError
from sismacheck.i18n import say
from sismacheck.results import Result
from sismacheck.settings import MEGABYTE
from sismacheck.web.options import ServerOptions
from sismacheck.web.refusal import RefusalError

# About what a claim costs in memory, with its source and its row of the table.
_BYTES_PER_CLAIM = 3000


@dataclass
class Job:
    id: str = field(default_factory=lambda: secrets.token_urlsafe(24))
    progress: Progress | None = None
    result: Result | None = None
    failure: str | None = None

    @property
    def finished(self) -> bool:
        return self.result is not None or self.failure is not None

    @property
    def size(self) -> int:
        return sum(
            len(document.pdf or b"") + _BYTES_PER_CLAIM * sum(len(case.claims) for case in document.cases)
            for document in (self.result.documents if self.result else [])
        )

    def advance(self, progress: Progress) -> None:
        self.progress = progress


class Jobs:
    def __init__(self, options: ServerOptions) -> None:
        self._options = options
        self._jobs: dict[str, Job] = {}
        self._tasks: set[asyncio.Task[None]] = set()

    def start(self, check: Callable[[Job], Awaitable[Result]], upload: ExitStack) -> Job:
        """Run a check in the background, and close `upload` as soon as it ends."""
        job = Job()
        self._jobs[job.id] = job
        task = asyncio.create_task(self._run(job, check, upload))
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)
        return job

    def get(self, job_id: str) -> Job:
        if job_id not in self._jobs:
            raise RefusalError(404, say("web.expired"))
        return self._jobs[job_id]

    def forget(self, job_id: str) -> None:
        self._jobs.pop(job_id, None)

    async def wait(self) -> None:
        await asyncio.gather(*self._tasks, return_exceptions=True)

    async def _run(self, job: Job, check: Callable[[Job], Awaitable[Result]], upload: ExitStack) -> None:
        with upload:
            try:
                job.result = await check(job)
            except SismacheckError as error:
                job.failure = error.message
            except Exception as error:  # Nobody awaits this task, and the page would wait for ever.
                logging.getLogger(__name__).exception("a check failed")
                job.failure = say("run.internal", cause=type(error).__name__)
        asyncio.get_running_loop().call_later(self._options.keep_minutes * 60, self.forget, job.id)
        self._make_room_for(job)

    def _make_room_for(self, newest: Job) -> None:
        older = [job for job in self._jobs.values() if job.finished and job is not newest]
        room = self._options.keep_mb * MEGABYTE - newest.size
        while older and (len(older) >= self._options.keep_results or sum(job.size for job in older) > room):
            self.forget(older.pop(0).id)
