"""Listening on a port, and stopping cleanly."""

from __future__ import annotations

import socket
from typing import Self

import uvicorn

from sismacheck.errors import UsageError
from sismacheck.i18n import say
from sismacheck.settings import Settings
from sismacheck.web.app import create_app
from sismacheck.web.checker import Checker
from sismacheck.web.options import ServerOptions, ip_address


class Server(uvicorn.Server):
    """Holds its port from the moment it is made, so that `url` is known and a browser can be sent there."""

    def __init__(self, settings: Settings, options: ServerOptions) -> None:
        self.listener = _listen(options)
        self.url = _url(options.host, self.listener.getsockname()[1])
        app = create_app(settings, options)
        self.checker: Checker = app.state.checker
        # No access log: the address of a result is all that it takes to read it.
        config = uvicorn.Config(
            app, log_level="warning", access_log=False, server_header=False, ws="none", timeout_graceful_shutdown=3
        )
        super().__init__(config)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.checker.stop()
        self.listener.close()

    def run(self, sockets: list[socket.socket] | None = None) -> None:
        super().run(sockets or [self.listener])

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        # First, because uvicorn waits for the requests under way, and they wait for the workers.
        self.checker.stop()
        await super().shutdown(sockets)


def _listen(options: ServerOptions) -> socket.socket:
    family = socket.AF_INET6 if ":" in options.host else socket.AF_INET
    try:
        return socket.create_server((options.host, options.port), family=family)
    except OSError as error:
        cause = str(error.strerror).partition(" (while")[0]
        raise UsageError(say("web.cannot_listen", host=options.host, port=options.port, cause=cause)) from error


def _url(host: str, port: int) -> str:
    address = ip_address(host)
    if not host or (address is not None and address.is_unspecified):
        host = "localhost"
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"
