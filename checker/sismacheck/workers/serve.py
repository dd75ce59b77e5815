"""The worker's side: run each call that arrives on standard input, and answer on standard output."""

from __future__ import annotations

import gc
import os
import pickle
import signal
import sys
import threading
import time
from importlib import import_module
from typing import BinaryIO

from sismacheck.errors import SismacheckError, UnreadableError
from sismacheck.i18n import say

_ALLOCATIONS_BETWEEN_COLLECTIONS = 200_000
_answers: BinaryIO | None = None


def report_progress(message: str) -> None:
    """Tell the caller of a slow step. Outside a worker nobody listens."""
    _send("progress", message)


def _send(kind: str, value: object) -> None:
    if _answers is not None:
        _answers.write(pickle.dumps((kind, value)))
        _answers.flush()


def _exit_with_parent(parent: int) -> None:
    """A parent that is killed cannot stop a worker that is busy."""
    time.sleep(1)
    import psutil

    try:
        owner = psutil.Process(parent)
        while owner.is_running() and owner.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.5)
    except psutil.NoSuchProcess:
        pass
    os._exit(1)


def serve(parent: int) -> None:
    global _answers
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    calls, _answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # What a plugin or a native library reads or prints must not mix with the calls and answers.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    threading.Thread(target=_exit_with_parent, args=(parent,), daemon=True).start()
    # Imports leave no garbage and a document's many small objects are no cycles, so rare collections save time.
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    import_module("sismacheck.pipeline")  # Now, while the parent is still starting.
    while True:
        try:
            function, arguments = pickle.load(calls)
        except EOFError:
            return
        try:
            _send("result", function(*arguments))
        except SismacheckError as error:
            _send("error", error)
        except MemoryError:
            _send("error", UnreadableError(say("run.out_of_memory")))
        except Exception as error:
            _send("error", UnreadableError(say("run.internal", cause=f"{type(error).__name__}: {error}")))
        sys.stdout.flush()
