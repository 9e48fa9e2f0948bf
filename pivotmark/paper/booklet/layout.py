"""A booklet as it was printed. The store keeps it, so an upgrade or a reprint moves no box."""

import json
import zlib
from dataclasses import dataclass, fields, is_dataclass, replace
from typing import Any

from pivotmark.course.records import Enrolled
from pivotmark.course.storage.store import Store
from pivotmark.paper.booklet.codes import PageCode
from templates import sheet
from templates.booklet.fields import Sort
from templates.booklet.form import Form

# Left, top, right and bottom, in points from the page's top left corner.
Rect = tuple[float, float, float, float]


@dataclass(frozen=True)
class Box:
    """`box` is its name, `question` an item's key, and `model` what the model answer writes."""

    box: str
    page: int
    rect: Rect
    question: str
    model: str
    sort: Sort


@dataclass(frozen=True)
class Layout:
    """`size` is a page's width and height. `corners` are the codes' places on every page,
    clockwise from the top left and with no quiet zone. `code` is the first of page 1's.
    """

    size: tuple[float, float]
    pages: int
    corners: tuple[Rect, ...]
    code: PageCode
    boxes: tuple[Box, ...]
    forms: tuple[Form, ...]

    def code_at(self, page: int, corner: int) -> PageCode:
        return replace(self.code, page=page, corner=corner)

    def on_page(self, page: int) -> list[Box]:
        return [box for box in self.boxes if box.page == page]

    def to_bytes(self) -> bytes:
        return zlib.compress(json.dumps(self, default=_as_object, separators=(",", ":")).encode())


_PIECES = (sheet.Blank, sheet.Ticks, sheet.Terms, sheet.Matrix, sheet.Vector, sheet.Span)
_RECORDS = {
    record.__name__: record
    for record in (Layout, Box, PageCode, Form, sheet.Hint, sheet.Grid, sheet.Prompt, *_PIECES)
}


def layout_from_bytes(data: bytes) -> Layout:
    layout: Layout = json.loads(zlib.decompress(data), object_hook=_as_record)
    return layout


def has_booklets(store: Store) -> bool:
    return bool(store.sql("SELECT 1 FROM booklets LIMIT 1").fetchone())


def layout_of(store: Store, student: Enrolled) -> Layout | None:
    """The latest printing for the student's sitting."""
    query = "SELECT layout FROM booklets WHERE student = ? AND sitting = ? ORDER BY position DESC"
    row = store.sql(f"{query} LIMIT 1", student.id, student.sitting).fetchone()
    return layout_from_bytes(row[0]) if row else None


def booklet_of(store: Store, code: PageCode) -> tuple[Enrolled, Layout] | None:
    """Whose page this is, at the sitting that it was printed for, and that printing's layout."""
    query = "SELECT student, layout FROM booklets WHERE code = ? AND sitting = ?"
    row = store.sql(query, code.student, code.sitting).fetchone()
    if not row or code.identity != store.identity:
        return None
    student, layout = (
        replace(store.student(row[0]), sitting=code.sitting),
        layout_from_bytes(row[1]),
    )
    return (student, layout) if 1 <= code.page <= layout.pages else None


def keep_layout(store: Store, student: Enrolled, code: int, layout: bytes) -> None:
    row = (code, student.id, student.sitting, layout)
    store.sql("INSERT OR REPLACE INTO booklets VALUES (NULL, ?, ?, ?, ?)", *row)


def _as_object(record: Any) -> dict[str, Any]:
    assert is_dataclass(record)
    return {"": type(record).__name__} | {e.name: getattr(record, e.name) for e in fields(record)}


def _as_record(found: dict[str, Any]) -> Any:
    return _RECORDS[found.pop("")](**{name: _frozen(value) for name, value in found.items()})


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value
