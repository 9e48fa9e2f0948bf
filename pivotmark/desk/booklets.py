"""What the desk shows of a booklet that came back: where each answer is, and how it was read."""

from collections.abc import Mapping, Sequence

from pivotmark.course.records import ItemMark, StudentMarks
from pivotmark.course.storage.store import Store
from pivotmark.desk.keys import Answer
from pivotmark.desk.sheets import Json, sheet_json
from pivotmark.desk.working import Entered, try_out
from pivotmark.paper.booklet.doubts import Doubt, doubts_of, sheet_as_read
from pivotmark.paper.booklet.marking import DOUBTFUL, FALLS_SHORT, WAITS
from pivotmark.paper.scans.stored import BookletPage
from pivotmark.question import Question
from templates.sheet import Grid, Prompt

# For these reasons to wait, the boxes hold the whole answer, and only their reading is in question.
_ALL_IN_BOXES = {DOUBTFUL.code, FALLS_SHORT.code, WAITS.code}


def first_pages(pages: Sequence[BookletPage]) -> dict[str, Json]:
    """By item key: the page on which its first box stands, and how far down."""
    places: dict[str, Json] = {}
    for page in pages:
        for box in page.layout.on_page(page.number):
            down = round(box.rect[1] / page.layout.size[1], 3) if page.flat else 0
            places.setdefault(box.question, {"file": page.file.digest, "page": 0, "down": down})
    return places


def boxes_as_read(
    store: Store, marks: StudentMarks, answers: Mapping[str, Answer]
) -> dict[str, Json]:
    """By item key."""
    doubts = doubts_of(store, marks.student)
    return {
        key: _boxes(store, answer, marks.of(answer.item), [e for e in doubts if e.item == key])
        for key, answer in answers.items()
    }


def doubt_json(doubt: Doubt) -> Json:
    return {name: getattr(doubt, name) for name in ("box", "label", "read", "expected", "sort")}


def _boxes(store: Store, answer: Answer, mark: ItemMark, doubts: Sequence[Doubt]) -> Json:
    """While a box is in doubt, nothing is offered: one key would confirm a misreading."""
    reasons = {e.code for e in mark.result.report.findings if e.review} if mark.result else set()
    all_in_boxes = mark.needs_review and bool(reasons) and reasons <= _ALL_IN_BOXES
    boxes: Json = {"doubts": list(map(doubt_json, doubts)), "all_in_boxes": all_in_boxes}
    question, read = answer.question, sheet_as_read(store, answer.paper.student, answer.item)
    if isinstance(question, Question) and read:
        boxes["boxes"] = sheet_json(question, read)
        if all_in_boxes and not doubts:
            entered = Entered(sheet=tuple(e for e in read if isinstance(e, Grid | Prompt)))
            boxes["offered"] = {"from": "boxes", **try_out(answer, entered, mark.out_of)}
    return boxes
