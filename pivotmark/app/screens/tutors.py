"""Who has what left to review, their packs and links, and the files that they send back."""

import glob
from urllib.parse import urlsplit

from starlette.responses import Response

from pivotmark.app.course import AssignmentFolder
from pivotmark.app.jobs.records import Job
from pivotmark.app.refusals import FieldError, about_field
from pivotmark.app.screens.downloads import Offer, offers
from pivotmark.app.stages import HAS_WORK, unsettled_count, waiting_by_tutor
from pivotmark.app.uploads import keep_together, new_batch
from pivotmark.app.visit import Visit, get, post
from pivotmark.course.storage.store import Store
from pivotmark.paper.scans.stored import unplaced_pages
from pivotmark.tutors.links import renew, revoke, tokens_of
from pivotmark.tutors.packs import planned_packs

_SHEETS = (
    ("conflicts.xlsx", "Conflicts", "Both sides of each. Fill it in, and drop it in above."),
    ("review.xlsx", "Review sheet", "For entering marks in a spreadsheet instead."),
)
_THIS_COMPUTER = (None, "127.0.0.1", "localhost", "::1")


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
            has_booklets=bool(store.fact("booklets")),
            unplaced=bool(unplaced_pages(store, 0, 1)),
            packs=_packs(here, store),
            sheets=offers(here, store, "marked", _SHEETS),
            tokens=tokens_of(store),
            address=visit.running.address,
            is_local=urlsplit(visit.running.address).hostname in _THIS_COMPUTER,
            links_open=bool(visit.text("links")),
        )


def _packs(here: AssignmentFolder, store: Store) -> dict[str, Offer]:
    """Those that have been made, by tutor."""
    folder = here.marks_folder(store)
    own = (each for each in planned_packs(store) if not each.blind)
    names = {each.tutor: glob.escape(each.path.relative_to(folder).as_posix()) for each in own}
    made = offers(here, store, "marked", ((name, tutor, "") for tutor, name in names.items()))
    return {offer.title: offer for offer in made}


def _make_packs(visit: Visit) -> Response:
    return visit.start(Job("Making the packs", "packs", {}, "/tutors"))


def _import(visit: Visit) -> Response:
    if not (uploads := visit.uploads.get("returned")):
        raise FieldError("returned", "Choose the files that the tutors sent back.")
    with about_field("returned"):
        files = keep_together(visit.here, uploads, new_batch())
    arguments = {"files": files, "insist": bool(visit.text("replace"))}
    return visit.start(Job("Recording the marks", "import", arguments, "/tutors", "returned"))


def _link(visit: Visit) -> Response:
    tutor, is_revoked = visit.fields.get("tutor", ""), bool(visit.text("revoke"))
    with visit.here.store() as store, store.transaction():
        (revoke if is_revoked else renew)(store, tutor)
    told = f"{tutor} has no link." if is_revoked else f"{tutor} has a new link, shown below."
    return visit.go("/tutors", f"{told} Any earlier one has stopped working.", links=1)


PAGES = [
    get("/tutors", _show),
    get("/review.xlsx", lambda visit: visit.go("/tutors")),  # The class report links to this.
    post("/tutors/packs", _make_packs),
    post("/tutors/returned", _import, _show, large=True),
    post("/tutors/link", _link, _show),
]
