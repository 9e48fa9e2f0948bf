"""The app's views, styles and scripts, on top of those that every served page has."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path

from jinja2 import ChoiceLoader, Environment, FileSystemLoader, PrefixLoader
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import HTMLResponse, Response

from pivotmark.web import pages

_APP = Path(__file__).parent
_MEDIA_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


def rendered(view: str, status: int, facts: Mapping[str, object]) -> Response:
    text = _views().get_template(f"{view}.html.j2").render(facts)
    return HTMLResponse(text.encode("utf-8", "replace"), status)


async def asset(request: Request) -> Response:
    if (path := _assets().get(request.path_params["name"])) is None:
        raise HTTPException(404)
    return Response(path.read_bytes(), media_type=_MEDIA_TYPES[path.suffix])


@cache
def _assets() -> dict[str, Path]:
    paths = _APP.glob("**/static/*")
    return {path.name: path for path in paths if path.suffix in _MEDIA_TYPES}


@cache
def _views() -> Environment:
    shared = pages.shared_views()
    assert shared.loader
    builder = PrefixLoader({"builder": FileSystemLoader(_APP / "builder" / "views")})
    loaders = [builder, FileSystemLoader(_APP / "views"), shared.loader]
    return shared.overlay(loader=ChoiceLoader(loaders))
