"""Issuing an assignment: draw and store the problems, then write whatever papers are lacking."""

import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Literal

from pivotmark.course.assignment import Assignment
from pivotmark.course.disk import explained, remove_file, replacing, sole_run, write_file
from pivotmark.course.handing_out.moodle import keep_participants, write_handout
from pivotmark.course.issuing.booklets import ask_for_booklets, write_booklets
from pivotmark.course.issuing.bundles import write_packs, write_print_run
from pivotmark.course.issuing.drawing import draw_problems
from pivotmark.course.issuing.enrolling import adopt, enrol, some
from pivotmark.course.issuing.keys import ON_DEMAND, write_keys
from pivotmark.course.issuing.papers import Paper, make_papers, paper_names, write_pictures
from pivotmark.course.jobs.runner import Runner, batched
from pivotmark.course.records import Enrolled
from pivotmark.course.storage.store import FILE_NAME, Store, open_store, store_at
from pivotmark.lms.gradebook import Gradebook
from pivotmark.lms.zips import set_upload_size
from pivotmark.roster import Student
from solver.errors import InputError
from templates.pdf import unprintable


@dataclass(frozen=True)
class Issued:
    students: int
    written: int
    notes: tuple[str, ...]


def issue(
    assignment: Assignment,
    roster: Sequence[Student],
    folder: Path,
    engine: str | None,
    runner: Runner,
    *,
    reprint: bool = False,
    booklets: bool = False,
    keys: Literal["all", "on-demand"] | None = None,
    worksheet: Gradebook | None = None,
    upload_size: int = 0,
) -> Issued:
    """With no engine, no PDFs. Run again, it finishes what an interrupted run began.

    With no choice of `keys`, a folder keeps its own, and a new one has them all.
    """
    with _claimed(folder):
        with _store_to_fill(folder) as store, store.transaction():
            changed = adopt(store, assignment, reprint=reprint)
            if keys:
                store.set_fact(ON_DEMAND, keys == "on-demand")
            if booklets:
                ask_for_booklets(store)
            added, notes = enrol(store, roster)
            notes += [*changed, *draw_problems(store, added, runner)]
            if worksheet:
                keep_participants(store, worksheet)
            if upload_size:
                set_upload_size(store, upload_size)
            # A faulty template or a missing TeX shows now, while nothing has been kept.
            trial = next(store.students("to_print"), None)
            if trial:
                make_papers(assignment, engine, [Paper(trial, store.problems(trial))])
            store.set_fact("identity", store.identity)
            store.set_fact("paper engine", engine or "")
        with open_store(folder) as store:
            written = write_papers(store, engine, runner)
            if handout := write_handout(store):
                notes += handout.notes
            notes += _font_warnings(assignment, added, engine)
            return Issued(store.count(), written, tuple(notes))


def write_papers(store: Store, engine: str | None, runner: Runner) -> int:
    """Write new and reprinted papers, and any file that is missing. Others are left untouched."""
    afresh = {student.id for student in store.students("to_print")}
    keys = not store.fact(ON_DEMAND)

    def lacking(student: Enrolled) -> list[str]:
        names = paper_names(student, pdf=bool(engine), key=keys)
        return [n for n in names if student.id in afresh or not (store.folder / n).exists()]

    with_booklet = write_booklets(store, runner)
    behind = {student.id for student in store.students() if lacking(student)}
    papers = (Paper(each, store.problems(each)) for each in store.students() if each.id in behind)
    job = partial(make_papers, store.assignment, engine, keys=keys)
    for batch in batched(runner.map_batches(job, papers, "Writing papers", len(behind)), 100):
        for student, files in batch:
            for name in lacking(student):
                write_file(store.folder / name, files[name])
            if student.id in afresh:  # An earlier PDF or key would no longer match the paper.
                for name in set(paper_names(student, pdf=True)) - set(files):
                    remove_file(store.folder / name)
        with store.transaction():
            for student, _ in batch:
                store.sql("UPDATE students SET to_print = 0 WHERE id = ?", student.id)
    write_pictures(store.assignment, store.folder)
    write_print_run(store)
    if keys:
        write_packs(store)
    elif (store.folder / "packs").exists():
        write_keys(store, store.students(), runner)
        write_packs(store)
    return len(behind.union(with_booklet))


@contextmanager
def _claimed(folder: Path) -> Iterator[None]:
    """The folder, for this run alone. If it is new and bad input stops the run, it goes again."""
    new = not folder.exists()
    if (folder / "students").exists() and not (folder / FILE_NAME).exists():
        raise InputError(
            f"{folder}: there are papers here but no {FILE_NAME}, so they could not be marked. "
            "Put that file back, or give another folder with -o."
        )
    with explained(folder):
        folder.mkdir(parents=True, exist_ok=True)
    ours = False
    try:
        with sole_run(folder):
            ours = True
            yield
    finally:
        if new and ours and not (folder / FILE_NAME).exists():
            shutil.rmtree(folder, ignore_errors=True)


@contextmanager
def _store_to_fill(folder: Path) -> Iterator[Store]:
    if (folder / FILE_NAME).exists():
        with open_store(folder) as store:
            yield store
        return
    with replacing(folder / FILE_NAME) as draft:
        remove_file(draft)
        remove_file(folder / f"{draft.name}-journal")
        with store_at(draft, new=True) as store:
            yield store


def _font_warnings(
    assignment: Assignment, students: Sequence[Enrolled], engine: str | None
) -> Iterator[str]:
    if not engine:
        return
    wording = [assignment.title, assignment.course, assignment.due]
    wording += [text for _, text in assignment.wordings()]
    if lacking := unprintable("".join(wording), engine):
        yield f"The PDFs cannot show these characters of your wording: {' '.join(lacking)}"
    names = [s.id for s in students if not s.name.isascii() and unprintable(s.name, engine)]
    if names:
        yield f"The PDFs cannot show every letter in the names of {some(names)}."
