"""The course, a new assignment, and one assignment at a glance."""

import json
from secrets import token_hex

from starlette.responses import Response

from pivotmark.app.course import (
    ASSIGNMENT_FILE,
    MODEL_FOLDER,
    TOTALS_FOLDER,
    AssignmentFolder,
    Course,
)
from pivotmark.app.receiving import plain_name
from pivotmark.app.refusals import FieldError, about_field
from pivotmark.app.stages import unsettled_count, waiting_by_tutor
from pivotmark.app.uploads import UPLOADS
from pivotmark.app.visit import Visit, get, post
from pivotmark.course.disk import explained, write_file

_LONGEST_TITLE = 200
_LONGEST_FOLDER = 60
# An assignment that is the course's own folder makes these beside the others.
_TAKEN = ("issued", "marked", UPLOADS, "templates", MODEL_FOLDER, TOTALS_FOLDER)
_NEW_FILE = """\
title = {title}
course = {course}

# Each student's problems follow from this phrase and their id. Keep it from students.
seed = "{seed}"
"""


def _course(visit: Visit) -> Response:
    running = visit.running
    rows = [
        (each, running.standing(each), running.jobs.underway(each), running.jobs.last(each))
        for each in visit.course.assignments()
    ]
    return visit.page("course", rows=rows)


def _create(visit: Visit) -> Response:
    title = " ".join(visit.text("title").split())
    if not title or len(title) > _LONGEST_TITLE or not title.isprintable():
        raise FieldError("title", f"Give a title of up to {_LONGEST_TITLE} letters, such as TMA 1.")
    with about_field("title"):
        here = _new_folder(visit.course, title)
        # A JSON string of printable characters is a TOML string too.
        quoted = (json.dumps(each, ensure_ascii=False) for each in (title, visit.course.name))
        text = _NEW_FILE.format(title=next(quoted), course=next(quoted), seed=token_hex(12))
        write_file(here.path(ASSIGNMENT_FILE), text)
    return visit.go(f"{here.url}/paper")


def _new_folder(course: Course, title: str) -> AssignmentFolder:
    name = plain_name(title.replace("/", "-").replace("\\", "-")[:_LONGEST_FOLDER])
    with explained(course.folder):
        if name.casefold() in (*_TAKEN, *(e.name.casefold() for e in course.folder.iterdir())):
            raise FieldError("title", f'The name "{name}" is in use. Choose another title.')
    return AssignmentFolder(course, course.path(name))


def _overview(visit: Visit) -> Response:
    here, waiting, unsettled = visit.here, 0, 0
    if not visit.standing.trouble and here.is_issued:
        with here.store() as store:
            waiting, unsettled = waiting_by_tutor(here, store).total(), unsettled_count(store)
    return visit.page("overview", waiting=waiting, unsettled=unsettled)


COURSE_PAGES = [get("/", _course), post("/new", _create, _course)]
PAGES = [get("", _overview)]
