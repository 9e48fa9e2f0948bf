"""All that the desk shows of one script, as JSON. docs/desk.md lists its fields."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import asdict
from fractions import Fraction

from grader.scheme import as_number
from pivotmark.course.issuing.papers import cover_of, paper_question
from pivotmark.course.marking.confirmed import is_confirmed
from pivotmark.course.marking.remarks import FOR_TUTOR, UNREADABLE_FILE
from pivotmark.course.moderating.second_marks import SecondMark, second_marks_of
from pivotmark.course.records import Enrolled, ItemMark
from pivotmark.course.reviewing.desk_notes import DESK, Notes, notes_of, ticks_behind
from pivotmark.course.reviewing.rulings import open_conflicts
from pivotmark.course.reviewing.stamps import stamp_of
from pivotmark.course.reviewing.wording import in_words, ruling_in_words
from pivotmark.course.storage.history import RULING, Event
from pivotmark.course.storage.recorded import NO_MARK_YET, scaled
from pivotmark.course.storage.store import Store
from pivotmark.desk.booklets import boxes_as_read, first_pages
from pivotmark.desk.files import ShownFile, shown_files
from pivotmark.desk.keys import Answer, Key, answers_of
from pivotmark.desk.sheets import Json, sheet_json
from pivotmark.desk.working import Entered, report_json, try_out
from pivotmark.paper.draft.transcripts import draft_of
from pivotmark.paper.scans.stored import pages_of
from pivotmark.question import Question
from templates.document import Block, Heading
from templates.formats.html import fragment
from templates.formats.mathml import inline
from templates.papers import key as key_document
from templates.written import written_blocks, written_inline

FORMAT = 1
_PLAIN_TO_SEE = (UNREADABLE_FILE.code, FOR_TUTOR.code)
MOST_COMMENTS, EVENTS_SEARCHED = 40, 1000


def describe(
    store: Store, student: Enrolled, *, blind: bool = False, tutor: str | None = None
) -> Json:
    """For a `blind` second marking, nothing that the grader or a tutor made of the script.

    The comments offered for reuse are from one `tutor`'s group, or by default from every group.
    """
    # Read before the marks, so that nothing counts as seen that the page does not show.
    seen = store.history.latest()
    marks = store.marks(student)
    results = {} if blind else {e.item.key: e.result for e in marks.items if e.result}
    answers = answers_of(store, student, results)
    described = {
        mark.item.key: {
            **_question(store, answers[mark.item.key], mark.out_of),
            "seen": str(stamp_of(seen, store.identity, student, mark)),
            **_NOTHING_SAID,
        }
        for mark in marks.items
    }
    pages = pages_of(store, student).pages
    for key, place in first_pages(pages).items():
        described[key]["page"] = place
    for key, second in second_marks_of(store, student).items():
        described[key] |= _own_second(second) if blind else {"second": _both_marks(second)}
    if not blind:
        notes, comments = notes_of(store, student), _usual_comments(store, tutor)
        drafts, boxes = (
            draft_of(store, student),
            boxes_as_read(store, marks, answers) if pages else {},
        )
        for mark in marks.items:
            key = mark.item.key
            described[key] |= _as_marked(
                answers[key], mark, notes.get(key, Notes()), drafts.get(key)
            )
            described[key] |= _as_said(store, student, key) | boxes.get(key, {})
            described[key]["usual"] = [e for e, _ in comments(key).most_common(MOST_COMMENTS)]
    return {
        "format": FORMAT,
        "assignment": {"identity": store.identity, "title": store.assignment.title},
        "student": {name: getattr(student, name) for name in ("id", "name", "tutor", "sitting")},
        "blind": blind,
        "files": [_file(each) for each in shown_files(store, student)],
        "answers": list(described.values()),
    }


_NOTHING_SAID: Json = {
    **dict.fromkeys(("mark", "report", "working", "ticks", "offered", "second", "page", "boxes")),
    **dict.fromkeys(("marked_by", "comment", "comment_html", "as_read"), ""),
    **dict.fromkeys(("review", "pins", "history", "held", "usual", "doubts"), ()),
    **dict.fromkeys(("by_tutor", "waits", "all_in_boxes"), False),
}


def _file(shown: ShownFile) -> Json:
    file = shown.file
    return {
        **{name: getattr(file, name) for name in ("number", "digest", "name", "status", "text")},
        "earlier": shown.earlier,
        "reason": "" if file.status == "read" else file.reason,
        "trouble": shown.trouble,
        "pages": shown.pictures_shown,
        "pages_left_out": shown.pictures - shown.pictures_shown,
    }


def full_key(store: Store, answer: Answer) -> tuple[Block, ...]:
    """The question, its scheme and its worked solution, as in the printed key."""
    cover = cover_of(store.assignment, answer.paper.student)
    blocks = key_document(cover, [paper_question(answer.item, answer.question)]).blocks
    heading = next(at for at, block in enumerate(blocks) if isinstance(block, Heading))
    return blocks[heading + 1 :]


def _question(store: Store, answer: Answer, out_of: Fraction) -> Json:
    item, asked = answer.item, answer.question
    return {
        "question": item.key,
        "label": item.label,
        "sort": "worked" if isinstance(asked, Question) else "choice" if asked else "written",
        "out_of": as_number(out_of),
        "keys": [_key(each, item.scheme.marks, out_of) for each in answer.keys],
        "model_html": "" if asked else fragment(written_blocks(item.answer)),
        "full_key_html": fragment(full_key(store, answer)),
    }


def _key(key: Key, marks: Fraction, out_of: Fraction) -> Json:
    asked = key.question
    points = [
        {
            "label_html": inline(each.label if asked else written_inline(each.label)),
            "right": each.right if asked else "",
            "earns": each.earns,
            "marks": as_number(scaled(each.marks, marks, out_of)),
        }
        for each in key.checkpoints
    ]
    items = asked.filled_sheet() if isinstance(asked, Question) else asked and asked.answer_sheet()
    sheet = sheet_json(asked, items) if asked and items else []
    return {"name": key.name, "follows": key.follows, "checkpoints": points, "sheet": sheet}


def _as_marked(answer: Answer, mark: ItemMark, notes: Notes, draft: str | None) -> Json:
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


def _own_second(second: SecondMark) -> Json:
    said = {"mark": as_number(second.mark), "comment": second.comment}
    return {**said, "marked_by": second.who, "by_tutor": True}


def _both_marks(second: SecondMark) -> Json:
    said = {name: getattr(second, name) for name in ("who", "comment", "first_by")}
    marks = {"mark": as_number(second.mark), "first": as_number(second.first)}
    return {**said, **marks, "open": second.is_open}


def _as_said(store: Store, student: Enrolled, item_key: str) -> Json:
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
    has_ruling = "mark" in event.detail or "comment" in event.detail or not event.detail.get("also")
    return ", ".join(
        filter(None, [has_ruling and ruling_in_words(event), event.detail.get("also")])
    )


def _usual_comments(store: Store, tutor: str | None) -> Callable[[str], Counter[str]]:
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
