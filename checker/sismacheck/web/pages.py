"""The routes for people. Every form works without JavaScript, which only adds dropping and live progress."""

from __future__ import annotations

import asyncio
from contextlib import ExitStack
from urllib.parse import parse_qs

from fastapi import APIRouter, Request, Response
from fastapi.responses import JSONResponse, RedirectResponse
from markupsafe import Markup

from sismacheck.i18n import in_language, say
from sismacheck.outputs import FORMATS
from sismacheck.outputs.html_report import render_body, stylesheet
from sismacheck.outputs.plain import plain
from sismacheck.outputs.summary import narrowed
from sismacheck.outputs.wording import Wording
from sismacheck.web import grid_panel
from sismacheck.web.access import SESSION_COOKIE, Access, unauthorised
from sismacheck.web.checker import Checker, Choices
from sismacheck.web.jobs import Job, Jobs
from sismacheck.web.refusal import RefusalError
from sismacheck.web.responses import download, language_of, page
from sismacheck.web.uploads import limited, receive_upload

router = APIRouter(include_in_schema=False)
_LOGIN_MEGABYTES = 0.01


def _checker(request: Request) -> Checker:
    checker: Checker = request.app.state.checker
    return checker


def _jobs(request: Request) -> Jobs:
    jobs: Jobs = request.app.state.jobs
    return jobs


def _redirect(request: Request, path: str, extra: str = "") -> RedirectResponse:
    return RedirectResponse(f"{path}?lang={language_of(request)}{extra}", 303)


@router.get("/")
async def home(request: Request) -> Response:
    checker = _checker(request)
    grid = await asyncio.to_thread(grid_panel.grid_status, checker.settings.grid)
    problem = in_language(grid.problem or "", language_of(request))
    return page(
        request,
        "home.html",
        options=checker.options,
        grid=grid,
        grid_problem=problem,
        done=request.query_params.get("done"),
    )


@router.post("/check")
async def start_check(request: Request) -> Response:
    checker = _checker(request)
    with ExitStack() as place:
        upload = await receive_upload(request, place.enter_context(checker.admit()), checker.options)
        choices = Choices.read({"filing": "false", **upload.fields})
        job = _jobs(request).start(
            lambda job: checker.check(upload.inputs, choices, keep_pdf=True, on_progress=job.advance), place.pop_all()
        )
    redirect = _redirect(request, f"/results/{job.id}")
    if request.headers.get("accept") == "application/json":
        return JSONResponse({"url": redirect.headers["location"]}, 202)
    return redirect


@router.get("/results/{job_id}")
async def results(request: Request, job_id: str) -> Response:
    checker, job = _checker(request), _jobs(request).get(job_id)
    if job.failure is not None:
        raise RefusalError(422, job.failure)
    if job.result is None:
        return page(request, "waiting.html", job_id=job.id, progress=_progress(request, job))
    result = job.result.in_language(language_of(request))
    report = Markup(await checker.in_worker(render_body, result))
    return page(request, "results.html", job_id=job.id, result=result, report=report, options=checker.options)


@router.get("/results/{job_id}/progress")
async def progress(request: Request, job_id: str) -> dict[str, object]:
    return _progress(request, _jobs(request).get(job_id))


def _progress(request: Request, job: Job) -> dict[str, object]:
    words = Wording(language_of(request), "web")
    if (step := job.progress) is None:
        return {"finished": job.finished, "done": 0, "total": 1, "text": words("working")}
    text = words("progress", done=step.done, total=step.total)
    if step.message:
        text += f" {plain(step.name)}: {in_language(step.message, words.language)}"
    return {"finished": job.finished, "done": step.done, "total": step.total, "text": text}


@router.get("/results/{job_id}/download/{format}")
async def download_result(request: Request, job_id: str, format: str) -> Response:
    result = _jobs(request).get(job_id).result
    if result is None or format not in FORMATS:
        raise RefusalError(404, say("web.not_found"))
    if (number := request.query_params.get("document")) is not None:
        documents = {str(index): document for index, document in enumerate(result.documents, 1)}
        if number not in documents:
            raise RefusalError(404, say("web.not_found"))
        result = narrowed(result, documents[number])
    result = result.in_language(language_of(request))
    return download(await _checker(request).render(result, format), result, format)


@router.post("/results/{job_id}/delete")
async def delete_result(request: Request, job_id: str) -> Response:
    _jobs(request).forget(job_id)
    return _redirect(request, "/", "&done=deleted")


@router.post("/grid")
async def install_grid(request: Request) -> Response:
    checker = _checker(request)
    if not grid_panel.is_installable(checker.settings.grid):
        raise RefusalError(409, say("web.grid_fixed"))
    with checker.admit() as folder:
        table = (await receive_upload(request, folder, checker.options)).inputs[0]
        await checker.in_worker(grid_panel.install, table.path, table.name)
    return _redirect(request, "/", "&done=installed")


@router.post("/login")
async def log_in(request: Request) -> Response:
    access: Access = request.app.state.access
    body = await limited(request, _LOGIN_MEGABYTES, _checker(request).options.stall_seconds).body()
    if not access.is_token(parse_qs(body.decode(errors="replace")).get("token", [""])[0]):
        raise unauthorised("token_wrong")
    response = _redirect(request, "/")
    secure = request.url.scheme == "https"
    response.set_cookie(SESSION_COOKIE, access.session, httponly=True, samesite="strict", secure=secure)
    return response


@router.get("/static/report.css")
async def report_stylesheet() -> Response:
    return Response(stylesheet(), media_type="text/css")
