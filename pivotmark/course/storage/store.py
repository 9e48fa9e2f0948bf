"""assignment.db: the problems as issued, the files handed in, and the marks.

    with open_store(Path("issued")) as store:
        for marks in store.all_marks():
            print(marks.student.id, marks.total)

A store belongs to the thread that opened it. Opening one is cheap.
"""

import os
import re
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import Any

from grader.scheme import as_number
from pivotmark.course.assignment import Asked, Assignment, Item, assignment_from_json
from pivotmark.course.disk import digest, explained
from pivotmark.course.late.stored import adjustments_of, lateness_of
from pivotmark.course.records import (
    Enrolled,
    Override,
    Result,
    StudentMarks,
    SubmittedFile,
    report_from_json,
)
from pivotmark.course.storage.history import History
from pivotmark.course.storage.recorded import recorded
from pivotmark.course.storage.schema import bring_up_to_date
from solver.errors import InputError

FILE_NAME = "assignment.db"
_PAGE = 500
_STUDENT = "SELECT position, id, name, email, tutor, folder, sitting FROM students"
_FILE = """
    SELECT number, source, name, digest, status, reason,
    (SELECT t.text FROM arrivals AS a JOIN texts AS t ON t.digest = a.text
        WHERE a.number = files.number),
    lms, lms_id, batch, stamp FROM files
"""
_PAPER = "student = ? AND sitting = ?"


class Store:
    def __init__(self, folder: Path, connection: sqlite3.Connection) -> None:
        self.folder = folder
        self.history = History(connection)
        self._connection = connection

    @cached_property
    def assignment(self) -> Assignment:
        return assignment_from_json(self.fact("assignment"))

    @cached_property
    def identity(self) -> str:
        """Tells this assignment's sheets and folders from another's. It never changes."""
        first = self.sql("SELECT digest FROM problems ORDER BY rowid LIMIT 5").fetchall()
        return str(self.fact("identity") or digest(self.fact("assignment") + repr(first))[:6])

    def students(self, where: str = "1", *values: object) -> Iterator[Enrolled]:
        """In order of enrolment, a page at a time. `where` is SQL, never a user's text."""
        query = f"{_STUDENT} WHERE position > ? AND ({where}) ORDER BY position LIMIT {_PAGE}"
        last = 0
        while rows := self.sql(query, last, *values).fetchall():
            last = rows[-1][0]
            yield from (Enrolled(*row[1:5], folder=row[5], sitting=row[6]) for row in rows)

    def count(self, where: str = "1") -> int:
        return int(self.sql(f"SELECT count(*) FROM students WHERE {where}").fetchone()[0])

    def student(self, student_id: str) -> Enrolled:
        for where in ("id = ?", "id = ? COLLATE NOCASE"):
            if found := next(self.students(where, student_id.strip()), None):
                return found
        raise InputError(f"no student with the id {student_id!r} was issued a paper.")

    def tutors(self) -> list[str]:
        rows = self.sql("SELECT DISTINCT tutor FROM students WHERE tutor != '' ORDER BY tutor")
        return [tutor for (tutor,) in rows]

    def problems(self, student: Enrolled) -> dict[str, str]:
        """The text of each problem as issued, by item key, and the student's options and picks."""
        return dict(self._of(student, f"SELECT item, text FROM problems WHERE {_PAPER}"))

    def has_issued(self, problem: str) -> bool:
        return bool(self.sql("SELECT 1 FROM problems WHERE digest = ?", digest(problem)).fetchone())

    def question(self, student: Enrolled, item: Item) -> Asked | None:
        """None for a written question."""
        problems = self.problems(student)
        return self.assignment.on_paper(item, problems).asked(problems)

    def files(self, student: Enrolled) -> list[SubmittedFile]:
        """What a student handed in for their present paper."""
        return self.files_where(f"{_PAPER} ORDER BY batch, name", student.id, student.sitting)

    def files_where(self, clauses: str, *values: object) -> list[SubmittedFile]:
        return [_submitted(row) for row in self.sql(f"{_FILE} WHERE {clauses}", *values)]

    def file_bytes(self, number: int) -> bytes:
        """Empty for a file that was too large to keep."""
        query = "SELECT data FROM arrivals JOIN contents USING (digest) WHERE number = ?"
        row = self.sql(query, number).fetchone()
        return bytes(row[0]) if row else b""

    def results(self, student: Enrolled) -> dict[str, Result]:
        query = "SELECT item, report, marked, working, evidence, note, script FROM results"
        return {
            key: Result(report_from_json(report), bool(marked), *rest)
            for key, report, marked, *rest in self._of(student, f"{query} WHERE {_PAPER}")
        }

    def overrides(self, student: Enrolled) -> dict[str, Override]:
        """What tutors have said, as it stands, by item key."""
        rows = self._of(student, f"SELECT * FROM rulings WHERE {_PAPER}")
        return {
            key: Override(None if mark is None else Fraction(mark), Fraction(out_of), *rest)
            for _, _, key, mark, out_of, *rest in rows
        }

    def out_of(self) -> dict[str, Fraction]:
        """What each item counts for, after reweighting. A void one counts for 0."""
        changed = {key: Fraction(marks) for key, marks in self.sql("SELECT * FROM weights")}
        return {item.key: item.scheme.marks for item in self.assignment.items} | changed

    def marks(self, student: Enrolled) -> StudentMarks:
        """The marks that count, each with its report and override."""
        results, overrides = self.results(student), self.overrides(student)
        out_of = self.out_of()
        begun = any(override.mark is not None for override in overrides.values())
        items = (
            recorded(item, out_of[item.key], results.get(item.key), overrides.get(item.key), begun)
            for item in self.assignment.items
        )
        late = lateness_of(self._connection, student)
        return StudentMarks(student, tuple(items), late, adjustments_of(self.history, student))

    def all_marks(self, tutor: str | None = None) -> Iterator[StudentMarks]:
        students = self.students() if tutor is None else self.students("tutor = ?", tutor)
        return map(self.marks, students)

    def gradebook(self) -> tuple[str, bytes] | None:
        """The name and content of the last file given as `--gradebook`."""
        name = self.fact("gradebook name")
        return (name, self.fact("gradebook")) if name else None

    @property
    def marked_folder(self) -> Path | None:
        """Where the marks were last written."""
        place = self.fact("marked folder")
        return Path(os.path.normpath(self.folder.resolve() / place)) if place else None

    def fact(self, name: str) -> Any:
        row = self.sql("SELECT value FROM facts WHERE name = ?", name).fetchone()
        return row[0] if row else None

    def set_fact(self, name: str, value: str | bytes | int) -> None:
        self.sql("INSERT OR REPLACE INTO facts VALUES (?, ?)", name, value)
        vars(self).pop("assignment", None)

    def stamp(self, output: str) -> str:
        """What an output file was last made from, so that it is not made again for nothing."""
        row = self.sql("SELECT stamp FROM outputs WHERE name = ?", output).fetchone()
        return str(row[0]) if row else ""

    def set_stamp(self, output: str, stamp: str) -> None:
        self.sql("INSERT OR REPLACE INTO outputs VALUES (?, ?)", output, stamp)

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """All of the changes made inside, or none. Outside one, each is saved as it is made."""
        self.sql("BEGIN IMMEDIATE")
        with self._connection:
            yield

    def sql(self, statement: str, *values: object) -> sqlite3.Cursor:
        return self._connection.execute(statement, values)

    def flag_for_marking(self, student_id: str) -> None:
        """With the latest event's number, so that a run begun before it cannot clear the flag."""
        latest = "(SELECT coalesce(max(number), 1) FROM events)"
        self.sql(f"UPDATE students SET to_mark = {latest} WHERE id = ?", student_id)

    def _of(self, student: Enrolled, query: str) -> list[Any]:
        return self.sql(query, student.id, student.sitting).fetchall()


