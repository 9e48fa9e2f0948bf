"""Each student's total over the assignments of the course."""

import csv
from datetime import datetime
from itertools import islice
from pathlib import Path

from starlette.exceptions import HTTPException
from starlette.responses import Response

from pivotmark.app.course import TOTALS_FOLDER, AssignmentFolder
from pivotmark.app.jobs.records import Job
from pivotmark.app.jobs.totalling import TABLE
from pivotmark.app.refusals import FieldError, about_field
from pivotmark.app.remembered import recall, remember
from pivotmark.app.screens.downloads import Offer, sent
from pivotmark.app.visit import Visit, get, post
from pivotmark.course.disk import explained
from pivotmark.course.reviewing.searches import PAGE
from pivotmark.course.totals.adding import typed_weights
from pivotmark.course.totals.writing import USUAL_COLUMN
from pivotmark.web.pages import link, whole_number
from solver.errors import InputError

_CHOICES = "totals"
_FILES = {
    "totals.xlsx": ("Totals", "Every assignment, and the percentage."),
    "totals-gradebook.csv": ("Gradebook", "The percentages, to upload."),
}


def _marked(visit: Visit) -> list[tuple[AssignmentFolder, str]]:
    standings = ((each, visit.running.standing(each)) for each in visit.course.assignments())
    return [(each, its.title) for each, its in standings if "submissions" in its.done]


def _show(visit: Visit) -> Response:
    table, start = visit.course.path(TOTALS_FOLDER, TABLE), whole_number(visit.fields, "start")
    paths = {name: visit.course.path(TOTALS_FOLDER, name) for name in _FILES}
    files = [
        Offer(*_FILES[name], name, link("/totals/download", file=name), path.stat().st_size)
        for name, path in paths.items()
        if path.is_file()
    ]
    return visit.page(
        "totals",
        marked=_marked(visit),
        chosen=recall(visit.course, _CHOICES),
        column=USUAL_COLUMN,
        files=files,
        rows=_rows(table, start) if table.is_file() else [],
        made=datetime.fromtimestamp(table.stat().st_mtime) if table.is_file() else None,
        start=start,
        page_size=PAGE,
    )


def _rows(table: Path, start: int) -> list[list[str]]:
    """The headings, a page of students, and one more if there is one."""
    with explained(table), table.open(encoding="utf-8-sig", errors="replace", newline="") as file:
        rows = csv.reader(file)
        return [*islice(rows, 1), *islice(rows, start, start + PAGE + 1)]


def _add_up(visit: Visit) -> Response:
    weights = {}
    for each, _ in _marked(visit):
        if typed := visit.text(f"weight-{each.key}"):
            with about_field(f"weight-{each.key}"):
                weights[each.key] = _weight(typed)
    weights = {key: weight for key, weight in weights.items() if weight}
    if not weights:
        raise InputError("Give at least one assignment a weight.")
    best = visit.text("best")
    if best and best not in (str(count) for count in range(1, len(weights) + 1)):
        raise FieldError("best", f"Give a number from 1 to {len(weights)}, or leave it empty.")
    upload = visit.upload("gradebook")
    arguments = {
        "weights": weights,
        "best": int(best) if best else None,
        "only_issued": bool(visit.text("only_issued")),
        "gradebook": upload.keep_in(visit.course, "gradebook") if upload else "",
        "column": visit.text("column") or USUAL_COLUMN,
    }
    remember(visit.course, _CHOICES, {n: text for n, text in visit.fields.items() if n != "form"})
    return visit.start(Job("Adding up the course", "totals", arguments, "/totals"))


def _weight(typed: str) -> str:
    """Empty for 0."""
    if not typed.strip("0"):
        return ""
    try:
        (weight,) = typed_weights(typed.replace(",", "."))
    except ValueError:
        raise InputError("Give a number, such as 20.") from None
    return str(weight)


def _download(visit: Visit) -> Response:
    name = visit.text("file")
    if name not in _FILES or not visit.course.path(TOTALS_FOLDER, name).is_file():
        raise HTTPException(404)
    return sent(visit, visit.course.path(TOTALS_FOLDER, name))


PAGES = [
    get("/totals", _show),
    post("/totals", _add_up, _show, large=True),
    get("/totals/download", _download),
]
