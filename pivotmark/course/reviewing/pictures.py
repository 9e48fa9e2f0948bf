"""A handed-in file as pictures. Only a photo, known by its first bytes, is shown as it is."""

from __future__ import annotations

import atexit
import io
import re
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from multiprocessing import TimeoutError as TooSlow
from multiprocessing import get_context, parent_process
from multiprocessing.pool import Pool
from queue import LifoQueue
from typing import TYPE_CHECKING, TypeVar

from pivotmark.extras import require_extra
from pivotmark.files import Archive
from pivotmark.files.formats import is_pdf, is_photo
from solver.errors import InputError
from solver.exact import natural_key

if TYPE_CHECKING:
    from pivotmark.files.pictures import Pages

T = TypeVar("T")

MOST_PICTURES = 60
LONGEST_SIDE = 1800
SECONDS_FOR_A_PAGE = 30
NO_PICTURE = "There is no such picture in this file."

_FOR_BROWSERS = {
    "image/jpeg": rb"\xff\xd8\xff",
    "image/png": rb"\x89PNG",
    "image/gif": rb"GIF8[79]a",
    "image/webp": rb"RIFF....WEBP",
    "image/bmp": rb"BM....\0\0\0\0",
    "image/avif": rb"....ftypavif",
}
_PHOTO_NAME = re.compile(
    r"(?i)^(?!docProps/|Thumbnails/|__MACOSX/).*\.(jpe?g|png|gif|webp|bmp|tiff?|hei[cf])$"
)
# Two processes draw PDFs. Each starts when it is first needed, and is kept for the next page.
_DRAWERS: LifoQueue[Pool | None] = LifoQueue()
_DRAWERS.put(None)
_DRAWERS.put(None)


@dataclass(frozen=True)
class Picture:
    data: bytes
    media_type: str


def count_pictures(data: bytes) -> int:
    """A photo is one, a PDF or TIFF has one a page, and a document or zip has those inside it."""
    if _browser_type(data):
        return 1
    if _is_zip(data):
        with Archive(data) as archive:
            return len(_photo_names(archive))
    return _safely(_count, data) if is_photo(data) or is_pdf(data) else 0


def picture(data: bytes, number: int, *, lossless: bool = True) -> Picture:
    """For a browser, counting from 0. A scanned page is far smaller if it is not `lossless`."""
    data, number = _unpacked(data, number)
    if (media_type := _browser_type(data)) and number == 0:
        return Picture(data, media_type)
    if lossless and is_pdf(data):
        return Picture(_safely(_drawn, data, number, LONGEST_SIDE, 0, "PNG"), "image/png")
    return Picture(as_jpeg(data, number, 2400 if is_photo(data) else LONGEST_SIDE), "image/jpeg")


def as_jpeg(data: bytes, number: int, longest: int = LONGEST_SIDE, turn: int = 0) -> bytes:
    """The way up that a browser shows it, and then turned clockwise by `turn` quarters."""
    data, number = _unpacked(data, number)
    if not (is_photo(data) or is_pdf(data)):
        raise InputError(NO_PICTURE)
    return _safely(_drawn, data, number, longest, turn, "JPEG")


def _unpacked(data: bytes, number: int) -> tuple[bytes, int]:
    if not _is_zip(data):
        return data, number
    with Archive(data) as archive:
        names = _photo_names(archive)
        return archive.read(names[number]) if number < len(names) else b"", 0


def _browser_type(data: bytes) -> str | None:
    fitting = (kind for kind, start in _FOR_BROWSERS.items() if re.match(start, data, re.DOTALL))
    return next(fitting, None)


def _photo_names(archive: Archive) -> list[str]:
    return sorted(filter(_PHOTO_NAME.match, archive.names), key=natural_key)


def _is_zip(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def _safely(job: Callable[..., T], data: bytes, *more: object) -> T:
    """A PDF in another process, since a bad one can hang or crash PDFium."""
    if not is_pdf(data) or parent_process():  # A runner's worker is such a process already.
        return job(data, *more)
    drawer = _DRAWERS.get()
    try:
        drawer = drawer or _new_drawer()
        return drawer.apply_async(job, (data, *more)).get(SECONDS_FOR_A_PAGE)
    except TooSlow:
        if drawer:
            drawer.terminate()
        drawer = None
        raise InputError("this PDF takes too long to draw.") from None
    finally:
        _DRAWERS.put(drawer)


def _new_drawer() -> Pool:
    drawer = get_context("spawn").Pool(1, _ignore_interrupts)
    atexit.register(drawer.terminate)  # Left to the interpreter, it ends with a traceback.
    return drawer


def _ignore_interrupts() -> None:
    import signal

    signal.signal(signal.SIGINT, signal.SIG_IGN)


def _opened(data: bytes) -> Pages:
    from pivotmark.files.pictures import Pages

    if data[4:8] == b"ftyp" and not _browser_type(data):
        require_extra("paper", "a HEIC photo", "pi_heif")
    return Pages(data)


def _count(data: bytes) -> int:
    with closing(_opened(data)) as pages:
        return pages.count


def _drawn(data: bytes, number: int, longest: int, turn: int, form: str) -> bytes:
    with closing(_opened(data)) as pages:
        if number >= pages.count:
            raise InputError(NO_PICTURE)
        image, saved = pages.picture(number + 1, colour=True, longest=longest), io.BytesIO()
        image.rotate(-90 * turn, expand=True).save(saved, form, quality=80, compress_level=1)
    return saved.getvalue()
