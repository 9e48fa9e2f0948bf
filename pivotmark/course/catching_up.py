"""After any event: mark whoever needs it, list what changed, and write the marked folder.

What is left to do is kept in the store, so whichever command runs next finishes an interrupted one.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from pivotmark.course.disk import sole_run
from pivotmark.course.handing_out.moodle import write_handout
from pivotmark.course.issuing.issue import write_papers
from pivotmark.course.jobs.runner import Runner
from pivotmark.course.late.settling import settle_lateness
from pivotmark.course.marking.flagged import mark_flagged
from pivotmark.course.returning.changes import Change, note_changes, take_changes, watch
from pivotmark.course.returning.folder import claim_folder, own_folder
from pivotmark.course.returning.outputs import Summary, write_outputs
from pivotmark.course.storage.store import Store
from pivotmark.lms.status import hold_drafts


@dataclass
class Outcome:
    """`scripts` counts those that were marked. There is no `summary` until something has been."""

    changes: list[Change] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    scripts: int = 0
    summary: Summary | None = None


@contextmanager
def amending(store: Store, runner: Runner) -> Iterator[Outcome]:
    """Record events inside this, all or none. The rest is then brought into line with them."""
    outcome = Outcome()
    with sole_run(store.folder):
        with store.transaction():
            yield outcome
        _catch_up(store, runner, outcome)


def catch_up(store: Store, runner: Runner) -> Outcome:
    with amending(store, runner) as outcome:
        pass
    return outcome


def is_behind(store: Store) -> bool:
    stale = store.marked_folder and store.fact("written at") != store.history.latest()
    return bool(stale or store.count("to_mark") or store.fact("papers behind"))


def _catch_up(store: Store, runner: Runner, outcome: Outcome) -> None:
    reached = store.history.latest()
    store.sql("DELETE FROM facts WHERE name = 'written at'")
    if behind := store.fact("papers behind"):
        write_papers(store, store.fact("paper engine") or None, runner)
        write_handout(store)
        store.sql("DELETE FROM facts WHERE name = 'papers behind' AND value = ?", behind)
    with store.transaction():
        drafts = hold_drafts(store)
        had_marks = (
            "to_mark AND (EXISTS (SELECT 1 FROM results WHERE student = id AND sitting = "
            "students.sitting) OR EXISTS (SELECT 1 FROM rulings WHERE student = id))"
        )
        watch(store, store.students(had_marks), "marking again")
        settle_lateness(store)
    outcome.scripts = mark_flagged(store, runner, drafts)
    note_changes(store)
    if folder := own_folder(store):
        outcome.notes += claim_folder(store, folder)
        outcome.summary = write_outputs(store, folder, runner)
    outcome.changes = take_changes(store)
    store.set_fact("written at", reached)
