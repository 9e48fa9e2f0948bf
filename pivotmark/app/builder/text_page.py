"""The whole file as text, for what the forms do not cover and for a file that cannot be read."""

import re

from starlette.responses import Response

from pivotmark.app.builder.drafts import plain_lines
from pivotmark.app.builder.faults import sentence, without_folders
from pivotmark.app.builder.paper_file import CHANGED
from pivotmark.app.builder.reading import (
    Editing,
    editing,
    read_opening,
    read_paper,
    refuse_new_questions,
)
from pivotmark.app.builder.sections import table_of
from pivotmark.app.visit import Visit
from pivotmark.course.setting.toml_text import read_toml
from solver.errors import InputError


def show(visit: Visit) -> Response:
    edit = editing(visit.here, visit.text("pool"))
    try:
        sections = edit.sections
        table_of(sections.opening, "")
        for each in sections.sections:
            table_of(each)
    except InputError as error:
        return _form(visit, edit, edit.file.text_at_any_cost, str(error), status=200)
    return _form(visit, edit, sections.text)


def save(visit: Visit) -> Response:
    edit = editing(visit.here, visit.text("pool"))
    text = plain_lines(visit.fields.get("text", ""))
    if visit.text("stamp") != edit.file.stamp:
        remedy = "It is shown below. Save again to replace it with your text."
        return _form(visit, edit, text, f"{CHANGED} {remedy}", theirs=edit.file.text_at_any_cost)
    try:
        if visit.text("do") != "as-it-is" or visit.here.is_issued:
            _check(edit, text)
        edit.file.save(text)
    except InputError as error:
        return _form(visit, edit, text, without_folders(visit.here, error), refused=True)
    return visit.go("/paper", "The text was saved.", pool=edit.pool)


def _check(edit: Editing, text: str) -> None:
    """A paper or a pool may be saved before it has its questions."""
    if edit.here.is_issued:
        paper = read_paper(edit.here, {edit.file.source.path: text})
        refuse_new_questions(edit.here, paper)
    elif "question" in map(str.lower, read_toml(text)):
        read_paper(edit.here, {edit.file.source.path: text})
    elif not edit.pool:
        read_opening(edit.here, text)


def _form(
    visit: Visit,
    edit: Editing,
    text: str,
    fault: str = "",
    *,
    theirs: str | None = None,
    refused: bool = False,
    status: int = 400,
) -> Response:
    errors = {"text": sentence(fault.removeprefix("tma.toml").lstrip(",: "))} if fault else {}
    line = re.match(r"(?:\S+\.toml: )?[Ll]ine (\d+)", errors.get("text", ""))
    return visit.page(
        "builder/text",
        status if fault else 200,
        errors=errors,
        text=text,
        line=int(line[1]) if line else None,
        name=edit.file.source.path.name,
        pool=edit.pool,
        stamp=edit.file.stamp,
        theirs=theirs,
        refused=refused,
    )
