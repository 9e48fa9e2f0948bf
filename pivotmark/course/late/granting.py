"""Extensions, and adjustments to a total. Each is an event, and is for the present paper."""

import re
from datetime import datetime, timedelta
from fractions import Fraction

from grader.scheme import as_number
from pivotmark.course.catching_up import Outcome, amending
from pivotmark.course.jobs.runner import Runner
from pivotmark.course.late.records import Adjustment
from pivotmark.course.late.settings import END_OF_DAY, iso_time
from pivotmark.course.late.stored import ADJUSTMENT, EXTENSION
from pivotmark.course.late.wording import in_full
from pivotmark.course.records import Enrolled
from pivotmark.course.returning.changes import watch
from pivotmark.course.storage.history import Event
from pivotmark.course.storage.store import Store
from pivotmark.lms.written_times import time_in
from solver.errors import InputError

MOST_IN_A_REASON = 500
_AMOUNT = re.compile(r"([+-]?) ?([0-9]{1,6}(?:\.[0-9]{1,2})?|\.[0-9]{1,2}) ?(%|marks?)?")


def typed_deadline(text: str) -> datetime:
    """`2027-03-21`, `2027-03-21 17:00` or `21 March 2027`. A day lasts to its end."""
    if found := iso_time(text):
        return found
    # A time such as `5pm`, or a zone's name, would be passed over without a word.
    plain = not re.search(
        r"(?i)(?<![:.\d])\d\d? ?[ap]\.?m|\b(?:utc|gmt|[a-z]{1,2}[sd]t|cet)\b", text
    )
    if plain and (found := time_in(text, END_OF_DAY)):
        return found
    raise InputError(
        f"the date {text!r} is not clear. Write year-month-day, as in 2027-03-21, or with a time, "
        'as in "2027-03-21 17:00".'
    )


def extend(
    store: Store, student: Enrolled, until: datetime, runner: Runner, who: str = ""
) -> Outcome:
    """It replaces any earlier one of ours. If the LMS gave one too, the later counts."""
    rule = store.assignment.late
    if student.sitting == 1 and rule.due and rule.between(rule.due, until) < timedelta(0):
        raise InputError(
            f"{in_full(until)} is before the work was due, on {in_full(rule.due)}. "
            "Give a later date."
        )
    with amending(store, runner) as outcome:
        last = store.history.last(EXTENSION, "student = ? AND sitting = ?", *_paper(student))
        if not last or last.detail["until"] != until.isoformat():
            store.history.add(EXTENSION, who, {"until": until.isoformat()}, student)
            if store.marks(student).submitted:
                watch(store, [student], "an extension")
        if not rule.charges:
            outcome.notes.append(
                "This assignment has no `late_penalty`, so lateness costs nothing."
            )
    return outcome


def typed_adjustment(by: str, reason: str) -> Adjustment:
    """`-30%` of the marks available, or `+2` marks."""
    found = _AMOUNT.fullmatch(re.sub("[−–]", "-", by.strip().lower().replace(",", ".")))
    if not found or not (amount := Fraction(found[1] + found[2])):
        raise InputError(
            f"the adjustment is {by!r}. Write marks, such as -2 or +1.5, or a share of the marks "
            "available, such as -30%."
        )
    if not 0 < len(reason := " ".join(reason.split())) <= MOST_IN_A_REASON:
        raise InputError(
            f"give a reason of up to {MOST_IN_A_REASON} characters. The student will see it."
        )
    is_share = found[3] == "%"
    return Adjustment(amount / 100 if is_share else amount, is_share, reason)


def adjust(
    store: Store, student: Enrolled, adjustment: Adjustment, runner: Runner, who: str = ""
) -> Outcome:
    """Adjustments add up. Undoing the event takes one back."""
    marks = store.marks(student)
    if abs(adjustment.marks(marks.out_of)) > marks.out_of:
        raise InputError(
            f"that is more than the whole paper, which is out of {as_number(marks.out_of)}. "
            "For a share of it, write a % sign."
        )
    detail = {
        "by": str(adjustment.by),
        "is_share": adjustment.is_share,
        "reason": adjustment.reason,
    }
    with amending(store, runner) as outcome:
        where = "student = ? AND sitting = ?"
        last = store.history.last(ADJUSTMENT, where, *_paper(student))
        # A command that is run again, after a crash or by a double click, must not charge twice.
        if last and last.detail == detail:
            outcome.notes.append(
                f"That adjustment was made already, as event {last.number}, and counts once. "
                "To make it a second time, give another reason."
            )
        else:
            watch(store, [student], "an adjustment")
            event = store.history.add(ADJUSTMENT, who, detail, student)
            restore_adjustment(store, store.history.event(event))
        if marks.earned is None:
            outcome.notes.append(f"{student.name} has no total yet. It will count once they do.")
    return outcome


def restore_adjustment(store: Store, event: Event) -> None:
    store.sql("DELETE FROM adjustments WHERE event = ?", event.number)
    if event.stands:
        row = (event.number, event.student, event.sitting)
        store.sql("INSERT INTO adjustments VALUES (?, ?, ?)", *row)


def _paper(student: Enrolled) -> tuple[str, int]:
    return student.id, student.sitting
