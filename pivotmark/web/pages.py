"""From a request to a plain function's arguments, and from a Jinja view to a response."""

from collections.abc import Awaitable, Callable, Iterable, Mapping
from fractions import Fraction
from functools import cache
from urllib.parse import parse_qsl, urlencode

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import HTMLResponse, Response

from grader.scheme import as_number
from solver.errors import InputError
from templates.document import Block
from templates.formats.html import fragment
from templates.formats.mathml import inline
from templates.inline import Math

MOST_FIELDS = 50

Fields = Mapping[str, str]
Endpoint = Callable[[Request], Awaitable[Response]]


def page(view: str, status: int = 200, /, **facts: object) -> Response:
    text = shared_views().get_template(f"{view}.html.j2").render(facts)
    return HTMLResponse(text.encode("utf-8", "replace"), status)


def link(path: str, **query: object) -> str:
    """Ids may hold any character, so they travel in the query. Empty values are left out."""
    given = {name: value for name, value in query.items() if value not in (None, "")}
    return f"{path}?{urlencode(given)}" if given else path


async def fields_of(request: Request) -> Fields:
    """The query, and any form that was posted."""
    body = (await request.body()).decode("utf-8", "replace") if request.method == "POST" else ""
    posted = parse_qsl("&".join(body.split("&")[:MOST_FIELDS]), keep_blank_values=True)
    return {**request.query_params, **{name: text.replace("\r\n", "\n") for name, text in posted}}


def endpoint(answer: Callable[[Fields], Response]) -> Endpoint:
    """Solving and marking run in a thread, so that one slow page holds up no other."""

    async def respond(request: Request) -> Response:
        try:
            return await run_in_threadpool(answer, await fields_of(request))
        except InputError as error:
            return page("trouble", 400, message=str(error), path=request.url.path)

    return respond


def whole_number(fields: Fields, name: str) -> int:
    text = fields.get(name) or "0"
    if not (text.isascii() and text.isdecimal() and len(text) < 10):
        raise InputError(f"`{name}` must be a whole number. Go back and follow the link again.")
    return int(text)


def _shown(blocks: Iterable[Block]) -> Markup:
    return Markup(fragment(blocks))


def _maths(source: object) -> Markup:
    return Markup(inline(Math(str(source)), display=True))


def _marks(value: Fraction | None) -> str:
    return "" if value is None else str(as_number(value))


@cache
def shared_views() -> Environment:
    views = Environment(
        loader=PackageLoader("pivotmark.web", "views"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    views.filters.update(shown=_shown, maths=_maths, marks=_marks)
    views.globals.update(link=link)
    return views
