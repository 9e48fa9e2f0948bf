"""A decision from a blind second marking."""

from pivotmark.course.marking.confirmed import has_mark, marked_working
from pivotmark.course.moderating.second_marks import record_second_mark, second_marks_of
from pivotmark.course.records import Enrolled
from pivotmark.course.reviewing import rulings
from pivotmark.course.reviewing.stamps import work_changed
from pivotmark.course.storage.recorded import scaled
from pivotmark.course.storage.store import Store
from pivotmark.desk.changes import given_mark, ticks_of
from pivotmark.desk.decisions import Decision
from pivotmark.desk.keys import answers_of
from pivotmark.desk.working import worked_out
from solver.errors import InputError


def record_blind(
    store: Store, student: Enrolled, decision: Decision, who: str, part_of: int | None
) -> int | None:
    """Only its mark and comment are kept. It owes nothing to the first marking of earlier parts."""
    item = store.assignment.item(decision.question)
    answer, now = answers_of(store, student, {})[item.key], store.marks(student).of(item)
    stamp, seen = rulings.stamp_now(store, student, now), decision.seen
    if not seen or seen.assignment != stamp.assignment or work_changed(seen, stamp):
        raise InputError("the student's work changed after you opened it. Open it again.")
    before = second_marks_of(store, student).get(item.key)
    mark = given_mark(decision, ticks_of(answer, decision), now)
    if mark is None and decision.working:
        report = marked_working(
            item=answer.item,
            paper=answer.paper,
            earlier=(),
            working=worked_out(answer, decision.working),
        )
        if report and has_mark(report):
            mark = scaled(report.earned, report.available, now.out_of)
    elif mark is None and before:
        mark = before.mark
    if mark is None:
        raise InputError("give a mark first.")
    comment = before.comment if before and decision.comment is None else decision.comment or ""
    return record_second_mark(store, student, item, mark, who, comment, part_of)
