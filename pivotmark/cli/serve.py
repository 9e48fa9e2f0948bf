from __future__ import annotations

import sys
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from pivotmark.cli.telling import command, warn
from pivotmark.extras import require_extra
from solver.errors import InputError

if TYPE_CHECKING:
    from socket import socket

    from pivotmark.web.exports import Exports
    from pivotmark.web.public import PublicAddress
    from pivotmark.web.review import Review

_NOTHING_TO_SERVE = (
    "Say what to serve: `pivotmark serve issued` for a tutor's review of that folder, or "
    "`pivotmark serve --practice` for practice problems."
)
_IN_THE_OPEN = (
    "Other computers can reach these pages, and the connection is not encrypted. Use this only "
    "on a network that you trust."
)

Host = Annotated[str, Option(help="The address to listen on; 0.0.0.0 lets other computers in.")]
Port = Annotated[int | None, Option(min=0, max=65535, help="By default 8000, or any that is free.")]
NoBrowser = Annotated[bool, Option("--no-browser", help="Do not open a browser.")]
PublicUrl = Annotated[
    str | None,
    Option(metavar="URL", help="Where browsers reach it by a proxy: https://marks.example.edu."),
]


def serve(
    issued: Annotated[
        Path | None, Argument(metavar="[ISSUED]", help="The folder that generate made, to review.")
    ] = None,
    practice: Annotated[bool, Option("--practice", help="Offer practice problems.")] = False,
    host: Host = "127.0.0.1",
    port: Port = None,
    no_browser: NoBrowser = False,
    public_url: PublicUrl = None,
) -> None:
    """Review scripts, or practise, in a web browser."""
    if issued is None and not practice:
        raise InputError(_NOTHING_TO_SERVE)
    if not host.strip():
        raise InputError("--host is empty. Give an address, or leave it out.")
    require_extra("web", "Serving pages", "starlette", "uvicorn")
    from pivotmark.course.reviewing.searches import is_issued
    from pivotmark.web import server
    from pivotmark.web.app import site
    from pivotmark.web.practice import Practice
    from pivotmark.web.public import public_address

    public = public_address(public_url)
    review = _review_of(issued) if issued else None
    pages = site(host, review, Practice(partial(is_issued, issued)) if practice else None, public)
    with server.listen(host, port) as listener, suppress(KeyboardInterrupt):
        root = where_served(host, listener, public)
        first = _tell_addresses(root, review, practice=practice)
        if issued and (public or not server.is_private(listener)):
            _offer_links(issued, root)
        if sys.stdout.isatty() and not no_browser:
            open_browser(first)
        server.server_for(pages).run([listener])
    if review:
        _finish(review.exports)


def where_served(host: str, listener: socket, public: PublicAddress | None) -> str:
    """The address for browsers. It also says what to know of it."""
    from pivotmark.web import server

    own = server.address(host, listener)
    if not server.is_private(listener) or (public and public.scheme != "https"):
        warn([_IN_THE_OPEN])
    if public:
        print(f"The proxy at {public} must pass requests to {own}", file=sys.stderr)
    return str(public or own)


def _offer_links(issued: Path, root: str) -> None:
    """The links themselves are not printed, since a server's output is often kept in a log."""
    from pivotmark.course.storage.store import open_store

    with open_store(issued) as store:
        if store.tutors():
            print("For a link that opens only one tutor's group, run in another window:")
            print(command("links", issued, "--public-url", root), flush=True)


def _review_of(issued: Path) -> Review:
    from pivotmark.course.storage.store import open_store
    from pivotmark.web.exports import Exports
    from pivotmark.web.review import Review

    with open_store(issued) as store:
        review = Review(store.folder, Exports(store.folder))
    review.exports.catch_up()
    return review


def _tell_addresses(root: str, review: Review | None, *, practice: bool) -> str:
    """Gives the first of them."""
    addresses = {}
    if review:
        addresses["Review, for tutors only"] = f"{root}/review?token={review.secrets.token}"
    if practice:
        addresses["Practice"] = f"{root}/practice"
    for use, address in addresses.items():
        print(f"{use}: {address}")
    print("Leave this window open. Press Ctrl+C to stop.", flush=True)
    return next(iter(addresses.values()))


def open_browser(address: str) -> None:
    import threading
    import webbrowser

    # Some browsers do not return until they are closed.
    threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()


def _finish(exports: Exports) -> None:
    exports.catch_up()
    exports.wait(1)
    if exports.busy:
        print("Bringing the marked folder up to date...", flush=True)
    while exports.busy:
        exports.wait(0.2)  # In short waits, which Ctrl+C can interrupt on Windows.
    if exports.trouble:
        raise InputError(f"Your marks are saved, but are not in the exports yet. {exports.trouble}")
