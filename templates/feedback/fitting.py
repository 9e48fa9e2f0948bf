"""Feedback as PDF, set again if its last page would be nearly empty."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from templates.document import Document, Heading, NewPage
from templates.pdf import make_pdfs

NEARLY_EMPTY = 0.3
MOST_MOVED = 3
# In points: the page's head and foot are not counted.
TOP_MARGIN, BOTTOM_MARGIN = 62, 56


def fitted_pdfs(
    documents: Sequence[Document], engine: str, overrides: Mapping[str, str]
) -> list[tuple[Document, bytes]]:
    """Each PDF, after the document as it was set."""
    made = list(zip(documents, make_pdfs(documents, engine, overrides), strict=True))
    lengths = [pages_filled(pdf) for _, pdf in made]
    spilt = {at: _remedies(documents[at]) for at, length in enumerate(lengths) if _spills(length)}
    while tried := {at: each for at, left in spilt.items() if (each := next(left, None))}:
        again = make_pdfs(tried.values(), engine, overrides)
        for (at, document), pdf in zip(tried.items(), again, strict=True):
            length = pages_filled(pdf)
            if not _spills(length) and length <= math.ceil(lengths[at]):
                made[at] = document, pdf
                del spilt[at]
    return made


def _remedies(document: Document) -> Iterator[Document]:
    """Smaller type, or else the last page begun at one of the last few headings."""
    yield replace(document, tight=True)
    blocks = document.blocks
    questions = [at for at, e in enumerate(blocks) if isinstance(e, Heading) and e.level == 1]
    for at in questions[:0:-1][:MOST_MOVED]:
        yield replace(document, blocks=(*blocks[:at], NewPage(), *blocks[at:]))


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
