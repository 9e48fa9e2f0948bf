"""Recording a tutor's decisions, whether they came at once from a page or later in a file."""

from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass, replace
from fractions import Fraction
from typing import Literal

from grader.scheme import as_number
from pivotmark.course.marking.confirmed import has_mark, is_confirmed, marked_working
from pivotmark.course.moderating.second_marks import record_second_mark, second_marks_of, settle
from pivotmark.course.records import Enrolled, ItemMark
from pivotmark.course.returning.changes import watch
from pivotmark.course.reviewing import rulings
from pivotmark.course.reviewing.desk_notes import (
    DESK,
    Notes,
    Tick,
    files_digest,
    mark_by_ticks,
    notes_in_words,
    notes_of,
    restore_notes,
)
from pivotmark.course.reviewing.rulings import AUTO, Ruling, Withdrawal, tutors_mark
from pivotmark.course.reviewing.stamps import Stamp, work_changed
from pivotmark.course.storage.recorded import scaled
from pivotmark.course.storage.store import Store, typed_mark
from pivotmark.desk.decisions import Decision
from pivotmark.desk.keys import Answer, answers_of
from pivotmark.desk.sheets import Json
from pivotmark.desk.working import worked_out
from pivotmark.paper.booklet.settling import settle_box, settled_of
from pivotmark.paper.scans.stored import pages_of
from solver.errors import InputError

USUAL_REASON, SETTLED = "entered on the review page", "settled after a second marking"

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


@dataclass(frozen=True)
class _Change:
    """`notes` is the detail of the desk's own event: only what differs from what stands."""

    answer: Answer
    now: ItemMark
    ruling: Ruling
    notes: Json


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
        event = _second_mark(store, student, decision, who, part_of)
        return replace(outcome, state="saved", event=event) if event else outcome
    change = _change(store, student, decision, who)
    second = second_marks_of(store, student).get(item.key)
    if is_settling := bool(second and second.is_open and not decision.reason):
        change = replace(change, ruling=replace(change.ruling, reason=SETTLED))
    if why := " and ".join(_unseen(store, change, decision)):
        said = [rulings.as_proposed(_as_given(change)), notes_in_words(change.notes)]
        if part_of:
            more = {"decision": decision.sent, "also": said[1]}
            rulings.hold_back(store, _as_given(change), why, part_of, more)
        sides = {
            "stands": rulings.as_it_stands(change.now),
            "proposed": ", ".join(filter(None, said)),
        }
        return replace(outcome, state="conflict", why=why, **sides)
    if not (decision.reason or is_settling) and _needs_reason(change, decision):
        raise InputError("give a reason for changing the grader's mark.")
    event = _record(store, change, part_of)
    return replace(outcome, state="saved", event=event) if event else outcome


def _second_mark(
    store: Store, student: Enrolled, decision: Decision, who: str, part_of: int | None
) -> int | None:
    """Only its mark and comment are kept. It owes nothing to the first marking of earlier parts."""
    item = store.assignment.item(decision.question)
    answer, now = answers_of(store, student, {})[item.key], store.marks(student).of(item)
    stamp, seen = rulings.stamp_now(store, student, now), decision.seen
    if not seen or seen.assignment != stamp.assignment or work_changed(seen, stamp):
        raise InputError("the student's work changed after you opened it. Open it again.")
    before = second_marks_of(store, student).get(item.key)
    mark = _given_mark(decision, _ticks(answer, decision), now)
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


def _given_mark(decision: Decision, ticks: list[Tick], now: ItemMark) -> Fraction | None:
    if decision.mark and decision.mark != AUTO:
        most = typed_mark(decision.out_of, Fraction(10**6)) if decision.out_of else now.out_of
        return tutors_mark(decision.mark, now.item, most)
    return mark_by_ticks(ticks, now.out_of) if ticks else None


def _is_superseded(store: Store, student: Enrolled, item_key: str, decision: Decision) -> bool:
    """Whether this decision, or a later one from the same desk, has come before."""
    standing = (each.detail for each in store.history.about(student, item_key) if each.stands)
    own = (each["made"] for each in standing if each.get("source") == decision.source)
    return bool(decision.source) and max(own, default=-1) >= decision.made


def _change(store: Store, student: Enrolled, decision: Decision, who: str) -> _Change:
    item, marks = store.assignment.item(decision.question), store.marks(student)
    now = marks.of(item)
    if not now.out_of:
        raise InputError(f"{item.label} is void. Reweight it before you give it a mark.")
    results = {each.item.key: each.result for each in marks.items if each.result}
    answer = answers_of(store, student, results)[item.key]
    ticks = _ticks(answer, decision)
    given, comment = _given_mark(decision, ticks, now), decision.comment
    notes = _notes(store, answer, now, decision, ticks, given)
    mark: Fraction | Withdrawal | None = given
    if given is None and decision.working:
        # The working gives the mark, so a typed one makes way. The comment is not the mark's.
        mark, comment = AUTO, now.comment if comment is None else comment
    elif given is None and decision.mark:
        mark = AUTO
    said = (mark, comment, decision.reason or USUAL_REASON, who, decision.seen)
    return _Change(answer, now, Ruling(student, item, *said, decision.source, decision.made), notes)


def _ticks(answer: Answer, decision: Decision) -> list[Tick]:
    if not decision.ticks:
        return []
    points = answer.key(decision.key).checkpoints
    if len(points) != len(decision.ticks):
        raise InputError("these ticks are for another key. Tick this answer again.")
    return [Tick(e.label, e.marks, met) for e, met in zip(points, decision.ticks, strict=True)]


def _notes(
    store: Store,
    answer: Answer,
    now: ItemMark,
    decision: Decision,
    ticks: list[Tick],
    given: Fraction | None,
) -> Json:
    student, notes = answer.paper.student, {}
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


def _unseen(store: Store, change: _Change, decision: Decision) -> list[str]:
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


def _new_readings(store: Store, student: Enrolled, decision: Decision) -> dict[str, str]:
    settled = settled_of(store, student, pages_of(store, student).pages) if decision.boxes else {}
    return {box: text for box, text in decision.boxes.items() if settled.get(box) != text}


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


def _as_given(change: _Change) -> Ruling:
    """Without what only makes way for the working."""
    ruling = change.ruling
    if ruling.mark != AUTO or not change.notes.get("working"):
        return ruling
    comment = None if ruling.comment == change.now.comment else ruling.comment
    return replace(ruling, mark=None, comment=comment)


def _needs_reason(change: _Change, decision: Decision) -> bool:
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


def _record(store: Store, change: _Change, part_of: int | None) -> int | None:
    ruling, event = change.ruling, None
    if "working" in change.notes and _has_later_parts(store, change.answer):
        watch(store, [ruling.student], f"a tutor's reading of {ruling.item.label}")
    if change.notes:
        signed = {"source": ruling.source, "made": ruling.made}
        said = "" if part_of else rulings.as_proposed(_as_given(change))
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
