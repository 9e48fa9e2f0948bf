"""What a decision would change, given what stands."""

from dataclasses import asdict, dataclass, replace
from fractions import Fraction

from pivotmark.course.marking.confirmed import is_confirmed
from pivotmark.course.records import Enrolled, ItemMark
from pivotmark.course.reviewing.desk_notes import (
    Notes,
    Tick,
    files_digest,
    mark_by_ticks,
    notes_of,
)
from pivotmark.course.reviewing.rulings import AUTO, Ruling, Withdrawal, tutors_mark
from pivotmark.course.storage.store import Store, typed_mark
from pivotmark.desk.decisions import Decision
from pivotmark.desk.keys import Answer, answers_of
from pivotmark.desk.sheets import Json
from pivotmark.desk.working import worked_out
from pivotmark.paper.booklet.settling import settled_of
from pivotmark.paper.scans.stored import pages_of
from solver.errors import InputError

USUAL_REASON = "entered on the review page"


@dataclass(frozen=True)
class Change:
    """`notes` is the detail of the desk's own event: only what differs from what stands."""

    answer: Answer
    now: ItemMark
    ruling: Ruling
    notes: Json


def change_of(store: Store, student: Enrolled, decision: Decision, who: str) -> Change:
    item, marks = store.assignment.item(decision.question), store.marks(student)
    now = marks.of(item)
    if not now.out_of:
        raise InputError(f"{item.label} is void. Reweight it before you give it a mark.")
    results = {each.item.key: each.result for each in marks.items if each.result}
    answer = answers_of(store, student, results)[item.key]
    ticks = ticks_of(answer, decision)
    given, comment = given_mark(decision, ticks, now), decision.comment
    notes = _notes(store, answer, now, decision, ticks, given)
    mark: Fraction | Withdrawal | None = given
    if given is None and decision.working:
        # The working gives the mark, so a typed one makes way. The comment is not the mark's.
        mark, comment = AUTO, now.comment if comment is None else comment
    elif given is None and decision.mark:
        mark = AUTO
    said = (mark, comment, decision.reason or USUAL_REASON, who, decision.seen)
    return Change(answer, now, Ruling(student, item, *said, decision.source, decision.made), notes)


def ticks_of(answer: Answer, decision: Decision) -> list[Tick]:
    if not decision.ticks:
        return []
    points = answer.key(decision.key).checkpoints
    if len(points) != len(decision.ticks):
        raise InputError("these ticks are for another key. Tick this answer again.")
    return [Tick(e.label, e.marks, met) for e, met in zip(points, decision.ticks, strict=True)]


def given_mark(decision: Decision, ticks: list[Tick], now: ItemMark) -> Fraction | None:
    if decision.mark and decision.mark != AUTO:
        most = typed_mark(decision.out_of, Fraction(10**6)) if decision.out_of else now.out_of
        return tutors_mark(decision.mark, now.item, most)
    return mark_by_ticks(ticks, now.out_of) if ticks else None


def as_given(change: Change) -> Ruling:
    """Without what only makes way for the working."""
    ruling = change.ruling
    if ruling.mark != AUTO or not change.notes.get("working"):
        return ruling
    comment = None if ruling.comment == change.now.comment else ruling.comment
    return replace(ruling, mark=None, comment=comment)


def _notes(
    store: Store,
    answer: Answer,
    now: ItemMark,
    decision: Decision,
    ticks: list[Tick],
    given: Fraction | None,
) -> Json:
    student = answer.paper.student
    notes: Json = {}
    before = notes_of(store, student).get(answer.item.key, Notes())
    if decision.working:
        working = worked_out(answer, decision.working)
        counts = before.working if now.result and is_confirmed(now.result.report) else None
        if not counts or (counts.text, counts.is_right) != (working.text, working.is_right):
            notes["working"] = {
                **{name: getattr(working, name) for name in ("text", "is_right", "entered")},
                "evidence": now.result.evidence if now.result else "",
                "script": files_digest(store.files(student)),
            }
    elif before.working:
        # Feedback must not call an answer right beside a mark that says otherwise.
        is_denied = before.working.is_right and given is not None and given < now.out_of
        if decision.withdraws_working or ticks or is_denied:
            notes["working"] = None
    if boxes := _new_readings(store, student, decision):
        notes["boxes"] = boxes
    if decision.pins is not None and decision.pins != before.pins:
        notes["pins"] = [asdict(each) for each in decision.pins]
    if decision.ticks is not None and tuple(ticks) != before.ticks:
        notes["ticks"] = [(each.label, str(each.marks), each.is_met) for each in ticks]
    return notes


def _new_readings(store: Store, student: Enrolled, decision: Decision) -> dict[str, str]:
    settled = settled_of(store, student, pages_of(store, student).pages) if decision.boxes else {}
    return {box: text for box, text in decision.boxes.items() if settled.get(box) != text}
