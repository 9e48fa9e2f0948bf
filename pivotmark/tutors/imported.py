"""What the store remembers of packs: who was in them, and which decisions have come back.

A decision is a row of `sheet_rows`, as a review sheet's is, so undoing its import forgets it.
"""

import json
from collections.abc import Iterable

from pivotmark.course.disk import digest
from pivotmark.course.records import Enrolled
from pivotmark.course.storage.store import Store
from pivotmark.desk.decisions import Decision

_STANDING = (
    "SELECT row FROM sheet_rows CROSS JOIN events ON number = sheet "
    "WHERE row > ?1 AND row < ?1 || '~' AND stands"
)


def note_packed(store: Store, tutor: str, students: Iterable[str]) -> None:
    for student in students:
        store.set_stamp(_packed(tutor, student), "packed")


def was_packed(store: Store, tutor: str, student: Enrolled) -> bool:
    """A student who has since changed tutor is still in the pack that was sent."""
    return student.tutor == tutor or bool(store.stamp(_packed(tutor, student.id)))


def note_imported(store: Store, decision: Decision, event: int) -> None:
    row = f"{_answer(decision)}{decision.made}"
    store.sql("INSERT OR IGNORE INTO sheet_rows VALUES (?, ?)", row, event)


def last_imported(store: Store, decision: Decision) -> int:
    """When its desk made the latest decision on this answer that has come back, or -1."""
    return max(_times(store, _answer(decision)), default=-1)


def imported_of(store: Store, student: str) -> list[int]:
    """When each decision was made that has come back for this student."""
    return _times(store, _student(student))


def _times(store: Store, start: str) -> list[int]:
    return [int(row.rpartition(" ")[2]) for (row,) in store.sql(_STANDING, start)]


def _packed(tutor: str, student: str) -> str:
    return f"packed {digest(json.dumps([tutor, student]))}"


def _student(student: str) -> str:
    return f"desk {digest(student)} "


def _answer(decision: Decision) -> str:
    desk = digest(json.dumps([decision.source, decision.question, decision.blind]))
    return f"{_student(decision.student)}{desk} "
