"""The class, and one student's paper, marks and special arrangements."""

from starlette.responses import Response

from pivotmark.app.jobs.records import Job
from pivotmark.app.refusals import FieldError, about_field
from pivotmark.app.screens.downloads import offers
from pivotmark.app.visit import Visit, get, post
from pivotmark.course import undoing
from pivotmark.course.issuing.keys import key_file
from pivotmark.course.late.granting import typed_adjustment, typed_deadline
from pivotmark.course.reviewing.searches import PAGE, Search, found
from pivotmark.course.reviewing.wording import in_words
from pivotmark.web.pages import link

_EVENTS_SHOWN = 10


def _class(visit: Visit) -> Response:
    if not visit.here.is_issued:
        return visit.page("too_soon", section="students", lacking="handout")
    search = Search(visit.text("tutor"), visit.text("find"), everyone=True)
    with visit.here.store() as store:
        rows = found(store, search, visit.text("after"), PAGE + 1)
        facts = {"tutors": store.tutors(), "numbers": store.assignment.numbers, "search": search}
    more, after = len(rows) > PAGE, visit.text("after")
    return visit.page("students", rows=rows[:PAGE], more=more, after=after, **facts)


def _student(visit: Visit) -> Response:
    here = visit.here
    with here.store() as store:
        student = store.student(visit.text("student"))
        name = student.folder
        papers = (
            (f"students/{name}/worksheet.pdf", "Paper", "As it was issued."),
            (f"students/{name}/booklet.pdf", "Answer booklet", "To print."),
            (f"students/{name}", "Paper and answer sheets", "Safe to send to this student."),
        )
        feedback = (
            (f"feedback/{name}.html", "Feedback", "As the student will see it."),
            (f"feedback/{name}.pdf", "Feedback to print", ""),
        )
        events = undoing.listed(store, student, _EVENTS_SHOWN, 0)
        return visit.page(
            "student",
            marks=store.marks(student),
            papers=offers(here, store, "issued", papers),
            feedback=offers(here, store, "marked", feedback),
            events=[(each, in_words(store, each)) for each in events],
        )


def _key(visit: Visit) -> Response:
    here = visit.here
    with here.store() as store:
        student = store.student(visit.text("student"))
        here.course.refuse_links_out(here.path("issued", "tutor", student.folder))
        name = key_file(store, student).relative_to(store.folder).as_posix()
    return visit.go("/download", area="issued", file=name, show=1)


def _start(visit: Visit, title: str, task: str, about: str, **arguments: str) -> Response:
    with visit.here.store() as store:
        student = store.student(visit.text("student")).id
    page = link("/student", student=student)
    return visit.start(Job(title, task, {"student": student, **arguments}, page, about))


def _extend(visit: Visit) -> Response:
    if not visit.text("until"):
        raise FieldError("until", "Choose the new date.")
    until = f"{visit.text('until')} {visit.text('time')}".strip()
    with about_field("until"):
        typed_deadline(until)
    return _start(visit, "Giving an extension", "extend", "until", until=until)


def _adjust(visit: Visit) -> Response:
    by, reason = visit.text("by"), visit.text("reason")
    with about_field("by"):
        typed_adjustment(by, "any reason")
    with about_field("reason"):
        typed_adjustment(by, reason)
    return _start(visit, "Adjusting a total", "adjust", "by", by=by, reason=reason)


def _resit(visit: Visit) -> Response:
    if not visit.text("sure"):
        raise FieldError("sure", "Tick this to confirm.")
    return _start(visit, "Setting a resit", "resit", "sure")


PAGES = [
    get("/students", _class),
    get("/student", _student),
    get("/student/key", _key),
    post("/student/extension", _extend, _student),
    post("/student/adjustment", _adjust, _student),
    post("/student/resit", _resit, _student),
]
