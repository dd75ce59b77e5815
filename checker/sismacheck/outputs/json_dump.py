"""The contract's JSON: the dump of the result model."""

from __future__ import annotations

import json
from typing import Any

from sismacheck.claims import Model
from sismacheck.results import Result


def render(result: Result) -> bytes:
    # ASCII with escapes, because a Windows pipe re-encodes anything else.
    return json.dumps(dumped(result), indent=2).encode("ascii") + b"\n"


def dumped(model: Model) -> dict[str, Any]:
    # Through pydantic's own JSON, which writes null for a number that is not finite.
    fields: dict[str, Any] = json.loads(model.model_dump_json())
    return fields
