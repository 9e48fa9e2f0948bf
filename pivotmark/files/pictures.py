"""The pages of a photo, a TIFF or a PDF, as pictures of a bounded size, one at a time."""

import ctypes
import io
import re
import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import pypdfium2 as pdfium
import pypdfium2.raw as raw
from PIL import Image, ImageDraw, ImageFont, ImageOps

from pivotmark.extras import require_extra
from pivotmark.files.archive import DAMAGED, PASSWORD
from pivotmark.files.formats import is_pdf, is_photo
from pivotmark.files.limits import PICTURE_PIXELS, SCAN_PAGES, within
from solver.errors import InputError
from templates.pdf.pages import PDFIUM_LOCK

LONGEST_SIDE = 3000
# About 210 dots an inch on A4.
_PDF_LONGEST_SIDE = 2500
# PDFium keeps what it has parsed until the document is closed.
_PAGES_TO_AN_OPENING = 10
_TOO_MANY_PIXELS = (
    f"the picture is past the limit of {PICTURE_PIXELS // 10**6} million pixels. "
    "Scan it again at 200 or 300 dots an inch."
)

Content = bytes | Path


class Pages:
    """Counted from 1. Every trouble, with the file or with one page, is an `InputError`."""

    def __init__(self, content: Content) -> None:
        self._content = content
        self._open: pdfium.PdfDocument | Image.Image | None = None
        self._drawn = 0
        with _explained():
            opened = self._opened()
            if isinstance(opened, Image.Image):
                # A JPEG's or HEIC's further frames are previews and depth maps.
                self.count: int = getattr(opened, "n_frames", 1) if opened.format == "TIFF" else 1
            else:
                with PDFIUM_LOCK:
                    self.count = len(opened)
        if not 0 < self.count <= SCAN_PAGES:
            self.close()
            within(self.count, SCAN_PAGES, "pages")
            raise InputError(DAMAGED)

    def picture(
        self, number: int, *, colour: bool = False, longest: int | None = None
    ) -> Image.Image:
        """A PDF is drawn with `longest` pixels along its longer side. A photo is only shrunk."""
        mode = "RGB" if colour else "L"
        with _explained():
            opened = self._opened()
            if isinstance(opened, Image.Image):
                return _frame(opened, number, mode, longest or LONGEST_SIDE)
            with PDFIUM_LOCK, closing(opened[number - 1]) as page:
                drawn = _drawn(page, longest or _PDF_LONGEST_SIDE).convert(mode)
        self._drawn += 1
        if self._drawn % _PAGES_TO_AN_OPENING == 0:
            self.close()
        return drawn

    def close(self) -> None:
        if self._open is not None:
            with PDFIUM_LOCK:
                self._open.close()
        self._open = None

    def _opened(self) -> pdfium.PdfDocument | Image.Image:
        if self._open is None:
            self._open = _opened(self._content)
        return self._open


def opening_of(content: Content) -> bytes:
    """Enough of a file to tell its type."""
    if isinstance(content, bytes):
        return content[:1024]
    with content.open("rb") as file:
        return file.read(1024)


def _opened(content: Content) -> pdfium.PdfDocument | Image.Image:
    opening = opening_of(content)
    if is_pdf(opening):
        with PDFIUM_LOCK:
            document = pdfium.PdfDocument(content)
            document.init_forms()
        return document
    file = io.BytesIO(content) if isinstance(content, bytes) else content
    if re.match(rb"....ftyp(?!avi)", opening, re.DOTALL):
        require_extra("paper", "Showing a HEIC photo", "pi_heif")
        from pi_heif import register_heif_opener

        register_heif_opener()
    if not is_photo(opening):  # Pillow would try formats that no camera or scanner writes.
        raise InputError(DAMAGED)
    return Image.open(file)


@contextmanager
def _explained() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except InputError:
        raise
    except Image.DecompressionBombError:
        raise InputError(_TOO_MANY_PIXELS) from None
    except Exception as error:  # Decoders raise errors of every class on a damaged file.
        raise InputError(PASSWORD if "password" in str(error).lower() else DAMAGED) from None


