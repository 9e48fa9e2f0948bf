"""The tutor's pages. Every one of them is behind the token."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import JSONResponse, RedirectResponse, Response
from starlette.routing import Route

from pivotmark.course.reviewing.searches import PAGE, found
from pivotmark.course.storage.store import open_store
from pivotmark.web import booklets, moderation, overriding, records, scans, script
from pivotmark.web.exports import Exports
from pivotmark.web.guard import Secrets, is_secret
from pivotmark.web.pages import Fields, fields_of, page
from pivotmark.web.visit import Visit, Visitor
from solver.errors import InputError

_NO_TOKEN = (
    "The server no longer knows this browser. Open the address that it printed, in a new tab."
)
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
        """Whom a token lets in."""
        return Visitor() if is_secret(token, self.secrets.token) else None

    def _route(self, method: str, path: str, answer: Answer) -> Route:
        def visited(fields: Fields, visitor: Visitor) -> Response:
            with open_store(self.folder) as store:
                form = self.secrets.form
                return answer(Visit(store, fields, visitor, self.exports, form, self.root))

        async def respond(request: Request) -> Response:
            # Browsers share cookies between ports, and two assignments may be served at once.
            cookie, home = f"pivotmark-{request.url.port}", f"{self.root}/review"
            if self.visitor(given := request.query_params.get("token", "").strip()):
                admitted = RedirectResponse(home, 303)
                admitted.set_cookie(cookie, given, path=home, httponly=True, samesite="lax")
                return admitted
            fields = {**await fields_of(request), **request.path_params}
            if not (visitor := self.visitor(request.cookies.get(cookie, ""))):
                return self._refusal(request, fields, 403, _NO_TOKEN, "locked")
            if method == "POST" and not is_secret(fields.get("form", ""), self.secrets.form):
                return self._refusal(request, fields, 403, _OLD_FORM)
            try:
                return await run_in_threadpool(visited, fields, visitor)
            except InputError as error:
                return self._refusal(request, fields, 400, str(error))

        return Route(f"{self.root}/review{path}", respond, methods=[method])

    def _refusal(
        self, request: Request, fields: Fields, status: int, message: str, view: str = "refused"
    ) -> Response:
        """With whatever was typed into a form, so that it is not lost."""
        if request.headers.get("accept") == "application/json":
            return JSONResponse({"trouble": message}, status)
        names = ("mark", "comment", "reason") if request.method == "POST" else ()
        typed = {name: fields[name] for name in names if fields.get(name)}
        facts = {"message": message, "wrong": bool(fields.get("token")), "typed": typed}
        return page(view, status, home=f"{self.root}/review", **facts)


def _queue(visit: Visit) -> Response:
    after = visit.fields.get("after", "")
    rows = found(visit.store, visit.search, after, PAGE + 1)
    tutors = visit.store.tutors() if visit.sees_everyone else []
    return visit.page("queue", rows=rows[:PAGE], more=len(rows) > PAGE, after=after, tutors=tutors)
