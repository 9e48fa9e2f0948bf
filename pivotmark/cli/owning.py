from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from pivotmark.cli import options
from pivotmark.cli.telling import command, progress, tell_outcome

FileName = Annotated[
    str, Argument(metavar="FILE", help="Its name, or the number that `pivotmark files` gives it.")
]
Reason = Annotated[str, Option(help="Why, for the record.")]
Page = Annotated[int | None, Option(help="The page of their booklet that this picture shows.")]


def files(
    issued: options.Issued,
    student_id: Annotated[
        str | None, Argument(metavar="[ID]", help="List this student's files instead.")
    ] = None,
) -> None:
    """List the files that have no owner, or are in dispute."""
    from pivotmark.course.reviewing.searches import unsettled_files
    from pivotmark.course.storage.store import open_store
    from pivotmark.paper.scans.stored import unplaced_pages

    with open_store(issued) as store:
        found = store.files(store.student(student_id)) if student_id else unsettled_files(store)
        pages = [] if student_id else unplaced_pages(store)
    last = max((f.attempt for f in found if f.status in ("read", "unreadable")), default=(0, ""))
    for file in found:
        status = "earlier attempt" if file.attempt < last else file.status
        print(f"{file.number:>6}  {file.name}, in {file.source}\n        {status}: {file.reason}")
    if not found:
        print("Nothing was handed in." if student_id else "Every file has found its student.")
        return
    print("Give one to a student, add it to their script, or dismiss it:")
    for words in (("give", "ID"), ("add", "ID"), ("dismiss",)):
        print(command(words[0], issued, found[0].number, *words[1:]))
    if pages:
        print("Make a picture a page of their booklet:")
        print(command("give", issued, pages[0].file.number, "ID", "--page", "N"))


def give(
    issued: options.Issued,
    file: FileName,
    student_id: options.StudentId,
    page: Page = None,
    reason: Reason = "",
    who: options.Who = "",
) -> None:
    """Say whose a file is, or move it from the wrong student. It counts as theirs."""
    _decide(issued, "give", file, student_id, reason, who, page)


move = give


def add(
    issued: options.Issued,
    file: FileName,
    student_id: options.StudentId,
    page: Page = None,
    reason: Reason = "",
    who: options.Who = "",
) -> None:
    """Add a file, such as an extra page, to the script that a student handed in."""
    _decide(issued, "add", file, student_id, reason, who, page)


def dismiss(
    issued: options.Issued, file: FileName, reason: Reason = "", who: options.Who = ""
) -> None:
    """Set a file aside as nobody's work. It is kept, and can be given to someone later."""
    _decide(issued, "dismiss", file, None, reason, who)


def _decide(
    issued: Path,
    action: str,
    name: str,
    student_id: str | None,
    reason: str,
    who: str,
    page: int | None = None,
) -> None:
    from pivotmark.course.catching_up import amending
    from pivotmark.course.collecting.decisions import decide, named
    from pivotmark.course.jobs.runner import Runner
    from pivotmark.course.reviewing.wording import in_words
    from pivotmark.course.storage.store import open_store
    from pivotmark.paper.scans.stored import place_page

    with open_store(issued) as store:
        student = None if student_id is None else store.student(student_id)
        with amending(store, Runner(progress=progress)) as outcome:
            file = named(store, name)
            if student and page is not None:
                event = place_page(store, file, student, page, who, reason)
            else:
                event = decide(store, action, file, student, who, reason)
        told = event and f"Event {event}: you {in_words(store, store.history.event(event))}."
        print(told or "That was decided already.")
        own = store.files(student) if student else []
        attempts = {f.attempt: f for f in own if f.status in ("read", "unreadable")}
        if student and len(attempts) > 1:
            print(
                f"{student.name} has {len(attempts)} attempts, and the one with "
                f"{attempts[max(attempts)].name} counts. To join this file to the rest:"
            )
            print(command("add", issued, file.number, student.id))
    tell_outcome(outcome, issued)
