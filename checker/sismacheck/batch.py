"""Checks many files in worker processes, and gathers their results in the order of the inputs."""

from __future__ import annotations

import shutil
import tempfile
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

from sismacheck.errors import SismacheckError, UnreadableError, UnsupportedError
from sismacheck.i18n import say
from sismacheck.inputs import Input, expanded
from sismacheck.results import DocumentResult, Finding, Result, SkippedFile, Versions, localised
from sismacheck.settings import Settings
from sismacheck.shelf import Position, Shelf
from sismacheck.status import overall_status
from sismacheck.version import __version__
from sismacheck.workers import WorkerPool
from sismacheck.workers.remote import Remote

__all__ = ["Input", "Progress", "run_batch"]

_DESCRIBE_SETUP = Remote[Versions]("sismacheck.pipeline", "describe_setup")
_CHECK_FILE = Remote[DocumentResult | list[Input]]("sismacheck.pipeline", "check_file")
_CHECK_FILING = Remote[tuple[list[DocumentResult], list[Finding]]]("sismacheck.pipeline.filings", "check_filing")


@dataclass(frozen=True)
class Progress:
    done: int
    total: int
    name: str
    # What is taking time within the file; empty when the file is finished.
    message: str = ""


def run_batch(
    inputs: Sequence[Input],
    settings: Settings,
    pool: WorkerPool,
    on_progress: Callable[[Progress], None] | None = None,
    overflow: IO[bytes] | None = None,
) -> Result:
    """Never raises for a bad file, plugin or grid: the result says what went wrong.

    With `overflow`, an open temporary file, the documents are read back from it on each use: the result then
    serves only for the outputs, and only while the file is open.
    """
    try:
        versions = pool.run(_DESCRIBE_SETUP, settings)
    except SismacheckError as error:
        return refusal(error, inputs, settings)
    shelf = Shelf(overflow)
    with tempfile.TemporaryDirectory(prefix="sismacheck-", ignore_cleanup_errors=True) as spool:
        batch = _Batch(settings, pool, Path(spool), shelf, on_progress or (lambda progress: None))
        skipped = batch.run(list(expanded(inputs)))
    documents: Sequence[DocumentResult] = shelf if overflow else list(shelf)
    findings: list[Finding] = []
    errors: list[str] = _unused_corrections(documents, settings)
    if settings.filing:
        try:
            documents, findings = pool.run(_CHECK_FILING, list(documents), settings)
        except SismacheckError as error:
            errors.append(error.message)
    status = "unreadable" if errors else overall_status(documents, findings, settings)
    result = Result(
        status=status,
        fail_on=settings.fail_on,
        versions=versions,
        documents=[],
        findings=findings,
        skipped=skipped,
        errors=errors,
    )
    return result.model_copy(update={"documents": documents}).in_language(settings.lang)


def refusal(error: SismacheckError, inputs: Sequence[Input], settings: Settings) -> Result:
    """The result of a run that could not start."""
    documents = [DocumentResult(path=each.name, status="unreadable", reason=say("run.not_started")) for each in inputs]
    versions = Versions(tool=__version__, rules="")
    return Result(status="unreadable", versions=versions, documents=documents, errors=[error.message]).in_language(
        settings.lang
    )


def _unused_corrections(documents: Sequence[DocumentResult], settings: Settings) -> list[str]:
    """A correction is for one document: it must name it where there are several, and must not miss it."""
    if len(documents) > 1 and any(each.file is None for each in settings.corrections):
        return [say("run.correction_unnamed")]
    unused = (each.file for each in settings.corrections if not any(each.concerns(d.path) for d in documents))
    return [say("run.correction_unused", file=file) for file in dict.fromkeys(unused) if file]


class _Batch:
    def __init__(
        self, settings: Settings, pool: WorkerPool, spool: Path, shelf: Shelf, on_progress: Callable[[Progress], None]
    ) -> None:
        self.settings, self.pool, self.spool, self.on_progress = settings, pool, spool, on_progress
        self.shelf = shelf
        self.skipped: dict[Position, SkippedFile] = {}
        self.waiting: list[tuple[Position, Input]] = []
        self.running: dict[Future[Any], tuple[Position, Input]] = {}

    def run(self, inputs: list[Input]) -> list[SkippedFile]:
        """Puts the documents on the shelf, and returns the other files."""
        self.waiting = [((index,), each) for index, each in reversed(list(enumerate(inputs)))]
        threads = ThreadPoolExecutor(self.pool.size)
        try:
            while self.waiting or self.running:
                # An archive's members go before the next input, so that few archives lie unpacked at once.
                while self.waiting and len(self.running) < self.pool.size:
                    task = self.waiting.pop()
                    self.running[threads.submit(self._check, *task)] = task
                for future in wait(self.running, timeout=0.5, return_when=FIRST_COMPLETED).done:
                    self._collect(*self.running.pop(future), future.result())
        finally:
            threads.shutdown(wait=False, cancel_futures=True)
        return [self.skipped[position] for position in sorted(self.skipped)]

    def _check(self, position: Position, source: Input) -> DocumentResult | SkippedFile | list[Input]:
        folder = self.spool / str(position[0])
        try:
            if source.error:
                raise source.error
            folder.mkdir(exist_ok=True)
            entry = self.pool.run(
                _CHECK_FILE, source, self.settings, folder, on_progress=lambda text: self._tell(source, text)
            )
            if entry == []:
                raise (UnsupportedError if source.found else UnreadableError)(say("run.nothing_inside"))
            return entry
        except SismacheckError as error:
            if source.found and isinstance(error, UnsupportedError):
                return SkippedFile(path=source.name, reason=error.message)
            unreadable = DocumentResult(path=source.name, status="unreadable", reason=error.message)
            return localised(unreadable, self.settings.lang)

    def _collect(self, position: Position, source: Input, entry: DocumentResult | SkippedFile | list[Input]) -> None:
        if isinstance(entry, list):
            self.waiting += [((*position, index), member) for index, member in reversed(list(enumerate(entry)))]
            return
        if isinstance(entry, SkippedFile):
            self.skipped[position] = entry
        else:
            self.shelf.add(position, entry)
        if not any(other[0] == position[0] for other, _ in (*self.waiting[-1:], *self.running.values())):
            shutil.rmtree(self.spool / str(position[0]), ignore_errors=True)
        self._tell(source, "")

    def _tell(self, source: Input, message: str) -> None:
        done = len(self.shelf) + len(self.skipped)
        self.on_progress(Progress(done, done + len(self.waiting) + len(self.running), source.name, message))
