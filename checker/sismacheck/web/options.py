"""How the server is reached, and how much it takes on."""

from __future__ import annotations

import ipaddress
from dataclasses import dataclass, field

from sismacheck.errors import UsageError
from sismacheck.i18n import say


@dataclass(frozen=True)
class ServerOptions:
    host: str = "127.0.0.1"
    port: int = 8000
    token: str | None = field(default=None, repr=False)
    # Names that the server answers to besides its own, such as a reverse proxy's.
    allowed_hosts: tuple[str, ...] = ()
    upload_mb: float = 500
    files: int = 500
    # Requests that may be uploading, waiting or being checked at once.
    queue: int = 16
    # An upload that sends nothing for this long gives up its place in the queue.
    stall_seconds: float = 60
    keep_minutes: float = 30
    keep_results: int = 50
    keep_mb: float = 500

    def __post_init__(self) -> None:
        if not is_loopback(self.host) and not (self.token or "").strip():
            raise UsageError(say("web.needs_token", host=self.host))


def ip_address(host: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(host)
    except ValueError:
        return None


def is_loopback(host: str) -> bool:
    address = ip_address(host)
    return address.is_loopback if address else host.lower() == "localhost"
