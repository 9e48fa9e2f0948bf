"""A tutor's mark or comment. It replaces another only if the tutor had seen that one."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import astuple, dataclass, replace
from fractions import Fraction
from typing import Literal

from grader.scheme import as_number
from pivotmark.course.assignment import Item
from pivotmark.course.records import Enrolled, ItemMark, Override
from pivotmark.course.reviewing.desk_notes import DESK
from pivotmark.course.reviewing.stamps import Stamp, stamp_of, work_changed
from pivotmark.course.storage.history import CONFLICT, RESIT, RULING, Event
from pivotmark.course.storage.store import Store, typed_mark
from solver.errors import InputError
from solver.exact import ZERO

Withdrawal = Literal["auto"]
AUTO: Withdrawal = "auto"
_NOTHING_SAID = Override(None, ZERO, "", "", "", "", "", "", "")


@dataclass(frozen=True)
class Ruling:
    """None leaves the `mark` or the `comment` as it is. With nothing `seen`, it is never stale.

    `source` names the desk that it was made on, which has seen all of its own earlier work, and
    `made` orders that desk's decisions.
    """

    student: Enrolled
    item: Item
    mark: Fraction | Withdrawal | None
    comment: str | None = None
    reason: str = ""
    who: str = ""
    seen: Stamp | None = None
    source: str = ""
    made: int = 0


def tutors_mark(text: str, item: Item, out_of: Fraction) -> Fraction:
    """In hundredths, unless the question's own steps are finer."""
    mark = typed_mark(text, out_of)
    if (100 * mark).denominator != 1 and mark % item.scheme.step and mark != out_of:
        raise InputError(f"the mark is {text.strip()!r}. Give it to two decimal places at most.")
    return mark


def stamp_now(store: Store, student: Enrolled, mark: ItemMark) -> Stamp:
    return stamp_of(store.history.latest(), store.identity, student, mark)


def unseen(store: Store, ruling: Ruling, notes: Sequence[str] = ()) -> list[str]:
    """What this would replace, or rest on, that its author had not seen.

    `notes` are which of `working` and `pins` it changes besides.
    """
    student, seen = ruling.student, ruling.seen
    if seen is None:
        return []
    resits = store.history.events("student = ? AND +sort = ?", student.id, RESIT)
    if _changed_since(store, seen, list(resits)):
        return ["the student was given another paper"]
    now, events = (
        store.marks(student).of(ruling.item),
        store.history.about(student, ruling.item.key),
    )
    changes = differences(_with_its_comment(ruling, now, events), now)
    gives_mark = isinstance(ruling.mark, Fraction) or "working" in notes
    stale = []
    for field in dict.fromkeys([*changes, *notes, *(["working"] if gives_mark else [])]):
        said = [each for each in events if each.sort in (RULING, DESK) and field in each.detail]
        if _changed_since(store, seen, said, ruling.source):
            stale.append(field)
    found = [f"the {' and the '.join(stale)} changed"] if stale else []
    if gives_mark and work_changed(seen, stamp_now(store, student, now)):
        found.append("the student's work changed")
    return found


def _changed_since(store: Store, seen: Stamp, events: Sequence[Event], source: str = "") -> bool:
    """Whether the last of these to stand is another than the one that was seen."""
    then = next((e for e in reversed(events) if store.history.stood(e, seen.event)), None)
    now = next((e for e in reversed(events) if e.stands), None)
    return then != now and not (source and now and now.detail.get("source") == source)


def differences(ruling: Ruling, now: ItemMark) -> list[str]:
    """Which of `mark` and `comment` this would change."""
    fields = []
    if ruling.mark is not None and ruling.mark != (now.mark if now.by_tutor else AUTO):
        fields.append("mark")
    if ruling.comment is not None and ruling.comment != now.comment:
        fields.append("comment")
    return fields


def record(store: Store, ruling: Ruling, part_of: int | None = None) -> int | None:
    """Call this in a transaction, once nothing is `unseen`. Gives the event, if any."""
    student, item = ruling.student, ruling.item
    now, events = store.marks(student).of(item), store.history.about(student, item.key)
    if not now.out_of:
        raise InputError(f"{item.label} is void. Reweight it before you give it a mark.")
    ruling = _with_its_comment(ruling, now, events)
    fields = differences(ruling, now)
    if isinstance(ruling.mark, Fraction) and now.needs_review:
        fields.append("mark")
    if not fields and not open_conflicts(events):
        return None
    detail = _detail(ruling, now, fields)
    event = store.history.add(RULING, ruling.who, detail, student, item.key, part_of=part_of)
    restore_ruling(store, store.history.event(event))
    return event


