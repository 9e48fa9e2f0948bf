"""The tutor's pages. Every one is behind the server's token or a tutor's own."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import JSONResponse, RedirectResponse, Response
from starlette.routing import Route

from pivotmark.course.disk import digest
from pivotmark.course.reviewing.searches import PAGE, found
from pivotmark.course.storage.store import open_store
from pivotmark.tutors.links import tutor_with
from pivotmark.web import booklets, moderation, overriding, records, scans, script
from pivotmark.web.exports import Exports
from pivotmark.web.guard import Secrets, cookie_name, is_secret, remember
from pivotmark.web.pages import Fields, fields_of, page
from pivotmark.web.visit import Visit, Visitor
from solver.errors import InputError

_NO_TOKEN = "The server no longer knows this browser. Open your link again, in a new tab."
_OLD_FORM = "This page is out of date, so nothing was done. Reload it."

Answer = Callable[[Visit], Response]


@dataclass(frozen=True)
class Review:
    """`root` is the path before `/review`, where several assignments share one server."""

    folder: Path
    exports: Exports
    secrets: Secrets = field(default_factory=Secrets)
    root: str = ""

    def routes(self) -> list[Route]:
        answers: tuple[tuple[str, str, Answer], ...] = (
            ("GET", "", _queue),
            ("GET", "/script", script.desk_page),
            ("GET", "/files/{name}", script.page_file),
            ("GET", "/desk/script", script.described),
            ("GET", "/desk/next", script.following),
            ("POST", "/desk/try", script.tried),
            ("POST", "/desk/decide", script.decided),
            ("POST", "/desk/undo", script.undone),
            ("GET", "/moderation", moderation.moderation_page),
            ("GET", "/doubts", booklets.doubts_page),
            ("GET", "/crop", booklets.send_crop),
            ("POST", "/settle", booklets.settle),
            ("GET", "/pages", booklets.pages_page),
            ("GET", "/unowned", records.unowned_page),
            ("GET", "/history", records.history_page),
            ("GET", "/picture", scans.send_picture),
            ("GET", "/download", scans.send_file),
            ("POST", "/override", overriding.override),
            ("POST", "/check", overriding.check),
            ("POST", "/owner", records.settle_owner),
            ("POST", "/undo", records.undo_event),
            ("POST", "/export", lambda visit: visit.redirect("/review", **visit.search.query)),
        )
        return [self._route(*each) for each in answers]

    def visitor(self, token: str) -> Visitor | None:
        """Whom a token lets in. A tutor's is looked up each time, since it may be revoked."""
        if is_secret(token, self.secrets.token):
            return Visitor()
        if not token:
            return None
        with open_store(self.folder) as store:
            tutor = tutor_with(store, token)
        return Visitor(tutor) if tutor else None

    def admitted(self, request: Request) -> tuple[Visitor, str] | None:
        """Whose cookie the request has, and the secret of their forms."""
        token = request.cookies.get(cookie_name(request), "")
        if is_secret(token, self.secrets.token) and (visitor := self.visitor(token)):
            return visitor, self.secrets.form
        token = request.cookies.get(cookie_name(request, of_tutor=True), "")
        visitor = self.visitor(token)
        # Not the lecturer's, and it outlasts a restart, as their link does.
        return (visitor, digest(f"form {token}")) if visitor else None

    def _entered(self, request: Request, token: str, visitor: Visitor) -> Response:
        """The token moves from the address to a cookie."""
        home, is_tutor = f"{self.root}/review", visitor.tutor is not None
        response = RedirectResponse(home, 303)
        remember(response, request, token, path=home, of_tutor=is_tutor)
        if is_tutor:
            response.delete_cookie(cookie_name(request), path=home)
        return response

    def _route(self, method: str, path: str, answer: Answer) -> Route:
        def visited(request: Request, fields: Fields) -> Response:
            given = request.query_params.get("token", "").strip()
            if visitor := self.visitor(given):
                return self._entered(request, given, visitor)
            if not (admitted := self.admitted(request)) or (given and admitted[0].tutor):
                return locked(request, fields, f"{self.root}/review")
            visitor, form = admitted
            if method == "POST" and not is_secret(fields.get("form", ""), form):
                return _refusal(request, fields, f"{self.root}/review", 403, _OLD_FORM)
            with open_store(self.folder) as store:
                return answer(Visit(store, fields, visitor, self.exports, form, self.root))

        async def respond(request: Request) -> Response:
            fields = {**await fields_of(request), **request.path_params}
            try:
                return await run_in_threadpool(visited, request, fields)
            except InputError as error:
                return _refusal(request, fields, f"{self.root}/review", 400, str(error))

        return Route(f"{self.root}/review{path}", respond, methods=[method])


def locked(request: Request, fields: Fields, home: str) -> Response:
    return _refusal(request, fields, home, 403, _NO_TOKEN, "locked")


def _refusal(
    request: Request, fields: Fields, home: str, status: int, message: str, view: str = "refused"
) -> Response:
    """With whatever was typed into a form, so that it is not lost."""
    if request.headers.get("accept") == "application/json":
        return JSONResponse({"trouble": message}, status)
    names = ("mark", "comment", "reason") if request.method == "POST" else ()
    typed = {name: fields[name] for name in names if fields.get(name)}
    facts = {"message": message, "wrong": bool(fields.get("token")), "typed": typed}
    return page(view, status, home=home, **facts)


def _queue(visit: Visit) -> Response:
    after = visit.fields.get("after", "")
    rows = found(visit.store, visit.search, after, PAGE + 1)
    tutors = visit.store.tutors() if visit.sees_everyone else []
    return visit.page("queue", rows=rows[:PAGE], more=len(rows) > PAGE, after=after, tutors=tutors)
