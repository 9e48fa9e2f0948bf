"""What each question counts for, and how the class did."""

from fractions import Fraction

from starlette.responses import Response

from grader.scheme import MOST_MARKS
from pivotmark.app.jobs.records import Job
from pivotmark.app.refusals import about_field
from pivotmark.app.visit import Visit, get, post
from pivotmark.course.storage.store import typed_mark
from pivotmark.lms.outputs import REPORT


def _show(visit: Visit) -> Response:
    if not visit.here.is_issued:
        return visit.page("too_soon", section="questions", lacking="handout")
    with visit.here.store() as store:
        return visit.page("questions", items=store.assignment.items, out_of=store.out_of())


def _reweight(visit: Visit) -> Response:
    with visit.here.store() as store:
        key = store.assignment.item(visit.text("question")).key
    with about_field(field := f"marks-{key}"):
        marks = typed_mark("0" if visit.text("void") else visit.text(field), Fraction(MOST_MARKS))
    arguments = {"question": key, "marks": str(marks)}
    return visit.start(Job("Changing the marks", "reweight", arguments, "/questions", field))


def _report(visit: Visit) -> Response:
    return visit.go("/download", area="marked", file=REPORT, show=1)


PAGES = [get("/questions", _show), post("/questions", _reweight, _show), get("/report", _report)]
