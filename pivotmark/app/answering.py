"""From a request to a page's function, and from a refusal back to the form."""

import secrets
import shutil
from dataclasses import replace
from pathlib import Path

from starlette.concurrency import run_in_threadpool
from starlette.datastructures import ImmutableMultiDict
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response

from pivotmark.app.course import PRIVATE_FOLDER, AssignmentFolder
from pivotmark.app.jobs.records import forget_job
from pivotmark.app.receiving import Posted, receive
from pivotmark.app.refusals import FieldError
from pivotmark.app.rendering import rendered
from pivotmark.app.running import Running
from pivotmark.app.screens.jobs import progress_page
from pivotmark.app.visit import Page, Visit
from pivotmark.app.wording import in_app_words
from pivotmark.web.guard import is_secret
from solver.errors import InputError

ARRIVING = (PRIVATE_FOLDER, "arriving")
_OUT_OF_DATE = "This page is out of date, so nothing was done. Go back and reload it."
_BUSY = "A job is running, so nothing was done. Let it finish, then try again."


async def respond(running: Running, page: Page, request: Request) -> Response:
    arriving: Path | None = None
    try:
        here, posted = assignment_asked(running, request), Posted()
        if page.method == "POST":
            arriving = running.course.path(*ARRIVING, secrets.token_hex(6))
            posted = await receive(request, arriving)
            if not is_secret(dict(posted.fields).get("form", ""), running.secrets.form):
                return trouble(403, _OUT_OF_DATE)
        fields = ImmutableMultiDict([*request.query_params.multi_items(), *posted.fields])
        # A script's own request for part of a page must not use up the news of a job.
        is_shown = request.headers.get("sec-fetch-dest", "document") == "document"
        visit = Visit(running, here, fields, posted.uploads)
        return await run_in_threadpool(_answer, page, visit, is_shown)
    except InputError as error:
        return trouble(400, in_app_words(str(error), running.course))
    except ClientDisconnect:
        return Response(status_code=400)
    finally:
        if arriving:
            shutil.rmtree(arriving, ignore_errors=True)


def assignment_asked(running: Running, request: Request) -> AssignmentFolder | None:
    if (key := request.path_params.get("assignment")) is None:
        return None
    if (here := running.course.assignment(key)) is None:
        raise HTTPException(404)
    return here


def trouble(status: int, message: str) -> Response:
    return rendered("stopped", status, {"message": message})


def _answer(page: Page, visit: Visit, is_shown: bool) -> Response:
    if not page.meanwhile:
        if underway := visit.running.jobs.underway(visit.place):
            refused = {"": _BUSY} if page.method == "POST" else {}
            return progress_page(replace(visit, errors=refused), underway)
        if page.method == "GET" and is_shown:
            visit = _with_news(page, visit)
    try:
        return page.answer(visit)
    except InputError as error:
        if page.form is None:
            raise
        name = error.name if isinstance(error, FieldError) else ""
        return page.form(replace(visit, errors={name: str(error)}))


def _with_news(page: Page, visit: Visit) -> Visit:
    """A job's end is told once. One that was stopped stays until it is run again or dismissed."""
    if (job := visit.running.jobs.last(visit.place)) is None:
        return visit
    if job.state != "stopped":
        forget_job(visit.place)
    if job.state == "refused" and job.about and job.page.partition("?")[0] == page.path:
        typed = [(name, text) for name, text in job.typed]
        fields = ImmutableMultiDict([*typed, *visit.fields.multi_items()])
        return replace(visit, fields=fields, errors={job.about: job.message})
    return replace(visit, ended=job)
