"""One file, from its bytes to its result. This is what a worker process runs."""

from sismacheck.pipeline.files import check_file, describe_setup

__all__ = ["check_file", "describe_setup"]
