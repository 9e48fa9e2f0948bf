"""Keys that are made only when somebody wants one."""

from collections.abc import Iterable
from functools import partial
from pathlib import Path

from pivotmark.course.disk import write_file
from pivotmark.course.issuing.papers import Paper, key_names, make_keys
from pivotmark.course.jobs.runner import Runner
from pivotmark.course.records import Enrolled
from pivotmark.course.storage.store import Store

ON_DEMAND = "keys on demand"


def key_file(store: Store, student: Enrolled) -> Path:
    """The key's PDF, or its LaTeX if the papers have no PDFs. It is made if it is not there."""
    write_keys(store, [student], Runner())
    tex, pdf = (store.folder / name for name in key_names(student, pdf=True))
    return pdf if pdf.exists() else tex


def write_keys(store: Store, students: Iterable[Enrolled], runner: Runner) -> None:
    engine = store.fact("paper engine") or None
    lacking = [
        student
        for student in students
        if not all((store.folder / name).exists() for name in key_names(student, pdf=bool(engine)))
    ]
    papers = (Paper(each, store.problems(each)) for each in lacking)
    job = partial(make_keys, store.assignment, engine)
    for _, files in runner.map_batches(job, papers, "Writing keys", len(lacking)):
        for name, content in files.items():
            write_file(store.folder / name, content)
