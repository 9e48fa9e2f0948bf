"""All that the desk shows of one script, as JSON."""

from fractions import Fraction

from grader.scheme import as_number
from pivotmark.course.issuing.papers import cover_of, paper_question
from pivotmark.course.moderating.second_marks import second_marks_of
from pivotmark.course.records import Enrolled
from pivotmark.course.reviewing.desk_notes import Notes, notes_of
from pivotmark.course.reviewing.stamps import stamp_of
from pivotmark.course.storage.recorded import scaled
from pivotmark.course.storage.store import Store
from pivotmark.desk.booklets import boxes_as_read, first_pages
from pivotmark.desk.files import ShownFile, shown_files
from pivotmark.desk.keys import Answer, Key, answers_of
from pivotmark.desk.sheets import Json, sheet_json
from pivotmark.desk.standing import as_marked, as_said, both_marks, own_second, usual_comments
from pivotmark.paper.draft.transcripts import draft_of
from pivotmark.paper.scans.stored import pages_of
from pivotmark.question import Question
from templates.document import Block, Heading
from templates.formats.html import fragment
from templates.formats.mathml import inline
from templates.papers import key as key_document
from templates.written import written_blocks, written_inline

FORMAT = 1
MOST_COMMENTS = 40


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
        described[key] |= own_second(second) if blind else {"second": both_marks(second)}
    if not blind:
        notes, comments = notes_of(store, student), usual_comments(store, tutor)
        drafts, boxes = (
            draft_of(store, student),
            boxes_as_read(store, marks, answers) if pages else {},
        )
        for mark in marks.items:
            key = mark.item.key
            described[key] |= as_marked(
                answers[key], mark, notes.get(key, Notes()), drafts.get(key)
            )
            described[key] |= as_said(store, student, key) | boxes.get(key, {})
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
