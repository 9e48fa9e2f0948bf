"""The marked folder. Everything in it is made from the store, and can be made again."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from pivotmark.course.disk import remove_file
from pivotmark.course.issuing.bundles import tutor_names
from pivotmark.course.jobs.runner import Runner
from pivotmark.course.late.settling import late_words
from pivotmark.course.moderating.tables import write_moderation
from pivotmark.course.returning.changes import write_changes
from pivotmark.course.returning.feedback import write_feedback
from pivotmark.course.returning.marks_tables import write_conflicts, write_marks, write_overrides
from pivotmark.course.returning.tables import table
from pivotmark.course.storage import history
from pivotmark.course.storage.store import Store
from pivotmark.lms.outputs import GRADEBOOK, UNFILLED, write_lms_outputs
from pivotmark.paper.booklet.listing import write_boxes
from pivotmark.paper.scans.account import write_pages

_FILES = {"source": 0, "file": 0, "id": 0, "name": 0, "status": 0, "detail": 0, "late": 0}
_EVERY_FILE = """
    SELECT source, files.name, id, students.name, CASE
        WHEN files.sitting != students.sitting THEN 'earlier paper'
        WHEN status != 'ignored' AND EXISTS (
            SELECT 1 FROM files AS later WHERE later.student = files.student
            AND later.sitting = files.sitting AND later.status NOT IN ('ignored', 'conflict')
            AND (later.batch, later.stamp) > (files.batch, files.stamp)
        ) THEN 'earlier attempt' ELSE status END, reason
    FROM files LEFT JOIN students ON id = student ORDER BY position, source, files.name
"""
_NO_FILE = "NOT EXISTS (SELECT 1 FROM files WHERE student = id AND sitting = students.sitting)"


@dataclass(frozen=True)
class Summary:
    """`files` and `pages` count the rows of submissions.csv and pages.csv by status.

    `kept` are copies of edited tables.
    """

    folder: Path
    to_review: int
    conflicts: int
    files: Counter[str]
    kept: tuple[Path, ...]
    notes: tuple[str, ...]
    pages: Counter[str]


def write_outputs(store: Store, folder: Path, runner: Runner) -> Summary:
    kept: list[Path] = []
    write_changes(store, folder, kept)
    to_review = write_marks(store, folder, None, kept)
    for tutor, name in tutor_names(store).items():
        write_marks(store, folder / "tutors" / name, tutor, kept)
    files = _write_account(store, folder, kept)
    pages = write_pages(store, folder, kept)
    write_boxes(store, folder)
    write_overrides(store, folder, kept)
    conflicts = write_conflicts(store, folder, kept)
    write_moderation(store, folder, kept)
    write_feedback(store, folder, runner)
    if not store.gradebook() and store.history.newest(1, "sort = ?", history.GRADEBOOK):
        for name in (GRADEBOOK, UNFILLED):  # Made from a gradebook that has been undone.
            remove_file(folder / name)
    notes = write_lms_outputs(store, folder, kept)
    return Summary(folder, to_review, conflicts, files, tuple(kept), tuple(notes), pages)


def _write_account(store: Store, folder: Path, kept: list[Path]) -> Counter[str]:
    """A row for every file, and for every student who handed in none."""
    statuses: Counter[str] = Counter()
    late = late_words(store)
    with table(store, [folder / "submissions.csv"], _FILES, kept) as add:
        for row in store.sql(_EVERY_FILE):
            statuses[row[4]] += 1
            add([*row, late.get(row[2], "")])
        for student in store.students(_NO_FILE):
            statuses["missing"] += 1
            add(["", "", student.id, student.name, "missing", "nothing was handed in", ""])
    return statuses
