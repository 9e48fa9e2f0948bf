"""Releasing the marks: what is still open, and the files for the LMS."""

from dataclasses import replace

from starlette.responses import Response

from pivotmark.app.builder.reading import editing
from pivotmark.app.builder.sections import edited, split, table_of
from pivotmark.app.course import AssignmentFolder
from pivotmark.app.jobs.marking import RELEASE_NOTES
from pivotmark.app.jobs.records import Job
from pivotmark.app.refusals import about_field
from pivotmark.app.remembered import recall
from pivotmark.app.screens.downloads import offers
from pivotmark.app.screens.submissions import kept_gradebook
from pivotmark.app.stages import RELEASED, unsettled_count, waiting_by_tutor
from pivotmark.app.visit import Visit, get, post
from pivotmark.course.catching_up import is_behind
from solver.errors import InputError

_FOR_THE_LMS = (
    ("gradebook.csv", "Gradebook", "Your own file, with the grades filled in. Upload it first."),
    ("moodle-feedback*.zip", "Feedback for Moodle", 'Give it to "Upload multiple feedback files".'),
    ("canvas-feedback*.zip", "Feedback for Canvas", 'Give it to "Re-Upload Submissions".'),
    ("gradebook-unfilled.csv", "Students given no grade", "With the reason for each."),
    ("marks.xlsx", "Marks", "Every question, with comments and who marked it."),
    ("feedback", "Every student's feedback", "A page and a PDF for each."),
    ("changes.csv", "Changed marks", "Before and after the last change."),
)


def _show(visit: Visit) -> Response:
    here = visit.here
    if "submissions" not in visit.standing.done:
        return visit.page("too_soon", section="release", lacking="submissions")
    with here.store() as store:
        released = store.fact(RELEASED)
        # Files that lag behind the marks are not offered.
        is_ready = released is not None and not is_behind(store)
        return visit.page(
            "release",
            waiting=waiting_by_tutor(here, store).total(),
            unsettled=unsettled_count(store),
            solutions=_wants_solutions(here, store.assignment.solutions),
            gradebook=store.fact("gradebook name"),
            was_released=released is not None,
            is_current=is_ready and released == store.history.latest(),
            files=offers(here, store, "marked", _FOR_THE_LMS) if is_ready else [],
            notes=recall(here, RELEASE_NOTES).get("notes", ()),
        )


def _release(visit: Visit) -> Response:
    gradebook = kept_gradebook(visit)
    with about_field("solutions"):
        _set_solutions(visit.here, bool(visit.text("solutions")))
    return visit.start(Job("Releasing the marks", "release", {"gradebook": gradebook}, "/release"))


def _wants_solutions(here: AssignmentFolder, as_issued: bool) -> bool:
    try:
        return table_of(editing(here).sections.opening, "").get("solutions") is True
    except InputError:
        return as_issued


def _set_solutions(here: AssignmentFolder, wanted: bool) -> None:
    file = editing(here).file
    sections = split(file.text)
    if table_of(sections.opening, "").get("solutions", False) != wanted:
        opening = edited(sections.opening, "", {"solutions": wanted})
        file.save(replace(sections, opening=opening).text)


PAGES = [get("/release", _show), post("/release", _release, _show, large=True)]
