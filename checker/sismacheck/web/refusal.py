"""A request that the server turns down."""

from __future__ import annotations

from collections.abc import Mapping

from sismacheck.errors import SismacheckError


class RefusalError(SismacheckError):
    def __init__(self, status: int, message: str, headers: Mapping[str, str] | None = None) -> None:
        super().__init__(message)
        self.status = status
        self.headers = dict(headers or {})
