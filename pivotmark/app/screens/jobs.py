"""Watching a job, cancelling it, and running it again."""

from starlette.responses import JSONResponse, Response

from pivotmark.app.jobs.board import Underway
from pivotmark.app.jobs.records import forget_job
from pivotmark.app.visit import Page, Visit, post

# A page asks again as soon as it is answered, so it learns of the end at once.
_SECONDS_TO_HOLD = 0.5


def progress_page(visit: Visit, underway: Underway) -> Response:
    return visit.page("job", job=underway.job, progress=underway.progress, words=_words(underway))


def _words(underway: Underway) -> str:
    now = underway.progress
    if underway.cancelled.is_set():
        return "Stopping"
    return f"{now.doing}: {now.done:,} of {now.total:,}" if now.total else now.doing


def _progress(visit: Visit) -> Response:
    underway = visit.running.jobs.underway(visit.place)
    if not underway or underway.ended.wait(_SECONDS_TO_HOLD):
        return JSONResponse({"ended": True})
    now = underway.progress
    return JSONResponse({"words": _words(underway), "done": now.done, "total": now.total})


def _cancel(visit: Visit) -> Response:
    if underway := visit.running.jobs.underway(visit.place):
        underway.cancelled.set()
    job = visit.running.jobs.last(visit.place)
    return visit.go(job.page if job else "")


def _again(visit: Visit) -> Response:
    job = visit.running.jobs.last(visit.place)
    if job and job.state == "stopped":
        visit.running.start(visit.place, job, {})
    return visit.go(job.page if job else "")


def _dismiss(visit: Visit) -> Response:
    job = visit.running.jobs.last(visit.place)
    forget_job(visit.place)
    return visit.go(job.page if job else "")


PAGES = [
    Page("GET", "/job", _progress, meanwhile=True),
    Page("POST", "/job/cancel", _cancel, meanwhile=True),
    post("/job/again", _again),
    post("/job/dismiss", _dismiss),
]
