"""Second marks that were typed into the blind sheet."""

import re
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path

from grader.scheme import MOST_MARKS, as_number
from pivotmark.course.moderating.second_marks import record_second_mark
from pivotmark.course.moderating.tables import BLIND
from pivotmark.course.returning.tables import note_as_safe
from pivotmark.course.reviewing.rulings import tutors_mark
from pivotmark.course.reviewing.stamps import read_stamp, stamp_of, work_changed
from pivotmark.course.storage.history import SHEET
from pivotmark.course.storage.store import Store, typed_mark
from pivotmark.files import read_rows
from solver.errors import InputError

_NEEDED = {"id", "question", "second_mark"}


def record_blind_sheet(store: Store, path: Path, who: str = "") -> int:
    """Call this in a transaction. Gives the number of second marks that are new."""
    if not (rows := [(number, cells) for number, cells in _rows(path) if cells.get("second_mark")]):
        raise InputError(f"{path}: no row has a `second_mark`. Fill some in and save.")
    sheet, recorded = store.history.add(SHEET, who, {"name": path.name}), 0
    for number, cells in rows:
        try:
            recorded += bool(_record(store, cells, who, sheet))
        except InputError as error:
            raise error.at(f"{path}, row {number}") from None
    note_as_safe(store, path.read_bytes())
    return recorded


def _record(store: Store, cells: dict[str, str], who: str, sheet: int) -> int | None:
    seen = read_stamp(cells.get("stamp", ""))
    if seen and seen.assignment != store.identity:
        raise InputError(f"this sheet is from another assignment, not {store.assignment.title}.")
    student = store.student(re.sub("^'(?=[=+@-])", "", cells.get("id", "")))
    item = store.assignment.item(cells.get("question", ""))
    now = store.marks(student).of(item)
    if seen and work_changed(seen, stamp_of(0, store.identity, student, now)):
        raise InputError("the student's work changed after the sheet was made. Empty this row.")
    if cells.get("out_of") and typed_mark(cells["out_of"], Fraction(MOST_MARKS)) != now.out_of:
        raise InputError(
            f"{item.label} is now out of {as_number(now.out_of)}. Put `out_of` and the mark right."
        )
    mark = tutors_mark(cells["second_mark"], item, now.out_of)
    author = cells.get("marked_by") or who
    return record_second_mark(store, student, item, mark, author, cells.get("comment", ""), sheet)


def _rows(path: Path) -> Iterator[tuple[int, dict[str, str]]]:
    rows = enumerate(read_rows(path), 1)
    for _, row in rows:
        if set(headings := [re.sub(r"\W+", "_", each.strip().lower()) for each in row]) >= _NEEDED:
            return ((n, dict(zip(headings, map(str.strip, r), strict=False))) for n, r in rows)
    raise InputError(
        f"{path}: this has no columns `id`, `question` and `second_mark`. Enter second marks in "
        f"{BLIND}.xlsx. Differences are settled with `pivotmark override`."
    )
