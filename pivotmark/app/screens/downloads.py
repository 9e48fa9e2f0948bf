"""Files to take away. Only what is among an assignment's papers or marks can be asked for."""

import io
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

from starlette.exceptions import HTTPException
from starlette.responses import FileResponse, Response, StreamingResponse

from pivotmark.app.course import AssignmentFolder
from pivotmark.app.stages import HANDED_OUT
from pivotmark.app.visit import Page, Visit
from pivotmark.course.storage.store import Store
from pivotmark.web.pages import link

_INERT = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; sandbox"
_SHOWN = {".html": "text/html", ".pdf": "application/pdf"}
_FOR_STUDENTS = ("students", "print", "handout")


@dataclass(frozen=True)
class Offer:
    """`size` is None for a folder, which is zipped as it is sent."""

    title: str
    use: str
    name: str
    url: str
    size: int | None


def offers(
    here: AssignmentFolder, store: Store, area: str, wanted: Iterable[tuple[str, str, str]]
) -> list[Offer]:
    """Whatever is there, of each pattern with its title and use. `area` is issued or marked."""
    root, found = _root(here, store, area), []
    for pattern, title, use in wanted:
        paths = sorted(root.glob(pattern), key=lambda path: (len(path.name), path.name))
        for count, path in enumerate(filter(here.course.holds, paths), 1):
            url = link(f"{here.url}/download", area=area, file=path.relative_to(root).as_posix())
            size = None if path.is_dir() else path.stat().st_size
            part = f", part {count} of {len(paths)}" if len(paths) > 1 else ""
            found.append(Offer(title + part, use, _saved_as(path), url, size))
    return found


def _root(here: AssignmentFolder, store: Store, area: str) -> Path:
    return here.issued if area == "issued" else here.marks_folder(store)


def _saved_as(path: Path) -> str:
    """Every tutor's pack has one name, and so has every student's paper: their folder is added."""
    if path.is_dir():
        return f"{path.name}.zip"
    is_personal = path.parent.parent.name in ("students", "tutor", "tutors")
    return f"{path.parent.name}-{path.name}" if is_personal else path.name


def _download(visit: Visit) -> Response:
    here, area, name = visit.here, visit.text("area"), visit.text("file")
    with here.store() as store:
        root = _root(here, store, area)
        path = root / name
        if not (here.course.holds(path) and _may_be_sent(path, root)):
            raise HTTPException(404)
        is_whole_class = (
            path.parent != root / "students" and path.parent.parent != root / "students"
        )
        if (
            area == "issued"
            and name.startswith(_FOR_STUDENTS)
            and is_whole_class
            and not store.fact(HANDED_OUT)
        ):
            store.set_fact(HANDED_OUT, 1)
    return sent(visit, path)


def sent(visit: Visit, path: Path) -> Response:
    shown = _SHOWN.get(path.suffix) if visit.text("show") and path.is_file() else None
    saved_as = f"{'inline' if shown else 'attachment'}; filename*=UTF-8''{quote(_saved_as(path))}"
    headers = {"Content-Disposition": saved_as}
    if path.suffix != ".pdf":  # A browser's PDF viewer does not run in a sandbox.
        headers["Content-Security-Policy"] = _INERT
    if path.is_dir():
        visit.course.refuse_links_out(path)
        return StreamingResponse(_zipped(path), 200, headers, "application/zip")
    return FileResponse(path, 200, headers, shown or "application/octet-stream")


def _may_be_sent(path: Path, root: Path) -> bool:
    """Not the store, nor the key to the tutors' links, which lie beside the papers."""
    try:
        real = path.resolve()
        is_own = real.parent == root.resolve() and real.name.lower().startswith((".", "assignment"))
        return root.resolve() in real.parents and path.exists() and not is_own
    except OSError:
        return False


class _Outgoing(io.RawIOBase):
    def __init__(self) -> None:
        self.written: list[bytes] = []

    def write(self, data: bytes) -> int:  # type: ignore[override]
        self.written.append(bytes(data))
        return len(data)

    def take(self) -> bytes:
        taken, self.written = self.written, []
        return b"".join(taken)


def _zipped(folder: Path) -> Iterator[bytes]:
    outgoing = _Outgoing()
    with zipfile.ZipFile(outgoing, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for path in sorted(folder.rglob("[!.]*")):
            if path.is_file():
                archive.write(path, path.relative_to(folder).as_posix())
                yield outgoing.take()
    yield outgoing.take()


PAGES = [Page("GET", "/download", _download, meanwhile=True)]
