"""Adding up the assignments of a course."""

from fractions import Fraction

from pivotmark.app.course import TOTALS_FOLDER, Course
from pivotmark.app.jobs.records import Done
from pivotmark.app.refusals import about_field
from pivotmark.cli.telling import counted
from pivotmark.course.jobs.runner import Progress
from pivotmark.course.totals.adding import term_totals
from pivotmark.course.totals.writing import write_totals
from solver.errors import InputError

TABLE = "totals.csv"


def add_up(
    course: Course,
    progress: Progress,
    *,
    weights: dict[str, str],
    best: int | None,
    only_issued: bool,
    gradebook: str,
    column: str,
) -> Done:
    """`weights` are by the key of each assignment that counts."""
    folders = [each.issued for each in course.assignments() if each.key in weights]
    if len(folders) < len(weights):
        raise InputError("An assignment has been moved or renamed. Choose them again.")
    shares = [Fraction(weights[e.key]) for e in course.assignments() if e.key in weights]
    found = term_totals(folders, shares, best, only_issued=only_issued)
    course.refuse_links_out(course.path(TOTALS_FOLDER))
    book = course.path(gradebook) if gradebook else None
    with about_field("gradebook" if book else ""):
        written = write_totals(found, course.path(TOTALS_FOLDER, TABLE), book, column)
    students = counted(len(found.students), "student")
    message = f"Added up {counted(len(folders), 'assignment')} for {students}."
    return Done(message, (*found.notes, *written.notes))
