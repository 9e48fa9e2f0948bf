"""The paper's list of questions, and arranging them.

The list is made from the file alone, so it appears at once. The reader's verdict follows.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from string import ascii_lowercase

from starlette.responses import JSONResponse, Response

from grader.scheme import as_number
from pivotmark.app.builder.faults import sentence, without_folders
from pivotmark.app.builder.fields import as_text, spoken
from pivotmark.app.builder.paper_file import CHANGED, unused_name
from pivotmark.app.builder.question_fields import sort_of, title_of
from pivotmark.app.builder.reading import Editing, editing, read_paper, refuse_new_questions
from pivotmark.app.builder.samples import sample_pdf
from pivotmark.app.builder.sections import QUESTION, new_section, split, table_of, without_notes
from pivotmark.app.visit import Visit
from pivotmark.course.setting.preview import sample_paper
from pivotmark.course.setting.values import Table, lowered, text_in
from pivotmark.web.pages import link, whole_number
from solver.errors import InputError
from solver.exact import ZERO
from templates.document import Paragraph
from templates.papers import marks_text
from templates.written import written_blocks

ISSUED = "The papers are issued, so no question can be added, moved or removed."
_LONGEST_WORDING = 400
_NOT_LISTED = (
    "kind",
    "marks",
    "text",
    "answer",
    "options",
    "correct",
    "feedback",
    "criteria",
    "part",
)


@dataclass(frozen=True)
class Row:
    """A pool takes several `numbers`."""

    numbers: range
    title: str
    wording: list[Paragraph]
    detail: str
    pool: str

    @property
    def label(self) -> str:
        first, last = self.numbers[0], self.numbers[-1]
        return str(first) if first == last else f"{first} to {last}"


def first_number(tables: Sequence[Table], at: int) -> int:
    return 1 + sum(map(_picks, tables[:at]))


def show(visit: Visit, removed: str = "", at: int = 0) -> Response:
    try:
        edit = editing(visit.here, visit.text("pool"))
        sections = edit.sections
        tables, top = [table_of(e) for e in sections.sections], table_of(sections.opening, "")
    except InputError:
        return visit.go("/paper/text", pool=visit.text("pool"))
    return visit.page(
        "builder/outline",
        rows=[_row(each, first_number(tables, n)) for n, each in enumerate(tables)],
        top=top,
        pool=edit.pool,
        stamp=edit.file.stamp,
        removed=removed,
        at=at,
        due=text_in(top, "due") if isinstance(top.get("due"), str | date) else "",
        focus=visit.text("focus"),
    )


def arrange(visit: Visit) -> Response:
    """`do` is a verb and the question's place."""
    edit = editing(visit.here, visit.text("pool"))
    if visit.here.is_issued:
        raise InputError(ISSUED)
    if visit.text("stamp") != edit.file.stamp:
        raise InputError(f"{CHANGED} This is how it stands now.")
    verb, _, place = visit.text("do").partition(" ")
    at, sections = whole_number({"at": place}, "at"), edit.sections
    if verb == "pool" and not edit.pool:
        return _add_pool(visit, edit)
    if verb == "restore":
        edit.file.save(sections.inserted(at, split(visit.fields.get("removed", "")).text).text)
        return visit.go("/paper", "The question is back.", pool=edit.pool)
    if at >= len(sections.sections) or verb not in ("up", "down", "copy", "remove"):
        raise InputError("There is no such question. Reload the page.")
    own = without_notes(sections.sections[at])[0]
    if verb == "remove":
        edit.file.save(sections.removed(at).text)
        return show(visit, own, at)
    to = max(at - 1, 0) if verb == "up" else at + 1
    edit.file.save((sections.inserted(to, own) if verb == "copy" else sections.moved(at, to)).text)
    said = "The question was " + ("duplicated." if verb == "copy" else f"moved {verb}.")
    return visit.go("/paper", said, pool=edit.pool, focus=f"{verb} {to}")


def check(visit: Visit) -> Response:
    """The marks of each question, or the first fault and where to mend it."""
    try:
        paper = read_paper(visit.here)
        refuse_new_questions(visit.here, paper)
        sample_paper(paper, 1)
    except InputError as error:
        message = without_folders(visit.here, error).removeprefix("tma.toml").lstrip(",: ")
        if "there are no questions" in message:
            message = message.partition("there are no questions")[0] + "it has no questions yet."
        return JSONResponse({"fault": sentence(message), "mend": _mend_at(visit, message)})
    marks = {n: sum((e.scheme.marks for e in paper.parts(n)), ZERO) for n in paper.numbers}
    total = marks_text(sum(marks.values(), ZERO))
    return JSONResponse({"marks": {n: as_number(e) for n, e in marks.items()}, "total": total})


def sample(visit: Visit) -> Response:
    try:
        pdf = sample_pdf(read_paper(visit.here), with_key=bool(visit.text("key")))
    except InputError as error:
        raise InputError(sentence(without_folders(visit.here, error))) from None
    name = "sample-key.pdf" if visit.text("key") else "sample-paper.pdf"
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    return Response(pdf, media_type="application/pdf", headers=headers)


def _add_pool(visit: Visit, edit: Editing) -> Response:
    name, sections = unused_name(edit.file.source, "pool", ".toml"), edit.sections
    entry = new_section(QUESTION, {"pool": name, "pick": 1})
    empty = {edit.file.source.beside(name).path: ""}
    edit.file.save(sections.inserted(len(sections.sections), entry).text, empty)
    return visit.go("/paper", "The pool was added. Now fill it.", pool=name)


def _mend_at(visit: Visit, message: str) -> str:
    root = f"{visit.here.url}/paper"
    if visit.here.is_issued or not (found := re.match(r"question (\d+)", message)):
        return f"{root}/text"
    tables = [table_of(each) for each in editing(visit.here).sections.sections]
    at = max(n for n in range(len(tables)) if first_number(tables, n) <= int(found[1]))
    if (pool := as_text(tables[at].get("pool"))) and "`pick`" not in message:
        return link(root, pool=pool)
    return link(f"{root}/question", at=str(at))


def _picks(table: Table) -> int:
    pick = table.get("pick") if "pool" in table else 1
    return pick if isinstance(pick, int) and 0 < pick < 1000 else 1


def _row(table: Table, number: int) -> Row:
    parts = table.get("part")
    tables = [lowered(e) for e in parts if isinstance(e, dict)] if isinstance(parts, list) else []
    blocks = (
        written_blocks(as_text(table.get("text"))[:_LONGEST_WORDING]) if "text" in table else ()
    )
    wording = [each for each in blocks if isinstance(each, Paragraph)][:1]
    details = [
        ", ".join(
            f"({e}) {spoken(sort_of(t))}" for e, t in zip(ascii_lowercase, tables, strict=False)
        ),
        *(_setting(name, value) for name, value in table.items() if name not in _NOT_LISTED),
    ]
    numbers = range(number, number + _picks(table))
    return Row(
        numbers,
        title_of(table),
        wording,
        " · ".join(filter(None, details)),
        as_text(table.get("pool")),
    )


def _setting(name: str, value: object) -> str:
    said = spoken(value).lower() if isinstance(value, bool) else as_text(value)
    return "" if isinstance(value, dict) else f"{name.replace('_', ' ').capitalize()}: {said}"
