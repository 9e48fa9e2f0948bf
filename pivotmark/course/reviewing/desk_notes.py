"""What tutors leave at the desk besides a mark: working that they confirmed, ticks and pins.

Each save is one event, whose detail holds only what it changed. No table is worked out from them,
since one student's are few.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from pivotmark.course.disk import digest
from pivotmark.course.records import Enrolled, ItemMark, SubmittedFile
from pivotmark.course.storage.history import Event
from pivotmark.course.storage.recorded import scaled
from pivotmark.course.storage.store import Store
from solver.exact import ZERO

DESK = "desk"


@dataclass(frozen=True)
class Pin:
    """A comment on a picture, or with no `text` a tick. `file` is the digest of the picture's file.

    `x` and `y` run from 0 to 1 across the picture as it came, which the tutor saw turned clockwise
    by `turn` quarters.
    """

    file: str
    page: int
    x: float
    y: float
    text: str = ""
    turn: int = 0


@dataclass(frozen=True)
class Confirmed:
    """A student's working as a tutor vouched for it. If it `is_right`, the `text` is the key's.

    `evidence` and `script` are those of the result that the tutor had seen. `entered` is the
    desk's own form of it, to be opened again.
    """

    text: str
    is_right: bool
    who: str = ""
    evidence: str = ""
    script: str = ""
    entered: Mapping[str, Any] | None = None


@dataclass(frozen=True)
class Tick:
    """One of the key's checkpoints, and whether the answer meets it. A written question's `label`
    is the lecturer's Markdown. `marks` are before any reweighting."""

    label: str
    marks: Fraction
    is_met: bool


@dataclass(frozen=True)
class Notes:
    working: Confirmed | None = None
    pins: tuple[Pin, ...] = ()
    ticks: tuple[Tick, ...] = ()


def notes_of(store: Store, student: Enrolled) -> dict[str, Notes]:
    """As they stand, by item key."""
    notes: dict[str, Notes] = {}
    where = "student = ? AND sitting = ? AND +sort = ? AND stands"
    for event in store.history.events(where, student.id, student.sitting, DESK):
        notes[event.subject] = _after(notes.get(event.subject, Notes()), event)
    return notes


def confirmed_of(store: Store, student: Enrolled) -> dict[str, Confirmed]:
    return {key: each.working for key, each in notes_of(store, student).items() if each.working}


def mark_by_ticks(ticks: Sequence[Tick], out_of: Fraction) -> Fraction:
    earned = sum((each.marks for each in ticks if each.is_met), ZERO)
    return scaled(earned, sum((each.marks for each in ticks), ZERO), out_of)


def ticks_behind(notes: Notes | None, mark: ItemMark) -> tuple[Tick, ...]:
    """The ticks that explain the mark that counts. A mark typed over them has none."""
    ticks = notes.ticks if notes and mark.by_tutor else ()
    return ticks if ticks and mark_by_ticks(ticks, mark.out_of) == mark.mark else ()


def files_digest(files: Iterable[SubmittedFile]) -> str:
    """Identifies all that a student handed in."""
    kept = sorted((file.attempt, file.digest) for file in files if file.status != "ignored")
    return digest(" ".join(content for _, content in kept))


def restore_notes(store: Store, event: Event) -> None:
    if "working" in event.detail:
        store.flag_for_marking(event.student or "")


def notes_in_words(detail: Mapping[str, Any]) -> str:
    words = []
    if working := detail.get("working"):
        words.append("the working is right" if working["is_right"] else "entered the working")
    elif "working" in detail:
        words.append("withdrew the working")
    words += (f'box {box} is "{text}"' for box, text in detail.get("boxes", {}).items())
    if "pins" in detail:
        count = len(detail["pins"])
        words.append(f"{count or 'no'} note{'' if count == 1 else 's'} on the pages")
    if ticks := detail.get("ticks"):
        words.append(f"{sum(is_met for _, _, is_met in ticks)} of {len(ticks)} checkpoints met")
    return ", ".join(words)


def _after(notes: Notes, event: Event) -> Notes:
    detail = event.detail
    if "working" in detail:
        working = detail["working"] and Confirmed(**detail["working"], who=event.who)
        notes = replace(notes, working=working)
    if "pins" in detail:
        notes = replace(notes, pins=tuple(Pin(**each) for each in detail["pins"]))
    if "ticks" in detail:
        ticks = (Tick(label, Fraction(marks), is_met) for label, marks, is_met in detail["ticks"])
        notes = replace(notes, ticks=tuple(ticks))
    return notes
