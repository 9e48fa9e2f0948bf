"""Marking what was handed in, and releasing the marks."""

from collections.abc import Sequence
from dataclasses import replace

from pivotmark.app.builder.reading import read_paper
from pivotmark.app.course import MODEL_FOLDER, AssignmentFolder
from pivotmark.app.jobs.records import Done
from pivotmark.app.jobs.working import told, working_on
from pivotmark.app.mailings import mailing_now
from pivotmark.app.remembered import remember
from pivotmark.app.stages import RELEASED
from pivotmark.cli.telling import counted
from pivotmark.course.catching_up import Outcome, amending
from pivotmark.course.collecting.gradebooks import record_gradebook, use_gradebook
from pivotmark.course.issuing.enrolling import adopt
from pivotmark.course.jobs.runner import Progress
from pivotmark.course.marking.whole_class import mark_class
from pivotmark.lms.outputs import check_gradebook
from pivotmark.paper.draft.endpoint import endpoint_at
from pivotmark.paper.draft.transcripts import transcribe_class

RELEASE_NOTES = "release"


def mark_uploads(
    here: AssignmentFolder,
    progress: Progress,
    *,
    sources: Sequence[str],
    gradebook: str,
    vision: Sequence[str],
) -> Done:
    """`vision` is the address and name of a model that drafts plain-paper work, or is empty."""
    whole = Outcome()
    book = here.path(gradebook) if gradebook else None
    model = here.course.path(MODEL_FOLDER) if here.course.path(MODEL_FOLDER).is_dir() else None
    if model:
        here.course.refuse_links_out(model)
    with working_on(here, progress) as (store, runner):
        engine, folder = store.fact("paper engine") or None, here.marks_folder(store)
        for source in sources:
            marked = mark_class(store, here.path(source), folder, engine, runner, book, model=model)
            notes, changes = whole.notes + marked.notes, whole.changes + marked.changes
            whole = Outcome(changes, notes, whole.scripts + marked.scripts, marked.summary)
        if vision:
            whole.notes += transcribe_class(store, endpoint_at(*vision), progress)
    return told(f"Marked {counted(whole.scripts, 'script')}.", whole)


def release(here: AssignmentFolder, progress: Progress, *, gradebook: str) -> Done:
    """The settings that may change after issue are taken from the assignment file as it is."""
    paper = read_paper(here)
    settings = {name: getattr(paper, name) for name in ("due", "late", "solutions", "practice")}
    with working_on(here, progress) as (store, runner):
        with amending(store, runner) as outcome:
            adopt(store, replace(store.assignment, **settings), reprint=False)
            if gradebook:
                use_gradebook(store, here.path(gradebook))
                check_gradebook(store, ())
                record_gradebook(store, "", None)
        remember(here, RELEASE_NOTES, {"notes": outcome.summary.notes if outcome.summary else ()})
        store.set_fact(RELEASED, store.fact("written at"))
        mailing_now(here, store, "feedback")  # So that its page opens at once.
    return told("The marks and feedback are ready to download.", outcome)
