"""Keeping the table `lateness` in line with the uploads, the worksheet and the extensions."""

from collections.abc import Iterator
from datetime import datetime
from itertools import groupby

from grader.scheme import as_number
from pivotmark.course.collecting.lms_names import Upload, upload_of
from pivotmark.course.issuing.enrolling import some
from pivotmark.course.late.judging import Deadline, judge
from pivotmark.course.late.stored import EXTENSION
from pivotmark.course.records import Enrolled
from pivotmark.course.returning.changes import watch
from pivotmark.course.storage.store import Store
from pivotmark.lms.status import moodle_rows

_PRESENT_PAPER = "student = id AND sitting = students.sitting"
_HAS_FILES = f"EXISTS (SELECT 1 FROM files WHERE {_PRESENT_PAPER} AND status != 'ignored')"
_HAS_MARKS = (
    f"EXISTS (SELECT 1 FROM results WHERE {_PRESENT_PAPER}) "
    f"OR EXISTS (SELECT 1 FROM rulings WHERE {_PRESENT_PAPER})"
)
# A page that a tutor added to a script has no LMS's name, and says nothing of the time.
_LAST_ATTEMPT = """
    SELECT name FROM files WHERE student = ? AND sitting = ? AND status IN ('read', 'unreadable')
    ORDER BY batch DESC, lms != '' DESC, stamp DESC LIMIT 1
"""
_NOTED = "SELECT student, {} FROM lateness JOIN students ON id = student WHERE {} ORDER BY {}"


def settle_lateness(store: Store) -> None:
    """Call this in a transaction, before marking. A total that it changes is listed as changed."""
    rule, rows = store.assignment.late, moodle_rows(store)
    extensions = {
        (event.student, event.sitting): datetime.fromisoformat(event.detail["until"])
        for event in store.history.events("sort = ? AND stands", EXTENSION)
    }
    concerned = f"{_HAS_FILES} OR {_HAS_MARKS}"
    for student in store.students(concerned):
        deadline = Deadline(
            rule, extensions.get((student.id, student.sitting)), student.sitting > 1
        )
        judged = judge(deadline, _last_upload(store, student), rows.get(student.id))
        days = None if judged.late is None else rule.days(judged.late)
        share = "0" if judged.late is None else str(rule.share(judged.late))
        row = (student.id, student.sitting, days, share, judged.words, judged.doubt)
        if store.sql("SELECT * FROM lateness WHERE student = ?", student.id).fetchone() != row:
            watch(store, store.students(f"id = ? AND ({_HAS_MARKS})", student.id), "lateness")
            store.sql("INSERT OR REPLACE INTO lateness VALUES (?, ?, ?, ?, ?, ?)", *row)
    store.sql(
        f"DELETE FROM lateness WHERE student NOT IN (SELECT id FROM students WHERE {concerned})"
    )


def late_words(store: Store) -> dict[str, str]:
    """By student id, for those whose work the LMS shows to be late."""
    return dict(store.sql(_NOTED.format("words", "words != ''", "position")))


def late_notes(store: Store) -> Iterator[str]:
    """For the lecturer: who was charged, who was not, and whose lateness cannot be told."""
    charges = store.assignment.late.charges
    rows = store.sql(_NOTED.format("share", "share != '0'", "position")).fetchall()
    if charged := [student for student, _ in rows]:
        first = [f"{e} ({as_number(store.marks(store.student(e)).penalty)})" for e in charged[:5]]
        yield f"Marks taken off for lateness: {some(first + charged[5:])}."
    free = "words != '' AND share = '0'" + (" AND doubt = ''" if charges else "")
    if late := store.sql(_NOTED.format("words", free, "position")).fetchall():
        named = some([f"{student} ({words})" for student, words in late])
        yield f"Handed in late, with no marks taken off: {named}."
    if charges:
        doubts = store.sql(_NOTED.format("doubt", "doubt != ''", "doubt, position"))
        for doubt, group in groupby(doubts, key=lambda row: row[1]):
            named = some([student for student, _ in group])
            yield f"{doubt}: {named}."


def _last_upload(store: Store, student: Enrolled) -> Upload:
    row = store.sql(_LAST_ATTEMPT, student.id, student.sitting).fetchone()
    return upload_of(row[0] if row else "")
