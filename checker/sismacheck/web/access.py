"""Who may ask: the Host and Origin checks, and the token."""

from __future__ import annotations

import re
import secrets
import socket

from starlette.requests import Request

from sismacheck.i18n import say
from sismacheck.web.options import ServerOptions, ip_address, is_loopback
from sismacheck.web.refusal import RefusalError

SESSION_COOKIE = "sismacheck_session"
_HOST = re.compile(r"(?:\[(?P<address>[0-9a-f:.]+)\]|(?P<name>[\w.-]+))(?::\d{1,5})?")
_NEEDS_NO_TOKEN = re.compile(r"/health|/api/v1/health|/login|/static/[\w.]+")


class Access:
    def __init__(self, options: ServerOptions) -> None:
        self._token = (options.token or "").strip()
        self._is_public = not is_loopback(options.host)
        own_names = (options.host, socket.gethostname()) if self._is_public else ()
        self._names = {name.lower() for name in (*own_names, *options.allowed_hosts)}
        # What a browser keeps in place of the token. It ends with the process.
        self.session = secrets.token_urlsafe(32)

    def check(self, request: Request) -> None:
        """Raises `RefusalError` unless the request may go on."""
        host = request.headers.get("host", "").lower()
        if not self._answers_to(host):
            raise RefusalError(400, say("web.wrong_host"))
        origin = request.headers.get("origin")
        if origin is not None and origin.lower() not in (f"http://{host}", f"https://{host}"):
            raise RefusalError(403, say("web.wrong_origin"))
        if self._token and not _NEEDS_NO_TOKEN.fullmatch(request.scope["path"]) and not self._is_known(request):
            raise unauthorised("token_missing")

    def is_token(self, offered: str) -> bool:
        return bool(self._token) and _same(offered.strip(), self._token)

    def _answers_to(self, host: str) -> bool:
        """Another site can point its own name at this server, but not an address: so names must be known."""
        if not (match := _HOST.fullmatch(host)):
            return False
        name = match["address"] or match["name"]
        return is_loopback(name) or name in self._names or (self._is_public and ip_address(name) is not None)

    def _is_known(self, request: Request) -> bool:
        scheme, _, offered = request.headers.get("authorization", "").partition(" ")
        if scheme.lower() == "bearer":
            return self.is_token(offered)
        return _same(request.cookies.get(SESSION_COOKIE, ""), self.session)


def unauthorised(key: str) -> RefusalError:
    return RefusalError(401, say(f"web.{key}"), {"WWW-Authenticate": "Bearer"})


def _same(offered: str, secret: str) -> bool:
    return secrets.compare_digest(offered.encode(errors="replace"), secret.encode(errors="replace"))
