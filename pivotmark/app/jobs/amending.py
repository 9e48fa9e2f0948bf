"""What a lecturer changes after the papers have gone out."""

from fractions import Fraction

from grader.scheme import as_number
from pivotmark.app.course import AssignmentFolder
from pivotmark.app.jobs.records import Done
from pivotmark.app.jobs.working import told, working_on
from pivotmark.cli.telling import counted
from pivotmark.course import term
from pivotmark.course.catching_up import amending
from pivotmark.course.jobs.runner import Progress
from pivotmark.course.late import granting
from pivotmark.course.late.wording import in_full
from pivotmark.course.moderating.sample import draw_sample


def reweight(here: AssignmentFolder, progress: Progress, *, question: str, marks: str) -> Done:
    with working_on(here, progress) as (store, runner):
        item, out_of = store.assignment.item(question), Fraction(marks)
        outcome = term.reweight(store, item, out_of, runner)
    counts = f"counts for {as_number(out_of)}" if out_of else "is void"
    return told(f"{item.label} {counts}.", outcome)


def resit(here: AssignmentFolder, progress: Progress, *, student: str) -> Done:
    with working_on(here, progress) as (store, runner):
        who = store.student(student)
        outcome = term.resit(store, who, runner)
    return told(f"{who.name} has a new paper. The old one is kept.", outcome)


def extend(here: AssignmentFolder, progress: Progress, *, student: str, until: str) -> Done:
    with working_on(here, progress) as (store, runner):
        who, deadline = store.student(student), granting.typed_deadline(until)
        outcome = granting.extend(store, who, deadline, runner)
    return told(f"{who.name}'s work is due on {in_full(deadline)}.", outcome)


def adjust(
    here: AssignmentFolder, progress: Progress, *, student: str, by: str, reason: str
) -> Done:
    with working_on(here, progress) as (store, runner):
        adjustment = granting.typed_adjustment(by, reason)
        outcome = granting.adjust(store, store.student(student), adjustment, runner)
    return told("The adjustment is recorded.", outcome)


def sample(here: AssignmentFolder, progress: Progress, *, size: str) -> Done:
    with working_on(here, progress) as (store, runner), amending(store, runner) as outcome:
        drawn = draw_sample(store, size)
    missed = f"The sample is too small to hold a script of {', '.join(drawn.missed)}."
    scripts = counted(drawn.eligible, "fully marked script")
    message = f"The sample holds {drawn.scripts:,} of {scripts}."
    return told(message, outcome, missed) if drawn.missed else told(message, outcome)
