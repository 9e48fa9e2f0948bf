"""Recording the decisions in saved files, by the desk's own rules."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import replace

from grader.scheme import as_number
from pivotmark.course.moderating.events import SECOND_MARK
from pivotmark.course.moderating.second_marks import second_marks_of
from pivotmark.course.reviewing.rulings import stamp_now
from pivotmark.course.storage.store import Store
from pivotmark.desk.applying import Outcome, apply_decisions
from pivotmark.desk.decisions import Decision
from pivotmark.tutors.imported import last_imported, note_imported
from pivotmark.tutors.saved_file import SavedFile

USUAL_REASON = "entered in a tutor's pack"


def record_decisions(
    store: Store, files: Sequence[SavedFile], event: int, *, insist: bool
) -> Iterator[tuple[SavedFile, Outcome]]:
    """As parts of the `event`. One that has come before, or been superseded, is passed over."""
    for file, decision in _latest(files):
        last = last_imported(store, decision)
        if decision.made < last or (decision.made == last and not insist):
            continue
        given = _insisted(store, decision) if insist else decision
        outcome = _against_second_mark(store, given, file.who, is_first=last < 0)
        if not outcome:
            (outcome,) = apply_decisions(store, [_with_reason(given)], file.who, part_of=event)
        if outcome.state != "refused":
            note_imported(store, decision, event)
        yield file, outcome


def _latest(files: Sequence[SavedFile]) -> list[tuple[SavedFile, Decision]]:
    """Each desk's last word on each answer, in the order in which they were said."""

    def order(pair: tuple[SavedFile, Decision]) -> tuple[int, str, int, str]:
        file, decision = pair
        content = json.dumps(decision.sent, sort_keys=True)
        return decision.made, content, saved_at[file.name], file.who

    saved_at = {file.name: max(each.made for each in file.decisions) for file in files}
    pairs = sorted(((file, each) for file in files for each in file.decisions), key=order)
    last = {(e.source, e.student, e.question, e.blind): (file, e) for file, e in pairs}
    return sorted(last.values(), key=order)


def _against_second_mark(
    store: Store, decision: Decision, who: str, *, is_first: bool
) -> Outcome | None:
    """The conflict, if this would replace another's second mark that its author had not seen."""
    student, seen = store.student(decision.student), decision.seen
    second = decision.blind and second_marks_of(store, student).get(decision.question)
    if not second or not seen or (second.who == who and not is_first):
        return None
    events = store.history.about(student, decision.question)
    if not any(e.sort == SECOND_MARK and e.stands and e.number > seen.event for e in events):
        return None
    stands = f"{as_number(second.mark)} of {as_number(second.out_of)} by {second.who}"
    sides = "a second mark was given", stands, decision.mark or "another second mark"
    return Outcome(student.id, decision.question, "conflict", *sides)


def _with_reason(decision: Decision) -> Decision:
    """The tutor is not there to be asked for one, as they would be if the grader's mark changed."""
    return replace(decision, reason=decision.reason or USUAL_REASON)


def _insisted(store: Store, decision: Decision) -> Decision:
    """As if it were made now, by someone who has seen all that stands."""
    student, item = store.student(decision.student), store.assignment.item(decision.question)
    own = (e.detail for e in store.history.about(student, item.key))
    made = max((e["made"] + 1 for e in own if e.get("source") == decision.source), default=0)
    seen = stamp_now(store, student, store.marks(student).of(item))
    return replace(decision, seen=seen, made=max(made, decision.made))
