"""The token opens the app. A tutor's link opens one assignment's review pages, and no others."""

import re
from contextlib import suppress
from dataclasses import dataclass

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import RedirectResponse
from starlette.types import ASGIApp, Receive, Scope, Send

from pivotmark.app.rendering import rendered
from pivotmark.app.running import Running
from pivotmark.web.guard import cookie_name, is_secret, remember
from pivotmark.web.pages import page
from pivotmark.web.review import locked
from solver.errors import InputError

_OPEN_TO_ALL = ("/static/", "/assets/")
_REVIEW = re.compile(r"(/a/([\w~-]+)/review)(/.*)?")
_BUSY = "The lecturer is working on this assignment. Reload this page in a minute: nothing is lost."


@dataclass(frozen=True)
class Door:
    app: ASGIApp
    running: Running

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        await (await self._behind(Request(scope)))(scope, receive, send)

    async def _behind(self, request: Request) -> ASGIApp:
        path, token = request.scope["path"], self.running.secrets.token
        if path.startswith(_OPEN_TO_ALL):
            return self.app
        given = request.query_params.get("token", "").strip()
        if is_secret(given, token):
            admitted = RedirectResponse("/", 303)
            remember(admitted, request, given)
            return admitted
        if is_secret(request.cookies.get(cookie_name(request), ""), token):
            return self.app
        if review := _REVIEW.fullmatch(path):
            pages = await run_in_threadpool(self._for_tutor, request, review[2], given)
            # The same whether or not there is such an assignment.
            return pages or locked(request, request.query_params, review[1])
        return rendered("shut", 403, {"wrong": bool(given)})

    def _for_tutor(self, request: Request, key: str, given: str) -> ASGIApp | None:
        """Routes of their own, so that no address leads a tutor into the rest of the app."""
        with suppress(InputError):
            here = self.running.course.assignment(key)
            if not (here and here.is_issued):
                return None
            review = self.running.review(here)
            is_opening = (
                request.method == "GET" and request.headers.get("sec-fetch-dest") == "document"
            )
            has_cookie = cookie_name(request, of_tutor=True) in request.cookies
            # A job may hold the store, without which a link cannot be checked.
            if (given or has_cookie) and is_opening and self.running.jobs.underway(here):
                return page("refused", 503, message=_BUSY, home=f"{here.url}/review", typed={})
            if review.visitor(given) or review.admitted(request):
                return Starlette(routes=review.routes())
        return None
