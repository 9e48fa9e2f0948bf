from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from pivotmark.cli import options
from pivotmark.cli.telling import command, counted, progress, tell_outcome, tell_places, warn
from solver.errors import InputError

if TYPE_CHECKING:
    from pivotmark.course.assignment import Assignment
    from pivotmark.course.catching_up import Outcome
    from pivotmark.course.jobs.runner import Runner
    from pivotmark.roster import Student

MOST_VARIANTS = 1_000_000
PREVIEWED = 3


def generate(
    file: Annotated[Path, Argument(metavar="ASSIGNMENT", help="The assignment file.")],
    roster: Annotated[Path | None, Option(help="The class list, as csv or xlsx.")] = None,
    tutors: Annotated[
        str,
        Option(metavar="COLUMN", help="The roster's column that shares out the marking."),
    ] = "",
    count: Annotated[
        int | None, Option(min=1, max=MOST_VARIANTS, help="So many variants, with no roster.")
    ] = None,
    output: Annotated[Path, Option("--output", "-o", help="The folder to fill.")] = Path("issued"),
    no_pdf: options.NoPdf = False,
    engine: options.EngineChoice = options.Engine.typst,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    preview: Annotated[bool, Option("--preview", help="Show some variants; issue none.")] = False,
    reprint: Annotated[
        bool, Option("--reprint", help="Write issued papers again, with the same problems.")
    ] = False,
    booklets: Annotated[
        bool, Option("--booklets", help="Also print booklets, with boxes to write in by hand.")
    ] = False,
    keys: Annotated[
        options.Keys | None,
        Option(help="on-demand is far quicker: a key is made when it is wanted. By default, all."),
    ] = None,
    gradebook: Annotated[
        Path | None,
        Option(help="Moodle's grading worksheet, to hand papers out by. It may be the roster too."),
    ] = None,
    upload_size: options.UploadSize = "",
) -> None:
    """Issue a worksheet, answer sheets and a key for every student."""
    from pivotmark.course.handing_out.moodle import HANDOUT, read_handout_worksheet
    from pivotmark.course.issuing.enrolling import anonymous
    from pivotmark.course.issuing.issue import issue
    from pivotmark.course.jobs.cluster import runner_for
    from pivotmark.course.setting.assignment_file import read_assignment
    from pivotmark.lms.zips import typed_size

    assignment = read_assignment(file, None if preview else _issued_before(output))
    maker = None if no_pdf else engine.value
    if preview:
        _preview(assignment, file, count or PREVIEWED, maker)
        return
    listed = roster or gradebook
    if (listed is None) == (count is None):
        raise InputError("Give either --roster with the class list, or --count with a number.")
    if tutors and not listed:
        raise InputError("--tutors names a column of the class list. Give that with --roster.")
    size = typed_size(upload_size) if upload_size else 0
    worksheet = read_handout_worksheet(gradebook) if gradebook else None
    students = anonymous(count or 0)
    if listed:
        students = _class_list(listed, tutors, output, only_adds=not (roster or tutors))
    with runner_for(scheduler, jobs, len(students), progress) as runner:
        issued = issue(
            *(assignment, students, output, maker, runner),
            reprint=reprint,
            booklets=booklets,
            keys=keys.value if keys else None,
            worksheet=worksheet,
            upload_size=size,
        )
        outcome = _marks_caught_up(output, runner)
    untouched = issued.students - issued.written
    print(
        f"Wrote papers for {counted(issued.written, 'student')}"
        + (f"; the {untouched:,} issued before are unchanged." if untouched else ".")
    )
    tell_places(
        {
            output / HANDOUT: "for Moodle's Upload multiple feedback files in a zip",
            output / "students": "hand each student their own folder",
            output / "print": f"every worksheet{' and booklet' if booklets else ''}, for printing",
            output / "tutor": "the keys: not for students",
            output / "packs": "each tutor's keys",
            output / "assignment.db": "needed for marking: keep it safe and private",
        }
    )
    warn(issued.notes)
    if outcome:
        tell_outcome(outcome, output)
        return
    print("When the work is in, give its folder or zip in place of SUBMISSIONS:")
    print(command("mark", output, "SUBMISSIONS", "-o", output.parent / "marked"))


def _issued_before(output: Path) -> Assignment | None:
    from pivotmark.course.storage.store import FILE_NAME, open_store

    if not (output / FILE_NAME).is_file():
        return None
    with open_store(output) as store:
        return store.assignment


def _marks_caught_up(output: Path, runner: Runner) -> Outcome | None:
    """A new due date or penalty reaches the marks at once, and `solutions` the feedback."""
    from pivotmark.course.catching_up import catch_up, is_behind
    from pivotmark.course.storage.store import open_store

    with open_store(output) as store:
        return catch_up(store, runner) if store.marked_folder and is_behind(store) else None


def _class_list(path: Path, tutors: str, output: Path, *, only_adds: bool) -> tuple[Student, ...]:
    from pivotmark.course.handing_out.class_list import with_newcomers
    from pivotmark.course.storage.store import FILE_NAME, open_store
    from pivotmark.roster import examine_roster

    enrolled: list[Student] = []
    if (output / FILE_NAME).is_file():
        with open_store(output) as store:
            enrolled += store.students()
    roster = examine_roster(path, tutors, enrolled)
    print(roster.columns_used)
    warn(roster.notes)
    return with_newcomers(enrolled, roster.students) if only_adds else roster.students


def _preview(assignment: Assignment, file: Path, count: int, engine: str | None) -> None:
    from pivotmark.course.disk import write_file
    from pivotmark.course.setting.preview import key_of, sample_papers, spread_of
    from templates.pdf import combined, make_pdfs

    papers = sample_papers(assignment, count)
    for listed in assignment.items:
        differs = listed.is_drawn or listed.pool_from
        for paper in papers if differs else papers[:1]:
            item = assignment.on_paper(listed, paper.problems)
            whose = paper.student.name.lower() if differs else "for everyone"
            problem = paper.problems.get(item.key, item.text)
            print(f"{item.label} ({item.kind}), {whose}\n{problem.rstrip()}\n")
    for line in spread_of(assignment, papers):
        print(line)
    if engine:
        keys = [key_of(assignment, paper) for paper in papers]
        path = file.with_name(f"{file.stem}-preview.pdf")
        write_file(path, combined(make_pdfs(keys, engine, assignment.templates)))
        print(f"Their keys are in {path}.")
    print("Nothing was issued.")
