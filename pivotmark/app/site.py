"""The app's routes, behind the guard and the token."""

import secrets
import shutil
from dataclasses import replace
from importlib import import_module
from pathlib import Path

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import ImmutableMultiDict
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route
from starlette.types import ASGIApp

from pivotmark.app.door import Door
from pivotmark.app.receiving import Posted, receive
from pivotmark.app.rendering import asset, rendered
from pivotmark.app.running import Running
from pivotmark.app.screens import home
from pivotmark.app.visit import FieldError, Page, Visit
from pivotmark.web.app import _static
from pivotmark.web.guard import Guard, is_secret
from solver.errors import InputError


def _builder_pages() -> list[Page]:
    if not (Path(__file__).parent / "builder" / "pages.py").exists():
        return []
    return list(import_module("pivotmark.app.builder.pages").PAGES)


COURSE_PAGES = [*home.COURSE_PAGES]
ASSIGNMENT_PAGES = [*home.PAGES, *_builder_pages()]
_OUT_OF_DATE = "This page is out of date, so nothing was done. Go back and reload it."


def site(host: str, running: Running) -> ASGIApp:
    routes = [
        Route("/static/{name}", _static),
        Route("/assets/{name}", asset),
        *(_route(running, "", page) for page in COURSE_PAGES),
        *(_route(running, "/a/{assignment}", page) for page in ASSIGNMENT_PAGES),
    ]
    pages = Starlette(routes=routes, exception_handlers={404: _not_found, 500: _failed})
    return Guard(Door(pages, running.secrets), host)


def _route(running: Running, root: str, page: Page) -> Route:
    async def respond(request: Request) -> Response:
        arriving = running.course.folder / ".arriving" / secrets.token_hex(6)
        try:
            return await _respond(running, page, request, arriving)
        except InputError as error:
            return _trouble(400, str(error))
        except ClientDisconnect:
            return Response(status_code=400)
        finally:
            if running.course.holds(arriving):
                shutil.rmtree(arriving, ignore_errors=True)

    return Route(root + page.path, respond, methods=[page.method])


async def _respond(running: Running, page: Page, request: Request, arriving: Path) -> Response:
    here = None
    if key := request.path_params.get("assignment"):
        here = running.course.assignment(key)
        if here is None:
            raise HTTPException(404)
    posted = Posted()
    if page.method == "POST":
        posted = await receive(request, running.course.inside(arriving))
        if not is_secret(dict(posted.fields).get("form", ""), running.secrets.form):
            return _trouble(403, _OUT_OF_DATE)
    fields = ImmutableMultiDict([*request.query_params.multi_items(), *posted.fields])
    return await run_in_threadpool(_answer, page, Visit(running, here, fields, posted.uploads))


def _answer(page: Page, visit: Visit) -> Response:
    try:
        return page.answer(visit)
    except InputError as error:
        if page.form is None:
            raise
        name = error.name if isinstance(error, FieldError) else ""
        return page.form(replace(visit, errors={name: str(error)}))


def _trouble(status: int, message: str) -> Response:
    return rendered("stopped", status, {"message": message})


def _not_found(request: Request, error: Exception) -> Response:
    return _trouble(404, "There is no such page.")


def _failed(request: Request, error: Exception) -> Response:
    return _trouble(500, "This is a fault in pivotmark. The details are in its own window.")
