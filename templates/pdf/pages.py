"""Splitting and joining PDF files."""

import hashlib
import io
import re
import threading
from collections.abc import Iterable, Sequence

import pypdfium2

from solver.errors import InputError

# PDFium must never be called from two threads at once.
PDFIUM_LOCK = threading.RLock()
_DATE = re.compile(rb"/CreationDate ?\(D:[^)]*\)(?=\s*/Creator ?\(PDFium\))")
_ID = re.compile(rb"/ID ?\[ ?<[0-9A-Fa-f]+> ?<[0-9A-Fa-f]+> ?\]")


def page_count(pdf: bytes) -> int:
    with PDFIUM_LOCK:
        document = pypdfium2.PdfDocument(pdf)
        count = len(document)
        document.close()
    return count


def split(pdf: bytes, last_pages: Sequence[int]) -> list[bytes]:
    """The parts that end at each of the pages given, counting from 1."""
    parts = []
    with PDFIUM_LOCK:
        whole = pypdfium2.PdfDocument(pdf)
        for start, end in zip((0, *last_pages), last_pages, strict=False):
            part = pypdfium2.PdfDocument.new()
            part.import_pages(whole, list(range(start, end)))
            parts.append(_saved(part))
        whole.close()
    return parts


def joined(pdfs: Iterable[bytes]) -> bytes:
    with PDFIUM_LOCK:
        whole = pypdfium2.PdfDocument.new()
        for number, pdf in enumerate(pdfs, 1):
            try:
                part = pypdfium2.PdfDocument(pdf)
            except pypdfium2.PdfiumError:
                raise InputError(f"PDF number {number} is damaged. Make it again.") from None
            whole.import_pages(part)
            if len(part) % 2:
                whole.new_page(*part.get_page_size(len(part) - 1)).close()
            part.close()
        if not len(whole):
            raise InputError("there are no PDFs to combine. Make the papers with PDFs first.")
        return _saved(whole)


def _saved(document: pypdfium2.PdfDocument) -> bytes:
    """PDFium stamps the time and a random id. Both are replaced without moving any object."""
    buffer = io.BytesIO()
    document.save(buffer)
    document.close()
    undated = _DATE.sub(lambda date: b" " * len(date[0]), buffer.getvalue(), count=1)
    body, word, trailer = undated.rpartition(b"trailer")
    digest = hashlib.sha256(body).hexdigest()[:32].encode()
    return body + word + _ID.sub(b"/ID[<%s><%s>]" % (digest, digest), trailer)
