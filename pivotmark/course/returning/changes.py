"""Which marks an action changed. They are noted in the store first, so a crash hides none."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from grader.scheme import as_number
from pivotmark.course.records import Enrolled, StudentMarks
from pivotmark.course.returning.tables import table
from pivotmark.course.storage.history import now
from pivotmark.course.storage.store import Store

_COLUMNS = ("id", "name", "before", "after")
_CHANGES = "SELECT id, name, before, after{} FROM changes JOIN students ON id = student WHERE {}"
_LAST_ROUND = "(SELECT max(round) FROM changes)"


@dataclass(frozen=True)
class Change:
    student: Enrolled
    before: str
    after: str


def watch(store: Store, students: Iterable[Enrolled], cause: str) -> None:
    """Note these students' marks before they may change."""
    for student in students:
        before = _in_words(store.marks(student))
        store.sql("INSERT OR IGNORE INTO watched VALUES (?, ?, ?)", student.id, before, cause)


def note_changes(store: Store) -> None:
    """Compare the marks of those who are watched, unless they have yet to be marked."""
    ready = "student IN (SELECT id FROM students WHERE id = student AND NOT to_mark)"
    with store.transaction():
        # Changes that never reached changes.csv stay in it with the new ones.
        this_round, time = int(store.fact("changes listed") or 0) + 1, now()
        for student, before, cause in store.sql(f"SELECT * FROM watched WHERE {ready}"):
            if (after := _in_words(store.marks(store.student(student)))) != before:
                row = (this_round, student, before, after, cause, time)
                store.sql("INSERT INTO changes VALUES (?, ?, ?, ?, ?, ?)", *row)
        store.sql(f"DELETE FROM watched WHERE {ready}")


def take_changes(store: Store) -> list[Change]:
    """Those that nobody has been told of."""
    query = "SELECT round, student, before, after FROM changes WHERE round > ? ORDER BY rowid"
    rows = store.sql(query, int(store.fact("changes listed") or 0)).fetchall()
    if rows:
        store.set_fact("changes listed", rows[-1][0])
    return [Change(store.student(student), before, after) for _, student, before, after in rows]


def write_changes(store: Store, folder: Path, kept: list[Path]) -> None:
    """The changes of the last action that made any, and in a second table all before them."""
    tables = {
        "changes.csv": ((), f"round = {_LAST_ROUND} ORDER BY position, changes.rowid"),
        "changes-earlier.csv": (("cause", "time"), f"round < {_LAST_ROUND} ORDER BY changes.rowid"),
    }
    for name, (more, where) in tables.items():
        rows = store.sql(_CHANGES.format("".join(f", {each}" for each in more), where))
        if first := rows.fetchone():
            with table(store, [folder / name], dict.fromkeys((*_COLUMNS, *more), 0), kept) as add:
                add(first)
                for row in rows:
                    add(row)


def _in_words(marks: StudentMarks) -> str:
    """`7 + 10 + ? = ? of 30`, or `7 + 10 - 3 (late) = 14 of 30`."""
    if not marks.submitted:
        return "no marks"
    values = [*(each.mark for each in marks.items if each.out_of), marks.total]
    *parts, total = ("?" if value is None else str(as_number(value)) for value in values)
    others = [(-marks.penalty, "late")]
    others += [(each.marks(marks.out_of), "adjusted") for each in marks.adjustments]
    altered = "".join(f" {'-+'[by > 0]} {as_number(abs(by))} ({why})" for by, why in others if by)
    return f"{' + '.join(parts)}{altered} = {total} of {as_number(marks.out_of)}"
