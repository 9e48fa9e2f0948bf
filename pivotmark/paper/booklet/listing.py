"""marked/boxes.csv: how each box was read."""

import csv
import re
from pathlib import Path

from pivotmark.course.disk import remove_file, replacing
from pivotmark.course.returning.tables import inert
from pivotmark.course.storage.store import Store
from pivotmark.paper.booklet.doubts import readings_of

_CAME_BACK = "EXISTS (SELECT 1 FROM box_readings WHERE student = id AND sitting = students.sitting)"
# A negative value starts as a formula does, but can do no harm in a spreadsheet.
_VALUE = re.compile(r"[-+./\dMt]*")


def write_boxes(store: Store, folder: Path) -> None:
    path = folder / "boxes.csv"
    if not store.fact("booklets"):
        return
    if not store.count(_CAME_BACK):
        remove_file(path)
        return
    with replacing(path) as draft, draft.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(("id", "box", "read", "state"))
        for student in store.students(_CAME_BACK):
            for name, each in readings_of(store, student).items():
                read = each.read if _VALUE.fullmatch(each.read) else inert(each.read)
                writer.writerow((inert(student.id), name, read, each.state))
