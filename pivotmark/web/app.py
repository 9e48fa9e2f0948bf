"""The site: its routes, behind the guard."""

from functools import cache
from importlib.resources import files

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import RedirectResponse, Response
from starlette.routing import Route
from starlette.types import ASGIApp

from pivotmark.web.guard import Guard
from pivotmark.web.pages import page
from pivotmark.web.practice import Practice
from pivotmark.web.public import PublicAddress
from pivotmark.web.review import Review

# Types are stated, because Windows' registry often gives scripts one that browsers refuse.
_STATIC = {
    "answers.css": ("templates", "sheets/answers.css", "text/css"),
    "answers.js": ("templates", "sheets/answers.js", "text/javascript"),
    "document.css": ("templates", "formats/pages/document.css", "text/css"),
    "practice.css": ("pivotmark.web", "static/practice.css", "text/css"),
    "site.css": ("pivotmark.web", "static/site.css", "text/css"),
    "working.js": ("pivotmark.web", "static/working.js", "text/javascript"),
    "icon.svg": ("pivotmark.web", "static/icon.svg", "image/svg+xml"),
}


def site(
    host: str, review: Review | None, practice: Practice | None, public: PublicAddress | None = None
) -> ASGIApp:
    routes = [
        Route("/", lambda _: RedirectResponse("/practice" if practice else "/review")),
        Route("/static/{name}", static_file),
        *(review.routes() if review else ()),
        *(practice.routes() if practice else ()),
    ]
    handlers = {404: _not_found, 500: _failed}
    return Guard(Starlette(routes=routes, exception_handlers=handlers), host, public=public)


async def static_file(request: Request) -> Response:
    if (name := request.path_params["name"]) not in _STATIC:
        raise HTTPException(404)
    package, path, media_type = _STATIC[name]
    return Response(_packaged(package, path), media_type=media_type)


@cache
def _packaged(package: str, path: str) -> bytes:
    return files(package).joinpath(path).read_bytes()


def _not_found(request: Request, error: Exception) -> Response:
    return page("trouble", 404, message="There is no such page.", path=request.url.path)


def _failed(request: Request, error: Exception) -> Response:
    message = "This is a fault in pivotmark. The details are in the window that runs the server."
    return page("trouble", 500, message=message, path=request.url.path)
