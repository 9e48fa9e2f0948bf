"""What Moodle's worksheet says of a student's work besides its content."""

import json
from contextlib import suppress

from pivotmark.course.storage.store import Store
from pivotmark.lms.filling import read_gradebook
from pivotmark.lms.gradebook import Entry
from pivotmark.lms.matching import match
from pivotmark.lms.uploads import uploaders
from solver.errors import InputError

_HELD = "drafts held"


def hold_drafts(store: Store) -> frozenset[str]:
    """The students whose work is a draft. Those for whom that has changed are marked again."""
    drafts = frozenset(student for student, row in moodle_rows(store).items() if row.is_draft)
    if changed := drafts.symmetric_difference(json.loads(store.fact(_HELD) or "[]")):
        for student in changed:
            store.sql("UPDATE students SET to_mark = 1 WHERE id = ?", student)
        store.set_fact(_HELD, json.dumps(sorted(drafts)))
    return drafts


def moodle_rows(store: Store) -> dict[str, Entry]:
    """By student id. After a resit, a row speaks of the new paper only if that was uploaded under
    its id."""
    with suppress(InputError):  # The outputs say what is wrong with the gradebook.
        if gradebook := store.gradebook():
            book = read_gradebook(store, *gradebook)[1]
            if book.lms == "moodle":
                resitting = {student.id for student in store.students("sitting > 1")}
                uploaded = uploaders(store, "moodle")
                return {
                    student: row
                    for student, row in match(store.students(), book, uploaded).rows.items()
                    if student not in resitting or student in uploaded[row.lms_id]
                }
    return {}
