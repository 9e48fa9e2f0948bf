"""The pages on which a tutor says whose a file is, and undoes what was done."""

from starlette.responses import Response

from pivotmark.course import undoing
from pivotmark.course.collecting.arrivals import ADD, DISMISS, GIVE, Arrival, decision_on
from pivotmark.course.collecting.decisions import decide
from pivotmark.course.moderating.events import KEPT, SECOND_MARK
from pivotmark.course.records import Enrolled
from pivotmark.course.reviewing.desk_notes import DESK
from pivotmark.course.reviewing.searches import PAGE, Search, found, unsettled_files
from pivotmark.course.reviewing.wording import in_words
from pivotmark.course.storage.history import CONFLICT, RULING, Event
from pivotmark.course.storage.store import Store
from pivotmark.desk.files import shown_file
from pivotmark.paper.booklet.settling import BOX
from pivotmark.paper.scans.stored import place_page
from pivotmark.web.pages import whole_number
from pivotmark.web.visit import Visit
from solver.errors import InputError

TUTORS_OWN = (RULING, CONFLICT, DESK, BOX, SECOND_MARK, KEPT)
_MOST_NAMED = 6


def unowned_page(visit: Visit) -> Response:
    """It also opens any one `file`, so that it can be moved."""
    visit.require_everyone()
    store, fields = visit.store, visit.fields
    start, dismissed, chosen = whole_number(fields, "start"), bool(fields.get("dismissed")), None
    if dismissed:
        page = "student IS NULL AND status = 'dismissed' ORDER BY source, name LIMIT ? OFFSET ?"
        files = store.files_where(page, PAGE + 1, start)
    else:
        files = unsettled_files(store, start, PAGE + 1)
    if fields.get("file"):
        (file,) = store.files_where("number = ?", visit.file().number)
        chosen = shown_file(store, file)
    owner = visit.student() if fields.get("student") else None
    listing = {"files": files[:PAGE], "more": len(files) > PAGE, "start": start}
    return visit.page("unowned", chosen=chosen, owner=owner, dismissed=dismissed, **listing)


def history_page(visit: Visit) -> Response:
    student = visit.student() if visit.fields.get("student") else None
    if student is None:
        visit.require_everyone()
    events = undoing.listed(visit.store, student, PAGE + 1, whole_number(visit.fields, "before"))
    shown = [each for each in events[:PAGE] if _may_undo(visit, each)]
    earlier = events[PAGE - 1].number if len(events) > PAGE else None
    return visit.page("history", student=student, events=shown, earlier=earlier)


def settle_owner(visit: Visit) -> Response:
    visit.require_everyone()
    store, fields = visit.store, visit.fields
    if (action := fields.get("action", "")) not in (GIVE, ADD, DISMISS):
        raise InputError("Choose whether to give, add or dismiss the file.")
    to = fields.get("to", "").strip() or (fields.get("student", "") if action == ADD else "")
    student = None if action == DISMISS else student_called(store, to)
    with store.transaction():
        file = visit.file()
        last = decision_on(store, file)
        if not last or last.number <= whole_number(fields, "as_of"):
            done = _decided(visit, action, file, student)
        elif (last.detail["action"], last.student) == (action, student and student.id):
            done = last.number
        else:
            wanted = f"give it to {student.id} {student.name}" if student else "dismiss it"
            raise InputError(
                f"After you opened the page, {last.who} {in_words(store, last)}. You chose to "
                f"{wanted}. Nothing was done: go back, reload the page, and decide again."
            )
    back = "/review/pages" if fields.get("back") == "pages" else "/review/unowned"
    return visit.redirect(back, start=fields.get("start"), done=done)


def undo_event(visit: Visit) -> Response:
    done, student = undone(visit), visit.fields.get("student")
    return visit.redirect(
        "/review/history", student=student, done=(visit.sees_everyone and done) or None
    )


def undone(visit: Visit) -> int | None:
    with visit.store.transaction():
        event = visit.store.history.event(whole_number(visit.fields, "event"))
        if not _may_undo(visit, event):
            visit.require_everyone()
        return undoing.undo(visit.store, event, visit.who)


def student_called(store: Store, typed: str) -> Enrolled:
    """By id, or by a part of a name that only one student has."""
    if not typed:
        raise InputError("Go back, and type the student's id or name first.")
    if known := next(store.students("id = ? COLLATE NOCASE", typed), None):
        return known
    students = [each.student for each in found(store, Search(find=typed), most=_MOST_NAMED)]
    # Part of an id is more likely a slip of the finger than a search.
    if len(students) == 1 and not any(map(str.isdigit, typed)):
        return students[0]
    near = "".join(f" {each.id} is {each.name}." for each in students)
    raise InputError(f"{typed!r} is not one student's id or name. Go back and type the id.{near}")


def _decided(visit: Visit, action: str, file: Arrival, student: Enrolled | None) -> int | None:
    page = visit.fields.get("page", "").strip()
    if not (page and student):
        return decide(visit.store, action, file, student, visit.who)
    if not (page.isascii() and page.isdecimal() and len(page) < 6):
        raise InputError(f"{page!r} is no page number. Go back, and type one or leave it empty.")
    return place_page(visit.store, file, student, int(page), visit.who)


def _may_undo(visit: Visit, event: Event) -> bool:
    """A group's tutor has a say in what was said of its answers, and in nothing else."""
    if visit.sees_everyone:
        return True
    if event.undoes:
        return _may_undo(visit, visit.store.history.event(event.undoes))
    student = visit.store.student(event.student) if event.student else None
    return bool(student and student.tutor == visit.visitor.tutor and event.sort in TUTORS_OWN)
