"""Each student's standing in each assignment."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path
from typing import Literal

from pivotmark.course.records import StudentMarks
from pivotmark.course.reviewing.searches import UNSETTLED
from pivotmark.course.storage.store import Store, open_store
from pivotmark.roster import Student
from solver.errors import InputError
from solver.exact import ZERO

NoMark = Literal["not handed in", "awaiting review", "not issued"]
NOT_HANDED_IN: NoMark = "not handed in"
AWAITING_REVIEW: NoMark = "awaiting review"
NOT_ISSUED: NoMark = "not issued"
Standing = Fraction | NoMark

_OWN_HEADINGS = ("id", "name", "percent", "left_out")


@dataclass(frozen=True)
class Counted:
    """One assignment. No two have the same `heading`. `strays` counts files with no owner yet."""

    heading: str
    folder: Path
    out_of: Fraction
    strays: int


@dataclass(frozen=True)
class Person:
    """`standings` are by the assignment's place in the list."""

    student: Student
    standings: dict[int, Standing]


def gather(folders: Sequence[Path]) -> tuple[list[Counted], list[Person]]:
    """A student is the same in two assignments if their id is, or else their email."""
    assignments: list[Counted] = []
    people: list[Person] = []
    for place, folder in enumerate(folders):
        with open_store(folder) as store:
            assignments.append(_counted(store, assignments))
            _add_class(store, place, people)
    return _with_own_headings(assignments), people


def _counted(store: Store, earlier: Sequence[Counted]) -> Counted:
    if any(each.folder == store.folder.resolve() for each in earlier):
        raise InputError(f"{store.folder} is given twice. To count it for more, use --weights.")
    if not (store.marked_folder or store.count("id IN (SELECT student FROM rulings)")):
        raise InputError(f"{store.folder}: nothing has been marked yet. Mark it, or leave it out.")
    (strays,) = store.sql(f"SELECT count(*) FROM files WHERE {UNSETTLED}").fetchone()
    title, out_of = " ".join(store.assignment.title.split()), sum(store.out_of().values(), ZERO)
    return Counted(title, store.folder.resolve(), out_of, strays)


def _add_class(store: Store, place: int, people: list[Person]) -> None:
    by_id = {each.student.id.casefold(): each for each in people}
    ids = {student.id.casefold() for student in store.students()}
    absent = [person for key, person in by_id.items() if key not in ids]
    # One list may give emails as ids, or have been through Excel, which drops leading zeros.
    spellings = Counter(key for each in absent for key in _spellings(each.student))
    otherwise = {k: each for each in absent for k in _spellings(each.student) if spellings[k] == 1}
    unmarked = {student.id for student in store.students("to_mark")}
    for marks in store.all_marks():
        student = marks.student
        others = (otherwise.get(key) for key in sorted(_spellings(student)))
        person = by_id.get(student.id.casefold()) or next(
            (each for each in others if each and place not in each.standings), None
        )
        if person is None:
            people.append(person := Person(Student(student.id, student.name, student.email), {}))
        person.standings[place] = AWAITING_REVIEW if student.id in unmarked else _standing(marks)


def _spellings(student: Student) -> set[str]:
    return {student.id.casefold().lstrip("0"), student.email.casefold()} - {""}


def _standing(marks: StudentMarks) -> Standing:
    if not marks.submitted:
        return NOT_HANDED_IN
    return AWAITING_REVIEW if marks.needs_review or marks.total is None else marks.total


def _with_own_headings(assignments: Sequence[Counted]) -> list[Counted]:
    """Namesakes get as much of their folders' names as tells them apart."""
    named = []
    for each in assignments:
        alike = [e.folder for e in assignments if e.heading.casefold() == each.heading.casefold()]
        if len(alike) > 1 or each.heading.casefold() in _OWN_HEADINGS:
            depth = 1
            while len({folder.parts[-depth:] for folder in alike}) < len(alike):
                depth += 1
            place = "/".join(each.folder.parts[-depth:])
            named.append(replace(each, heading=f"{each.heading} ({place})"))
        else:
            named.append(each)
    return named