def hold_back(
    store: Store, ruling: Ruling, why: str, part_of: int, more: Mapping[str, object] | None = None
) -> None:
    """Keep what a tutor said on a stale view, for someone who can see both sides."""
    now = store.marks(ruling.student).of(ruling.item)
    detail = _detail(ruling, now, differences(ruling, now)) | {"why": why, **(more or {})}
    store.history.add(
        CONFLICT, ruling.who, detail, ruling.student, ruling.item.key, part_of=part_of
    )


def open_conflicts(events: Sequence[Event]) -> list[Event]:
    """Among one answer's events: those held back since its last ruling."""
    standing = [each for each in events if each.stands]
    ruled = max((each.number for each in standing if each.sort == RULING), default=0)
    return [each for each in standing if each.sort == CONFLICT and each.number > ruled]


def restore_ruling(store: Store, event: Event) -> None:
    """Work out the table `rulings` for the answer that this event is about."""
    answer = (event.student, event.sitting, event.subject)
    store.sql("DELETE FROM rulings WHERE student = ? AND sitting = ? AND item = ?", *answer)
    events = store.history.events("student = ? AND sitting = ? AND subject = ?", *answer)
    for _, said in list(in_turn(events))[-1:]:
        row = (None if each is None else str(each) for each in astuple(said))
        store.sql("INSERT INTO rulings VALUES (?,?,?,?,?,?,?,?,?,?,?,?)", *answer, *row)


def in_turn(events: Iterable[Event]) -> Iterator[tuple[Event, Override]]:
    """Each of one answer's rulings that stands, with what stood after it."""
    said = _NOTHING_SAID
    for event in events:
        if event.sort != RULING or not event.stands:
            continue
        detail = event.detail
        if "mark" in detail or said.mark is None:
            said = replace(said, out_of=Fraction(detail["out_of"]), reason=detail["reason"])
        if "mark" in detail:
            mark = None if detail["mark"] is None else Fraction(detail["mark"])
            seen = {"evidence": detail["evidence"], "script": detail["script"]}
            said = replace(said, mark=mark, marked_by=event.who, **seen)
        if "comment" in detail:
            who = event.who if detail["comment"] else ""
            said = replace(said, comment=detail["comment"], comment_by=who)
        said = replace(said, time=event.time)
        yield event, said


def as_it_stands(now: ItemMark) -> str:
    """`6 of 10 by Dr Hale, "Neat."`"""
    words = "no mark"
    if now.mark is not None:
        words = f"{as_number(now.mark)} of {as_number(now.out_of)} by {now.marked_by}"
    if now.override and now.comment:
        author = now.override.comment_by
        words += f', "{now.comment}"' + ("" if author == now.marked_by else f" ({author})")
    return words


def as_proposed(ruling: Ruling) -> str:
    words = []
    if ruling.mark is not None:
        mark = ruling.mark
        words.append(str(as_number(mark)) if isinstance(mark, Fraction) else "the grader's mark")
    if ruling.comment is not None:
        words.append(f'"{ruling.comment}"' if ruling.comment else "no comment")
    return ", ".join(words)


def _with_its_comment(ruling: Ruling, now: ItemMark, events: Sequence[Event]) -> Ruling:
    """A mark that is withdrawn takes with it the comment that its author wrote to explain it."""
    if ruling.mark != AUTO or ruling.comment is not None or not now.by_tutor:
        return ruling
    theirs = False
    for event, said in in_turn(events):
        if "comment" in event.detail:
            theirs = said.mark is not None and said.marked_by == event.who
    return replace(ruling, comment="") if theirs else ruling


def _detail(ruling: Ruling, now: ItemMark, fields: Sequence[str]) -> dict[str, object]:
    detail: dict[str, object] = {"out_of": str(now.out_of), "reason": ruling.reason}
    detail["seen"] = ruling.seen.event if ruling.seen else None
    if ruling.source:
        detail |= {"source": ruling.source, "made": ruling.made}
    if "mark" in fields:
        detail["mark"] = None if ruling.mark == AUTO else str(ruling.mark)
        detail["evidence"] = now.result.evidence if now.result else ""
        detail["script"] = now.result.script if now.result else ""
    if "comment" in fields:
        detail["comment"] = ruling.comment
    return detail
