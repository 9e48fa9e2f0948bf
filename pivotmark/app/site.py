"""The app's routes, behind the guard and the token."""

import re
import shutil
from dataclasses import dataclass
from functools import partial

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import RedirectResponse, Response
from starlette.routing import Route, Router
from starlette.types import ASGIApp, Receive, Scope, Send

from pivotmark.app.answering import ARRIVING, assignment_asked, respond, trouble
from pivotmark.app.builder import pages as paper
from pivotmark.app.door import Door
from pivotmark.app.rendering import asset
from pivotmark.app.running import Running
from pivotmark.app.screens import (
    classes,
    downloads,
    emails,
    handout,
    home,
    jobs,
    moderation,
    questions,
    release,
    students,
    submissions,
    totals,
    tutors,
)
from pivotmark.app.wording import in_app_words
from pivotmark.web.app import static_file
from pivotmark.web.guard import Guard
from pivotmark.web.public import PublicAddress
from solver.errors import InputError

_ASSIGNMENT = "/a/{assignment}"
_STEPS = (paper, classes, handout, submissions, tutors, moderation, release)
_OTHERS = (home, students, questions, emails, downloads, jobs)
PAGES = {
    "": [*home.COURSE_PAGES, *totals.PAGES, *jobs.PAGES],
    _ASSIGNMENT: [page for screen in (*_STEPS, *_OTHERS) for page in screen.PAGES],
}


def site(host: str, running: Running, public: PublicAddress | None = None) -> ASGIApp:
    shutil.rmtree(running.course.path(*ARRIVING), ignore_errors=True)
    routes = [
        Route("/static/{name}", static_file),
        Route("/assets/{name}", asset),
        Route(_ASSIGNMENT + "/review", _ReviewPages(running)),
        Route(_ASSIGNMENT + "/review/{rest:path}", _ReviewPages(running)),
        *(
            Route(root + page.path, partial(respond, running, page), methods=[page.method])
            for root, pages in PAGES.items()
            for page in pages
        ),
    ]
    large = "|".join(re.escape(e.path) for pages in PAGES.values() for e in pages if e.large)
    handlers = {404: _not_found, 405: _not_found, 500: _failed}
    pages = Starlette(routes=routes, exception_handlers=handlers)
    return Guard(Door(pages, running), host, re.compile(f"(/a/[^/]+)?({large})"), public)


@dataclass(frozen=True)
class _ReviewPages:
    """Those of `pivotmark serve`, under each assignment's address."""

    running: Running

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        await (await run_in_threadpool(self._pages, Request(scope)))(scope, receive, send)

    def _pages(self, request: Request) -> ASGIApp:
        here = assignment_asked(self.running, request)
        assert here
        try:
            is_opening = (
                request.method == "GET" and request.headers.get("sec-fetch-dest") == "document"
            )
            if not here.is_issued or (is_opening and self.running.jobs.underway(here)):
                return RedirectResponse(f"{here.url}/tutors", 303)
            return Router(self.running.review(here).routes())
        except InputError as error:
            return trouble(400, in_app_words(str(error), here.course))


def _not_found(request: Request, error: Exception) -> Response:
    return trouble(404, "There is no such page.")


def _failed(request: Request, error: Exception) -> Response:
    return trouble(500, "This is a fault in pivotmark. The details are in its own window.")
