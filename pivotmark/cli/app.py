import sys
from contextlib import suppress
from pathlib import Path
from typing import Annotated

from typer import Argument

from pivotmark.cli.serve import Host, NoBrowser, Port, PublicUrl, open_browser, where_served
from pivotmark.extras import require_extra
from solver.errors import InputError


def app(
    folder: Annotated[
        Path, Argument(metavar="[FOLDER]", help="The course's folder. It is made if need be.")
    ] = Path(),
    host: Host = "127.0.0.1",
    port: Port = None,
    no_browser: NoBrowser = False,
    public_url: PublicUrl = None,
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
    from pivotmark.web.public import public_address

    with explained(folder):
        folder.mkdir(parents=True, exist_ok=True)
    public = public_address(public_url)
    with server.listen(host, port) as listener, suppress(KeyboardInterrupt):
        running = Running(Course(folder.resolve()), where_served(host, listener, public))
        pages = site(host, running, public)
        address = f"{running.address}/?token={running.secrets.token}"
        print(f"Your course, for you only: {address}")
        print("Leave this window open. Press Ctrl+C to stop.", flush=True)
        if sys.stdout.isatty() and not no_browser:
            open_browser(address)
        try:
            server.server_for(pages).run([listener])
        finally:
            running.close()
