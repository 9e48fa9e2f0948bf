"""The settings above the first question: the heading, the deadline, the look and the feedback."""

import re
import secrets
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from datetime import date, datetime, time

from starlette.responses import Response

from pivotmark.app.builder import fields
from pivotmark.app.builder.drafts import Panel, plain_lines
from pivotmark.app.builder.faults import all_faults, sentence
from pivotmark.app.builder.fields import (
    Field,
    Group,
    Typed,
    as_text,
    changed,
    shown,
    with_others,
)
from pivotmark.app.builder.pictures import ENDINGS, keep_picture, pictures_in
from pivotmark.app.builder.question_fields import MARKDOWN, declared_in
from pivotmark.app.builder.reading import editing, read_opening
from pivotmark.app.builder.sections import Changes, edited, table_of
from pivotmark.app.course import AssignmentFolder
from pivotmark.app.visit import FieldError, Visit, about_field
from pivotmark.course.late.settings import iso_time
from pivotmark.course.setting.values import Table
from pivotmark.registry import KINDS
from solver.errors import InputError
from templates.look import PAPER_SIZES

_HEADING = (
    Field("title", "Title"),
    Field("course", "Course"),
    Field("instructions", "Instructions", "text", f"They stand above the questions. {MARKDOWN}"),
)
_DEADLINE = (
    Field("due", "Due", "due"),
    Field(
        "late_penalty",
        "Late penalty",
        "short",
        "Such as 10% a day: a share of the marks available, for each day begun.",
    ),
    Field("late_grace", "Grace", "short", "Such as 1 hour. Work within it is not late."),
    Field("late_cutoff", "Cut-off", "short", "Such as 5 days. Later work earns nothing."),
    Field("time_zone", "Time zone", "short", "Such as Europe/Berlin."),
)
_FEEDBACK = (
    Field("solutions", "Give each student their worked solutions", "flag", usual=False),
    Field(
        "practice",
        "Address of your practice site",
        hint="Feedback links to it. It starts with https://",
    ),
)
_HANDING_IN = Field(
    "handing_in", "How to hand in", "text", "Your words, in place of our paragraph."
)
_CURRENCY = Field(
    "currency", "Currency", "short", "For the money in stories, such as £ or Rs.", "$"
)
_THE_PAGES_OWN = ("form", "was")
_BARE_PERCENTAGE = re.compile(r"([0-9.,]+) ?%?")


def show(visit: Visit) -> Response:
    try:
        return _form(visit, editing(visit.here).sections.opening, {}, {})
    except InputError:
        return visit.go("/paper/text")


def save(visit: Visit) -> Response:
    """Only what was changed on the form is written, into the file as it is now."""
    typed = {name: plain_lines(text) for name, text in visit.fields.items()}
    was = typed.get("was", "")
    try:
        if upload := visit.upload("logo-file"):
            with about_field("logo-file"):
                typed["logo"] = keep_picture(visit.here, upload, "logo")
        panel = _panel(visit.here, table_of(was, ""))
        changes = _changes(panel, typed)
        edit = editing(visit.here)
        sections = edit.sections
        now = table_of(sections.opening, "")
        if overtaken := _overtaken(panel, changes, now):
            theirs = {name: now.get(name) for name in overtaken}
            return _form(visit, edited(was, "", theirs), typed, overtaken)
        if not as_text(now.get("seed")):
            changes = {**changes, "seed": secrets.token_urlsafe(12)}
        opening = edited(sections.opening, "", changes)

        def check(left_out: Mapping[str, Changes]) -> None:
            read_opening(visit.here, edited(opening, "", left_out.get("", {})))

        if faults := all_faults(visit.here, [panel], check):
            return _form(visit, was, typed, faults)
        edit.file.save(replace(sections, opening=opening).text)
    except InputError as error:
        name = error.name if isinstance(error, FieldError) else ""
        return _form(visit, was, typed, {name: sentence(str(error))})
    return visit.go("/paper", "The paper's settings were saved.")


