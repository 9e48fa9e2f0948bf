"""A question's form: opening it, drawing it again, and saving it."""

from collections.abc import Mapping
from dataclasses import replace

from starlette.responses import JSONResponse, Response

from pivotmark.app.builder import fields
from pivotmark.app.builder.drafts import (
    Draft,
    boxes_of,
    panels_of,
    plain_lines,
    with_changes,
    with_parts_arranged,
    with_typed,
)
from pivotmark.app.builder.faults import all_faults, sentence, without_folders
from pivotmark.app.builder.gallery import part_kinds, starter
from pivotmark.app.builder.outline import ISSUED, first_number
from pivotmark.app.builder.pictures import ENDINGS, keep_picture
from pivotmark.app.builder.reading import (
    Editing,
    editing,
    read_paper,
    read_question,
    refuse_new_questions,
)
from pivotmark.app.builder.samples import preview_html
from pivotmark.app.builder.sections import Sections, table_of
from pivotmark.app.visit import Visit
from pivotmark.course.setting.parts_file import MOST_PARTS
from pivotmark.course.setting.preview import questions_on, sample_paper
from pivotmark.course.setting.values import text_in
from pivotmark.web.pages import whole_number
from solver.errors import InputError

_OVERTAKEN = (
    "This question was changed or removed elsewhere after you opened it, so nothing was saved. "
    "What you typed is still here."
)


def show(visit: Visit) -> Response:
    edit, at = editing(visit.here, visit.text("pool")), whole_number(visit.fields, "at")
    sections = edit.sections.sections
    if at >= len(sections):
        return visit.go("/paper", "That question is not there any more.", pool=edit.pool)
    try:
        return _form(visit, edit, Draft(sections[at]), sections[at])
    except InputError:
        return visit.go("/paper/text", "That question can be edited only as text.", pool=edit.pool)


def new(visit: Visit) -> Response:
    edit = editing(visit.here, visit.text("pool"))
    if visit.here.is_issued:
        raise InputError(ISSUED)
    problem = plain_lines(visit.fields.get("problem", ""))
    return _form(visit, edit, starter(edit, visit.text("kind"), problem), "")


def submit(visit: Visit) -> Response:
    """The button that was pressed is `do`. All but saving draw the form again."""
    action = visit.text("do")
    was = "" if action == "save-as-new" else visit.fields.get("was", "")
    edit = editing(visit.here, visit.text("pool"))
    draft = with_typed(edit, visit.fields.get("draft", ""), visit.fields, was)
    try:
        draft = _with_picture(visit, draft)
    except InputError as error:
        return _form(visit, edit, draft, was, {"picture": sentence(str(error))})
    if action not in ("save", "save-as-new"):
        if not visit.here.is_issued:
            draft = with_parts_arranged(draft, action, visit.text("new-part"))
        return _form(visit, edit, draft, was)
    try:
        if faults := _faults(edit, draft):
            return _form(visit, edit, draft, was, faults)
        if (sections := _placed(edit, draft, was, whole_number(visit.fields, "at"))) is None:
            return _form(visit, edit, draft, was, {"": _OVERTAKEN}, overtaken=True)
        if visit.here.is_issued:
            unsaved = {**draft.problems, edit.file.source.path: sections.text}
            refuse_new_questions(visit.here, read_paper(visit.here, unsaved))
        edit.file.save(sections.text, draft.problems)
    except InputError as error:
        return _form(visit, edit, draft, was, {"": sentence(without_folders(visit.here, error))})
    return visit.go("/paper", "The question was " + ("saved." if was else "added."), pool=edit.pool)


def preview(visit: Visit) -> Response:
    edit, was = editing(visit.here, visit.text("pool")), visit.fields.get("was", "")
    draft = with_typed(edit, visit.fields.get("draft", ""), visit.fields, was)
    variant = whole_number(visit.fields, "variant") or 1
    try:
        tables = [table_of(each) for each in edit.sections.sections]
        number = first_number(tables, whole_number(visit.fields, "at") if was else len(tables))
        paper = read_question(edit, draft.section, draft.problems)
        return JSONResponse({"faults": {}, **preview_html(paper, variant, number)})
    except InputError:
        return JSONResponse({"faults": _faults(edit, draft, variant)})


def _faults(edit: Editing, draft: Draft, variant: int = 1) -> dict[str, str]:
    """A sample is drawn and worked too, since some settings allow no problem at all."""

    def check(left_out: Mapping[str, Mapping[str, None]]) -> None:
        paper = read_question(edit, with_changes(draft.section, left_out), draft.problems)
        if not left_out:
            questions_on(paper, sample_paper(paper, variant))

    panels = panels_of(draft.section, wording_only=edit.here.is_issued)
    return all_faults(edit.here, panels, check)


def _placed(edit: Editing, draft: Draft, was: str, at: int) -> Sections | None:
    """The file as it is now, with the draft in it. None if the question itself has changed."""
    sections = edit.sections
    if not was:
        return sections.inserted(len(sections.sections), draft.section)
    places = [n for n, each in enumerate(sections.sections) if each.strip() == was.strip()]
    if not places:
        return None
    at = at if at in places else places[0]
    found = sections.sections[at]
    return sections.replaced(at, draft.section.rstrip() + (found[len(found.rstrip()) :] or "\n"))


def _with_picture(visit: Visit, draft: Draft) -> Draft:
    if (upload := visit.upload("picture")) is None:
        return draft
    name, text = (
        keep_picture(visit.here, upload, "picture"),
        text_in(table_of(draft.section), "text"),
    )
    shown = f"{text}\n\n![Describe the picture here]({name})".strip()
    return replace(draft, section=with_changes(draft.section, {"": {"text": shown}}))


def _form(
    visit: Visit,
    edit: Editing,
    draft: Draft,
    was: str,
    errors: Mapping[str, str] | None = None,
    *,
    overtaken: bool = False,
) -> Response:
    panels = panels_of(draft.section, wording_only=visit.here.is_issued)
    return replace(visit, errors=errors or {}).page(
        "builder/question",
        typed=None,
        panels=[(each, boxes_of(edit, draft, each)) for each in panels],
        draft=draft.section,
        was=was,
        at=whole_number(visit.fields, "at"),
        pool=edit.pool,
        did=visit.text("do"),
        overtaken=overtaken,
        part_kinds=part_kinds() if len(panels) <= MOST_PARTS else [],
        picture_endings=",".join(ENDINGS),
        forms=fields,
    )
