"""Tutors' packs going out, and their files coming back."""

from dataclasses import replace

from pivotmark.app.course import AssignmentFolder
from pivotmark.app.jobs.records import Done
from pivotmark.app.jobs.working import told, working_on
from pivotmark.cli.packs import MOST_BYTES_BY_EMAIL
from pivotmark.cli.telling import counted
from pivotmark.course.jobs.runner import Progress
from pivotmark.tutors.importing import import_files
from pivotmark.tutors.packs import write_packs

_LARGE = "A pack over 15 MB may be too large for email. Share it with its tutor as a file."


def make_packs(here: AssignmentFolder, progress: Progress) -> Done:
    with working_on(here, progress) as (store, runner):
        packs = write_packs(store, runner)
    is_large = any(each.path.stat().st_size > MOST_BYTES_BY_EMAIL for each in packs)
    return Done(f"Made {counted(len(packs), 'pack')}.", (_LARGE,) if is_large else ())


def import_returned(
    here: AssignmentFolder, progress: Progress, *, files: list[str], insist: bool
) -> Done:
    with working_on(here, progress) as (store, runner):
        imported = import_files(store, [here.path(each) for each in files], runner, insist=insist)
    done = told("The tutors' files have been read.", imported.outcome, *imported.accounts)
    passed_over = (f"Passed over {why}" for why in imported.passed_over)
    return replace(done, faults=(*imported.conflicts, *imported.faults, *passed_over))
