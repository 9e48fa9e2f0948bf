"""Who has what left to review, and the tutors' packs going out and coming back."""

from starlette.responses import Response

from pivotmark.app.stages import HAS_WORK, unsettled_count, waiting_by_tutor
from pivotmark.app.visit import Visit, get


def _show(visit: Visit) -> Response:
    here = visit.here
    if "submissions" not in visit.standing.done:
        return visit.page("too_soon", section="tutors", lacking="submissions")
    with here.store() as store:
        query = f"SELECT tutor, count(*), sum({HAS_WORK}) FROM students GROUP BY tutor"
        return visit.page(
            "tutors",
            groups=store.sql(query).fetchall(),
            waiting=waiting_by_tutor(here, store),
            unsettled=unsettled_count(store),
        )


PAGES = [get("/tutors", _show)]
