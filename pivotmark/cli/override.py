from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from pivotmark.cli import options
from pivotmark.cli.telling import command, counted, progress, tell_outcome, warn
from solver.errors import InputError

if TYPE_CHECKING:
    from pivotmark.tutors.importing import Imported

MOST_PASSED_OVER_SHOWN = 10


def override(
    issued: options.Issued,
    files: Annotated[
        list[Path],
        Argument(
            metavar="FILE_OR_FOLDER...",
            help="Files that tutors saved from their packs, or filled-in review sheets.",
        ),
    ],
    jobs: options.Jobs = None,
    who: options.Who = "",
    replace: Annotated[
        bool, Option("--replace", help="Apply what one file has in conflict too.")
    ] = False,
) -> None:
    """Record the marks and comments that tutors sent back."""
    from pivotmark.course.catching_up import amending
    from pivotmark.course.jobs.runner import local_runner
    from pivotmark.course.storage.store import open_store
    from pivotmark.tutors.importing import read_returned, record_returned

    with open_store(issued) as store:
        returned = read_returned(store, files, who)
        with (
            local_runner(jobs, returned.answers, progress) as runner,
            amending(store, runner) as outcome,
        ):
            imported = record_returned(store, returned, who, insist=replace)
            _tell(imported, issued)  # At once, since writing the outputs may fail.
    tell_outcome(outcome, issued)
    if imported.faults:
        raise InputError("\n".join([*imported.faults, "Everything else was imported."]))


def _tell(imported: Imported, issued: Path) -> None:
    for line in (*imported.accounts, *imported.conflicts):
        print(line)
    if imported.conflicts:
        print(
            f"{counted(len(imported.conflicts), 'row')} in conflict changed nothing. If the file "
            "is right, run this again with it alone and --replace."
        )
    warn(f"Passed over {why}" for why in imported.passed_over[:MOST_PASSED_OVER_SHOWN])
    if more := len(imported.passed_over[MOST_PASSED_OVER_SHOWN:]):
        warn([f"Passed over {counted(more, 'more file')}."])
    if imported.event:
        print(f"To take this import back: {command('undo', issued, imported.event).strip()}")
