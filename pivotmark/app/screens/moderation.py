"""A sample marked a second time, and how far each marker agrees with it."""

from starlette.responses import Response

from pivotmark.app.jobs.records import Job
from pivotmark.app.screens.downloads import offers
from pivotmark.app.visit import Visit, get, post
from pivotmark.course.moderating.agreement import agreement
from pivotmark.course.moderating.sample import IN_SAMPLE
from pivotmark.course.moderating.tables import AGREEMENT
from pivotmark.course.records import GRADER
from pivotmark.tutors.packs import SECOND_MARKING

_DOWNLOADS = ((f"{AGREEMENT}.xlsx", "Agreement", "This table, for the examiners."),)
_PACKS = ((SECOND_MARKING, "Packs for second markers", "One for each tutor's group."),)


def _show(visit: Visit) -> Response:
    if "submissions" not in visit.standing.done:
        return visit.page("too_soon", section="moderation", lacking="submissions")
    with visit.here.store() as store:
        return visit.page(
            "moderation",
            scripts=store.count(IN_SAMPLE),
            markers=agreement(store),
            grader=GRADER,
            files=offers(visit.here, store, "marked", _DOWNLOADS),
            packs=offers(visit.here, store, "marked", _PACKS),
        )


def _draw(visit: Visit) -> Response:
    size = {"size": visit.text("size")}
    return visit.start(Job("Drawing a sample", "sample", size, "/moderation", "size"))


def _pack(visit: Visit) -> Response:
    return visit.start(Job("Making the packs", "packs", {}, "/moderation"))


PAGES = [
    get("/moderation", _show),
    post("/moderation/packs", _pack),
    post("/moderation", _draw, _show),
]
