"""The paper through the ordinary reader, kept within the course's folder."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from pivotmark.app.builder.paper_file import PaperFile, opened
from pivotmark.app.builder.sections import QUESTION, Sections, new_section, split, table_of
from pivotmark.app.course import AssignmentFolder
from pivotmark.course.assignment import Assignment
from pivotmark.course.issuing.enrolling import changes_of_substance
from pivotmark.course.setting.assignment_file import read_assignment
from pivotmark.course.setting.source import Source
from pivotmark.course.setting.values import text_in
from pivotmark.course.storage.store import open_store
from solver.errors import InputError

Unsaved = Mapping[Path, str]

_FOR_QUESTIONS = ("style", "rounding", "weights", "currency", "show_scheme")


@dataclass(frozen=True)
class Editing:
    """The paper's own file, or that of the `pool` which it names so."""

    here: AssignmentFolder
    file: PaperFile
    pool: str = ""

    @property
    def sections(self) -> Sections:
        return split(self.file.text)


def editing(here: AssignmentFolder, pool: str = "") -> Editing:
    paper = opened(Source(here.file, here.course.folder))
    if not pool:
        return Editing(here, paper)
    named = [text_in(table_of(each), "pool") for each in split(paper.text).sections]
    if pool not in named or not pool.lower().endswith((".toml", ".txt")):
        raise InputError("The paper has no such pool. Go back to the paper, and reload it.")
    return Editing(here, opened(paper.source.beside(pool)), pool)


def read_paper(here: AssignmentFolder, unsaved: Unsaved | None = None) -> Assignment:
    return read_assignment(
        here.file, issued_paper(here), within=here.course.folder, unsaved=unsaved
    )


def issued_paper(here: AssignmentFolder) -> Assignment | None:
    if not here.is_issued:
        return None
    with open_store(here.issued) as store:
        return store.assignment


def read_question(edit: Editing, section: str, problems: Unsaved) -> Assignment:
    """A paper of this question alone, so that no other's fault or slowness gets in its way."""
    top = table_of(editing(edit.here).sections.opening, "")
    settings = {name: top[name] for name in _FOR_QUESTIONS if name in top}
    opening = new_section("", {"seed": "a preview", **settings})
    texts = {edit.here.file: opening + section}
    if edit.pool:
        texts[edit.here.file] = opening + new_section(QUESTION, {"pool": edit.pool})
        texts[edit.file.source.path] = Sections(edit.sections.opening).inserted(0, section).text
    return read_paper(edit.here, {**problems, **texts})


def read_opening(here: AssignmentFolder, opening: str) -> Assignment:
    """The paper's own settings, above a question that none of them can upset."""
    question = new_section(QUESTION, {"text": "Which?", "options": ["x", "y"], "correct": "a"})
    return read_paper(here, {here.file: Sections(opening).inserted(0, question).text})


def refuse_new_questions(here: AssignmentFolder, paper: Assignment) -> None:
    issued = issued_paper(here)
    if issued and (change := next(changes_of_substance(issued, paper), None)):
        raise InputError(f"{change} since the papers were issued. Only wording can change now.")
