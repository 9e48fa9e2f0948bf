"""A tutor's word on what a box holds. It stands until another picture of the page counts."""

from collections.abc import Sequence

from pivotmark.course.records import Enrolled
from pivotmark.course.storage.history import Event
from pivotmark.course.storage.store import Store
from pivotmark.paper.booklet.layout import Box
from pivotmark.paper.scans.stored import BookletPage, pages_of
from solver.errors import InputError
from templates.booklet.fields import TICK

BOX = "box"
LONGEST = {"tick": 1, "value": 40, "lines": 2000}


def settle_box(
    store: Store, student: Enrolled, box: str, text: str, who: str, *, part_of: int | None = None
) -> int:
    """`text` is what the student wrote: `x` for a tick, and nothing for an empty box.

    Call this in a transaction. Gives the event's number, and flags the student for marking.
    """
    pages = pages_of(store, student).pages
    places = [(page, e) for page in pages for e in page.layout.on_page(page.number) if e.box == box]
    if not places:
        raise InputError(f"the box {box!r} is on no page that {student.id} handed in.")
    page, found = places[-1]
    detail = {"text": _checked(found, text), "page": page.file.digest}
    event = store.history.add(BOX, who, detail, student, box, part_of=part_of)
    store.flag_for_marking(student.id)
    return event


def settled_of(store: Store, student: Enrolled, pages: Sequence[BookletPage]) -> dict[str, str]:
    """By box name. `pages` are those that count."""
    files = {page.file.digest for page in pages}
    where = "student = ? AND sitting = ? AND +sort = ? AND stands"
    return {
        event.subject: event.detail["text"]
        for event in store.history.events(where, student.id, student.sitting, BOX)
        if event.detail["page"] in files
    }


def restore_box(store: Store, event: Event) -> None:
    store.flag_for_marking(event.student or "")


def box_in_words(event: Event) -> str:
    text = event.detail["text"]
    return f"box {event.subject} " + (f'as "{text}"' if text else "as empty")


def _checked(box: Box, typed: str) -> str:
    text = typed.strip() if box.sort == "lines" else " ".join(typed.split())
    if box.sort == "tick" and text.lower() not in ("", TICK):
        raise InputError(f"this box is ticked or not. Type {TICK} for a tick, or leave it empty.")
    if len(text) > LONGEST[box.sort]:
        raise InputError(f"a box holds at most {LONGEST[box.sort]:,} characters. Type less.")
    return text.lower() if box.sort == "tick" else text
