"""Feedback as PDF, set a little smaller where that spares a nearly empty last page."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from templates.document import Document
from templates.pdf import make_pdfs

NEARLY_EMPTY = 0.3
# In points: the page's head and foot are not counted.
TOP_MARGIN, BOTTOM_MARGIN = 62, 56


def fitted_pdfs(
    documents: Sequence[Document], engine: str, overrides: Mapping[str, str]
) -> list[tuple[Document, bytes]]:
    """Each PDF, after the document as it was set."""
    made = list(zip(documents, make_pdfs(documents, engine, overrides), strict=True))
    lengths = [pages_filled(pdf) for _, pdf in made]
    spilt = [at for at, length in enumerate(lengths) if _spills(length)]
    tighter = [replace(documents[at], tight=True) for at in spilt]
    again = make_pdfs(tighter, engine, overrides) if tighter else []
    for at, document, pdf in zip(spilt, tighter, again, strict=True):
        if not _spills(pages_filled(pdf)):
            made[at] = document, pdf
    return made


def pages_filled(pdf: bytes) -> float:
    """2.5 for two pages and half of a third. A single page is not measured, and counts as 1."""
    import pypdfium2

    from templates.pdf.pages import PDFIUM_LOCK

    with PDFIUM_LOCK:
        whole = pypdfium2.PdfDocument(pdf)
        count, share = len(whole), 1.0
        if count > 1:
            page = whole[count - 1]
            top = page.get_height() - TOP_MARGIN
            # pypdfium2 renamed this method in its version 5.
            bounds = "get_bounds" if hasattr(pypdfium2.PdfObject, "get_bounds") else "get_pos"
            feet = (getattr(each, bounds)()[1] for each in page.get_objects(max_depth=1))
            lowest = min((foot for foot in feet if foot > BOTTOM_MARGIN), default=top)
            share = max((top - lowest) / (top - BOTTOM_MARGIN), 0.01)
        whole.close()
    return count - 1 + share


def _spills(length: float) -> bool:
    return 0 < length % 1 < NEARLY_EMPTY
