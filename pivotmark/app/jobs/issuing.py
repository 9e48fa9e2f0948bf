"""Issuing papers and sending them out."""

from contextlib import suppress

from pivotmark.app.builder.reading import read_paper
from pivotmark.app.class_list import chosen_list
from pivotmark.app.course import AssignmentFolder
from pivotmark.app.jobs.records import Done
from pivotmark.app.refusals import about_field
from pivotmark.app.uploads import UPLOADS
from pivotmark.cli.telling import counted
from pivotmark.course.disk import sole_run
from pivotmark.course.handing_out.moodle import hand_out, read_handout_worksheet, write_handout
from pivotmark.course.issuing.issue import issue
from pivotmark.course.jobs.runner import Progress, local_runner
from pivotmark.lms.gradebook import Gradebook
from pivotmark.lms.zips import set_upload_size
from pivotmark.roster import Student
from solver.errors import InputError

WORKSHEETS = "hand-out"


def issue_papers(
    here: AssignmentFolder, progress: Progress, *, booklets: bool, reprint: bool
) -> Done:
    paper, students = read_paper(here), _students(here)
    with local_runner(None, len(students), progress) as runner:
        issued = issue(
            paper,
            students,
            here.issued,
            "typst",
            runner,
            reprint=reprint,
            booklets=booklets,
            keys="on-demand",
            worksheet=_as_worksheet(here),
        )
    untouched = issued.students - issued.written
    rest = f" The {untouched:,} issued before are unchanged." if untouched else ""
    return Done(f"Wrote papers for {counted(issued.written, 'student')}.{rest}", issued.notes)


def hand_out_by_moodle(
    here: AssignmentFolder, progress: Progress, *, worksheet: str, size: int
) -> Done:
    """With no worksheet, the one that was given before."""
    with here.store() as store, about_field("worksheet"):
        set_upload_size(store, size)
        if worksheet:
            handout = hand_out(store, read_handout_worksheet(here.path(worksheet)))
        else:
            with sole_run(store.folder):
                handout = write_handout(store)
        if handout is None:
            raise InputError("Choose the assignment's grading worksheet.")
    return Done(f"The hand-out holds {counted(handout.students, 'paper')}.", handout.notes)


def _as_worksheet(here: AssignmentFolder) -> Gradebook | None:
    """The class list, if it is Moodle's worksheet and no other was given for the hand-out."""
    listed = chosen_list(here)
    if not (listed and listed.confirmed) or here.path(UPLOADS, WORKSHEETS).exists():
        return None
    with suppress(InputError):
        return read_handout_worksheet(listed.path(here))
    return None


def _students(here: AssignmentFolder) -> tuple[Student, ...]:
    """Papers that a command issued have a class, though the app has no list of it."""
    if (listed := chosen_list(here)) and listed.confirmed:
        return listed.read(here).students
    if not here.is_issued:
        raise InputError("Add the class list and confirm its columns first.")
    with here.store() as store:
        return tuple(store.students())
