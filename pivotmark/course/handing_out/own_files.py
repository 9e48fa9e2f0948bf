"""The files that may go to a student. They are listed by name, so a key can never be among them."""

from pathlib import Path

from pivotmark.course.disk import explained
from pivotmark.course.issuing.papers import Paper, cover_of, paper_question
from pivotmark.course.records import Enrolled
from pivotmark.course.returning.feedback import feedback_path
from pivotmark.course.storage.store import Store
from solver.errors import InputError
from templates.formats import render
from templates.papers import worksheet

_PAPERS = ("worksheet.pdf", "booklet.pdf", "answers.txt", "answers.xlsx", "answers.html")


def own_papers(store: Store, student: Enrolled) -> dict[str, bytes]:
    """By file name. A student cannot be expected to compile LaTeX, so with no PDF it is a page."""
    files = _read({name: store.folder / "students" / student.folder / name for name in _PAPERS})
    if _PAPERS[0] in files:
        return files
    assignment, paper = store.assignment, Paper(student, store.problems(student))
    items = assignment.issued_to(paper.problems).items
    questions = [paper_question(item, paper.question(item), worked=False) for item in items]
    page = render(worksheet(cover_of(assignment, student), questions), "html", assignment.templates)
    return {"worksheet.html": page.encode(), **files}


def own_feedback(marked: Path, student: Enrolled) -> dict[str, bytes]:
    """The PDF first, if there is one, and then the web page."""
    paths = {f"feedback.{end}": feedback_path(marked, student, end) for end in ("pdf", "html")}
    if not (files := _read(paths)):
        raise InputError(f"{paths['feedback.html']} is missing. Run `pivotmark mark` again.")
    return files


def _read(paths: dict[str, Path]) -> dict[str, bytes]:
    files = {}
    for name, path in paths.items():
        with explained(path):
            if path.is_file():
                files[name] = path.read_bytes()
    return files
