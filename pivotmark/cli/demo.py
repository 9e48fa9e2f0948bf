from pathlib import Path
from typing import Annotated

from typer import Option

from grader.scheme import as_number
from pivotmark.cli import options
from pivotmark.cli.telling import progress, tell_places
from solver.errors import InputError

SEED = "pivotmark demonstration"
_SIGN = ".pivotmark-demo"
_MADE = ("issued", "submissions", "marked")


def demo(
    output: Annotated[Path, Option("--output", "-o", help="The folder to fill.")] = Path(
        "pivotmark-demo"
    ),
    no_pdf: options.NoPdf = False,
    model: options.ModelFolder = None,
) -> None:
    """Issue, answer and mark an assignment for a sample class."""
    from pivotmark.course.disk import write_file
    from pivotmark.course.issuing.issue import issue
    from pivotmark.course.jobs.runner import Runner
    from pivotmark.course.marking.whole_class import mark_class
    from pivotmark.course.samples.scripts import WAYS, sample_script
    from pivotmark.course.setting.assignment_file import read_assignment
    from pivotmark.course.storage.store import open_store
    from pivotmark.roster import read_roster

    _start_afresh(output)
    issued, handed_in, marked = (output / name for name in _MADE)
    engine, runner = None if no_pdf else "typst", Runner(progress=progress)
    assignment = read_assignment(output / "tma.toml")
    issue(assignment, read_roster(output / "roster.csv"), issued, engine, runner)
    with open_store(issued) as store:
        students = list(store.students())
        for student, way in zip(students, WAYS.values(), strict=True):
            write_file(handed_in / f"{student.folder}.txt", sample_script(store, student, way))
        mark_class(store, handed_in, marked, engine, runner)
        print(f"{assignment.title} was issued to {len(students)} students, answered and marked.\n")
        for marks, story in zip(store.all_marks(), WAYS, strict=True):
            total = "?" if marks.total is None else as_number(marks.total)
            who = f"{marks.student.id}  {marks.student.name:<14}"
            print(f"  {who} {total:>4} of {as_number(marks.out_of)}  {story}")
    slipped, ending = students[2].folder, "tex" if no_pdf else "pdf"
    print("\nOpen these:")
    tell_places(
        {
            issued / "students" / slipped / f"worksheet.{ending}": "a student's paper",
            issued / "tutor" / slipped / f"key.{ending}": "the tutor's key to it",
            handed_in / f"{slipped}.txt": "what the student handed in",
            marked / "feedback" / f"{slipped}.{ending}": "their feedback",
            marked / "marks.xlsx": "the class's marks",
            marked / "report.html": "how the class did",
        }
    )
    if no_pdf:
        print("\nThe booklet is left out, since it is a PDF.")
    else:
        _booklet(output, model)
    print("\nThen start your own: pivotmark init my-course")


def _booklet(output: Path, model: Path | None) -> None:
    """One student answers a shorter paper in a booklet, which is scanned and marked."""
    from pivotmark.course.disk import write_file
    from pivotmark.course.issuing.issue import issue
    from pivotmark.course.jobs.runner import Runner
    from pivotmark.course.marking.whole_class import mark_class
    from pivotmark.course.samples.booklet import scanned_booklet
    from pivotmark.course.setting.assignment_file import read_assignment
    from pivotmark.course.storage.store import open_store
    from pivotmark.paper.scans.taking import require_paper
    from pivotmark.roster import read_roster

    try:
        require_paper()
    except InputError as lack:
        print(f"\nThe booklet is left out. {lack}")
        return
    folder, runner = output / "booklet", Runner(progress=progress)
    issued, handed_in, marked = (folder / name for name in _MADE)
    assignment, roster = read_assignment(folder / "tma.toml"), read_roster(output / "roster.csv")
    issue(assignment, roster[:1], issued, "typst", runner, booklets=True)
    with open_store(issued) as store:
        student = next(store.students())
        write_file(handed_in / "scan.pdf", scanned_booklet(store, student))
        outcome = mark_class(store, handed_in, marked, "typst", runner, model=model)
        marks = store.marks(student)
    total = "?" if marks.total is None else as_number(marks.total)
    print(f"\n{student.name} also filled in a booklet: {total} of {as_number(marks.out_of)}.")
    for note in outcome.notes:
        print(note)
    tell_places(
        {
            issued / "students" / student.folder / "booklet.pdf": "the booklet, as printed",
            handed_in / "scan.pdf": "as it came back",
            marked / "boxes.csv": "how each box was read",
        }
    )


def _start_afresh(folder: Path) -> None:
    """Only an earlier demonstration, with its assignment and roster unedited, is cleared away."""
    import shutil

    from pivotmark.course.disk import digest, explained, write_file
    from pivotmark.course.samples import demo_files

    files = demo_files(SEED)
    made = [place / name for place in (folder, folder / "booklet") for name in _MADE]
    inputs, sign = [folder / name for name in files], folder / _SIGN
    with explained(folder):
        if any(path.exists() for path in (*made, *inputs)):
            present = [digest(path.read_bytes()) for path in inputs if path.exists()]
            if not sign.is_file() or not set(present) <= set(sign.read_text("ascii").split()):
                raise InputError(f"{folder}: this holds work of yours. Name a new folder with -o.")
        for path in filter(Path.exists, made):
            shutil.rmtree(path)
    write_file(sign, "\n".join(map(digest, files.values())))
    for name, content in files.items():
        write_file(folder / name, content)
