"""Each student's booklet, and the list of its boxes for their tutor."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

from pivotmark.course.assignment import Assignment
from pivotmark.course.disk import write_file
from pivotmark.course.issuing.papers import Paper, cover_of, paper_question
from pivotmark.course.jobs.runner import Runner, batched
from pivotmark.course.records import Enrolled
from pivotmark.course.storage.store import Store
from pivotmark.extras import require_extra
from pivotmark.paper.booklet.codes import PageCode, student_number
from pivotmark.paper.booklet.layout import Box, Layout, keep_layout
from pivotmark.paper.booklet.models import form_and_model

_PRINTED = "EXISTS (SELECT 1 FROM booklets WHERE student = id AND sitting = students.sitting)"
_LISTED = ("box", "page", "rect", "question", "model")


@dataclass(frozen=True)
class _Made:
    student: Enrolled
    files: tuple[bytes, bytes]
    code: int
    layout: bytes


def booklet_names(student: Enrolled) -> tuple[str, str]:
    """The student's files, within the issued folder."""
    return f"students/{student.folder}/booklet.pdf", f"tutor/{student.folder}/booklet.json"


def ask_for_booklets(store: Store) -> None:
    """From then on every paper has one, those of latecomers and resits too."""
    _require_codes()
    store.set_fact("booklets", 1)


def write_booklets(store: Store, runner: Runner) -> set[str]:
    """New and reprinted ones, and any that is missing. Gives their students' ids."""
    wanted = {student.id for student in _lacking(store)} if store.fact("booklets") else set()
    if not wanted:
        return wanted
    _require_codes()
    papers = (Paper(each, store.problems(each)) for each in store.students() if each.id in wanted)
    job = partial(_made, store.assignment, store.identity)
    for batch in batched(runner.map(job, papers, "Writing booklets", len(wanted)), 100):
        # A booklet that can be handed out always has its layout in the store.
        with store.transaction():
            for each in batch:
                keep_layout(store, each.student, each.code, each.layout)
        for each in batch:
            for name, content in zip(booklet_names(each.student), each.files, strict=True):
                write_file(store.folder / name, content)
    return wanted


def make_booklet(assignment: Assignment, identity: str, paper: Paper) -> tuple[bytes, Layout]:
    from templates.booklet.printing import booklet

    student, questions = paper.student, []
    models: dict[str, str] = {}
    for item in assignment.issued_to(paper.problems).items:
        form, model = form_and_model(item.key, paper.question(item))
        questions.append((paper_question(item, paper.question(item)), form))
        models |= model
    made = booklet(cover_of(assignment, student), questions, assignment.templates)
    number = student_number(student.id, student.sitting, made.printing)
    code = PageCode(identity, number, student.sitting, 1, 0)
    printed = made.printed(lambda page, at: replace(code, page=page, corner=at).modules())
    forms = tuple(form for _, form in questions)
    boxes = tuple(
        Box(slot.name, *printed.places[slot.name], form.key, models[slot.name], slot.sort)
        for form in forms
        for slot in form.slots
    )
    return printed.pdf, Layout(printed.size, printed.pages, printed.corners, code, boxes, forms)


def _made(assignment: Assignment, identity: str, paper: Paper) -> _Made:
    pdf, layout = make_booklet(assignment, identity, paper)
    listed = (json.dumps({name: getattr(box, name) for name in _LISTED}) for box in layout.boxes)
    listing = "[\n" + ",\n".join(listed) + "\n]\n"
    return _Made(paper.student, (pdf, listing.encode()), layout.code.student, layout.to_bytes())


def _lacking(store: Store) -> Iterator[Enrolled]:
    yield from store.students(f"to_print OR NOT {_PRINTED}")
    for student in store.students():
        if not all((store.folder / name).exists() for name in booklet_names(student)):
            yield student


def _require_codes() -> None:
    require_extra("paper", "Printing booklets", "zxingcpp")
