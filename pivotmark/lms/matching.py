"""Which row of a gradebook is which student's. A doubtful row is nobody's."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from pivotmark.course.collecting.lms_names import Upload
from pivotmark.lms.gradebook import Entry, Gradebook, words_of
from pivotmark.roster import Student
from solver.errors import InputError

Index = dict[str, set[str]]


@dataclass(frozen=True)
class Matches:
    """Each student's row by their id, and the reason why each other row has no student."""

    rows: dict[str, Entry]
    strangers: dict[Entry, str]


def match(students: Iterable[Student], book: Gradebook, uploaded: Index) -> Matches:
    """The surest evidence goes first, so a namesake never takes a row that an email settles.

    `uploaded` holds the students whose work came under each of the system's ids.
    """
    ids, names = _roster(students)
    clues: list[Callable[[Entry], set[str]]] = [
        lambda entry: _found(ids, map(_id_key, entry.identity)),
        lambda entry: _found(uploaded, [entry.lms_id]),
        lambda entry: _found(names, [_name_key(entry.name)]),
    ]
    if book.lms == "canvas":
        # A roster may use Canvas's own ids, but equal numbers alone could be chance.
        clues.insert(
            2, lambda e: _found(ids, [_id_key(e.lms_id)]) & _found(names, [_name_key(e.name)])
        )
    matches = Matches({}, {})
    waiting = list(book.entries)
    for clue in clues:
        waiting = _settle(waiting, clue, matches)
    matches.strangers.update(dict.fromkeys(waiting, "not on the roster"))
    return matches


def check_same_assignment(book: Gradebook, uploads: Iterable[Upload]) -> None:
    """Moodle numbers its participants afresh in each assignment, and drops ids that it lacks."""
    if book.lms != "moodle":
        return
    rows = {entry.lms_id for entry in book.entries}
    named: Index = defaultdict(set)
    for entry in book.entries:
        named[_name_key(entry.name)].add(entry.lms_id)
    # A group's files carry the group's id, which is in no worksheet.
    groups = {_name_key(cell) for entry in book.entries for cell in entry.groups}
    first = None
    for upload in uploads:
        who = _name_key(upload.who)
        if upload.lms_id in named.get(who, rows) or who in groups:
            return
        first = first or upload
    if first:
        raise InputError(
            "this worksheet belongs to another Moodle assignment than the submissions: it does "
            f"not list {first.who} as participant {first.lms_id}, as their files do. Download the "
            "grading worksheet from the assignment that the submissions came from."
        )


def _settle(
    entries: list[Entry], clue: Callable[[Entry], set[str]], matches: Matches
) -> list[Entry]:
    """Record what this clue decides, and give back the rows on which it is silent."""
    silent, claims = [], defaultdict(list)
    for entry in entries:
        students = sorted(clue(entry))
        if len(students) > 1:
            matches.strangers[entry] = f"could be any of {', '.join(students[:5])}"
        elif students:
            claims[students[0]].append(entry)
        else:
            silent.append(entry)
    for student, rows in claims.items():
        if len(rows) == 1 and student not in matches.rows:
            matches.rows[student] = rows[0]
        else:
            matches.strangers.update(dict.fromkeys(rows, f"another row also fits {student}"))
    return silent


def _roster(students: Iterable[Student]) -> tuple[Index, Index]:
    ids: Index = defaultdict(set)
    names: Index = defaultdict(set)
    for student in students:
        for spelling in (student.id, student.email):
            ids[_id_key(spelling)].add(student.id)
        names[_name_key(student.name)].add(student.id)
    return ids, names


def _found(index: Index, keys: Iterable[str]) -> set[str]:
    return {student for key in keys if key for student in index.get(key, ())}


def _id_key(text: str) -> str:
    """Excel drops leading zeros, and Moodle may guard a cell with an apostrophe."""
    return text.strip().casefold().lstrip("'0")


def _name_key(name: str) -> str:
    return " ".join(sorted(words_of(name)))
