"""Every job that the app can run. Each takes its arguments as JSON holds them."""

from collections.abc import Callable, Mapping
from typing import Any

from pivotmark.app.course import AssignmentFolder, Place
from pivotmark.app.jobs import amending, emailing, issuing, marking, packing, totalling
from pivotmark.app.jobs.records import Done
from pivotmark.course.jobs.runner import Progress
from solver.errors import InputError

TASKS: dict[str, Callable[..., Done]] = {
    "issue": issuing.issue_papers,
    "hand out": issuing.hand_out_by_moodle,
    "email": emailing.email,
    "totals": totalling.add_up,
    "mark": marking.mark_uploads,
    "packs": packing.make_packs,
    "import": packing.import_returned,
    "release": marking.release,
    "reweight": amending.reweight,
    "resit": amending.resit,
    "extend": amending.extend,
    "adjust": amending.adjust,
    "sample": amending.sample,
}


def perform(task: str, place: Place, progress: Progress, arguments: Mapping[str, Any]) -> Done:
    if task not in TASKS:
        raise InputError("That job was begun by another release of pivotmark. Start it afresh.")
    if isinstance(place, AssignmentFolder):
        place.refuse_links_out()
    return TASKS[task](place, progress, **arguments)
