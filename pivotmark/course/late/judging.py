"""How late one student's work was, from what the LMS says. In doubt, nothing is charged."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from pivotmark.course.collecting.lms_names import Upload
from pivotmark.course.late.rule import LateRule
from pivotmark.lms.gradebook import Entry
from pivotmark.lms.written_times import length_in, time_in

ON_TIME = timedelta(0)

# Each ends the sentence "Nothing was taken off for lateness, since".
NO_TIME = "nothing says when the work came in (from Moodle, give --gradebook)"
CANVAS = "Canvas does not say how late the work was (use `pivotmark adjust`)"
NO_DATE = "`due` is not a date, so Blackboard's times cannot be compared with it"
UNREAD = "Moodle's words for the time could not be read (use `pivotmark adjust`)"
NOT_IN_MOODLE = "Moodle does not call the work late, though it came after `due`"
RESIT = "a resit has no due date until `pivotmark extend` gives it one"


@dataclass(frozen=True)
class Judged:
    """`late` is None if it cannot be told. `words` describe late work to the lecturer."""

    late: timedelta | None
    words: str = ""
    doubt: str = ""


@dataclass(frozen=True)
class Deadline:
    """One student's. `extension` is the one that `pivotmark extend` gave."""

    rule: LateRule
    extension: datetime | None
    is_resit: bool


def judge(deadline: Deadline, upload: Upload, row: Entry | None) -> Judged:
    """`upload` is a file of the attempt that counts, and `row` is in Moodle's worksheet."""
    if deadline.is_resit and not deadline.extension:
        return Judged(None, row.late if row else "", RESIT)
    if upload.lms == "blackboard":
        return _by_stamp(deadline, upload.stamp)
    if upload.lms == "canvas":
        return Judged(None, "late", CANVAS) if upload.late else Judged(ON_TIME)
    if row and (upload.lms == "moodle" or row.handed_in or row.late.endswith(" late")):
        return _by_worksheet(deadline, row)
    return Judged(None, doubt=NO_TIME)


def _by_stamp(deadline: Deadline, stamp: str) -> Judged:
    if not (due := deadline.extension or deadline.rule.due):
        return Judged(None, doubt=NO_DATE)
    try:
        handed_in = datetime.strptime(stamp, "%Y-%m-%d-%H-%M-%S")
        late = max(ON_TIME, deadline.rule.between(due, handed_in))
    except (ValueError, OverflowError):
        return Judged(None, doubt=NO_TIME)
    return Judged(late, f"late: handed in {handed_in:%Y-%m-%d %H:%M:%S}" if late else "")


def _by_worksheet(deadline: Deadline, row: Entry) -> Judged:
    """Moodle knows its own extensions, overrides and time zones, so its verdict goes first."""
    rule = deadline.rule
    if not row.late:
        if deadline.is_resit or row.extension or not rule.charges:
            return Judged(ON_TIME)
        past_due = _between(rule, deadline.extension or rule.due, time_in(row.handed_in))
        return Judged(ON_TIME, doubt=NOT_IN_MOODLE if past_due and rule.share(past_due) else "")
    handed_in = time_in(row.handed_in)
    due = time_in(row.extension) if row.extension else rule.due
    late = _moodle_lateness(row.late, _between(rule, due, handed_in))
    if late is not None and deadline.extension:
        by_clock = _between(rule, deadline.extension, handed_in)
        if by_clock is None and (extra := _between(rule, due, deadline.extension)) is not None:
            by_clock = late - extra
        late = None if by_clock is None else max(ON_TIME, min(late, by_clock))
    if late is None:
        return Judged(None, row.late, UNREAD)
    return Judged(late, row.late + (", before your extension" if deadline.extension else ""))


def _moodle_lateness(words: str, by_clock: timedelta | None) -> timedelta | None:
    """`1 day late` is anything up to 25 hours. The clock says where, if it agrees at all."""
    if not (length := length_in(words)):
        return by_clock if by_clock and by_clock > ON_TIME else None
    if by_clock is not None and length.least < by_clock < length.least + length.slack:
        return by_clock
    return length.least


def _between(rule: LateRule, start: datetime | None, end: datetime | None) -> timedelta | None:
    return rule.between(start, end) if start and end else None