def _form(visit: Visit, was: str, typed: Typed, errors: Mapping[str, str]) -> Response:
    panel = _panel(visit.here, table_of(was, ""))
    boxes = _due_boxes(panel.table)
    for each in panel.fields.values():
        boxes |= shown(each, panel.table)
    return replace(visit, errors=errors).page(
        "builder/settings",
        typed=None,
        panel=panel,
        boxes={name: typed.get(name, "") for name in boxes} if errors else boxes,
        was=was,
        picture_endings=",".join(ENDINGS),
        forms=fields,
    )


def _panel(here: AssignmentFolder, top: Table) -> Panel:
    logos = tuple((each, each) for each in pictures_in(here))
    sizes = tuple((each, each.capitalize()) for each in PAPER_SIZES)
    look = [
        Field("paper_size", "Paper size", "choice", usual=PAPER_SIZES[0], choices=sizes),
        Field("cover", "Start with a cover page", "flag", usual=False),
        Field("show_scheme", "Print what earns the marks", "flag", usual=True),
    ]
    if not isinstance(top.get("handing_in"), bool):
        look.append(_HANDING_IN)
    look.append(Field("logo", "Logo", "choice", choices=logos, unset="None"))
    groups = [
        Group("Heading", _HEADING),
        Group("Deadline", _DEADLINE),
        Group("Look", tuple(look)),
        Group("Feedback", _FEEDBACK),
    ]
    if not here.is_issued:
        declared = declared_in(KINDS["simplex"].solver.Instructions)
        style = next(each for each in declared if each.name == "style")
        groups.append(Group("For every question", (style, _CURRENCY)))
        listed = {name: e for name, e in top.items() if name not in _THE_PAGES_OWN}
        return Panel(top, with_others(listed, tuple(groups)))
    return Panel(top, tuple(groups))


def _changes(panel: Panel, typed: Typed) -> Changes:
    if found := _BARE_PERCENTAGE.fullmatch(typed.get("late_penalty", "").strip()):
        typed = {**typed, "late_penalty": f"{found[1]}% a day"}
    changes: dict[str, object] = {}
    for each in panel.fields.values():
        changes |= (
            _due(panel.table, typed) if each.control == "due" else changed(each, panel.table, typed)
        )
    return changes


def _overtaken(panel: Panel, changes: Changes, now: Table) -> dict[str, str]:
    """By field, what somebody else has put there meanwhile."""
    return {
        name: f"This became “{as_text(now.get(name))}” elsewhere after you opened the page, "
        "so nothing was saved. Save again to keep yours."
        for name, value in changes.items()
        if now.get(name) not in (panel.table.get(name), value)
    }


def _due_boxes(top: Table) -> dict[str, str]:
    due = _deadline(top)
    words = "" if due else as_text(top.get("due"))
    clock = f"{due:%H:%M}" if isinstance(due, datetime) else ""
    return {"due.date": f"{due:%Y-%m-%d}" if due else "", "due.time": clock, "due.words": words}


def _deadline(top: Table) -> date | None:
    given = top.get("due")
    if isinstance(given, str):
        with suppress(InputError):
            return iso_time(given)
    return given if isinstance(given, date) else None


def _due(top: Table, typed: Typed) -> Changes:
    before = _due_boxes(top)
    day, clock, words = now = [typed.get(name, "").strip() for name in before]
    if now == list(before.values()):
        return {}
    if not day and not clock:
        return {"due": words or None}
    old = _deadline(top)
    # An offset that the file gave stands, unless a zone is named to say it better.
    offset = old.tzinfo if isinstance(old, datetime) and not typed.get("time_zone") else None
    try:
        due = date.fromisoformat(day)
        return {"due": datetime.combine(due, time.fromisoformat(clock), offset) if clock else due}
    except ValueError:
        raise FieldError("due", "Give a date, and a time if the day's end will not do.") from None
