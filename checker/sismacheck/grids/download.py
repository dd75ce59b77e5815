"""Fetching the table from an address that the user gives. This is the product's only use of the network."""

from __future__ import annotations

import http.client
import time
import urllib.error
import urllib.request

from sismacheck.errors import UsageError
from sismacheck.i18n import say
from sismacheck.version import __version__

TIME_LIMIT_SECONDS = 180.0
SILENCE_LIMIT_SECONDS = 30.0


def download(url: str, most_bytes: int) -> bytes:
    """The body at an http(s) address, cut off just beyond `most_bytes`. Raises UsageError with the cause."""
    if not url.lower().startswith(("http://", "https://")):
        raise UsageError(say("grid.not_http"))
    deadline = time.monotonic() + TIME_LIMIT_SECONDS
    try:
        request = urllib.request.Request(url, headers={"User-Agent": f"sismacheck/{__version__}"})
        with _opener().open(request, timeout=SILENCE_LIMIT_SECONDS) as response:
            return _body(response, most_bytes, deadline)
    except urllib.error.HTTPError as error:
        error.close()
        raise UsageError(say("grid.http_status", status=error.code)) from None
    except (OSError, ValueError, http.client.HTTPException) as error:
        cause = getattr(error, "reason", error)
        if isinstance(cause, TimeoutError):
            raise UsageError(say("grid.download_too_slow")) from None
        raise UsageError(say("grid.download_failed", cause=" ".join(str(cause).split()))) from None


def _opener() -> urllib.request.OpenerDirector:
    """Without the handlers for files and FTP, so that no redirection leads there."""
    opener = urllib.request.OpenerDirector()
    for handler in (
        urllib.request.ProxyHandler(),
        urllib.request.UnknownHandler(),
        urllib.request.HTTPHandler(),
        urllib.request.HTTPSHandler(),
        urllib.request.HTTPDefaultErrorHandler(),
        urllib.request.HTTPRedirectHandler(),
        urllib.request.HTTPErrorProcessor(),
    ):
        opener.add_handler(handler)
    return opener


def _body(response: http.client.HTTPResponse, most_bytes: int, deadline: float) -> bytes:
    body = bytearray()
    while len(body) <= most_bytes:
        if time.monotonic() > deadline:
            raise TimeoutError
        if not (chunk := response.read1(2**16)):
            if response.length:
                raise UsageError(say("grid.download_cut_short"))
            break
        body += chunk
    return bytes(body)
