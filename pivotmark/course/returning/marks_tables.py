"""The marks, and the sheets in which tutors settle what is left."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import groupby
from pathlib import Path

from grader.scheme import as_number
from pivotmark.course.disk import remove_file
from pivotmark.course.records import GRADER, StudentMarks
from pivotmark.course.returning.tables import Cell, spare_edits, table
from pivotmark.course.reviewing.rulings import as_it_stands, in_turn, open_conflicts
from pivotmark.course.reviewing.stamps import stamp_of
from pivotmark.course.reviewing.wording import in_words, ruling_in_words
from pivotmark.course.storage.history import CONFLICT, Event
from pivotmark.course.storage.store import Store

_WHO = {"id": 14, "name": 26}
_TO_FILL = {"new_mark": 12, "comment": 30, "reason": 30, "marked_by": 16, "stamp": 34}
_REVIEW = {**_WHO, "question": 11, "mark": 8, "out_of": 9, "why": 70, **_TO_FILL}
_CONFLICTS = {**_WHO, "question": 11, "out_of": 9, "stands": 36, "held_back": 36, "why": 36}
_WORDS = {"comments": 60, "marked_by": 30}
_LATE = {"days_late": 12, "penalty": 10}
_ADJUSTED = {"adjustments": 40}
_OVERRIDES = (*_WHO, "question", "mark", "out_of", "comment", "reason", "time", "who", "event")


def write_marks(store: Store, folder: Path, tutor: str | None, kept: list[Path]) -> int:
    """The marks and the review queue. Gives the number of students in that queue."""
    numbers, seen = store.assignment.numbers, store.history.latest()
    widths = _WHO | {f"q{n}": 7 for n in numbers} | {"total": 8, "out_of": 9, "needs_review": 16}
    wider = widths | _LATE | _ADJUSTED | _WORDS
    to_review = 0
    # The last to be opened is the first to be replaced. A filled-in review sheet goes last.
    with (
        table(store, [folder / "review.csv", folder / "review.xlsx"], _REVIEW, kept) as add_review,
        table(store, [folder / "marks.csv"], widths | _LATE, kept) as add_to_csv,
        table(store, [folder / "marks.xlsx"], wider, kept) as add_to_workbook,
    ):
        for marks in store.all_marks(tutor):
            who, review = marks.student, "yes" if marks.needs_review else "no"
            questions = map(marks.question, numbers)
            row: list[Cell] = [who.id, who.name, *questions, marks.total, marks.out_of, review]
            add_to_csv([*row, *_lateness(marks)])
            words = _comments(marks), _markers(marks)
            add_to_workbook([*row, *_lateness(marks), _adjustments(marks), *words])
            for each in marks.items:
                if each.needs_review:
                    why, stamp = " ".join(each.review), stamp_of(seen, store.identity, who, each)
                    answer: list[Cell] = [who.id, who.name, each.item.key, each.mark, each.out_of]
                    add_review([*answer, why, "", "", "", tutor, str(stamp)])
            to_review += marks.needs_review
    return to_review


def _lateness(marks: StudentMarks) -> tuple[Cell, Cell]:
    days = None if marks.late.days is None else Fraction(marks.late.days)
    return (days, marks.penalty) if marks.submitted else (None, None)


def _adjustments(marks: StudentMarks) -> str:
    lines = (f"{e.reason}: {as_number(e.marks(marks.out_of)):+}" for e in marks.adjustments)
    return "\n".join(lines)


def _comments(marks: StudentMarks) -> str:
    lines = []
    for each in marks.items:
        if each.override and each.comment:
            author = each.override.comment_by
            signed = "" if author == each.marked_by else f" ({author})"
            lines.append(f"Q{each.item.key}: {each.comment}{signed}")
    return "\n".join(lines)


def _markers(marks: StudentMarks) -> str:
    """`Q1, Q2: pivotmark`, and `Q3: Dr Hale` on the next line."""
    questions: dict[str, list[str]] = {}
    for each in marks.items:
        if each.marked_by:
            questions.setdefault(each.marked_by, []).append(f"Q{each.item.key}")
    if list(questions) == [GRADER]:
        return GRADER
    return "\n".join(f"{', '.join(keys)}: {who}" for who, keys in questions.items())


def write_overrides(store: Store, folder: Path, kept: list[Path]) -> None:
    """Each ruling that stands, with the mark and the comment as it left them."""
    path, ruled = folder / "overrides.csv", "id IN (SELECT student FROM rulings)"
    if not store.count(ruled):
        _remove(store, path, kept)
        return
    with table(store, [path], dict.fromkeys(_OVERRIDES, 0), kept) as add:
        for student in store.students(ruled):
            events = store.history.events(
                "student = ? AND sitting = ?", student.id, student.sitting
            )
            answers = groupby(sorted(events, key=lambda e: e.subject), key=lambda e: e.subject)
            turns = [turn for _, own in answers for turn in in_turn(own)]
            for event, said in sorted(turns, key=lambda turn: turn[0].number):
                words = (said.comment, event.detail["reason"], event.time, event.who)
                answer = (student.id, student.name, event.subject)
                add([*answer, said.mark, said.out_of, *words, Fraction(event.number)])


def write_conflicts(store: Store, folder: Path, kept: list[Path]) -> int:
    """A review sheet of what was held back, with both sides. Gives the number of its rows."""
    paths, seen = [folder / "conflicts.csv", folder / "conflicts.xlsx"], store.history.latest()
    if not next(_open_conflicts(store), None):
        for path in paths:
            _remove(store, path, kept)
        return 0
    rows = 0
    with table(store, paths, _CONFLICTS | _TO_FILL, kept) as add:
        for marks, key, events in _open_conflicts(store):
            who, now = marks.student, marks.of(store.assignment.item(key))
            held = "\n".join(f"{each.who}: {ruling_in_words(each)}" for each in events)
            sides = (as_it_stands(now), held, events[-1].detail["why"])
            stamp = str(stamp_of(seen, store.identity, who, now))
            add([who.id, who.name, key, now.out_of, *sides, "", "", "", "", stamp])
            rows += 1
    return rows


def write_history(store: Store, events: Iterable[Event], path: Path) -> list[Path]:
    """`had_seen` is the last event on the author's sheet or page. Gives any file set aside."""
    kept: list[Path] = []
    widths = {"event": 8, "time": 26, "who": 16, "id": 14, "what": 80}
    with table(store, [path], widths | {"part_of": 9, "had_seen": 10, "undone": 9}, kept) as add:
        for each in events:
            number, *others = (
                None if n is None else Fraction(n)
                for n in (each.number, each.part_of, each.detail.get("seen"))
            )
            what, undone = in_words(store, each), "no" if each.stands else "yes"
            add([number, each.time, each.who, each.student, what, *others, undone])
    return kept


def _open_conflicts(store: Store) -> Iterator[tuple[StudentMarks, str, list[Event]]]:
    counted = [key for key, out_of in store.out_of().items() if out_of]
    for student in store.students("id IN (SELECT student FROM events WHERE sort = ?)", CONFLICT):
        for key in counted:
            if events := open_conflicts(store.history.about(student, key)):
                yield store.marks(student), key, events


def _remove(store: Store, path: Path, kept: list[Path]) -> None:
    spare_edits(store, path, kept)
    remove_file(path)
