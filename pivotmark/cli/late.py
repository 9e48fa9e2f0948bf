from typing import Annotated

from typer import Argument, Option

from pivotmark.cli import options
from pivotmark.cli.telling import progress, tell_outcome


def extend(
    issued: options.Issued,
    student_id: options.StudentId,
    date: Annotated[
        str,
        Argument(metavar="DATE", help='2027-03-21, to the end of that day, or "2027-03-21 17:00".'),
    ],
    who: options.Who = "",
) -> None:
    """Give one student a later due date."""
    from pivotmark.course.jobs.runner import Runner
    from pivotmark.course.late import granting
    from pivotmark.course.late.wording import in_full
    from pivotmark.course.storage.store import open_store

    until = granting.typed_deadline(date)
    with open_store(issued) as store:
        student = store.student(student_id)
        outcome = granting.extend(store, student, until, Runner(progress=progress), who)
    print(f"{student.name}'s work is due on {in_full(until)}.")
    tell_outcome(outcome, issued, even_if_none=False)


def adjust(
    issued: options.Issued,
    student_id: options.StudentId,
    by: Annotated[
        str, Option(metavar="AMOUNT", help="Marks, as in --by=+2, or a share, as in --by=-30%.")
    ],
    reason: Annotated[str, Option(metavar="TEXT", help="Why. The student sees it.")],
    who: options.Who = "",
) -> None:
    """Add to one student's total, or take from it. Their question marks stay as they are."""
    from pivotmark.course.jobs.runner import Runner
    from pivotmark.course.late import granting
    from pivotmark.course.storage.store import open_store

    adjustment = granting.typed_adjustment(by, reason)
    with open_store(issued) as store:
        student = store.student(student_id)
        outcome = granting.adjust(store, student, adjustment, Runner(progress=progress), who)
    tell_outcome(outcome, issued)