@contextmanager
def open_store(folder: Path) -> Iterator[Store]:
    """The store in a folder that `generate` made."""
    if folder.name == FILE_NAME:
        folder = folder.parent
    if not (folder / FILE_NAME).is_file():
        raise InputError(
            f"{folder}: there is no {FILE_NAME} here. "
            "Give the folder that `pivotmark generate` made."
        )
    with store_at(folder / FILE_NAME) as store:
        yield store


@contextmanager
def store_at(path: Path, *, new: bool = False) -> Iterator[Store]:
    with (
        explained(path),
        closing(sqlite3.connect(path, timeout=10, isolation_level=None)) as connection,
    ):
        try:
            bring_up_to_date(connection, path, new=new)
        except InputError as error:
            raise error.at(path) from None
        yield Store(path.parent, connection)


def typed_mark(text: str, most: Fraction) -> Fraction:
    plain = text.strip().replace(",", ".")
    if not re.fullmatch(r"[0-9]{1,6}(\.[0-9]{0,6})?|\.[0-9]{1,6}", plain) or Fraction(plain) > most:
        raise InputError(f"the mark is {text!r}, but must be a number from 0 to {as_number(most)}.")
    return Fraction(plain)


def _submitted(row: Sequence[Any]) -> SubmittedFile:
    number, source, name, digest, status, reason, text, lms, lms_id, batch, stamp = row
    attempt = (batch, stamp)
    return SubmittedFile(number, source, name, digest, status, reason, text, lms, lms_id, attempt)
