"""How late one student's work was, from what the LMS says. In doubt, nothing is charged."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from pivotmark.course.collecting.lms_names import Upload
from pivotmark.course.late.rule import LateRule
from pivotmark.lms.gradebook import Entry
from pivotmark.lms.written_times import length_in, time_in

ON_TIME = timedelta(0)
_FURTHEST_FROM_UTC = timedelta(hours=14)

_FREE = "Nothing was taken off for lateness, since "
NO_TIME = _FREE + "nothing says when the work came in (from Moodle, give --gradebook)"
CANVAS = _FREE + "Canvas does not say how late the work was (use `pivotmark adjust`)"
NO_DATE = _FREE + "`due` is not a date, so Blackboard's times cannot be compared with it"
UNREAD = _FREE + "Moodle's words for the time could not be read (use `pivotmark adjust`)"
NOT_IN_MOODLE = _FREE + "Moodle does not call the work late, though it came after `due`"
RESIT = _FREE + "a resit has no due date until `pivotmark extend` gives it one"
BY_DUE = "Lateness was counted from `due`, which is later than Moodle's due date"
BY_MOODLE = "Lateness is as Moodle gives it, though its times and `due` would give another penalty"


@dataclass(frozen=True)
class Judged:
    """`late` is None if it cannot be told. `words` describe late work to the lecturer, and
    `doubt` is what they should know of how it was judged."""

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
    by_clock = _between(rule, due, handed_in)
    late, doubt = _moodle_lateness(row.late, by_clock), ""
    if late is not None and deadline.extension:
        past_ours = _between(rule, deadline.extension, handed_in)
        if past_ours is None and (extra := _between(rule, due, deadline.extension)) is not None:
            past_ours = late - extra
        late = None if past_ours is None else min(late, past_ours)
    elif late is not None and by_clock is not None and rule.share(by_clock) != rule.share(late):
        # A smaller gap may only be the time zone in which the worksheet was downloaded.
        moved = late - by_clock > _FURTHEST_FROM_UTC
        late, doubt = (by_clock, BY_DUE) if moved else (late, BY_MOODLE)
    if late is None:
        return Judged(None, row.late, UNREAD)
    words = row.late + (", before your extension" if deadline.extension else "")
    return Judged(max(ON_TIME, late), words, doubt)


def _moodle_lateness(words: str, by_clock: timedelta | None) -> timedelta | None:
    """`1 day late` is anything up to 25 hours. The clock says where, if it agrees at all."""
    if not (length := length_in(words)):
        return by_clock if by_clock and by_clock > ON_TIME else None
    if by_clock is not None and length.least < by_clock < length.least + length.slack:
        return by_clock
    return length.least


def _between(rule: LateRule, start: datetime | None, end: datetime | None) -> timedelta | None:
    return rule.between(start, end) if start and end else None
