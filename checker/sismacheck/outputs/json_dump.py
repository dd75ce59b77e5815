"""The contract's JSON: the dump of the result model."""

from __future__ import annotations

import json
from collections.abc import Iterator
from typing import Any

from sismacheck.claims import Model
from sismacheck.results import Result

_DOCUMENTS = b'\n  "documents": ['


def render(result: Result) -> bytes:
    return b"".join(pieces(result))


def pieces(result: Result) -> Iterator[bytes]:
    opening, _, closing = _indented(result.model_copy(update={"documents": []})).partition(_DOCUMENTS)
    yield opening + _DOCUMENTS
    for index, document in enumerate(result.documents):
        yield (b"," if index else b"") + (b"\n" + _indented(document)).replace(b"\n", b"\n    ")
    yield (b"\n  " if result.documents else b"") + closing + b"\n"


def _indented(model: Model) -> bytes:
    # ASCII with escapes, because a Windows pipe re-encodes anything else.
    return json.dumps(dumped(model), indent=2).encode("ascii")


def dumped(model: Model) -> dict[str, Any]:
    # Through pydantic's own JSON, which writes null for a number that is not finite.
    fields: dict[str, Any] = json.loads(model.model_dump_json())
    return fields
