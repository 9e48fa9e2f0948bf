"""What the jobs on an issued assignment share."""

from collections.abc import Iterator
from contextlib import contextmanager

from pivotmark.app.course import AssignmentFolder
from pivotmark.app.jobs.records import Done
from pivotmark.cli.telling import MOST_CHANGES_SHOWN, counted
from pivotmark.course.catching_up import Outcome
from pivotmark.course.jobs.runner import Progress, Runner, local_runner
from pivotmark.course.storage.store import Store


@contextmanager
def working_on(here: AssignmentFolder, progress: Progress) -> Iterator[tuple[Store, Runner]]:
    with here.store() as store, local_runner(None, store.count(), progress) as runner:
        yield store, runner


def told(message: str, outcome: Outcome, *notes: str) -> Done:
    """A recorded mark never changes unseen."""
    changes = outcome.changes
    if changes:
        message += f" Marks changed for {counted(len(changes), 'student')}."
    lines = [f"{e.student.id} {e.student.name}: {e.before} → {e.after}" for e in changes]
    if len(lines) > MOST_CHANGES_SHOWN:
        lines = ["Each change is in the list of changed marks, on the Release page."]
    kept = outcome.summary.kept if outcome.summary else ()
    edited = (f"A table had been edited by hand. Your copy is {path}." for path in kept)
    return Done(message, (*notes, *outcome.notes, *edited, *lines))
