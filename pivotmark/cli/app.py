import sys
from contextlib import suppress
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from pivotmark.cli.serve import IN_THE_OPEN, open_browser
from pivotmark.cli.telling import warn
from pivotmark.extras import require_extra
from solver.errors import InputError


def app(
    folder: Annotated[
        Path, Argument(metavar="[FOLDER]", help="The course's folder. It is made if need be.")
    ] = Path(),
    host: Annotated[
        str, Option(help="The address to listen on; 0.0.0.0 lets other computers in.")
    ] = "127.0.0.1",
    port: Annotated[
        int | None, Option(min=0, max=65535, help="By default 8000, or any that is free.")
    ] = None,
    no_browser: Annotated[bool, Option("--no-browser", help="Do not open a browser.")] = False,
) -> None:
    """Do the whole job in a web browser."""
    if not host.strip():
        raise InputError("--host is empty. Give an address, or leave it out.")
    require_extra("web", "The app", "starlette", "uvicorn", "python_multipart", "tomlkit")
    from pivotmark.app.course import Course
    from pivotmark.app.running import Running
    from pivotmark.app.site import site
    from pivotmark.course.disk import explained
    from pivotmark.web import server

    with explained(folder):
        folder.mkdir(parents=True, exist_ok=True)
    running = Running(Course(folder.resolve()))
    pages = site(host, running)
    with server.listen(host, port) as listener, suppress(KeyboardInterrupt):
        if not server.is_private(listener):
            warn([IN_THE_OPEN])
        address = f"{server.address(host, listener)}/?token={running.secrets.token}"
        print(f"Your course, for you only: {address}")
        print("Leave this window open. Press Ctrl+C to stop.", flush=True)
        if sys.stdout.isatty() and not no_browser:
            open_browser(address)
        try:
            server.server_for(pages).run([listener])
        finally:
            running.close()
