"""The boxes of a student's booklet as they were last read, and those that wait for a tutor."""

import json
import zlib
from collections.abc import Iterable, Mapping
from dataclasses import astuple, dataclass

from pivotmark.course.assignment import Item
from pivotmark.course.records import Enrolled
from pivotmark.course.storage.store import Store
from pivotmark.paper.booklet.evidence import Reading
from pivotmark.paper.booklet.layout import layout_of
from pivotmark.paper.booklet.settling import settle_box
from templates.booklet.fields import Sort
from templates.sheet import SheetItem

__all__ = ["Doubt", "doubts_of", "readings_of", "settle_box", "sheet_as_read"]

_PAPER = "student = ? AND sitting = ?"


@dataclass(frozen=True)
class Doubt:
    """`read` is the best guess, and `expected` follows from the student's own route."""

    student: Enrolled
    item: str
    box: str
    label: str
    read: str
    expected: str
    sort: Sort


def doubts_of(store: Store, student: Enrolled) -> list[Doubt]:
    """In the booklet's order, but for questions that a tutor has marked.

    Settling one box may clear later ones, once the student has been marked again.
    """
    asked = {name: each for name, each in readings_of(store, student).items() if each.asked}
    layout = layout_of(store, student) if asked else None
    if layout is None:
        return []
    waiting = {e.item.key for e in store.marks(student).items if e.out_of and e.mark is None}
    return [
        Doubt(student, form.key, slot.name, slot.label, found.read, found.expected, slot.sort)
        for form in layout.forms
        if form.key in waiting
        for slot in form.slots
        if (found := asked.get(slot.name))
    ]


def sheet_as_read(store: Store, student: Enrolled, item: Item) -> tuple[SheetItem, ...] | None:
    """The answer sheet as the boxes most likely stand. None if none of its pages came back."""
    layout, readings = layout_of(store, student), readings_of(store, student)
    for form in layout.forms if layout else ():
        if form.key == item.key and any(slot.name in readings for slot in form.slots):
            return form.sheet({name: each.likeliest for name, each in readings.items()})
    return None


def readings_of(store: Store, student: Enrolled) -> dict[str, Reading]:
    """For every box on a page that came back, by its name."""
    query = f"SELECT readings FROM box_readings WHERE {_PAPER} ORDER BY rowid"
    stored = store.sql(query, student.id, student.sitting).fetchall()
    rows = (row for (data,) in stored for row in json.loads(zlib.decompress(data)))
    return {name: Reading(*rest) for name, *rest in rows}


def packed(readings: Mapping[str, Reading]) -> bytes:
    rows = [(name, *astuple(each)) for name, each in readings.items()]
    return zlib.compress(json.dumps(rows, separators=(",", ":")).encode())


def keep_readings(
    store: Store, student: Enrolled, readings: Iterable[tuple[object, object]]
) -> None:
    """Each is an item's key, with its readings `packed`."""
    paper = student.id, student.sitting
    store.sql(f"DELETE FROM box_readings WHERE {_PAPER}", *paper)
    for key, data in readings:
        store.sql("INSERT INTO box_readings VALUES (?, ?, ?, ?)", *paper, key, data)
