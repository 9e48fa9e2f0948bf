"""Recording a tutor's decisions, whether they came at once from a page or later in a file."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from grader.scheme import as_number
from pivotmark.course.marking.confirmed import is_confirmed, marked_working
from pivotmark.course.moderating.second_marks import second_marks_of, settle
from pivotmark.course.records import Enrolled
from pivotmark.course.returning.changes import watch
from pivotmark.course.reviewing import rulings
from pivotmark.course.reviewing.desk_notes import (
    DESK,
    notes_in_words,
    restore_notes,
)
from pivotmark.course.reviewing.rulings import AUTO, Ruling
from pivotmark.course.reviewing.stamps import Stamp, work_changed
from pivotmark.course.storage.recorded import scaled
from pivotmark.course.storage.store import Store
from pivotmark.desk.blind import record_blind
from pivotmark.desk.changes import Change, as_given, change_of
from pivotmark.desk.decisions import Decision
from pivotmark.desk.keys import Answer
from pivotmark.desk.working import worked_out
from pivotmark.paper.booklet.settling import settle_box
from solver.errors import InputError

SETTLED = "settled after a second marking"

State = Literal["saved", "unchanged", "conflict", "refused"]


@dataclass(frozen=True)
class Outcome:
    """What became of a decision. In a `conflict`, what `stands` is not what was `proposed`."""

    student: str
    question: str
    state: State
    why: str = ""
    stands: str = ""
    proposed: str = ""
    event: int | None = None


def apply_decisions(
    store: Store,
    decisions: Iterable[Decision],
    who: str,
    student_of: Callable[[str], Enrolled] | None = None,
    part_of: int | None = None,
) -> list[Outcome]:
    """Call this in a transaction. Each decision is recorded whole or not at all.

    `student_of` finds a student by id, and may refuse one. If the decisions are `part_of` an
    import, one in conflict is held back for someone who can see both sides. Students whose working
    changed are flagged, to be marked again.
    """
    outcomes = []
    for decision in decisions:
        store.sql("SAVEPOINT decision")
        try:
            student = (student_of or store.student)(decision.student)
            outcomes.append(_applied(store, student, decision, who, part_of))
        except InputError as error:
            store.sql("ROLLBACK TO decision")
            outcomes.append(Outcome(decision.student, decision.question, "refused", str(error)))
        store.sql("RELEASE decision")
    return outcomes


def _applied(
    store: Store, student: Enrolled, decision: Decision, who: str, part_of: int | None
) -> Outcome:
    item = store.assignment.item(decision.question)
    outcome = Outcome(student.id, item.key, "unchanged")
    if _is_superseded(store, student, item.key, decision):
        return outcome
    if decision.blind:
        event = record_blind(store, student, decision, who, part_of)
        return replace(outcome, state="saved", event=event) if event else outcome
    change = change_of(store, student, decision, who)
    second = second_marks_of(store, student).get(item.key)
    if is_settling := bool(second and second.is_open and not decision.reason):
        change = replace(change, ruling=replace(change.ruling, reason=SETTLED))
    if why := " and ".join(_unseen(store, change, decision)):
        said = [rulings.as_proposed(as_given(change)), notes_in_words(change.notes)]
        if part_of:
            more = {"decision": decision.sent, "also": said[1]}
            rulings.hold_back(store, as_given(change), why, part_of, more)
        stands, proposed = rulings.as_it_stands(change.now), ", ".join(filter(None, said))
        return replace(outcome, state="conflict", why=why, stands=stands, proposed=proposed)
    if not (decision.reason or is_settling) and _needs_reason(change, decision):
        raise InputError("give a reason for changing the grader's mark.")
    event = _record(store, change, part_of)
    return replace(outcome, state="saved", event=event) if event else outcome


def _is_superseded(store: Store, student: Enrolled, item_key: str, decision: Decision) -> bool:
    """Whether this decision, or a later one from the same desk, has come before."""
    standing = (each.detail for each in store.history.about(student, item_key) if each.stands)
    own = (each["made"] for each in standing if each.get("source") == decision.source)
    return bool(decision.source) and max(own, default=-1) >= decision.made


def _unseen(store: Store, change: Change, decision: Decision) -> list[str]:
    ruling, now, seen = change.ruling, change.now, decision.seen
    stamp = rulings.stamp_now(store, ruling.student, now)
    if not seen or (seen.assignment, seen.answer) != (stamp.assignment, stamp.answer):
        return ["this answer changed"]
    unseen = rulings.unseen(store, ruling, [e for e in ("working", "pins") if e in change.notes])
    if boxes := change.notes.get("boxes"):
        unseen += _boxes_unseen(store, ruling, boxes, seen, stamp)
    out_of = str(as_number(now.out_of))
    if decision.mark not in (None, AUTO) and decision.out_of not in ("", out_of):
        unseen.append(f"the question went from {decision.out_of} marks to {out_of}")
    return unseen


def _boxes_unseen(
    store: Store, ruling: Ruling, boxes: Iterable[str], seen: Stamp, now: Stamp
) -> list[str]:
    if work_changed(seen, now):
        return ["the student's pages changed"]
    events = store.history.about(ruling.student, ruling.item.key)
    later = (e for e in events if e.sort == DESK and e.stands and e.number > seen.event)
    return [
        f'{event.who} read the box {box} as "{event.detail["boxes"][box]}"'
        for event in later
        for box in boxes
        if box in event.detail.get("boxes", ())
        and not (ruling.source and event.detail["source"] == ruling.source)
    ]


def _needs_reason(change: Change, decision: Decision) -> bool:
    """Ticks and working are their own reason, for an answer that the grader was unsure of."""
    now, mark = change.now, change.ruling.mark
    if not now.result or not now.result.marked or is_confirmed(now.result.report):
        return False
    report, is_typed = now.result.report, decision.mark not in (None, AUTO)
    if report.needs_review and (decision.working or not is_typed):
        return False
    if decision.working and not is_typed:
        answer = change.answer
        own = marked_working(
            answer.item, answer.paper, answer.earlier, worked_out(answer, decision.working)
        )
        mark = scaled(own.earned, own.available, now.out_of) if own else None
    graders = scaled(report.earned, report.available, now.out_of)
    return isinstance(mark, Fraction) and mark not in (graders, now.mark)


def _record(store: Store, change: Change, part_of: int | None) -> int | None:
    ruling, event = change.ruling, None
    if "working" in change.notes and _has_later_parts(store, change.answer):
        watch(store, [ruling.student], f"a tutor's reading of {ruling.item.label}")
    if change.notes:
        signed = {"source": ruling.source, "made": ruling.made}
        said = "" if part_of else rulings.as_proposed(as_given(change))
        detail = {**change.notes, **signed, "said": said}
        event = store.history.add(
            DESK, ruling.who, detail, ruling.student, ruling.item.key, part_of=part_of
        )
        restore_notes(store, store.history.event(event))
    for box, text in change.notes.get("boxes", {}).items():
        settle_box(store, ruling.student, box, text, ruling.who, part_of=part_of or event)
    ruled = settle(store, ruling, part_of or event)
    return event or ruled


def _has_later_parts(store: Store, answer: Answer) -> bool:
    """Their marks may change unseen, by following through."""
    return store.assignment.parts(answer.item.number)[-1].key != answer.item.key
