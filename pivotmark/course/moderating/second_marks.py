"""Second marks, each beside the first mark as it stood when the second was given."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from grader.scheme import as_number
from pivotmark.course.assignment import Item
from pivotmark.course.moderating.events import KEPT, SECOND_MARK
from pivotmark.course.moderating.sample import IN_SAMPLE, sampled
from pivotmark.course.records import Enrolled, ItemMark, StudentMarks
from pivotmark.course.reviewing.rulings import Ruling, record
from pivotmark.course.storage.history import RULING, Event
from pivotmark.course.storage.recorded import scaled
from pivotmark.course.storage.store import Store
from solver.errors import InputError


@dataclass(frozen=True)
class SecondMark:
    """Both marks are `out_of` what the question counts for now. A later mark has `settled` it."""

    mark: Fraction
    out_of: Fraction
    who: str
    comment: str
    first: Fraction
    first_by: str
    settled: bool

    @property
    def differs(self) -> bool:
        return self.mark != self.first

    @property
    def is_open(self) -> bool:
        return self.differs and not self.settled


def record_second_mark(
    store: Store,
    student: Enrolled,
    item: Item,
    mark: Fraction,
    who: str,
    comment: str = "",
    part_of: int | None = None,
) -> int | None:
    """Call this in a transaction. Gives the event, or None if that second mark stands already."""
    now = store.marks(student).of(item)
    if not any(store.students(f"id = ? AND {IN_SAMPLE}", student.id)):
        raise InputError(f"the script of {student.id} is not in the sample.")
    if now.mark is None:
        raise InputError(f"{item.label} of {student.id} has no first mark to compare with.")
    if not 0 <= mark <= now.out_of:
        raise InputError(f"the second mark must be a number from 0 to {as_number(now.out_of)}.")
    before = _second_mark(store.history.about(student, item.key), now)
    if before and (before.mark, before.comment) == (mark, comment):
        return None
    # A settled mark must not pass for the first, or correcting a marker would flatter them.
    first, first_by = (before.first, before.first_by) if before else (now.mark, now.marked_by)
    detail = {"mark": str(mark), "out_of": str(now.out_of), "comment": comment}
    detail |= {"first": str(first), "first_by": first_by, "script": _script(now)}
    return store.history.add(SECOND_MARK, who, detail, student, item.key, part_of=part_of)


def second_marks_of(store: Store, student: Enrolled) -> dict[str, SecondMark]:
    """By item key. One that was given for work that has been replaced is left out."""
    return {now.item.key: each for now, each in _answers(store, store.marks(student)) if each}


def answers_in_sample(
    store: Store, tutor: str | None = None
) -> Iterator[tuple[StudentMarks, ItemMark, SecondMark | None]]:
    for marks in map(store.marks, sampled(store, tutor)):
        yield from ((marks, now, second) for now, second in _answers(store, marks))


def to_second_mark(
    store: Store, tutor: str | None = None
) -> Iterator[tuple[StudentMarks, ItemMark]]:
    return ((marks, now) for marks, now, second in answers_in_sample(store, tutor) if not second)


def differences(
    store: Store, tutor: str | None = None
) -> Iterator[tuple[StudentMarks, ItemMark, SecondMark]]:
    """Those that nobody has settled."""
    return ((m, now, e) for m, now, e in answers_in_sample(store, tutor) if e and e.is_open)


def settle(store: Store, ruling: Ruling, part_of: int | None = None) -> int | None:
    """As `rulings.record`, but keeping a tutor's first mark closes the difference too."""
    event, key = record(store, ruling, part_of), ruling.item.key
    second = second_marks_of(store, ruling.student).get(key)
    if second and second.is_open and ruling.mark is not None:
        kept = store.history.add(
            KEPT, ruling.who, {}, ruling.student, key, part_of=part_of or event
        )
        return event or kept
    return event


def _answers(store: Store, marks: StudentMarks) -> Iterator[tuple[ItemMark, SecondMark | None]]:
    for now in marks.items:
        if now.mark is not None:
            yield now, _second_mark(store.history.about(marks.student, now.item.key), now)


def _second_mark(events: list[Event], now: ItemMark) -> SecondMark | None:
    standing = [each for each in events if each.stands]
    given = [e for e in standing if e.sort == SECOND_MARK and e.detail["script"] == _script(now)]
    if not given:
        return None
    last = given[-1]
    later = (each for each in standing if each.number > last.number)
    settled = any(e.sort == KEPT or (e.sort == RULING and "mark" in e.detail) for e in later)
    mark, first = (
        scaled(Fraction(last.detail[name]), Fraction(last.detail["out_of"]), now.out_of)
        for name in ("mark", "first")
    )
    comment, first_by = last.detail["comment"], last.detail["first_by"]
    return SecondMark(mark, now.out_of, last.who, comment, first, first_by, settled)


def _script(now: ItemMark) -> str:
    return now.result.script if now.result else ""
