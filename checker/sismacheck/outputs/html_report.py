"""The verification report: one HTML page that needs nothing else, for the screen and for A4."""

from __future__ import annotations

import base64
import hashlib
from collections.abc import Sequence
from functools import cache
from importlib.resources import files

from jinja2 import Environment
from markupsafe import Markup

from sismacheck.outputs import plot, summary
from sismacheck.outputs.comparison_tables import comparison_tables
from sismacheck.outputs.evidence import QUOTE_WIDTH, evidence
from sismacheck.outputs.quotes import quotes
from sismacheck.outputs.templating import environment
from sismacheck.outputs.wording import Wording
from sismacheck.results import Result


def render(result: Result) -> bytes:
    return _page(result, render_body(result))


def render_index(result: Result, links: Sequence[str]) -> bytes:
    """The index alone, with each document's row linked to a page of its own."""
    return _page(result, _fill("report.html", result, links=links))


def render_body(result: Result) -> str:
    """The report without the page around it. It needs `stylesheet()`."""
    return _fill("report.html", result, links=None)


@cache
def stylesheet() -> str:
    return files("sismacheck.outputs").joinpath("templates/report.css").read_text("utf-8")


def _page(result: Result, body: str) -> bytes:
    digest = _base64(hashlib.sha256(stylesheet().encode()).digest())
    return _fill("page.html", result, body=Markup(body), style=Markup(stylesheet()), style_digest=digest).encode()


def _fill(template: str, result: Result, **values: object) -> str:
    return _jinja().get_template(template).render(result=result, words=Wording(result.language), **values)


def _base64(data: bytes) -> str:
    return base64.b64encode(data).decode("ascii")


@cache
def _jinja() -> Environment:
    jinja = environment("sismacheck.outputs")
    jinja.filters["base64"] = _base64
    jinja.globals.update(
        summary=summary,
        plots=plot,
        evidence=evidence,
        comparison_tables=comparison_tables,
        quotes=lambda sources: quotes(sources, QUOTE_WIDTH),
    )
    return jinja
