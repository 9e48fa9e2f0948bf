"""Excel workbooks, read cell by cell.

Read here because calamine hides number formats and uncalculated formulas, and allots memory
for the whole rectangle around a sheet's cells.
"""

import posixpath
import re
from dataclasses import dataclass
from datetime import date, timedelta
from functools import lru_cache
from xml.etree.ElementTree import Element

from pivotmark.files.archive import Archive
from pivotmark.files.limits import Limits
from pivotmark.files.markup import parse, stream
from pivotmark.files.sheet import FORMULA, Budget, Day, Padded, Sheet, Value

_BUILT_IN_FORMATS = {"14": "m/d/yy", "15": "d-mmm-yy", "16": "d-mmm", "17": "mmm-yy"} | {
    str(code): "m/d/yy" for code in (22, *range(27, 32), 36, *range(50, 59))
}


@dataclass(frozen=True)
class _Workbook:
    strings: list[str]
    formats: list[str]
    epoch: date
    uncalculated: bool


def sheets(archive: Archive, limits: Limits) -> list[Sheet]:
    root = parse(archive.read("xl/workbook.xml"))
    links = parse(archive.read("xl/_rels/workbook.xml.rels"))
    paths = {link.get("Id"): _path(link) for link in links}
    by_type = {link.get("Type", "").rpartition("/")[2]: _path(link) for link in links}
    strings, styles = by_type.get("sharedStrings"), by_type.get("styles")
    in_1904 = any(e.get("date1904") in ("1", "true") for e in root.iter("workbookPr"))
    book = _Workbook(
        _strings(archive.read(strings), limits) if strings in archive.names and strings else [],
        _formats(parse(archive.read(styles))) if styles in archive.names and styles else [],
        date(1904, 1, 1) if in_1904 else date(1899, 12, 30),
        any(e.get("fullCalcOnLoad") in ("1", "true") for e in root.iter("calcPr")),
    )
    budget = Budget(limits)
    return [
        _sheet(tab.get("name", ""), archive.read(paths[tab.get("id")]), book, budget, limits)
        for tab in root.iter("sheet")
        if tab.get("state", "visible") == "visible"
    ]


def _path(link: Element) -> str:
    return posixpath.normpath(posixpath.join("/xl", link.get("Target", ""))).lstrip("/")


def _strings(data: bytes, limits: Limits) -> list[str]:
    return [_string(item) for item in stream(data, "si", limits) if item.tag == "si"]


def _string(item: Element) -> str:
    text = item.findtext("t") or ""
    for run in item.findall("r"):
        if run.find("rPr/vertAlign[@val='superscript']") is not None:
            text += "^"
        text += run.findtext("t") or ""
    return re.sub("_x00(0[9AD])_", " ", text) if "_x" in text else text


def _formats(styles: Element) -> list[str]:
    codes = _BUILT_IN_FORMATS | {
        entry.get("numFmtId", ""): entry.get("formatCode", "")
        for entry in styles.iterfind("numFmts/numFmt")
    }
    return [codes.get(xf.get("numFmtId", ""), "")[:255] for xf in styles.iterfind("cellXfs/xf")]


def _sheet(name: str, data: bytes, book: _Workbook, budget: Budget, limits: Limits) -> Sheet:
    rows: dict[int, dict[int, Value]] = {}
    number, has_picture = 0, False
    for row in stream(data, "row", limits):
        if row.tag != "row":
            has_picture = row.find("drawing") is not None
            continue
        number = int(row.get("r", number + 1))
        cells: dict[int, Value] = {}
        column = -1
        for cell in row:
            letters = cell.get("r", "").rstrip("0123456789")
            column = _column(letters) if letters else column + 1
            if len(cell) and (value := _value(cell, book)) != "":
                cells[column] = value
        if cells:
            budget.spend(number - 1, cells)
            rows[number - 1] = cells
    return Sheet(name, rows, has_picture)


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    return sum((int(c, 36) - 9) * 26**place for place, c in enumerate(letters[:4][::-1])) - 1


def _value(cell: Element, book: _Workbook) -> Value:
    kind, text = cell.get("t", "n"), cell.findtext("v") or ""
    if kind == "inlineStr":
        return "".join(_string(item) for item in cell.findall("is")).strip()
    if not text:
        return FORMULA if kind != "str" and cell.find("f") is not None else ""
    if kind == "s":
        return book.strings[int(text)].strip()
    if kind == "b":
        return "TRUE" if text == "1" else "FALSE"
    if kind == "d":
        return Day(date.fromisoformat(text[:10]))
    if kind != "n":
        return text.strip()
    # Libraries that cannot calculate store 0, and ask Excel to work it out on opening.
    if book.uncalculated and text == "0" and cell.find("f") is not None:
        return FORMULA
    style = int(cell.get("s", 0))
    return _number(float(text), book.formats[style] if style < len(book.formats) else "", book)


def _number(number: float, code: str, book: _Workbook) -> Value:
    if not code:
        return number
    if re.fullmatch("00+", code) and number.is_integer() and number >= 0:
        return Padded(int(number), str(int(number)).zfill(len(code)))
    bare = re.sub(r'"[^"]*"|\[[^\]]*\]|\\.|general|red', "", code.lower())
    if re.search("[dy]|mmm", bare) and 1 <= number < 2_900_000:
        return Day(book.epoch + timedelta(days=int(number)), "d" not in bare)
    return number
