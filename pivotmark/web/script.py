"""The served desk: its page, and the JSON that travels to and from it."""

import json
from collections.abc import Iterator
from dataclasses import asdict
from functools import cache
from importlib.resources import files

from starlette.exceptions import HTTPException
from starlette.responses import HTMLResponse, JSONResponse, Response

from pivotmark.course.marking.flagged import mark_now
from pivotmark.course.marking.remarks import DRAFT
from pivotmark.course.moderating.sample import IN_SAMPLE
from pivotmark.course.moderating.second_marks import answers_in_sample
from pivotmark.course.records import Enrolled, ItemMark
from pivotmark.course.reviewing.searches import all_found
from pivotmark.course.storage.store import Store
from pivotmark.desk.applying import apply_decisions
from pivotmark.desk.decisions import read_decisions
from pivotmark.desk.describing import describe
from pivotmark.desk.keys import answers_of
from pivotmark.desk.page import page_files, page_html
from pivotmark.desk.working import entered_from_json, try_out
from pivotmark.tutors.own_group import for_own_group
from pivotmark.web import records
from pivotmark.web.overriding import form_facts
from pivotmark.web.visit import Visit
from solver.errors import InputError

BLIND, DIFFERENCES = "blind", "differences"
# Types are stated, because Windows' registry often gives scripts one that browsers refuse.
_TYPES = {"js": "text/javascript", "css": "text/css", "svg": "image/svg+xml"}
_SERVED_ONLY = ("backend.js", "settling.js", "signing.js", "turning.js")


def desk_page(visit: Visit) -> Response:
    student, item = visit.answer()
    moderating = visit.fields.get("moderating", "")
    form = None if moderating else form_facts(visit, student, item)
    listed = {**visit.search.query, "moderating": moderating}
    served = visit.page("served", student=student, listed=listed, form=form)
    return HTMLResponse(page_html(bytes(served.body).decode()))


def page_file(visit: Visit) -> Response:
    name = visit.fields["name"]
    content = _served_file(name) if name in _SERVED_ONLY else page_files().get(name)
    if content is None:
        raise HTTPException(404)
    return Response(content, media_type=_TYPES[name.rpartition(".")[2]])


def described(visit: Visit) -> Response:
    return JSONResponse(_description(visit, visit.student()))


def tried(visit: Visit) -> Response:
    store, (student, item) = visit.store, visit.answer()
    results = {} if _is_blind(visit) else store.results(student)
    answer = answers_of(store, student, results)[item.key]
    entered = entered_from_json(posted_json(visit, "working"))
    return JSONResponse(try_out(answer, entered, store.out_of()[item.key]))


def decided(visit: Visit) -> Response:
    """With the script of the last decision, as it then stands."""
    student, outcomes = recorded(visit)
    return JSONResponse({"outcomes": outcomes, "script": _description(visit, student)})


def recorded(visit: Visit) -> tuple[Enrolled, list[dict[str, object]]]:
    """The student of the last of the decisions that were posted, and what became of each."""
    store, decisions = visit.store, read_decisions(posted_json(visit, "decisions"))
    if not decisions:
        raise InputError("There was no decision to save.")
    with store.transaction():
        outcomes = apply_decisions(store, decisions, visit.who, visit.student)
    for each, outcome in zip(decisions, outcomes, strict=True):
        if outcome.event and not each.blind:
            mark_again(visit, visit.student(each.student))
    return visit.student(decisions[-1].student), list(map(asdict, outcomes))


def undone(visit: Visit) -> Response:
    number = records.undone(visit)
    event = (
        visit.store.history.event(visit.store.history.event(number).undoes or 0) if number else None
    )
    if event and event.student:
        mark_again(visit, visit.student(event.student))
    visit.exports.catch_up(when_quiet=True)
    return JSONResponse({})


def following(visit: Visit) -> Response:
    """The next student in the tutor's list, for whom the `question`, if one is named, waits."""
    question = visit.fields.get("question")
    answers = _listed_after(visit, visit.student())
    wanted = (each.id for each, mark in answers if question in (None, mark.item.key))
    return JSONResponse({"student": next(wanted, None)})


def mark_again(visit: Visit, student: Enrolled) -> None:
    """This student at once, if they need it. The marked folder follows when tutors pause."""
    store = visit.store
    if any(store.students("id = ? AND to_mark", student.id)):
        findings = (e for result in store.results(student).values() for e in result.report.findings)
        mark_now(store, student, is_draft=any(each.code == DRAFT.code for each in findings))
    visit.exports.catch_up(when_quiet=True)


def posted_json(visit: Visit, name: str) -> object:
    try:
        return json.loads(visit.fields.get(name, ""))
    except (ValueError, RecursionError):
        raise InputError(f"`{name}` is not JSON. Reload the page.") from None


def _is_blind(visit: Visit) -> bool:
    return visit.fields.get("moderating") == BLIND


def _description(visit: Visit, student: Enrolled) -> object:
    if _is_blind(visit) and not _is_sampled(visit.store, student):
        raise InputError(f"The script of {student.id} is not in the sample for second marking.")
    script = describe(visit.store, student, blind=_is_blind(visit), tutor=visit.visitor.tutor)
    return script if visit.sees_everyone else for_own_group(visit.store, student, script)


def _is_sampled(store: Store, student: Enrolled) -> bool:
    return any(store.students(f"id = ? AND {IN_SAMPLE}", student.id))


def _listed_after(visit: Visit, student: Enrolled) -> Iterator[tuple[Enrolled, ItemMark]]:
    search = visit.search
    if visit.fields.get("moderating"):
        sample = answers_in_sample(visit.store, search.tutor or None)
        is_past = False
        for marks, mark, second in sample:
            waits = not second if _is_blind(visit) else second and second.is_open
            if is_past and waits and marks.student != student:
                yield marks.student, mark
            is_past = is_past or marks.student == student
        return
    for marks in all_found(visit.store, search, student.id):
        yield from (
            (marks.student, e) for e in marks.items if e.needs_review or not search.waiting_only
        )


@cache
def _served_file(name: str) -> bytes:
    return files("pivotmark.web").joinpath(f"static/{name}").read_bytes()
