"""What a lecturer changes after the papers have gone out."""

from dataclasses import replace
from fractions import Fraction

from pivotmark.course.assignment import Item
from pivotmark.course.catching_up import Outcome, amending, is_behind
from pivotmark.course.collecting.placing import place_student
from pivotmark.course.disk import write_file
from pivotmark.course.issuing.booklets import booklet_names
from pivotmark.course.issuing.drawing import draw_problems
from pivotmark.course.issuing.papers import paper_names
from pivotmark.course.jobs.runner import Runner
from pivotmark.course.records import Enrolled
from pivotmark.course.returning.changes import watch
from pivotmark.course.storage.history import RESIT, REWEIGHT, Event
from pivotmark.course.storage.store import Store
from solver.errors import InputError


def reweight(store: Store, item: Item, out_of: Fraction, runner: Runner, who: str = "") -> Outcome:
    """Make the item count for `out_of`; 0 voids it. The marks as first given are kept."""
    with amending(store, runner) as outcome:
        if store.out_of()[item.key] != out_of:
            watch(store, store.students(), f"reweighting {item.label}")
            event = store.history.add(REWEIGHT, who, {"out_of": str(out_of)}, None, item.key)
            restore_weight(store, store.history.event(event))
    return outcome


def restore_weight(store: Store, event: Event) -> None:
    store.sql("DELETE FROM weights WHERE item = ?", event.subject)
    if last := store.history.last(REWEIGHT, "subject = ?", event.subject):
        store.sql("INSERT INTO weights VALUES (?, ?)", last.subject, last.detail["out_of"])
    if not any(store.out_of().values()):
        raise InputError("That would leave no question that counts, so nothing was done.")


def resit(store: Store, student: Enrolled, runner: Runner, who: str = "") -> Outcome:
    """Give a student new problems. Their earlier paper, work and marks stay in the store."""
    with amending(store, runner) as outcome:
        resits = _resits(store, student.id)
        # A resit that was interrupted is finished, not given a second time.
        if not (resits and resits[-1].number == store.history.latest() and is_behind(store)):
            watch(store, [student], "a resit")
            new = replace(student, sitting=max((e.sitting or 1 for e in resits), default=1) + 1)
            outcome.notes += draw_problems(store, [new], runner)
            restore_sitting(store, store.history.event(store.history.add(RESIT, who, {}, new)))
    return outcome


def restore_sitting(store: Store, event: Event) -> None:
    student = store.student(event.student or "")
    sitting = max((e.sitting or 1 for e in _resits(store, student.id) if e.stands), default=1)
    if sitting != student.sitting:
        if not any(store.students("id = ? AND to_print", student.id)):
            _keep_earlier_paper(store, student)
        store.sql("UPDATE students SET sitting = ?, to_print = 1 WHERE id = ?", sitting, student.id)
        store.set_fact("papers behind", store.history.latest())
        store.flag_for_marking(student.id)
    place_student(store, student.id)


def _resits(store: Store, student_id: str) -> list[Event]:
    return [e for e in store.history.events("student = ?", student_id) if e.sort == RESIT]


def _keep_earlier_paper(store: Store, student: Enrolled) -> None:
    earlier = store.folder / "earlier" / student.folder / str(student.sitting)
    names = (*paper_names(student, pdf=True), *booklet_names(student))
    for path in (store.folder / name for name in names):
        if path.is_file():
            write_file(earlier / path.name, path.read_bytes())
