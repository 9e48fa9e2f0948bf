"""The lecturer's own gradebook, with our grades in it, in the form that its LMS takes back."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from html import escape

from grader.scheme import as_number
from pivotmark.course.collecting.lms_names import Upload
from pivotmark.course.records import ItemMark, StudentMarks
from pivotmark.course.storage.store import Store
from pivotmark.lms.canvas_gradebook import identity_columns, is_canvas, read_canvas
from pivotmark.lms.delimited import Delimited, Place
from pivotmark.lms.download import read_download
from pivotmark.lms.gradebook import Entry, Gradebook, number_in
from pivotmark.lms.matching import check_same_assignment, match
from pivotmark.lms.moodle_worksheet import read_worksheet
from pivotmark.lms.uploads import uploaders, uploads
from solver.errors import InputError
from solver.exact import ZERO

NO_ROW = "no row in the gradebook"
AWAITS_REVIEW = "awaits review"
NO_WORK = "nothing was handed in"

_OUR_COMMENT = re.compile(r"(?s)Marks by question:.*Total: [\d.]+ out of \d+(\.\d+)?\.")


@dataclass(frozen=True)
class Unfilled:
    """A row that was left as downloaded, or a student who has none."""

    entry: Entry | None
    student_id: str
    name: str
    why: str


@dataclass(frozen=True)
class Filled:
    """`lms_ids` is by student id. `replaced` counts the rows that held another grade."""

    book: Gradebook
    content: bytes
    grades: int
    replaced: int
    unfilled: tuple[Unfilled, ...]
    lms_ids: dict[str, str]


def read_gradebook(
    store: Store, name: str, data: bytes, arriving: Sequence[Upload] = ()
) -> tuple[Delimited, Gradebook]:
    """A worksheet must fit the Moodle files that are `arriving`, or else those in the store."""
    try:
        file = read_download(data)
        rows = list(file.rows())
        if is_canvas(rows[0]):
            issued = sum((item.scheme.marks for item in store.assignment.items), ZERO)
            totals = {issued, sum(store.out_of().values(), ZERO)}
            return file, read_canvas(rows, store.assignment.title, totals)
        book = read_worksheet(rows)
        check_same_assignment(book, arriving or (each for _, each in uploads(store, "moodle")))
        return file, book
    except InputError as error:
        raise error.at(name) from None


def fill(store: Store, name: str, data: bytes) -> Filled:
    file, book = read_gradebook(store, name, data)
    matches = match(store.students(), book, uploaders(store, book.lms))
    unfilled = [Unfilled(entry, "", entry.name, why) for entry, why in matches.strangers.items()]
    cells: dict[Place, str] = {}
    grades = replaced = 0
    for marks in store.all_marks():
        student, total = marks.student, marks.total
        entry = matches.rows.get(student.id)
        why = (entry.closed or _unsettled(marks)) if entry else NO_ROW
        if why or entry is None or total is None:
            unfilled.append(Unfilled(entry, student.id, student.name, why))
            continue
        grade = cells[entry.row, book.grade_column] = book.grade(total, marks.out_of)
        grades += 1
        replaced += number_in(entry.grade) not in (None, number_in(grade))
        if book.comment_column is not None:
            cells[entry.row, book.comment_column] = _comment(entry.comment, marks, total)
    lms_ids = {student: entry.lms_id for student, entry in matches.rows.items()}
    return Filled(book, for_upload(file, book, cells), grades, replaced, tuple(unfilled), lms_ids)


def for_upload(file: Delimited, book: Gradebook, cells: Mapping[Place, str]) -> bytes:
    """The download, with these cells filled in."""
    file = file.changed(cells)
    if book.lms == "canvas":
        # Canvas posts every cell that differs from its own, so a stale one would undo newer work.
        columns = [*identity_columns(next(file.rows())), book.grade_column]
        file = file.cut_to({0, *(row for row, _ in cells)}, columns)
    return file.saved()


def _unsettled(marks: StudentMarks) -> str:
    if not marks.submitted:
        return NO_WORK
    if not marks.out_of:
        return "every question is void"
    return AWAITS_REVIEW if marks.needs_review or marks.total is None else ""


def _comment(old: str, marks: StudentMarks, total: Fraction) -> str:
    """Ours follows a teacher's own comment, and takes the place of one that we wrote before."""
    lines = [
        "Marks by question:",
        *(_line(each) for each in marks.items if each.out_of),
        *(f"{each.label}: {as_number(each.marks):+}." for each in marks.sum_lines[1:]),
        f"Total: {as_number(total)} out of {as_number(marks.out_of)}.",
    ]
    ours = "<br>".join(escape(line, quote=False) for line in lines)
    if found := _OUR_COMMENT.search(old):
        return old[: found.start()] + ours + old[found.end() :]
    return f"{old}<br>{ours}" if old else ours


def _line(mark: ItemMark) -> str:
    comment = " ".join(mark.override.comment.split()) if mark.override else ""
    earned = as_number(mark.mark or ZERO)
    return f"{mark.item.label}: {earned} out of {as_number(mark.out_of)}. {comment}".rstrip()
