"""The answer sheet as a spreadsheet. Every cell is text, or Excel would turn 1/2 into a date."""

import html
import io
import re
import zipfile
from datetime import datetime
from functools import lru_cache

from templates.sheet import AnswerSheet, Grid
from templates.sheets.lines import contents

SPARE_COLUMNS = 30
STYLES: dict[str, dict[str, object]] = {
    "blank": {},
    "label": {"bold": True, "font_size": 13},
    "comment": {"font_color": "#595959", "italic": True},
    "title": {"bold": True},
    "prompt": {"bold": True, "bottom": 4},
    "writing": {"bottom": 4},
    "heading": {"bold": True, "border": 1, "align": "center", "bg_color": "#E8EDF5"},
    "cell": {"border": 1, "align": "center"},
}
_TEXTS, _LONGEST_TEXT = "xl/sharedStrings.xml", 32_767
_ALL_TEXTS = (
    '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
    '<sst xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">{}</sst>'
)

# For each cell, whether it has a text, and its role.
Shape = tuple[tuple[tuple[bool, str], ...], ...]


def sheet_xlsx(sheet: AnswerSheet) -> bytes:
    """A class's workbooks differ only in their texts, so the rest is made once and shared."""
    rows = _rows(sheet)
    shape = tuple(tuple((bool(text), role) for text, role in row) for row in rows)
    texts = "".join(_shared_string(text) for row in rows for text, _ in row if text)
    saved = io.BytesIO(_without_texts(shape, _widths(rows)))
    with zipfile.ZipFile(saved, "a") as book:
        book.writestr(zipfile.ZipInfo(_TEXTS), _ALL_TEXTS.format(texts), zipfile.ZIP_DEFLATED)
    return saved.getvalue()


@lru_cache(maxsize=64)
def _without_texts(shape: Shape, widths: tuple[int, ...]) -> bytes:
    import xlsxwriter

    whole, kept = io.BytesIO(), io.BytesIO()
    book = xlsxwriter.Workbook(whole, {"in_memory": True})
    book.set_properties({"created": datetime(2000, 1, 1)})
    styles = {role: book.add_format({"num_format": "@", **look}) for role, look in STYLES.items()}
    page = book.add_worksheet("Answers")
    for column, width in enumerate(widths):
        page.set_column(column, column, width, styles["blank"])
    page.set_column(len(widths), len(widths) + SPARE_COLUMNS, 9, styles["blank"])
    for number, row in enumerate(shape):
        for column, (has_text, role) in enumerate(row):
            if has_text:  # No two alike, so that each has its own place among the texts.
                page.write_string(number, column, f"{number} {column}", styles[role])
            else:
                page.write_blank(number, column, None, styles[role])
    page.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    page.set_paper(9)
    page.fit_to_pages(1, 0)
    book.close()
    with zipfile.ZipFile(whole) as parts, zipfile.ZipFile(kept, "w") as rest:
        for part in parts.infolist():
            if part.filename != _TEXTS:
                rest.writestr(part, parts.read(part))
    return kept.getvalue()


@lru_cache(maxsize=1024)
def _shared_string(text: str) -> str:
    """Excel would take `_x0041_` for the letter A."""
    plain = re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", text[:_LONGEST_TEXT])
    return f"<si><t>{html.escape(plain, quote=False)}</t></si>"


def _rows(sheet: AnswerSheet) -> list[list[tuple[str, str]]]:
    """The text and the role of each cell."""
    rows: list[list[tuple[str, str]]] = []
    for entry in contents(sheet):
        if isinstance(entry, Grid):
            rows += [
                [(text, "heading" if at < entry.heading_rows else "cell") for text in row]
                for at, row in enumerate(entry.rows)
            ]
        else:
            rows.append([] if entry.role == "blank" else [(entry.text, entry.role)])
    return rows


def _widths(rows: list[list[tuple[str, str]]]) -> tuple[int, ...]:
    widths = [9] * max(map(len, rows))
    for row in rows:
        for column, (text, role) in enumerate(row):
            if text and role in ("heading", "cell", "prompt"):
                widths[column] = min(max(widths[column], len(text) + 2), 40)
    return tuple(widths)