def _frame(image: Image.Image, number: int, mode: str, longest: int) -> Image.Image:
    if image.format == "TIFF":
        image.seek(number - 1)
    # A JPEG can be decoded at a half or a quarter of its size, for far less.
    scale = min(1, 0.8 * longest / max(image.size))
    image.draft(mode, (max(1, int(image.width * scale)), max(1, int(image.height * scale))))
    if image.width * image.height > PICTURE_PIXELS:
        raise InputError(_TOO_MANY_PIXELS)
    frame = _on_white(ImageOps.exif_transpose(image) or image, mode)
    across, down = image.info.get("dpi") or (1, 1)
    if image.format == "TIFF" and 1.5 * down < across < 3 * down:  # A fax's pixels are tall.
        frame = frame.resize((frame.width, round(frame.height * across / down)))
    frame.thumbnail((longest, longest), Image.Resampling.HAMMING)
    return frame


def _on_white(image: Image.Image, mode: str) -> Image.Image:
    if image.mode.startswith("I"):
        return image.convert("I").point(lambda level: level * (1 / 257)).convert(mode)
    if "A" not in image.getbands() and "transparency" not in image.info:
        return image.convert(mode)
    paper, see_through = Image.new(mode, image.size, "white"), image.convert("RGBA")
    paper.paste(see_through.convert(mode), mask=see_through.getchannel("A"))
    return paper


def _drawn(page: pdfium.PdfPage, longest: int) -> Image.Image:
    """With what a pen or a viewer's typewriter added. A page of any size costs the same."""
    pixels, width, height = 0, ctypes.c_uint(), ctypes.c_uint()
    for item in page.get_objects(filter=(raw.FPDF_PAGEOBJ_IMAGE,)):
        raw.FPDFImageObj_GetImagePixelSize(item, width, height)
        pixels += width.value * height.value
    if pixels > PICTURE_PIXELS:
        raise InputError(_TOO_MANY_PIXELS)
    scale = longest / max(*page.get_size(), 1)
    notes = list(_undrawn_notes(page))
    picture: Image.Image = page.render(scale).to_pil()
    for text, rect in notes:
        corners = [_on_picture(page, picture, x, y) for x, y in (rect[:2], rect[2:])]
        (left, _), (top, bottom) = map(sorted, zip(*corners, strict=True))
        font = ImageFont.load_default(max(8, min(12 * scale, 0.8 * (bottom - top), 100)))
        middle = (left + 3 * scale, (top + bottom) / 2)
        ImageDraw.Draw(picture).text(middle, text, "black", font, anchor="lm")
    return picture


def _undrawn_notes(page: pdfium.PdfPage) -> Iterator[tuple[str, tuple[float, ...]]]:
    """Some programs store typed text with no drawing of it, for which PDFium shows a bare frame.

    Such a note is hidden from PDFium, and its text and place are given instead.
    """
    for at in range(raw.FPDFPage_GetAnnotCount(page)):
        note = raw.FPDFPage_GetAnnot(page, at)
        typed = raw.FPDFAnnot_GetSubtype(note) == raw.FPDF_ANNOT_FREETEXT
        rect, letters = raw.FS_RECTF(), (ctypes.c_ushort * 2000)()
        if typed and not raw.FPDFAnnot_HasKey(note, b"AP") and raw.FPDFAnnot_GetRect(note, rect):
            raw.FPDFAnnot_GetStringValue(note, b"Contents", letters, ctypes.sizeof(letters))
            raw.FPDFAnnot_SetFlags(note, raw.FPDF_ANNOT_FLAG_HIDDEN)
        raw.FPDFPage_CloseAnnot(note)
        if text := bytes(letters).decode("utf-16-le", "replace").strip("\0"):
            yield "\n".join(text.splitlines()), (rect.left, rect.top, rect.right, rect.bottom)


def _on_picture(page: pdfium.PdfPage, picture: Image.Image, x: float, y: float) -> tuple[int, int]:
    across, down = ctypes.c_int(), ctypes.c_int()
    raw.FPDF_PageToDevice(page, 0, 0, *picture.size, 0, x, y, across, down)
    return across.value, down.value
