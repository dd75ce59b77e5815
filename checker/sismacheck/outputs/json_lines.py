"""JSON Lines: a line for each document, then one for each thing that belongs to no document."""

from __future__ import annotations

import json
from collections.abc import Iterator
from itertools import chain

from sismacheck.outputs.json_dump import dumped
from sismacheck.results import Result


def render(result: Result) -> bytes:
    return b"".join(pieces(result))


def pieces(result: Result) -> Iterator[bytes]:
    records = chain(
        ({"type": "document", **dumped(item), "versions": dumped(result.versions)} for item in result.documents),
        ({"type": "finding", **dumped(item)} for item in result.findings),
        ({"type": "skipped", **dumped(item)} for item in result.skipped),
        ({"type": "error", "message": item} for item in result.errors),
    )
    for record in records:
        yield json.dumps({"schema_version": result.schema_version, **record}).encode("ascii") + b"\n"
