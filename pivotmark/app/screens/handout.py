"""Issuing the papers, and getting each to its student."""

from starlette.responses import Response

from pivotmark.app.jobs.issuing import WORKSHEETS
from pivotmark.app.jobs.records import Job
from pivotmark.app.refusals import about_field
from pivotmark.app.screens.downloads import offers
from pivotmark.app.visit import Visit, get, post
from pivotmark.course.handing_out.moodle import read_handout_worksheet
from pivotmark.lms.zips import MEGABYTE, typed_size, upload_size

_FOR_MOODLE = (("handout-moodle*.zip", "Hand-out for Moodle", ""),)
_DOWNLOADS = (
    ("print/papers*.pdf", "Print run", "Every paper, each on a fresh sheet."),
    ("print/booklets*.pdf", "Answer booklets", "With boxes to write in. Print at full size."),
    ("students", "Every student's folder", "Papers and answer sheets, with no keys."),
)


def _show(visit: Visit) -> Response:
    here = visit.here
    if not here.is_issued:
        return visit.page("issue")
    with here.store() as store:
        files = offers(here, store, "issued", _DOWNLOADS)
        unwritten, has_booklets = store.count("to_print"), bool(store.fact("booklets"))
        size = f"{upload_size(store) / MEGABYTE:g}"
        moodle = offers(here, store, "issued", _FOR_MOODLE)
    return visit.page(
        "handout",
        files=files,
        moodle=moodle,
        size=size,
        unwritten=unwritten,
        has_booklets=has_booklets,
    )


def _issue(visit: Visit) -> Response:
    choices = {name: bool(visit.text(name)) for name in ("booklets", "reprint")}
    return visit.start(Job("Issuing the papers", "issue", choices, "/handout"))


def _by_moodle(visit: Visit) -> Response:
    with about_field("size"):
        size, worksheet = typed_size(visit.text("size")), ""
    if upload := visit.upload("worksheet"):
        with about_field("worksheet"):
            read_handout_worksheet(upload.path)
            worksheet = upload.keep_in(visit.here, WORKSHEETS)
    arguments = {"worksheet": worksheet, "size": size}
    return visit.start(Job("Making the hand-out", "hand out", arguments, "/handout"))


PAGES = [
    get("/handout", _show),
    post("/issue", _issue, _show),
    post("/handout", _by_moodle, _show, large=True),
]
