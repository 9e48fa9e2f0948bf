"""The demonstration's booklet, filled in with the model answer and scanned."""

import io

import pypdfium2
from PIL import ImageDraw, ImageFont

from pivotmark.course.issuing.booklets import booklet_names
from pivotmark.course.records import Enrolled
from pivotmark.course.storage.store import Store
from pivotmark.paper.booklet.layout import layout_of
from templates.pdf.pages import PDFIUM_LOCK

PIXELS_TO_A_POINT, TYPE_SIZE, INK = 2.5, 13, (20, 30, 110)


def scanned_booklet(store: Store, student: Enrolled) -> bytes:
    """A PDF of pictures, as a scanner makes."""
    layout = layout_of(store, student)
    assert layout
    with PDFIUM_LOCK:
        printed = pypdfium2.PdfDocument((store.folder / booklet_names(student)[0]).read_bytes())
        pages = [page.render(PIXELS_TO_A_POINT).to_pil().convert("RGB") for page in printed]
        printed.close()
    font = ImageFont.load_default(TYPE_SIZE * PIXELS_TO_A_POINT)
    for box in layout.boxes:
        left, top, right, bottom = (each * PIXELS_TO_A_POINT for each in box.rect)
        middle = (left + right) / 2, (top + bottom) / 2
        ImageDraw.Draw(pages[box.page - 1]).text(middle, box.model, INK, font, "mm")
    scan = io.BytesIO()
    resolution = 72 * PIXELS_TO_A_POINT
    pages[0].save(scan, "PDF", save_all=True, append_images=pages[1:], resolution=resolution)
    return scan.getvalue()
