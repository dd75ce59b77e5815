"""The FastAPI application: the routes, the guard around them, and how errors are answered."""

from __future__ import annotations

import mimetypes
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from fastapi import FastAPI, Request, Response
from fastapi.staticfiles import StaticFiles
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from sismacheck.errors import SismacheckError
from sismacheck.i18n import say
from sismacheck.settings import Settings
from sismacheck.version import __version__
from sismacheck.web import api, pages
from sismacheck.web.access import Access
from sismacheck.web.checker import Checker
from sismacheck.web.guard import Guard
from sismacheck.web.jobs import Jobs
from sismacheck.web.options import ServerOptions
from sismacheck.web.refusal import RefusalError
from sismacheck.web.responses import refused

# Python takes these from the Windows registry, which may call them plain text; a browser would then ignore them.
_STATIC_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


def create_app(settings: Settings, options: ServerOptions) -> FastAPI:
    # FastAPI's documentation pages load their scripts from a CDN.
    app = FastAPI(title="sismacheck", version=__version__, docs_url=None, redoc_url=None, lifespan=_lifespan)
    app.state.checker, app.state.jobs, app.state.access = Checker(settings, options), Jobs(options), Access(options)
    app.include_router(api.router)
    app.include_router(pages.router)
    for suffix, media_type in _STATIC_TYPES.items():
        mimetypes.add_type(media_type, suffix)
    app.mount("/static", StaticFiles(packages=[("sismacheck.web", "static")]))
    app.add_middleware(Guard, access=app.state.access)
    for kind in (SismacheckError, HTTPException, ClientDisconnect):
        app.add_exception_handler(kind, _answer_error)
    if options.token:
        schema = app.openapi()
        schema["components"]["securitySchemes"] = {"token": {"type": "http", "scheme": "bearer"}}
        schema["security"] = [{"token": []}]
    return app


@asynccontextmanager
async def _lifespan(app: FastAPI) -> AsyncIterator[None]:
    try:
        yield
    finally:
        app.state.checker.stop()
        await app.state.jobs.wait()


async def _answer_error(request: Request, error: Exception) -> Response:
    match error:
        case RefusalError():
            refusal = error
        case SismacheckError():
            refusal = RefusalError(422, error.message)
        case HTTPException():
            key = "web.wrong_method" if error.status_code == 405 else "web.not_found"
            refusal = RefusalError(error.status_code, say(key), error.headers)
        case _:
            refusal = RefusalError(400, say("web.stalled"))
    return refused(request, refusal)
