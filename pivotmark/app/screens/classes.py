"""The class list, and which of its columns say what."""

import shutil
from collections import Counter
from dataclasses import replace
from pathlib import Path

from starlette.responses import Response

from pivotmark.app.class_list import ClassList, choose_list, chosen_list
from pivotmark.app.refusals import FieldError, about_field
from pivotmark.app.uploads import Upload
from pivotmark.app.visit import Visit, get, post
from pivotmark.course.disk import explained
from pivotmark.roster import Roster, roster_columns
from solver.errors import InputError

_SHOWN = 6
# Each field of the form, and the use that its column has. A name may be joined from several.
_FIELDS = {
    "id": "id",
    "name": "name",
    "name2": "name",
    "name3": "name",
    "email": "email",
    "tutor": "tutor",
}


def _show(visit: Visit) -> Response:
    here, listed = visit.here, chosen_list(visit.here)
    facts: dict[str, object] = {"listed": listed, "at_hand": list(_at_hand(visit))}
    if listed is None:
        return visit.page("class", **facts)
    columns = roster_columns(listed.path(here))
    roster: Roster | None = None
    try:
        roster, trouble = listed.read(here), ""
    except InputError as error:
        trouble = str(error)
    uses = roster.uses if roster else listed.columns or {}
    places = {use: iter(each) for use, each in uses.items()}
    students = roster.students if roster else ()
    return visit.page(
        "class",
        **facts,
        options=[(e.place, e.heading or f"Column {e.place + 1}") for e in columns if any(e.cells)],
        chosen={name: next(places.get(use, iter(())), "") for name, use in _FIELDS.items()},
        roster=roster,
        trouble=trouble,
        first=students[:_SHOWN],
        tutors=Counter(each.tutor for each in students if each.tutor),
    )


def _at_hand(visit: Visit) -> dict[str, tuple[Path, ClassList | None]]:
    """Lists that are in the course already, by the words that offer them."""
    found: dict[str, tuple[Path, ClassList | None]] = {}
    for other in visit.course.assignments():
        if other != visit.here and (listed := chosen_list(other)) and listed.confirmed:
            found[f"The class of {other.folder.name}"] = listed.path(other), listed
    for path in sorted(visit.here.folder.glob("roster.*")):
        if visit.course.holds(path) and path.is_file():
            found[f"{path.name}, in this assignment's folder"] = path, None
    return found


def _receive(visit: Visit) -> Response:
    with about_field("list"):
        if not (upload := visit.upload("list")):
            raise InputError("Choose the class list, as a csv or Excel file.")
        roster_columns(upload.path)
        choose_list(visit.here, ClassList(upload.keep_in(visit.here, "class-list")))
    return visit.go("/class")


def _reuse(visit: Visit) -> Response:
    with about_field("source"):
        if visit.text("source") not in (at_hand := _at_hand(visit)):
            raise InputError("That list is no longer there. Choose another.")
        path, theirs = at_hand[visit.text("source")]
        roster_columns(path)
        if theirs is None:
            listed = ClassList(path.name)
        else:
            copy = visit.here.private("copy")
            with explained(copy):
                copy.parent.mkdir(exist_ok=True)
                shutil.copyfile(path, copy)
            kept = Upload(path.name, copy).keep_in(visit.here, "class-list")
            listed = ClassList(kept, theirs.columns)
    choose_list(visit.here, listed)
    return visit.go("/class")


def _choose_columns(visit: Visit) -> Response:
    here = visit.here
    if (listed := chosen_list(here)) is None:
        raise FieldError("list", "Choose the class list first.")
    known = {str(column.place): column.place for column in roster_columns(listed.path(here))}
    columns: dict[str, list[int]] = {use: [] for use in _FIELDS.values()}
    for name, use in _FIELDS.items():
        if (place := known.get(visit.text(name))) is not None and place not in columns[use]:
            columns[use].append(place)
    if not columns["id"]:
        raise FieldError("id", "Choose the column that tells the students apart.")
    listed = ClassList(listed.file, columns)
    with about_field("id"):
        count = len(listed.read(here).students)
    if visit.text("then") == "look":
        choose_list(here, listed)
        return visit.go("/class")
    choose_list(here, replace(listed, confirmed=count))
    later = " Issue again, to give any newcomers their papers." if here.is_issued else ""
    return visit.go("/handout", f"The class list is confirmed.{later}")


PAGES = [
    get("/class", _show),
    post("/class/file", _receive, _show, large=True),
    post("/class/reuse", _reuse, _show),
    post("/class/columns", _choose_columns, _show),
]
