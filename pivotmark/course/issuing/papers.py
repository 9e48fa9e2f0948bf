"""One student's papers, as the bytes of their files."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from pivotmark.choice.question import ChoiceQuestion
from pivotmark.course.assignment import Asked, Assignment, Item
from pivotmark.course.disk import write_file
from pivotmark.course.records import Enrolled
from pivotmark.course.setting.chains import in_chain
from pivotmark.question import Question
from templates.document import Block, Document
from templates.formats import render
from templates.look import picture_files
from templates.papers import Cover, PaperQuestion, criteria_list, key, worksheet
from templates.pdf import make_pdfs
from templates.sheet import AnswerSheet, SheetQuestion
from templates.sheets import sheet_html, sheet_text, sheet_xlsx
from templates.written import written_blocks, written_sheet

Files = dict[str, bytes]
# By their names without an ending.
Documents = dict[str, Document]


@dataclass(frozen=True)
class Paper:
    """A student with their stored problems, by item key."""

    student: Enrolled
    problems: Mapping[str, str]
    _posed: dict[str, Asked | None] = field(default_factory=dict, compare=False, repr=False)

    def question(self, item: Item) -> Asked | None:
        """Posed once, so that it is solved once. The item is one of `Assignment.issued_to`."""
        if item.key not in self._posed:
            asked = item.asked(self.problems)
            if isinstance(asked, Question):
                asked = in_chain(item, asked, self.problems)
            self._posed[item.key] = asked
        return self._posed[item.key]


def paper_names(student: Enrolled, *, pdf: bool, key: bool = True) -> list[str]:
    """The student's files, within the issued folder."""
    own = f"students/{student.folder}"
    names = [f"{own}/answers.{ending}" for ending in ("txt", "xlsx", "html")]
    names += _set_as(f"{own}/worksheet", pdf=pdf)
    if key:
        names += key_names(student, pdf=pdf)
    return [*names, f"tutor/{student.folder}/model-answers.txt"]


def key_names(student: Enrolled, *, pdf: bool) -> list[str]:
    return _set_as(f"tutor/{student.folder}/key", pdf=pdf)


def make_papers(
    assignment: Assignment, engine: str | None, papers: Sequence[Paper], *, keys: bool = True
) -> list[tuple[Enrolled, Files]]:
    """With no engine, no PDFs. Papers come in batches because TeX is slow to start."""
    made = [_papers(assignment, paper, keys=keys) for paper in papers]
    return _typeset(assignment, engine, papers, made)


def make_keys(
    assignment: Assignment, engine: str | None, papers: Sequence[Paper]
) -> list[tuple[Enrolled, Files]]:
    return _typeset(assignment, engine, papers, [({}, _key(assignment, each)) for each in papers])


def write_pictures(assignment: Assignment, folder: Path) -> None:
    """One copy of each, where the `.tex` files under the folder look for it."""
    for name, content in picture_files(assignment.look.pictures.values()).items():
        if not (folder / name).exists():
            write_file(folder / name, content)


def cover_of(assignment: Assignment, student: Enrolled) -> Cover:
    title = assignment.title + (" (resit)" if student.sitting > 1 else "")
    due = assignment.due if student.sitting == 1 else ""
    head = title, assignment.course, student.name, student.id
    stock = assignment.handing_in, assignment.show_scheme
    return Cover(*head, assignment.instructions, due, assignment.look, *stock)


def statement_of(item: Item, question: Asked | None) -> tuple[Block, ...]:
    asked = question.statement() if question else written_blocks(item.text)
    return *written_blocks(item.opening), *asked


def paper_question(item: Item, question: Asked | None, *, worked: bool = True) -> PaperQuestion:
    """Only a key needs it `worked`, which takes most of the time."""
    head, statement = (item.label, item.scheme), statement_of(item, question)
    if question is None:
        criteria = criteria_list([(each.text, each.marks) for each in item.criteria])
        return PaperQuestion(*head, {}, statement, written_blocks(item.answer), criteria)
    if isinstance(question, ChoiceQuestion):
        return PaperQuestion(*head, {}, statement, question.worked(), question.marking())
    return PaperQuestion(*head, question.parts(), statement, question.worked() if worked else ())


def answer_sheet(cover: Cover, questions: Sequence[tuple[Item, Asked | None]]) -> AnswerSheet:
    spaces = tuple(
        SheetQuestion(item.label, question.answer_sheet() if question else written_sheet())
        for item, question in questions
    )
    return AnswerSheet(cover.title, cover.student_id, cover.student_name, spaces)


def script(student: Enrolled, workings: Sequence[tuple[Item, str]]) -> str:
    """A whole submission, in the plainest form that is read."""
    answers = [f"{item.label}\n{working.strip()}" for item, working in workings]
    return "\n\n".join([f"Student ID: {student.id}", *answers]) + "\n"


def _set_as(stem: str, *, pdf: bool) -> list[str]:
    return [f"{stem}.tex", f"{stem}.pdf"] if pdf else [f"{stem}.tex"]


def _questions(assignment: Assignment, paper: Paper) -> list[tuple[Item, Asked | None]]:
    return [(item, paper.question(item)) for item in assignment.issued_to(paper.problems).items]


def _papers(assignment: Assignment, paper: Paper, *, keys: bool) -> tuple[Files, Documents]:
    student, questions = paper.student, _questions(assignment, paper)
    cover, own = cover_of(assignment, student), f"students/{student.folder}"
    printed = [paper_question(*each, worked=keys) for each in questions]
    sheet = answer_sheet(cover, questions)
    models = [(item, each.model_answer() if each else item.answer) for item, each in questions]
    files = {
        f"{own}/answers.txt": sheet_text(sheet).encode(),
        f"{own}/answers.xlsx": sheet_xlsx(sheet),
        f"{own}/answers.html": sheet_html(sheet, cover, printed).encode(),
        f"tutor/{student.folder}/model-answers.txt": script(student, models).encode(),
    }
    documents = {f"{own}/worksheet": worksheet(cover, printed)}
    if keys:
        documents[f"tutor/{student.folder}/key"] = key(cover, printed)
    return files, documents


def _key(assignment: Assignment, paper: Paper) -> Documents:
    printed = [paper_question(*each) for each in _questions(assignment, paper)]
    return {f"tutor/{paper.student.folder}/key": key(cover_of(assignment, paper.student), printed)}


def _typeset(
    assignment: Assignment,
    engine: str | None,
    papers: Sequence[Paper],
    made: Sequence[tuple[Files, Documents]],
) -> list[tuple[Enrolled, Files]]:
    """Each student's files, with their documents added as LaTeX and as PDF."""
    wanted = [(files, *named) for files, documents in made for named in documents.items()]
    for files, stem, document in wanted:
        files[f"{stem}.tex"] = render(document, "tex", assignment.templates).encode()
    if engine:
        pdfs = make_pdfs([document for _, _, document in wanted], engine, assignment.templates)
        for (files, stem, _), pdf in zip(wanted, pdfs, strict=True):
            files[f"{stem}.pdf"] = pdf
    return [(paper.student, files) for paper, (files, _) in zip(papers, made, strict=True)]
