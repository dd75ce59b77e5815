"""The kinds of answer: a page, a download, a refusal."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import cache
from urllib.parse import quote

from jinja2 import Environment
from starlette.requests import Request
from starlette.responses import HTMLResponse, JSONResponse, Response

from sismacheck.i18n import Language, in_language
from sismacheck.outputs import FORMATS
from sismacheck.outputs.names import RUN_STEM, file_names
from sismacheck.outputs.templating import environment
from sismacheck.outputs.wording import Wording
from sismacheck.results import Result
from sismacheck.version import __version__
from sismacheck.web.refusal import RefusalError


def language_of(request: Request) -> Language:
    """`?lang=`, else the server's own."""
    default: Language = request.app.state.checker.settings.lang
    languages: dict[str | None, Language] = {"it": "it", "en": "en"}
    return languages.get(request.query_params.get("lang"), default)


def page(
    request: Request, template: str, status: int = 200, headers: Mapping[str, str] | None = None, **values: object
) -> HTMLResponse:
    words = Wording(language_of(request), "web")
    # Where the language switch leads: a page that answers a form cannot be asked for again.
    here = "" if request.method == "GET" else "/"
    html = _jinja().get_template(template).render(words=words, here=here, version=__version__, **values)
    return HTMLResponse(html, status, headers)


def refused(request: Request, refusal: RefusalError) -> Response:
    """A page for a browser, and `{"detail": ...}` for a program."""
    message = in_language(refusal.message, language_of(request))
    if "text/html" in request.headers.get("accept", "") and not request.scope["path"].startswith("/api/"):
        template = "login.html" if refusal.status == 401 else "refused.html"
        return page(request, template, refusal.status, refusal.headers, message=message)
    return JSONResponse({"detail": message}, refusal.status, refusal.headers)


def download(content: bytes, result: Result, format: str) -> Response:
    chosen = FORMATS[format]
    paths = [document.path for document in result.documents]
    name = file_names(paths, chosen.suffix)[0] if len(paths) == 1 else RUN_STEM + chosen.suffix
    fallback = re.sub(r"[^A-Za-z0-9._-]", "_", name)
    disposition = f"attachment; filename=\"{fallback}\"; filename*=UTF-8''{quote(name, safe='')}"
    return Response(content, media_type=chosen.media_type, headers={"Content-Disposition": disposition})


@cache
def _jinja() -> Environment:
    return environment("sismacheck.web")
