"""Undoing an event, and finding the events of one student.

A new sort of event needs a row in `_RESTORE` here, and one in `reviewing/wording.py`.
"""

from collections.abc import Callable

from pivotmark.course.collecting.gradebooks import restore_gradebook
from pivotmark.course.collecting.placing import place_decision, place_upload
from pivotmark.course.late.granting import restore_adjustment
from pivotmark.course.late.stored import ADJUSTMENT
from pivotmark.course.records import Enrolled
from pivotmark.course.returning.changes import watch
from pivotmark.course.reviewing.desk_notes import DESK, restore_notes
from pivotmark.course.reviewing.rulings import restore_ruling
from pivotmark.course.storage import history
from pivotmark.course.storage.history import Event
from pivotmark.course.storage.store import Store
from pivotmark.course.term import restore_sitting, restore_weight
from pivotmark.paper.booklet.settling import BOX, restore_box

# Each works out again the part of the present state that an event of its sort bears on.
_RESTORE: dict[str, Callable[[Store, Event], None]] = {
    history.UPLOAD: lambda store, event: place_upload(store, event.number),
    history.GRADEBOOK: lambda store, _: restore_gradebook(store),
    history.OWNER: place_decision,
    history.RULING: restore_ruling,
    DESK: restore_notes,
    BOX: restore_box,
    history.REWEIGHT: restore_weight,
    history.RESIT: restore_sitting,
    ADJUSTMENT: restore_adjustment,
}


def undo(store: Store, event: Event, who: str) -> int | None:
    """Call this in a transaction. Gives the new event, or None if this one is undone already."""
    if not event.stands:
        return None
    number, cause = store.history.undo(event, who), f"undoing event {event.number}"
    for each in store.history.events("number >= ? AND switched = ?", _root(store, event), number):
        if each.sort == history.REWEIGHT:
            watch(store, store.students(), cause)
        elif each.student:
            watch(store, [store.student(each.student)], cause)
        if restore := _RESTORE.get(each.sort):
            restore(store, each)
    watch(store, store.students("to_mark"), cause)
    return number


def _root(store: Store, event: Event) -> int:
    """The event at the end of a chain of undoings."""
    while event.undoes:
        event = store.history.event(event.undoes)
    return event.number


def listed(store: Store, student: Enrolled | None, most: int, before: int = 0) -> list[Event]:
    """The newest first: all that bears on one student, or else all but the parts of events."""
    before = before or store.history.latest() + 1
    if student is None:
        return store.history.newest(most, "number < ? AND part_of IS NULL", before)
    theirs = """
        WITH RECURSIVE theirs(number) AS (
            SELECT number FROM events WHERE student = ?
            UNION SELECT part_of FROM events WHERE student = ?
            UNION SELECT upload FROM arrivals WHERE student = ?
            UNION SELECT number FROM events WHERE sort = 'owner'
                AND subject IN (SELECT digest FROM arrivals WHERE student = ?)
            UNION SELECT events.number FROM theirs JOIN events ON undoes = theirs.number
        ) SELECT number FROM theirs
    """
    where = f"number IN ({theirs}) AND number < ?"
    return store.history.newest(most, where, *[student.id] * 4, before)
