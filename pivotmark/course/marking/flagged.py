"""Marking the students whose files have changed, or were handed in again."""

from functools import partial

from pivotmark.course.assignment import Assignment
from pivotmark.course.issuing.papers import Paper
from pivotmark.course.jobs.runner import Runner, batched
from pivotmark.course.marking.answers import Script, mark_script
from pivotmark.course.marking.booklets import booklet_from
from pivotmark.course.marking.lookalikes import note_lookalikes
from pivotmark.course.marking.written import with_blanks_marked
from pivotmark.course.records import Enrolled, report_to_json
from pivotmark.course.reviewing.desk_notes import confirmed_of, files_digest
from pivotmark.course.storage.store import Store
from pivotmark.paper.booklet.doubts import keep_readings


def mark_flagged(store: Store, runner: Runner, drafts: frozenset[str]) -> int:
    """Gives their number. Anyone whom a tutor's page flags meanwhile stays flagged."""
    flagged = f"to_mark BETWEEN 1 AND {max(store.history.latest(), 1)}"
    if not (total := store.count(flagged)):
        return 0
    scripts = (_script(store, each, each.id in drafts) for each in store.students(flagged))
    job = partial(_result_rows, store.assignment)
    for batch in batched(runner.map(job, scripts, "Marking", total), 200):
        with store.transaction():
            for student, rows in batch:
                # A tutor may have had this student marked since, on newer working.
                if any(store.students(f"id = ? AND {flagged}", student.id)):
                    _keep(store, student, rows)
    with store.transaction():
        note_lookalikes(store, runner)
        store.sql(f"UPDATE students SET to_mark = 0 WHERE {flagged}")
    return total


def mark_now(store: Store, student: Enrolled, *, is_draft: bool) -> None:
    """For a tutor who is waiting. The student stays flagged, for what needs the whole class."""
    _, rows = _result_rows(store.assignment, _script(store, student, is_draft))
    with store.transaction():
        _keep(store, student, rows)


def _script(store: Store, student: Enrolled, is_draft: bool) -> Script:
    paper = Paper(student, store.problems(student))
    confirmed, booklet = confirmed_of(store, student), booklet_from(store, student)
    return Script(paper, tuple(store.files(student)), is_draft, confirmed, booklet)


def _keep(store: Store, student: Enrolled, rows: list[tuple[object, ...]]) -> None:
    paper = (student.id, student.sitting)
    store.sql("DELETE FROM results WHERE student = ? AND sitting = ?", *paper)
    for *row, _ in rows:
        store.sql("INSERT INTO results VALUES (?,?,?,?,?,?,?,?,?)", *paper, *row)
    keep_readings(store, student, [(row[0], row[-1]) for row in rows if row[-1]])


def _result_rows(
    assignment: Assignment, script: Script
) -> tuple[Enrolled, list[tuple[object, ...]]]:
    source = files_digest(script.files)
    results = with_blanks_marked(assignment, script, mark_script(assignment, script))
    return script.paper.student, [
        (key, report_to_json(e.report), e.marked, e.working, e.evidence, e.note, source, e.boxes)
        for key, e in results.items()
    ]
