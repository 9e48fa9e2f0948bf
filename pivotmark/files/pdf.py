"""PDFs that hold text: where each character, rule and picture stands."""

import ctypes
import math
import re
import unicodedata

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from pivotmark.files.archive import DAMAGED, PASSWORD
from pivotmark.files.layout import finish
from pivotmark.files.limits import PDF_CHARACTERS, PDF_PAGES, within
from pivotmark.files.sheet import PICTURE
from pivotmark.files.typeset import (
    Glyph,
    Page,
    Rule,
    page_text,
    rows_on_page,
    with_columns_rejoined,
)
from pivotmark.files.word import SYMBOLS
from solver.errors import InputError
from templates.pdf.pages import PDFIUM_LOCK

_SMALLEST_PICTURE = 20  # Points. Smaller images are bullets and rules.
_LONGEST_FOOTER = 80  # Characters.
# Handwriting is many paths that are neither rules nor boxes.
_CORNERS_OF_A_BOX, _FEWEST_STROKES = 5, 4


def text(data: bytes) -> str:
    with PDFIUM_LOCK:
        try:
            document = pdfium.PdfDocument(data)
            try:
                pages = _pages(document)
            finally:
                document.close()
        except pdfium.PdfiumError as error:
            raise InputError(PASSWORD if "password" in str(error).lower() else DAMAGED) from None
    read = finish("\n".join(map(page_text, with_columns_rejoined(pages))).translate(SYMBOLS))
    if not read.replace(PICTURE, "").strip():
        raise InputError("the PDF holds no text. A scan or handwriting must be read by a person.")
    return read


def _pages(document: pdfium.PdfDocument) -> list[Page]:
    within(len(document), PDF_PAGES, "pages")
    pages, count = [], 0
    for number, page in enumerate(document, 1):
        characters = page.get_textpage()
        count += characters.count_chars() + raw.FPDFPage_CountObjects(page) // 4
        within(count, PDF_CHARACTERS, "characters")
        rules, pictures = _drawings(page)
        glyphs = _glyphs(characters)
        if _is_scanners_footer(glyphs, pictures, page):
            glyphs = []
        pages.append(rows_on_page(glyphs + pictures, rules, number))
        page.close()
    return pages


def _is_scanners_footer(glyphs: list[Glyph], pictures: list[Glyph], page: pdfium.PdfPage) -> bool:
    """A few words at the foot of a photographed page, with no equation or id among them."""
    left, bottom, right, top = page.get_bbox()
    return (
        any(each.right - each.left > (right - left) / 2 for each in pictures)
        and len(glyphs) <= _LONGEST_FOOTER
        and all(each.baseline < bottom + (top - bottom) / 10 for each in glyphs)
        and not re.search(r"=|\d{3}", "".join(each.text for each in glyphs))
    )


def _glyphs(characters: pdfium.PdfTextPage) -> list[Glyph]:
    glyphs = []
    x, y, matrix = ctypes.c_double(), ctypes.c_double(), raw.FS_MATRIX()
    for at in range(characters.count_chars()):
        code = raw.FPDFText_GetUnicode(characters, at)
        if 0xD800 <= code < 0xDC00:
            low = raw.FPDFText_GetUnicode(characters, at + 1)
            code = 0x10000 + ((code & 0x3FF) << 10) + (low & 0x3FF)
        sign = "-" if code == 2 else chr(code)  # PDFium's code for a hyphen that ends a line.
        if sign.isspace() or unicodedata.category(sign) in ("Cc", "Cs"):
            continue
        if code > 0xFFFF or 0xFB00 <= code <= 0xFB06:  # Italic letters and ligatures.
            sign = unicodedata.normalize("NFKC", sign)
        left, _, right, _ = characters.get_charbox(at, loose=True)
        raw.FPDFText_GetCharOrigin(characters, at, x, y)
        raw.FPDFText_GetMatrix(characters, at, matrix)
        size = raw.FPDFText_GetFontSize(characters, at) * math.hypot(matrix.c, matrix.d)
        glyphs.append(Glyph(sign, left, right, y.value, abs(size) or 1))
    return glyphs


def _drawings(page: pdfium.PdfPage) -> tuple[list[Rule], list[Glyph]]:
    rules, pictures = [], []
    strokes, lowest = 0, 0.0
    box = [ctypes.c_float() for _ in range(4)]
    for item in page.get_objects(filter=(raw.FPDF_PAGEOBJ_PATH, raw.FPDF_PAGEOBJ_IMAGE)):
        raw.FPDFPageObj_GetBounds(item, *box)
        left, bottom, right, top = (side.value for side in box)
        if item.type == raw.FPDF_PAGEOBJ_PATH and min(top - bottom, right - left) >= 2.5:
            strokes += raw.FPDFPath_CountSegments(item) > _CORNERS_OF_A_BOX
            lowest = bottom
        if top - bottom < 2.5 < right - left:
            rules.append(Rule(left, right, (top + bottom) / 2))
        elif item.type == raw.FPDF_PAGEOBJ_IMAGE and top - bottom > _SMALLEST_PICTURE:
            pictures.append(Glyph(f"\n{PICTURE}\n", left, right, (top + bottom) / 2, 10))
    if strokes >= _FEWEST_STROKES or _has_ink(page):
        pictures.append(Glyph(f"\n{PICTURE}\n", 0, 1, lowest, 10))
    return rules, pictures


def _has_ink(page: pdfium.PdfPage) -> bool:
    """Some pens write in notes over the page, and leave the page itself as it was."""
    for at in range(raw.FPDFPage_GetAnnotCount(page)):
        note = raw.FPDFPage_GetAnnot(page, at)
        sort = raw.FPDFAnnot_GetSubtype(note)
        raw.FPDFPage_CloseAnnot(note)
        if sort in (raw.FPDF_ANNOT_INK, raw.FPDF_ANNOT_STAMP, raw.FPDF_ANNOT_FREETEXT):
            return True
    return False
