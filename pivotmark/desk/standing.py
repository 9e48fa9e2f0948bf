"""What the grader and tutors have made of an answer, for its description."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import asdict

from grader.scheme import as_number
from pivotmark.course.marking.confirmed import is_confirmed
from pivotmark.course.marking.remarks import FOR_TUTOR, UNREADABLE_FILE
from pivotmark.course.moderating.second_marks import SecondMark
from pivotmark.course.records import Enrolled, ItemMark
from pivotmark.course.reviewing.desk_notes import DESK, Notes, ticks_behind
from pivotmark.course.reviewing.rulings import open_conflicts
from pivotmark.course.reviewing.wording import in_words, ruling_in_words
from pivotmark.course.storage.history import RULING, Event
from pivotmark.course.storage.recorded import NO_MARK_YET
from pivotmark.course.storage.store import Store
from pivotmark.desk.keys import Answer
from pivotmark.desk.sheets import Json
from pivotmark.desk.working import Entered, report_json, try_out
from templates.formats.html import fragment
from templates.written import written_blocks

EVENTS_SEARCHED = 1000
_PLAIN_TO_SEE = (UNREADABLE_FILE.code, FOR_TUTOR.code)


def as_marked(answer: Answer, mark: ItemMark, notes: Notes, draft: str | None) -> Json:
    result, ticks = mark.result, ticks_behind(notes, mark)
    said: Json = {
        "mark": None if mark.mark is None else as_number(mark.mark),
        "marked_by": mark.marked_by,
        "by_tutor": mark.by_tutor,
        "waits": mark.needs_review,
        "review": _worth_saying(mark),
        "comment": mark.comment,
        "comment_html": fragment(written_blocks(mark.comment)) if mark.comment else "",
        "pins": [asdict(each) for each in notes.pins],
        "ticks": [each.is_met for each in ticks] or None,
    }
    if not result:
        return said
    said["report"] = report_json(result.report, mark.out_of, marked=result.marked)
    if notes.working and is_confirmed(result.report):
        said["working"] = notes.working.entered
        said["marked_by"] = mark.marked_by if mark.by_tutor else notes.working.who
        return said
    said["as_read"] = result.working
    earlier = notes.working.text if notes.working and not notes.working.is_right else ""
    if (text := draft or earlier) and answer.question and mark.needs_review and not mark.by_tutor:
        tried = try_out(answer, Entered(text=text), mark.out_of)
        said["offered"] = {"from": "machine" if draft else "earlier", **tried}
    return said


def _worth_saying(mark: ItemMark) -> list[str]:
    """Why the answer waits, less what a tutor with the script before them can see."""
    findings = mark.result.report.findings if mark.result else ()
    plain = {NO_MARK_YET, *(each.message for each in findings if each.code in _PLAIN_TO_SEE)}
    return [e for e in mark.review if e not in plain and not e.startswith("Criteria:")]


def own_second(second: SecondMark) -> Json:
    said = {"mark": as_number(second.mark), "comment": second.comment}
    return {**said, "marked_by": second.who, "by_tutor": True}


def both_marks(second: SecondMark) -> Json:
    said = {name: getattr(second, name) for name in ("who", "comment", "first_by")}
    marks = {"mark": as_number(second.mark), "first": as_number(second.first)}
    return {**said, **marks, "open": second.is_open}


def as_said(store: Store, student: Enrolled, item_key: str) -> Json:
    events = store.history.about(student, item_key)
    saves = {each.number for each in events if each.sort == DESK}
    history = [
        {
            "event": e.number,
            "who": e.who,
            "when": e.when,
            "said": in_words(store, e),
            "stands": e.stands,
        }
        for e in events
        if e.sort in (RULING, DESK) and e.part_of not in saves
    ]
    held = [
        {
            "who": e.who,
            "why": e.detail["why"],
            "said": _held_in_words(e),
            "decision": e.detail.get("decision"),
        }
        for e in open_conflicts(events)
    ]
    return {"history": history, "held": held}


def _held_in_words(event: Event) -> str:
    also = str(event.detail.get("also", ""))
    if also and "mark" not in event.detail and "comment" not in event.detail:
        return also
    return ", ".join(filter(None, [ruling_in_words(event), also]))


def usual_comments(store: Store, tutor: str | None) -> Callable[[str], Counter[str]]:
    """By item key: how many students have lately been given each comment."""
    where = "sort IN (?, ?) AND stands"
    group = "" if tutor is None else " AND student IN (SELECT id FROM students WHERE tutor = ?)"
    values: Sequence[str] = (RULING, DESK) if tutor is None else (RULING, DESK, tutor)
    given: dict[tuple[str, str | None, str], None] = {}
    for event in store.history.newest(EVENTS_SEARCHED, where + group, *values):
        pinned = [pin["text"] for pin in event.detail.get("pins", ())]
        for line in filter(None, [*event.detail.get("comment", "").splitlines(), *pinned]):
            given[event.subject, event.student, line] = None
    return lambda key: Counter(line for subject, _, line in given if subject == key)
