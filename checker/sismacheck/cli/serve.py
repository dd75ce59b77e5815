"""`sismacheck serve`: the local web page and the HTTP API."""

from __future__ import annotations

import contextlib
import sys
import threading
from typing import Any

import click

from sismacheck.cli.common import call_language, helptext
from sismacheck.cli.options import build_settings, settings_options
from sismacheck.i18n import in_language, say
from sismacheck.web.options import ServerOptions

_POSITIVE = click.FloatRange(0, min_open=True)


def _help(name: str) -> str:
    return str(in_language(say(f"web.help_{name}"), call_language()))


@click.command(help=helptext("serve"), context_settings={"show_default": True})
@click.option("--host", default=ServerOptions.host, help=_help("host"))
@click.option("--port", type=click.IntRange(0, 65535), default=ServerOptions.port, metavar="N", help=_help("port"))
@click.option("--token", envvar="SISMACHECK_TOKEN", help=_help("token"))
@click.option("--allow-host", multiple=True, metavar="NAME", help=_help("allow_host"))
@click.option("--max-upload-mb", type=_POSITIVE, default=ServerOptions.upload_mb, metavar="MB", help=_help("upload"))
@click.option("--queue", type=click.IntRange(1), default=ServerOptions.queue, metavar="N", help=_help("queue"))
@click.option("--keep-minutes", type=_POSITIVE, default=ServerOptions.keep_minutes, metavar="N", help=_help("keep"))
@click.option("--no-browser", is_flag=True, help=_help("no_browser"))
@settings_options
def serve(no_browser: bool, **given: Any) -> None:
    from sismacheck.web.server import Server

    options = ServerOptions(
        host=given.pop("host"),
        port=given.pop("port"),
        token=given.pop("token"),
        allowed_hosts=given.pop("allow_host"),
        upload_mb=given.pop("max_upload_mb"),
        queue=given.pop("queue"),
        keep_minutes=given.pop("keep_minutes"),
    )
    settings = build_settings(**given)
    # Ctrl-C is how a server is meant to end.
    with Server(settings, options) as server, contextlib.suppress(KeyboardInterrupt):
        server.checker.require_usable_settings()
        click.echo(in_language(say("web.listening", url=server.url), settings.lang), err=True)
        if sys.stdout.isatty() and not no_browser:
            _open_browser(server.url)
        server.run()


def _open_browser(url: str) -> None:
    import webbrowser

    # Some browsers return only when they are closed.
    threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
