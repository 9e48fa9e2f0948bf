"""Tell a file's type from its content."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from pivotmark.files.archive import DAMAGED, PASSWORD, Archive
from pivotmark.files.limits import Limits, within
from pivotmark.files.sheet import Sheet
from solver.errors import InputError

SPREADSHEETS = ("xlsx", "ods", "xls")
_PHOTO = re.compile(
    rb"\xff\xd8\xff|\x89PNG|GIF8[79]a|II\*\0|MM\0\*|RIFF....WEBP|....ftyp|BM....\0\0\0\0", re.DOTALL
)
_HTML = re.compile(
    r"\s*<(!doctype html|!--|\?xml|(html|head|meta|style|body|table|div|p|pre|span|h\d)[\s>])", re.I
)


@contextmanager
def reading(name: object) -> Iterator[None]:
    """Name the file in errors. Values that its format forbids mean that it is damaged."""
    try:
        yield
    except InputError as error:
        raise error.at(name) from None
    except (ValueError, LookupError, OverflowError):
        raise InputError(DAMAGED).at(name) from None


def format_of(data: bytes, limits: Limits) -> str:
    within(len(data), limits.file_bytes, "bytes")
    if is_photo(data):
        raise InputError("this is a photo or scan, which a person must read.")
    if data.startswith(b"PK\x03\x04"):
        return _zipped_format(Archive(data))
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        return _old_office_format(data)
    if is_pdf(data):
        return "pdf"
    return "rtf" if data.startswith(b"{\\rtf") else "text"


def is_photo(data: bytes) -> bool:
    return bool(_PHOTO.match(data))


def is_pdf(data: bytes) -> bool:
    """A zip that starts with a stored PDF is none."""
    return bool(re.search(rb"%PDF-\d", data[:1024])) and not data.startswith(b"PK\x03\x04")


def is_html(name: str, text: str) -> bool:
    named = name.lower().endswith((".html", ".htm")) and re.search("</[a-z]|<br", text, re.I)
    return bool(named or (_HTML.match(text) and not name.lower().endswith(".md")))


def _zipped_format(archive: Archive) -> str:
    if "xl/workbook.xml" in archive.names:
        return "xlsx"
    if any(re.fullmatch(r"word/document\d*\.xml", name) for name in archive.names):
        return "docx"
    if "content.xml" in archive.names and "mimetype" in archive.names:
        manifest = "META-INF/manifest.xml"
        if manifest in archive.names and b"encryption-data" in archive.read(manifest):
            raise InputError(PASSWORD)
        return "ods" if b"spreadsheet" in archive.read("mimetype") else "odt"
    if "encrypted-package" in archive.names:
        raise InputError(PASSWORD)
    if any(name.endswith((".iwa", "Index.zip")) for name in archive.names):
        raise InputError("Pages and Numbers files cannot be read. Export it as .docx or .xlsx.")
    raise InputError("this zip is not a document that can be read. Use .docx, .xlsx or PDF.")


def _old_office_format(data: bytes) -> str:
    def holds(stream: str) -> bool:
        return f"{stream}\0".encode("utf-16-le") in data

    if holds("EncryptedPackage"):
        raise InputError(PASSWORD)
    if holds("WordDocument"):
        raise InputError("Word's old .doc format cannot be read. Save it as .docx.")
    if holds("Workbook") or holds("Book"):
        return "xls"
    raise InputError(DAMAGED)


def sheets_of(kind: str, data: bytes, limits: Limits) -> list[Sheet]:
    """The visible worksheets of a spreadsheet."""
    if kind == "xls":
        from pivotmark.files import xls

        return xls.sheets(data, limits)
    from pivotmark.files import opendocument, xlsx

    archive = Archive(data, max_unpacked=limits.unpacked_bytes)
    return xlsx.sheets(archive, limits) if kind == "xlsx" else opendocument.sheets(archive, limits)
