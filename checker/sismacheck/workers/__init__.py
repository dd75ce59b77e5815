"""Worker processes, so that a crash, a hang or a greedy file costs that file alone."""

from sismacheck.workers.pool import WorkerPool, default_jobs
from sismacheck.workers.serve import report_progress

__all__ = ["WorkerPool", "default_jobs", "report_progress"]
