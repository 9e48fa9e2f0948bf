"""Dropping in the students' work, and what became of every file and page."""

import csv
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from starlette.responses import Response

from pivotmark.app.course import AssignmentFolder
from pivotmark.app.jobs.records import Job
from pivotmark.app.refusals import FieldError, about_field
from pivotmark.app.stages import unsettled_count
from pivotmark.app.uploads import UPLOADS, Upload, keep_together, new_batch
from pivotmark.app.visit import Visit, get, post
from pivotmark.course.collecting.lms_names import Upload as LmsUpload
from pivotmark.course.collecting.lms_names import upload_of
from pivotmark.course.collecting.submissions import listed
from pivotmark.course.disk import explained
from pivotmark.course.reviewing.searches import PAGE
from pivotmark.files import read_bytes
from pivotmark.files.limits import CLASS_LIST
from pivotmark.lms.filling import read_gradebook
from pivotmark.paper.draft.endpoint import endpoint_at
from pivotmark.web.pages import whole_number

_ACCOUNTS = {"files": "submissions.csv", "pages": "pages.csv"}


@dataclass(frozen=True)
class _Account:
    """One page of the rows that have the status asked for."""

    counts: Counter[str]
    rows: list[dict[str, str]]
    start: int
    more: bool


def _show(visit: Visit) -> Response:
    here = visit.here
    if not here.is_issued:
        return visit.page("too_soon", section="submissions", lacking="handout")
    with here.store() as store:
        folder, unsettled = here.marks_folder(store), unsettled_count(store)
        gradebook = store.fact("gradebook name")
    paths = {of: here.course.inside(folder / name) for of, name in _ACCOUNTS.items()}
    present = [of for of, path in paths.items() if path.is_file()]
    of = visit.text("of") if visit.text("of") in present else "files"
    status, start = visit.text("status"), whole_number(visit.fields, "start")
    return visit.page(
        "submissions",
        account=_account(paths[of], status, start) if of in present else None,
        **{"of": of, "present": present, "status": status, "page_size": PAGE},
        **{"unsettled": unsettled, "gradebook": gradebook},
    )


def _account(path: Path, status: str, start: int) -> _Account:
    counts: Counter[str] = Counter()
    rows, matching = [], 0
    with explained(path), path.open(encoding="utf-8-sig", errors="replace", newline="") as file:
        for row in csv.DictReader(file, restval=""):
            counts[row.get("status", "")] += 1
            if status in ("", row.get("status")):
                if start <= matching < start + PAGE:
                    rows.append(row)
                matching += 1
    return _Account(counts, rows, start, matching > start + PAGE)


def kept_gradebook(visit: Visit, *, for_new_work: bool = False) -> str:
    """Its path, or "" if none came. Whether it fits new work is known only once that is listed."""
    if not (upload := visit.upload("gradebook")):
        return ""
    with about_field("gradebook"), visit.here.store() as store:
        content = read_bytes(upload.path, CLASS_LIST.file_bytes)
        read_gradebook(store, upload.name, content, _moodle_files(visit) if for_new_work else ())
        return upload.keep_in(visit.here, "gradebook")


def _moodle_files(visit: Visit) -> list[LmsUpload]:
    names: list[str] = []
    for upload in visit.uploads["work"]:
        with about_field("work"), listed(upload.path) as listing:
            names += (name for name, _ in listing)
    return [each for each in map(upload_of, names) if each.lms == "moodle"]


def _mark(visit: Visit) -> Response:
    if not (uploads := visit.uploads.get("work")):
        raise FieldError("work", "Choose the zip from your LMS, the scans, or a student's files.")
    vision, gradebook = _vision(visit), kept_gradebook(visit, for_new_work=True)
    with about_field("work"):
        sources = _kept_work(visit.here, uploads)
    arguments = {"sources": sources, "gradebook": gradebook, "vision": vision}
    return visit.start(Job("Marking", "mark", arguments, "/submissions", "work"))


def _vision(visit: Visit) -> list[str]:
    address, model = visit.text("vision"), visit.text("vision_model")
    if not (address or model):
        return []
    with about_field("vision"):
        endpoint_at(address, "any model")
    with about_field("vision_model"):
        endpoint_at(address, model)
    return [address, model]


def _kept_work(here: AssignmentFolder, uploads: Sequence[Upload]) -> list[str]:
    """Each zip is marked as an upload of its own, and all other files together as a folder."""
    if len(uploads) == 1:
        return [uploads[0].keep_in(here)]
    folder = new_batch()
    zips = [each for each in uploads if each.name.lower().endswith(".zip")]
    loose = keep_together(here, [each for each in uploads if each not in zips], folder)
    return [*keep_together(here, zips), *([f"{UPLOADS}/{folder}"] if loose else [])]


PAGES = [get("/submissions", _show), post("/submissions", _mark, _show, large=True)]
