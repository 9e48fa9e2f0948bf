"""The course, and one assignment at a glance."""

from starlette.responses import Response

from pivotmark.app.visit import Visit, get


def _course(visit: Visit) -> Response:
    return visit.page("course")


def _overview(visit: Visit) -> Response:
    return visit.page("overview")


COURSE_PAGES = [get("/", _course)]
PAGES = [get("", _overview)]
