"""The totals as a table, a workbook, and a file for the LMS's gradebook."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from grader.scheme import as_number
from pivotmark.course.disk import write_file
from pivotmark.course.issuing.enrolling import some
from pivotmark.course.late.records import to_hundredths
from pivotmark.course.returning.tables import Cell, inert, plain_table
from pivotmark.course.totals.adding import TermTotal, Totals
from pivotmark.course.totals.gathering import AWAITING_REVIEW
from pivotmark.files.formats import reading
from pivotmark.files.limits import CLASS_LIST
from pivotmark.files.plain import read_bytes
from pivotmark.lms.canvas_gradebook import is_canvas, read_canvas
from pivotmark.lms.download import read_download
from pivotmark.lms.filling import for_upload
from pivotmark.lms.matching import match
from pivotmark.lms.moodle_worksheet import read_worksheet
from solver.errors import InputError

USUAL_COLUMN = "Term total"
_WHO = {"id": 14, "name": 26}
_WHOLE = Fraction(100)


@dataclass(frozen=True)
class Written:
    table: Path
    workbook: Path
    upload: Path
    notes: tuple[str, ...]


def write_totals(
    totals: Totals, path: Path, gradebook: Path | None = None, column: str = USUAL_COLUMN
) -> Written:
    """`path` is a .csv or an .xlsx file, and the other two files go beside it.

    The upload is the `gradebook` filled in, or with none a list that Moodle's gradebook imports.
    """
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError(f"{path}: the totals are written as a .csv or an .xlsx file.")
    files = path.with_suffix(".csv"), path.with_suffix(".xlsx")
    upload = path.with_name(f"{path.stem}-gradebook.csv")
    if gradebook and gradebook.resolve() in (each.resolve() for each in (*files, upload)):
        raise InputError(f"{gradebook} would be written over. Give another name with -o.")
    notes = list(_fill(totals, gradebook, column, upload)) if gradebook else []
    if not gradebook:
        with plain_table(upload, dict.fromkeys(("id", "email", inert(column)), 0)) as add:
            for each, percent in _graded(totals):
                add([each.student.id, each.student.email, to_hundredths(percent)])
    headings = [each.heading for each in totals.assignments]
    with plain_table(files[0], _WHO | dict.fromkeys((*map(inert, headings), "percent"), 0)) as add:
        for each in totals.students:
            add(_row(each))
    widths = {heading: len(heading) + 4 for heading in _described(totals)}
    with plain_table(files[1], _WHO | widths | {"percent": 16, "left_out": 30}) as add:
        for each in totals.students:
            add([*_row(each), ", ".join(headings[at] for at in each.left_out)])
    return Written(*files, upload, tuple(notes))


def _row(total: TermTotal) -> list[Cell]:
    percent = AWAITING_REVIEW if total.percent is None else to_hundredths(total.percent)
    return [total.student.id, total.student.name, *total.standings, percent]


def _described(totals: Totals) -> Iterator[str]:
    for each, weight in zip(totals.assignments, totals.weights, strict=True):
        weighted = f", weight {as_number(weight)}" if len(set(totals.weights)) > 1 else ""
        yield inert(f"{each.heading} (out of {as_number(each.out_of)}{weighted})")


def _graded(totals: Totals) -> Iterator[tuple[TermTotal, Fraction]]:
    """Someone who handed in nothing all term is given no grade, which is not a zero."""
    return ((e, e.percent) for e in totals.students if e.percent is not None and e.handed_in)


def _fill(totals: Totals, gradebook: Path, column: str, upload: Path) -> Iterator[str]:
    with reading(gradebook):
        file = read_download(read_bytes(gradebook, CLASS_LIST.file_bytes))
        rows = list(file.rows())
        book = read_canvas(rows, column, None) if is_canvas(rows[0]) else read_worksheet(rows)
    entries = match((each.student for each in totals.students), book, {}).rows
    cells, left = {}, []
    for each, percent in _graded(totals):
        if (entry := entries.get(each.student.id)) and not entry.closed:
            cells[entry.row, book.grade_column] = book.grade(percent, _WHOLE)
        else:
            left.append(each.student.id)
    write_file(upload, for_upload(file, book, cells))
    scale = as_number(book.maximum or _WHOLE)
    yield f'Grades put in the column "{book.heading}": {len(cells):,}, out of {scale}.'
    if left:
        yield f"Given no grade, since their row is missing or locked: {some(left)}."
