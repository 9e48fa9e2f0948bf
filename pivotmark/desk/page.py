"""The desk's page and its files, which are the same served or opened from a folder.

The page loads them from `files/` beside it. One more, `files/backend.js`, is not here: whoever
offers the desk supplies that, and it calls `Desk.start`.
"""

from collections.abc import Mapping
from functools import cache
from importlib.resources import files

_BORROWED = {
    "document.css": ("templates", "formats/pages/document.css"),
    "site.css": ("pivotmark.web", "static/site.css"),
    "icon.svg": ("pivotmark.web", "static/icon.svg"),
}


def page_html(served: str = "") -> str:
    """`served` is markup for the top of the page."""
    page = files("pivotmark.desk").joinpath("static/desk.html").read_text(encoding="utf-8")
    return page.replace("<!-- served -->", served)


@cache
def page_files() -> Mapping[str, bytes]:
    """By name."""
    own = files("pivotmark.desk").joinpath("static").iterdir()
    return {
        **{each.name: each.read_bytes() for each in own if each.name.endswith((".js", ".css"))},
        **{
            name: files(home).joinpath(path).read_bytes()
            for name, (home, path) in _BORROWED.items()
        },
    }
