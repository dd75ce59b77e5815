"""The caller's side: start workers, hand them calls, and stop those that pass a limit.

Workers are fresh interpreters rather than `multiprocessing` children: those import the caller's main script again
on Windows, and their pools cannot stop one hung task and keep the others.
"""

from __future__ import annotations

import contextlib
import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Self, TypeVar, cast

from sismacheck.errors import UnreadableError
from sismacheck.i18n import say

if TYPE_CHECKING:
    from sismacheck.settings import Limits

T = TypeVar("T")
_WATCH_SECONDS = 0.1
_MOST_DEFAULT_JOBS = 8
# No use is made of threaded linear algebra or of pydantic's plugins, and setting them up takes time.
_QUICK_START = {"OPENBLAS_NUM_THREADS": "1", "PYDANTIC_DISABLE_PLUGINS": "__all__"}


def default_jobs() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, _MOST_DEFAULT_JOBS)


class Worker:
    def __init__(self) -> None:
        # -P, and no "" on the path: the current folder may be a submitted one, whose .py files are never imported.
        search_path = os.pathsep.join(folder for folder in sys.path if folder)
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-c", f"from sismacheck.workers.serve import serve; serve({os.getpid()})"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**_QUICK_START, **os.environ, "PYTHONPATH": search_path},
        )
        self.exceeded: str | None = None

    def call(self, request: bytes, limits: Limits, on_progress: Callable[[str], None] | None) -> tuple[str, Any]:
        assert self.process.stdin and self.process.stdout
        finished = threading.Event()
        threading.Thread(target=self._watch, args=(limits, finished), daemon=True).start()
        try:
            self.process.stdin.write(request)
            self.process.stdin.flush()
            while (answer := pickle.load(self.process.stdout))[0] == "progress":
                if on_progress:
                    on_progress(answer[1])
            return cast(tuple[str, Any], answer)
        except (EOFError, OSError, ValueError, pickle.UnpicklingError) as error:
            raise UnreadableError(self.exceeded or say("run.crashed")) from error
        finally:
            finished.set()

    def _watch(self, limits: Limits, finished: threading.Event) -> None:
        import psutil

        deadline = time.monotonic() + limits.seconds
        with contextlib.suppress(psutil.Error):
            root = psutil.Process(self.process.pid)
            family, rounds = [root], 0
            while not finished.wait(_WATCH_SECONDS):
                # On Windows a virtual environment's python.exe only launches the real interpreter, as its child.
                if (rounds := rounds + 1) % 10 == 3:
                    family = [root, *root.children(recursive=True)]
                if time.monotonic() > deadline:
                    self.exceeded = say("run.too_slow", seconds=limits.seconds)
                elif sum(map(_resident_bytes, family)) > limits.memory_mb * 2**20:
                    self.exceeded = say("run.too_greedy", megabytes=limits.memory_mb)
                if self.exceeded:
                    return self.kill()
        return None

    def kill(self) -> None:
        """Stop the worker, and whatever it started (LibreOffice, say)."""
        import psutil

        with contextlib.suppress(psutil.Error):
            for child in psutil.Process(self.process.pid).children(recursive=True) if self.is_alive() else []:
                child.kill()
        self.process.kill()
        self.process.wait()

    def is_alive(self) -> bool:
        return self.process.poll() is None

    def close(self) -> None:
        self.kill()
        for pipe in filter(None, (self.process.stdin, self.process.stdout)):
            with contextlib.suppress(OSError):
                pipe.close()


def _resident_bytes(process: Any) -> int:
    import psutil

    try:
        return int(process.memory_info().rss)
    except psutil.Error:
        return 0


class WorkerPool:
    """Up to `size` workers, started when first needed and kept for the next call."""

    def __init__(self, size: int, limits: Limits, started: Worker | None = None) -> None:
        self.size, self.limits = size, limits
        self._places = threading.Semaphore(size)
        self._lock = threading.Lock()
        self._idle = [started] if started else []
        self._busy: set[Worker] = set()
        self._closed = False

    def run(
        self, function: Callable[..., T], *arguments: object, on_progress: Callable[[str], None] | None = None
    ) -> T:
        """Call a module-level function in a worker, from any thread. A crash or a limit raises `UnreadableError`."""
        request = pickle.dumps((function, arguments))
        with self._places:
            worker, answered = self._take(), False
            try:
                kind, value = worker.call(request, self.limits, on_progress)
                answered = True
            finally:
                self._give_back(worker, reusable=answered and not worker.exceeded)
        if kind == "error":
            raise value
        return cast(T, value)

    def _take(self) -> Worker:
        with self._lock:
            if self._closed:
                raise UnreadableError(say("run.interrupted"))
            while self._idle and not self._idle[-1].is_alive():
                self._idle.pop().close()
            worker = self._idle.pop() if self._idle else Worker()
            self._busy.add(worker)
            return worker

    def _give_back(self, worker: Worker, reusable: bool) -> None:
        with self._lock:
            self._busy.discard(worker)
            if reusable and not self._closed:
                self._idle.append(worker)
                return
        worker.close()

    def close(self) -> None:
        with self._lock:
            self._closed = True
            idle, busy, self._idle = self._idle, list(self._busy), []
        for worker in busy:
            worker.kill()
        for worker in idle:
            worker.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
