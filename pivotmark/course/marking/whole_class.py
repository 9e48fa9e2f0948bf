"""Marking a class: take the files in, mark the students they concern, write the outputs."""

from collections.abc import Iterator
from pathlib import Path

from pivotmark.course.catching_up import Outcome, amending
from pivotmark.course.collecting.gradebooks import record_gradebook, use_gradebook
from pivotmark.course.collecting.intake import take_in
from pivotmark.course.collecting.submissions import listed
from pivotmark.course.disk import explained
from pivotmark.course.issuing.enrolling import some
from pivotmark.course.jobs.runner import Runner
from pivotmark.course.returning.folder import claim_folder
from pivotmark.course.storage.store import Store
from pivotmark.lms.outputs import check_gradebook
from pivotmark.paper.booklet.layout import has_booklets
from pivotmark.paper.scans.taking import sort_scans
from solver.errors import InputError

# Students for whom an upload only repeats files that they had followed with others.
_GOING_BACK = """
    SELECT own.student, max(other.batch > own.batch) FROM arrivals AS new
    CROSS JOIN files AS own ON own.number = new.number
    CROSS JOIN files AS other ON other.student = own.student AND other.sitting = own.sitting
    WHERE new.upload = ? AND other.batch != own.batch AND other.status IN ('read', 'unreadable')
    AND EXISTS (
        SELECT 1 FROM arrivals AS old WHERE old.student = new.student AND +old.digest = new.digest
        AND old.number < other.number
    ) GROUP BY own.student
"""


def mark_class(
    store: Store,
    submissions: Path,
    folder: Path,
    engine: str | None,
    runner: Runner,
    gradebook: Path | None = None,
    who: str = "",
    model: Path | None = None,
) -> Outcome:
    """Students with no file among these submissions keep the marks that they have."""
    _check_places(store.folder, submissions, folder)
    with listed(submissions, (store.folder, folder), scans=has_booklets(store)) as listing:
        notes = sort_scans(store, listing, runner, model)
        with amending(store, runner) as outcome:
            if gradebook:
                use_gradebook(store, gradebook)
                check_gradebook(store, (name for name, _ in listing))
            upload = take_in(store, submissions, listing, runner, who)
            record_gradebook(store, who, upload)
            store.set_fact("feedback engine", engine or "")
            outcome.notes += [*notes, *_repeats(store, upload)]
            outcome.notes += claim_folder(store, folder, [submissions])
    return outcome


def _repeats(store: Store, upload: int) -> Iterator[str]:
    students = store.sql(_GOING_BACK, upload).fetchall()
    if kept := [student for student, has_later in students if has_later]:
        yield (
            f"A script that was marked on its own still counts for {some(kept)}. To go back to "
            "the file in this upload, `pivotmark dismiss` that script."
        )
    if back := [student for student, has_later in students if not has_later]:
        yield (
            f"For {some(back)}, files that were handed in before count again, in place of later "
            f"ones. If you did not mean that, `pivotmark undo` event {upload}."
        )


def _check_places(issued: Path, submissions: Path, folder: Path) -> None:
    with explained(folder):
        if any(each.exists() and not each.is_dir() for each in (folder, *folder.parents)):
            raise NotADirectoryError
    if submissions.resolve() == issued.resolve():
        raise InputError(f"{submissions}: these are the papers. Give what the students handed in.")
    if folder.resolve() == submissions.resolve():
        raise InputError(f"{folder}: the marks need a folder of their own. Give another with -o.")
