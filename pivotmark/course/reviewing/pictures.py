"""A handed-in file as pictures. Only a photo, known by its first bytes, is shown as it is."""

from __future__ import annotations

import io
import re
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from multiprocessing import TimeoutError as TooSlow
from multiprocessing import get_context, parent_process
from multiprocessing.pool import Pool
from queue import LifoQueue
from typing import TYPE_CHECKING, Any, TypeVar

from pivotmark.extras import require_extra
from pivotmark.files import Archive
from solver.errors import InputError
from solver.exact import natural_key

if TYPE_CHECKING:
    from PIL.Image import Image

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
_TIFF, _HEIC = rb"II[*+]\0|MM\0[*+]", rb"(?s)....ftyp(hei[cxms]|hev[cx]|m[is]f1)"
_DECODERS = ("JPEG", "PNG", "GIF", "WEBP", "BMP", "AVIF", "TIFF", "HEIF")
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
    if re.match(_TIFF, data) or re.match(_HEIC, data):
        with _opened(data) as image:
            return int(getattr(image, "n_frames", 1)) if re.match(_TIFF, data) else 1
    if _is_zip(data):
        with Archive(data) as archive:
            return len(_photo_names(archive))
    return _apart(_pdf_pages, data) if _is_pdf(data) else 0


def is_photo(data: bytes) -> bool:
    return bool(_browser_type(data) or re.match(_TIFF, data) or re.match(_HEIC, data))


def picture(data: bytes, number: int, *, lossless: bool = True) -> Picture:
    """For a browser, counting from 0. A scanned page is far smaller if it is not `lossless`."""
    data, number = _unpacked(data, number)
    if (media_type := _browser_type(data)) and number == 0:
        return Picture(data, media_type)
    if lossless and _is_pdf(data):
        return Picture(_apart(_pdf_page, data, number, LONGEST_SIDE, 0, "PNG"), "image/png")
    return Picture(as_jpeg(data, number, 2400 if is_photo(data) else LONGEST_SIDE), "image/jpeg")


def as_jpeg(data: bytes, number: int, longest: int = LONGEST_SIDE, turn: int = 0) -> bytes:
    """The way up that a browser shows it, and then turned clockwise by `turn` quarters."""
    from PIL import ImageOps

    data, number = _unpacked(data, number)
    if not is_photo(data):
        if not _is_pdf(data):
            raise InputError(NO_PICTURE)
        return _apart(_pdf_page, data, number, longest, turn, "JPEG")
    if number >= count_pictures(data):
        raise InputError(NO_PICTURE)
    with _opened(data) as image:
        if number:
            image.seek(number)
        scale = min(1, longest / max(image.size))
        image.draft("RGB", (int(image.width * scale) or 1, int(image.height * scale) or 1))
        upright = _on_white(ImageOps.exif_transpose(image) or image)
        upright.thumbnail((longest, longest))
        return _saved(upright, turn, "JPEG")


def _unpacked(data: bytes, number: int) -> tuple[bytes, int]:
    if not _is_zip(data):
        return data, number
    with Archive(data) as archive:
        names = _photo_names(archive)
        return archive.read(names[number]) if number < len(names) else b"", 0


@contextmanager
def _opened(data: bytes) -> Iterator[Image]:
    from PIL import Image

    if not _browser_type(data) and re.match(_HEIC, data):
        require_extra("paper", "a HEIC photo", "pi_heif")
        import pi_heif

        pi_heif.register_heif_opener()
    Image.init()
    try:
        with Image.open(io.BytesIO(data), formats=[e for e in _DECODERS if e in Image.OPEN]) as it:
            yield it
    except Image.DecompressionBombError:
        raise InputError("this picture has too many pixels to draw.") from None
    except (OSError, ValueError, EOFError, SyntaxError, TypeError, RuntimeError):
        raise InputError("this picture is damaged.") from None


def _on_white(image: Image) -> Image:
    from PIL import Image

    if image.mode.startswith("I;16"):  # Converting would clip a scanner's 16 bits to white.
        image = image.convert("I").point(lambda level: level / 256)
    if image.mode in ("RGBA", "LA", "PA") or "transparency" in image.info:
        image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
    return image.convert("RGB")


def _saved(image: Image, turn: int, form: str) -> bytes:
    saved = io.BytesIO()
    turned = image.rotate(-90 * turn, expand=True) if turn else image
    turned.save(saved, form, quality=80, compress_level=1)
    return saved.getvalue()


def _browser_type(data: bytes) -> str | None:
    fitting = (kind for kind, start in _FOR_BROWSERS.items() if re.match(start, data, re.DOTALL))
    return next(fitting, None)


def _photo_names(archive: Archive) -> list[str]:
    return sorted(filter(_PHOTO_NAME.match, archive.names), key=natural_key)


def _is_zip(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def _is_pdf(data: bytes) -> bool:
    return b"%PDF-" in data[:1024]


def _apart(job: Callable[..., T], *given: object) -> T:
    """In another process: PDFium is not thread-safe, and a bad PDF can hang or crash it."""
    if parent_process():  # A runner's worker is such a process already.
        return job(*given)
    drawer = _DRAWERS.get()
    try:
        drawer = drawer or get_context("spawn").Pool(1, _ignore_interrupts)
        return drawer.apply_async(job, given).get(SECONDS_FOR_A_PAGE)
    except TooSlow:
        if drawer:
            drawer.terminate()
        drawer = None
        raise InputError("this PDF takes too long to draw.") from None
    finally:
        _DRAWERS.put(drawer)


def _ignore_interrupts() -> None:
    import signal

    signal.signal(signal.SIGINT, signal.SIG_IGN)


@contextmanager
def _pdf(data: bytes) -> Iterator[Any]:
    import pypdfium2

    try:
        with closing(pypdfium2.PdfDocument(data)) as document:
            yield document
    except RuntimeError:  # PDFium's own error is one.
        raise InputError("this PDF is damaged, or locked with a password.") from None


def _pdf_pages(data: bytes) -> int:
    with _pdf(data) as document:
        return len(document)


def _pdf_page(data: bytes, number: int, longest: int, turn: int, form: str) -> bytes:
    with _pdf(data) as document:
        document.init_forms()
        if number >= len(document):
            raise InputError(NO_PICTURE)
        page = document[number]
        drawn = page.render(longest / max(*page.get_size(), 1)).to_pil().convert("RGB")
    return _saved(drawn, turn, form)
