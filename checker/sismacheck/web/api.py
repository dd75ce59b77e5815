"""The routes for programs."""

from __future__ import annotations

from typing import Literal

from fastapi import APIRouter, Request, Response
from pydantic import BaseModel

from sismacheck.outputs import FORMATS
from sismacheck.results import Result
from sismacheck.version import __version__
from sismacheck.web.checker import Checker, Choices
from sismacheck.web.responses import download
from sismacheck.web.uploads import receive_upload

router = APIRouter()


class Health(BaseModel):
    status: Literal["ok"] = "ok"
    version: str = __version__
    queued: int
    queue_limit: int


class Refusal(BaseModel):
    detail: str


# The route reads its own body, to refuse before reading it; so the form is described here.
_FORM = {
    "type": "object",
    "required": ["file"],
    "properties": {
        "file": {"type": "array", "items": {"type": "string", "format": "binary"}, "description": "One or more."},
        "lang": {"type": "string", "enum": ["it", "en"], "description": "By default the server's."},
        "filing": {"type": "boolean", "description": "Compare the files as one project."},
        "format": {"type": "string", "enum": list(FORMATS), "default": "json"},
    },
}
_REFUSALS = {
    400: "The Host is unknown, or the form is malformed.",
    401: "The token is missing or wrong.",
    403: "The Origin is another site's.",
    408: "The upload stalled.",
    413: "The upload is over the limit.",
    422: "There is no file, a field is invalid, or the format cannot show these files.",
    503: "The queue is full. Try again after `Retry-After` seconds.",
}


@router.post(
    "/api/v1/check",
    operation_id="check",
    response_model=Result,
    responses={status: {"model": Refusal, "description": text} for status, text in _REFUSALS.items()},
    openapi_extra={"requestBody": {"required": True, "content": {"multipart/form-data": {"schema": _FORM}}}},
)
async def check(request: Request) -> Response:
    """Check the uploaded reports. The answer is 200 whatever the verdict: read `status`. Nothing is kept."""
    checker: Checker = request.app.state.checker
    with checker.admit() as folder:
        upload = await receive_upload(request, folder, checker.options)
        choices = Choices.read(upload.fields)
        result = await checker.check(upload.inputs, choices, FORMATS[choices.format].needs_pdf)
        content = await checker.render(result, choices.format)
    if choices.format == "json":
        return Response(content, media_type="application/json")
    return download(content, result, choices.format)


@router.get("/health", include_in_schema=False)
@router.get("/api/v1/health", operation_id="health", openapi_extra={"security": []})
async def health(request: Request) -> Health:
    """Whether the server answers, and how full its queue is. It needs no token."""
    checker: Checker = request.app.state.checker
    return Health(queued=checker.admitted, queue_limit=checker.options.queue)
