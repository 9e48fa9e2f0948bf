"""What booklets leave for a person: boxes that are in doubt, and pages that found no place."""

from collections.abc import Iterator
from itertools import islice

from starlette.responses import JSONResponse, Response

from pivotmark.course.records import Enrolled
from pivotmark.course.reviewing.rulings import stamp_now
from pivotmark.course.reviewing.searches import PAGE
from pivotmark.desk.booklets import doubt_json
from pivotmark.desk.sheets import Json
from pivotmark.paper.booklet.doubts import Doubt, doubts_of
from pivotmark.paper.booklet.marking import DOUBTFUL
from pivotmark.paper.scans.stored import crop_of, pages_of, unplaced_pages
from pivotmark.web.pages import whole_number
from pivotmark.web.scans import INERT
from pivotmark.web.script import recorded
from pivotmark.web.visit import Visit

MOST_DOUBTS, MOST_STUDENTS = 60, 20
_MAY_HAVE_DOUBTS = (
    "EXISTS (SELECT 1 FROM results WHERE student = id AND sitting = students.sitting "
    "AND NOT marked AND instr(report, ?))"
)


def doubts_page(visit: Visit) -> Response:
    """The first screenful. Those that are settled are not on the next."""
    students = list(islice(_with_doubts(visit), MOST_STUDENTS + 1))
    doubts = [each for own in students[:MOST_STUDENTS] for each in own]
    more = len(students) > MOST_STUDENTS or len(doubts) > MOST_DOUBTS
    tutors = visit.store.tutors() if visit.sees_everyone else []
    student = visit.student() if visit.fields.get("student") else None
    facts = {"doubts": doubts[:MOST_DOUBTS], "more": more, "tutors": tutors, "student": student}
    return visit.page("doubts", **facts)


def send_crop(visit: Visit) -> Response:
    crop = crop_of(visit.store, visit.student(), visit.fields.get("box", ""))
    return Response(crop, headers=INERT, media_type="image/jpeg")


def settle(visit: Visit) -> Response:
    """Gives what is still in doubt for this student, and what each of those should now hold."""
    student, outcomes = recorded(visit)
    left = list(map(doubt_json, doubts_of(visit.store, student)))
    return JSONResponse({"outcome": outcomes[-1], "left": left})


def pages_page(visit: Visit) -> Response:
    visit.require_everyone()
    store, start = visit.store, whole_number(visit.fields, "start")
    pages = unplaced_pages(store, start, PAGE + 1)
    named = {each: store.student(each) for page in pages for each in page.students}
    missing = {each: pages_of(store, student).missing for each, student in named.items()}
    facts = {"pages": pages[:PAGE], "more": len(pages) > PAGE, "start": start}
    return visit.page("pages", named=named, missing=missing, **facts)


def _with_doubts(visit: Visit) -> Iterator[list[Json]]:
    """Each student's rows, until there are more than a screenful."""
    store, count = visit.store, 0
    for student in _students(visit):
        if doubts := doubts_of(store, student):
            marks = store.marks(student).items
            stamps = {each.item.key: str(stamp_now(store, student, each)) for each in marks}
            yield [{**_row(visit, each), "seen": stamps[each.item]} for each in doubts]
            if (count := count + len(doubts)) > MOST_DOUBTS:
                return


def _row(visit: Visit, doubt: Doubt) -> Json:
    student = doubt.student
    return {
        **doubt_json(doubt),
        "student": {"id": student.id, "name": student.name},
        "question": doubt.item,
        "crop": visit.link("/review/crop", student=student.id, box=doubt.box),
        "href": visit.link("/review/script", student=student.id, question=doubt.item),
    }


def _students(visit: Visit) -> Iterator[Enrolled]:
    if visit.fields.get("student"):
        return iter([visit.student()])
    tutor, code = visit.search.tutor, f'"{DOUBTFUL.code}"'
    return visit.store.students(f"? IN ('', tutor) AND {_MAY_HAVE_DOUBTS}", tutor, code)
