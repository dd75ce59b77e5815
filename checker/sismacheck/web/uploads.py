"""Receiving a multipart upload, within its limits, into a private folder."""

from __future__ import annotations

import asyncio
import shutil
from dataclasses import dataclass
from pathlib import Path

from starlette.datastructures import UploadFile
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.types import Message

from sismacheck.batch import Input
from sismacheck.i18n import say
from sismacheck.outputs.names import base_name
from sismacheck.outputs.plain import plain
from sismacheck.settings import MEGABYTE
from sismacheck.web.options import ServerOptions
from sismacheck.web.refusal import RefusalError

_MOST_FIELDS, _LONGEST_NAME = 20, 255


@dataclass(frozen=True)
class Upload:
    inputs: list[Input]
    # The query's parameters, and over them the form's other fields.
    fields: dict[str, str]


def limited(request: Request, megabytes: float, stall_seconds: float) -> Request:
    """The request, with a body that is refused once it is too long or stalls. A chunked one declares no length."""
    too_large = RefusalError(413, say("web.too_large", megabytes=float(megabytes)))
    declared = request.headers.get("content-length", "")
    if declared.isdecimal() and int(declared) > megabytes * MEGABYTE:
        raise too_large
    received = 0

    async def receive() -> Message:
        nonlocal received
        try:
            message = await asyncio.wait_for(request.receive(), stall_seconds)
        except TimeoutError:
            raise RefusalError(408, say("web.stalled"), {"Connection": "close"}) from None
        received += len(message.get("body", b""))
        if received > megabytes * MEGABYTE:
            raise too_large
        return message

    return Request(request.scope, receive)


async def receive_upload(request: Request, folder: Path, options: ServerOptions) -> Upload:
    body = limited(request, options.upload_mb, options.stall_seconds)
    try:
        async with body.form(max_files=options.files, max_fields=_MOST_FIELDS) as form:
            # A browser sends a nameless, empty part when no file was chosen.
            files = [part for part in form.getlist("file") if isinstance(part, UploadFile)]
            inputs = await asyncio.to_thread(_stored, [file for file in files if file.filename or file.size], folder)
            fields = {name: value for name, value in form.items() if isinstance(value, str)}
    except (HTTPException, ClientDisconnect, ValueError) as error:
        raise RefusalError(400, say("web.bad_form", files=options.files)) from error
    except OSError as error:
        raise RefusalError(507, say("web.cannot_store", cause=error.strerror)) from error
    if not inputs:
        raise RefusalError(422, say("web.no_file"))
    return Upload(inputs, {**request.query_params, **fields})


def _stored(files: list[UploadFile], folder: Path) -> list[Input]:
    """A file's own name is only ever shown: on disk it has a number."""
    inputs = []
    for number, file in enumerate(files, 1):
        path = folder / str(number)
        with path.open("wb") as stream:
            shutil.copyfileobj(file.file, stream)
        inputs.append(Input(plain(base_name(file.filename or ""))[-_LONGEST_NAME:] or f"file-{number}", path))
    return inputs
