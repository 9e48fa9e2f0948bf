"""A mark, comment and reason from a plain form, for a program or a browser with no JavaScript."""

from collections.abc import Mapping

from starlette.responses import Response

from grader.scheme import as_number
from pivotmark.course.assignment import Item
from pivotmark.course.records import Enrolled, ItemMark
from pivotmark.course.reviewing.rulings import AUTO, stamp_now
from pivotmark.course.reviewing.searches import found
from pivotmark.course.reviewing.stamps import read_stamp
from pivotmark.course.reviewing.wording import ruling_in_words
from pivotmark.course.storage.history import RULING
from pivotmark.course.storage.recorded import scaled
from pivotmark.desk.applying import apply_decisions
from pivotmark.desk.decisions import Decision
from pivotmark.desk.describing import full_key
from pivotmark.desk.fields import text_of
from pivotmark.desk.keys import answers_of
from pivotmark.question import Question
from pivotmark.web.pages import page
from pivotmark.web.unfinished import excerpt_checked
from pivotmark.web.visit import Visit
from solver.errors import InputError
from templates.feedback import report_blocks


def form_facts(visit: Visit, student: Enrolled, item: Item) -> dict[str, object]:
    """A field that still holds what it `was` is not the tutor's word."""
    store = visit.store
    now = store.marks(student).of(item)
    changes = [e for e in store.history.about(student, item.key) if e.sort == RULING and e.stands]
    own = str(as_number(now.mark)) if now.by_tutor and now.mark is not None else ""
    result = None if visit.outsiders(student) else now.result
    hidden = {"student": student.id, "question": item.key, **visit.search.query}
    hidden |= {"seen": str(stamp_now(store, student, now)), "out_of": str(as_number(now.out_of))}
    return {
        "hidden": {**hidden, "was_mark": own, "was_comment": now.comment},
        "typed": {"mark": own, "comment": now.comment, "reason": ""},
        "now": now,
        "review": [visit.told(student, each) for each in now.review],
        "working": result.working if result else "",
        "findings": report_blocks(result.report) if result and result.marked else (),
        "changes": [(each, ruling_in_words(each)) for each in changes],
        "key": full_key(store, answers_of(store, student, {})[item.key]),
    }


def override(visit: Visit) -> Response:
    store, (student, item) = visit.store, visit.answer()
    try:
        with store.transaction():
            now = store.marks(student).of(item)
            decision = _decision(visit.fields, student, now)
            (outcome,) = apply_decisions(store, [decision], visit.who)
    except InputError as error:
        return _refused(visit, student, item, str(error))
    if outcome.state == "refused":
        return _refused(visit, student, item, outcome.why)
    if outcome.state == "conflict":
        why = f"{outcome.why} after you opened the page. Look at both, then save again."
        return _refused(visit, student, item, why, decision, (outcome.stands, outcome.proposed))
    place = {"student": student.id, "question": item.key}
    if visit.fields.get("then") != "stay":
        place = _next_place(visit, student, item)
    path = "/review/script" if place else "/review"
    return visit.redirect(path, **place, **visit.search.query, saved=student.id)


def check(visit: Visit) -> Response:
    """The first wrong step in some typed working. Nothing is recorded."""
    student, item = visit.answer()
    question, out_of = visit.store.question(student, item), visit.store.out_of()[item.key]
    if not isinstance(question, Question):
        raise InputError("This question has no working to check.")
    so_far = excerpt_checked(question, visit.fields.get("working", ""))
    mark = scaled(so_far.report.earned, so_far.report.available, out_of)
    return page("first_wrong", so_far=so_far, mark=mark, out_of=out_of)


def _decision(form: Mapping[str, str], student: Enrolled, now: ItemMark) -> Decision:
    def typed(name: str, otherwise: str = "") -> str:
        return text_of(form.get(name, otherwise), name)

    was = typed("was_mark")
    mark: str | None = typed("mark", was)
    comment = typed("comment") if typed("comment") not in ("", typed("was_comment")) else None
    if comment and form.get("beside") and not form.get("replace") and now.comment not in comment:
        comment = f"{now.comment}\n{comment}"
    if mark in ("", was) and typed("accept"):
        mark = typed("accept")
    elif was and not mark:
        mark = AUTO
    elif mark == was and (comment or not now.needs_review):
        # Saving one's mark unchanged, after new work, confirms it. Otherwise it says nothing.
        mark = None
    if not (mark or comment or now.override) and now.needs_review:
        raise InputError("type a mark or a comment first.")
    seen, said = read_stamp(typed("seen")), (mark or None, comment, typed("reason"))
    return Decision(student.id, now.item.key, seen, typed("out_of"), *said)


def _refused(
    visit: Visit,
    student: Enrolled,
    item: Item,
    why: str,
    stale: Decision | None = None,
    sides: tuple[str, str] | None = None,
) -> Response:
    """After a conflict, the form has just what the tutor changed, as if they had seen the rest."""
    form, fields = form_facts(visit, student, item), visit.fields
    hidden = dict(form["hidden"])  # type: ignore[call-overload]
    typed = {name: fields.get(name, "") for name in ("mark", "comment", "reason")}
    if stale is None:
        hidden |= {name: fields.get(name, "") for name in (*hidden, "beside")}
    else:
        changed = stale.comment and hidden["was_comment"] not in ("", fields.get("was_comment"))
        hidden |= {"beside": "yes" if changed else "", "was_comment": ""}
        hidden["was_mark"] = hidden["was_mark"] if stale.mark == AUTO else ""
        typed |= {
            "mark": "" if stale.mark == AUTO else stale.mark or "",
            "comment": stale.comment or "",
        }
    form |= {"hidden": hidden, "typed": typed}
    return visit.page("not_saved", 400, student=student, form=form, why=why, sides=sides)


def _next_place(visit: Visit, student: Enrolled, item: Item) -> dict[str, str]:
    """This student's next answer that needs review, or else the next student in the list."""
    store = visit.store
    later = store.marks(student).items[store.assignment.items.index(item) + 1 :]
    if waiting := [each.item for each in later if each.needs_review]:
        return {"student": student.id, "question": waiting[0].key}
    following = found(store, visit.search, student.id, 1)
    return {"student": following[0].student.id} if following else {}
