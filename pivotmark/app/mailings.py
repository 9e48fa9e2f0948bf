"""Who has been emailed. Finding that out reads everyone's marks, so the answer is kept."""

from contextlib import suppress
from dataclasses import asdict

from pivotmark.app.course import AssignmentFolder
from pivotmark.app.remembered import recall, remember
from pivotmark.course.disk import digest
from pivotmark.course.handing_out.emailing import Mailing, mailing
from pivotmark.course.handing_out.messages import What
from pivotmark.course.storage.store import Store

# Marks change only with an event or when a script is marked again, which `changes` records.
_DEPENDS_ON = (
    "SELECT id, email, sitting FROM students",
    "SELECT * FROM emails",
    "SELECT count(*) FROM changes",
    "SELECT max(number) FROM events",
)


def mailing_now(here: AssignmentFolder, store: Store, what: What) -> Mailing:
    """For showing only: sending always works it out afresh."""
    stamp = digest(repr([store.identity, *(store.sql(each).fetchall() for each in _DEPENDS_ON)]))
    kept = recall(here, f"mailing-{what}")
    if kept.pop("stamp", None) == stamp:
        with suppress(TypeError):
            return Mailing(**kept)
    state = mailing(store, what)
    remember(here, f"mailing-{what}", {"stamp": stamp, **asdict(state)})
    return state
