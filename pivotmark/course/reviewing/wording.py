"""Each sort of event, in words."""

from collections.abc import Callable
from fractions import Fraction

from grader.scheme import as_number
from pivotmark.course.late.stored import ADJUSTMENT, EXTENSION
from pivotmark.course.late.wording import adjustment_in_words, extension_in_words
from pivotmark.course.moderating import events as moderation
from pivotmark.course.reviewing.desk_notes import DESK, notes_in_words
from pivotmark.course.storage import history
from pivotmark.course.storage.history import Event
from pivotmark.course.storage.store import Store
from pivotmark.paper.booklet.settling import BOX, box_in_words


def in_words(store: Store, event: Event) -> str:
    """On one line, to follow the name of whoever did it."""
    return " ".join(_WORDING[event.sort](store, event).split())


def ruling_in_words(event: Event) -> str:
    detail, words = event.detail, []
    if detail.get("mark") is not None:
        words.append(f"{_marks(detail['mark'])} of {_marks(detail['out_of'])}")
    elif "mark" in detail:
        words.append("the grader's mark")
    if "comment" in detail:
        words.append(f'"{detail["comment"]}"' if detail["comment"] else "no comment")
    return ", ".join(filter(None, [*words, notes_in_words(detail)])) or "left as it stands"


def _marks(text: str) -> float:
    return as_number(Fraction(text))


def _student(store: Store, event: Event) -> str:
    student = store.student(event.student or "")
    return f"{student.id} {student.name}".strip()


def _counted(count: int, thing: str) -> str:
    return f"{count:,} {thing}{'' if count == 1 else 's'}"


def _upload(store: Store, event: Event) -> str:
    query = "SELECT count(DISTINCT name || digest) FROM arrivals WHERE upload = ?"
    (files,) = store.sql(query, event.number).fetchone()
    return f"uploaded {event.detail['source']} ({_counted(files, 'file')})"


def _owner(store: Store, event: Event) -> str:
    name, was = event.detail["names"][0], " and ".join(event.detail["was"])
    file = f"{name} (from {was})" if was and was != event.student else name
    if not event.student:
        done = f"dismissed {file}"
    elif page := event.detail.get("page"):
        done = f"made {file} page {page} of the booklet of {_student(store, event)}"
    elif event.detail["action"] == "add":
        done = f"added {file} to the script of {_student(store, event)}"
    else:
        done = f"gave {file} to {_student(store, event)}"
    return ": ".join(filter(None, (done, event.detail["reason"])))


def _sheet(store: Store, event: Event) -> str:
    (rows,) = store.sql("SELECT count(*) FROM events WHERE part_of = ?", event.number).fetchone()
    return f"imported {event.detail['name']} ({_counted(rows, 'row')})"


def _ruling(store: Store, event: Event) -> str:
    answer = f"Q{event.subject} of {_student(store, event)}"
    if event.sort == history.CONFLICT:
        return f"was held back on {answer}: {ruling_in_words(event)} ({event.detail['why']})"
    reason = f" ({event.detail['reason']})" if event.detail["reason"] else ""
    done = "marked" if "mark" in event.detail else "commented on"
    return f"{done} {answer}: {ruling_in_words(event)}{reason}"


def _desk(store: Store, event: Event) -> str:
    said = ", ".join(filter(None, [event.detail["said"], notes_in_words(event.detail)]))
    return f"marked Q{event.subject} of {_student(store, event)}: {said}"


def _reweight(store: Store, event: Event) -> str:
    out_of = _marks(event.detail["out_of"])
    return f"made Q{event.subject} " + (f"count for {out_of}" if out_of else "void")


def _undo(store: Store, event: Event) -> str:
    undone = store.history.event(event.undoes or 0)
    what = "an undoing" if undone.sort == history.UNDO else in_words(store, undone)
    return f"undid event {undone.number}: {what}"


_WORDING: dict[str, Callable[[Store, Event], str]] = {
    history.UPLOAD: _upload,
    history.GRADEBOOK: lambda _, event: f"gave the gradebook {event.detail['name']}",
    history.OWNER: _owner,
    history.SHEET: _sheet,
    history.RULING: _ruling,
    history.CONFLICT: _ruling,
    DESK: _desk,
    BOX: lambda store, event: f"read {box_in_words(event)}, for {_student(store, event)}",
    history.REWEIGHT: _reweight,
    history.RESIT: lambda store, event: f"gave {_student(store, event)} a resit",
    EXTENSION: lambda store, event: extension_in_words(_student(store, event), event),
    ADJUSTMENT: lambda store, event: adjustment_in_words(_student(store, event), event),
    moderation.SAMPLE: lambda _, event: moderation.sample_in_words(event),
    moderation.SAMPLED: lambda store, event: f"drew {_student(store, event)} for moderation",
    moderation.SECOND_MARK: lambda store, e: moderation.second_mark_in_words(_student(store, e), e),
    moderation.KEPT: lambda store, e: (
        f"kept the first mark for Q{e.subject} of {_student(store, e)}"
    ),
    history.UNDO: _undo,
}
