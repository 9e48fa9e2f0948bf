"""Finding students and problems in a store of any size, without reading it all."""

import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from pivotmark.course.records import Enrolled, StudentMarks, SubmittedFile
from pivotmark.course.storage.store import Store, open_store

PAGE = 50
# Letters that Unicode does not take apart into a plain one and an accent.
_WITHOUT_STROKES = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "ð": "d", "ħ": "h", "ı": "i", "æ": "ae", "œ": "oe", "’": "'"}
)
UNSETTLED = """number IN (
    SELECT min(number) FROM files WHERE status IN ('no owner', 'conflict') GROUP BY digest, name
)"""

# A quick sieve that lets through everyone who needs review. `Store.marks` has the last word.
_MAY_BE_WAITING = """
    EXISTS (
        SELECT 1 FROM results AS r WHERE r.student = id AND r.sitting = students.sitting
        AND r.item NOT IN (SELECT item FROM weights WHERE out_of = '0')
        AND coalesce(
            (
                SELECT o.evidence != r.evidence AND o.script != r.script FROM rulings AS o
                WHERE o.student = r.student AND o.sitting = r.sitting AND o.item = r.item
                AND o.mark IS NOT NULL
            ),
            r.note != '' OR r.report GLOB '*"review":true*'
        )
    )
    OR EXISTS (SELECT 1 FROM rulings AS o WHERE o.student = id AND o.sitting = students.sitting)
    AND NOT EXISTS (
        SELECT 1 FROM results AS r WHERE r.student = id AND r.sitting = students.sitting
    )
"""


@dataclass(frozen=True)
class Search:
    """Those who need review, unless `everyone` is asked for or there is something to `find`."""

    tutor: str = ""
    find: str = ""
    everyone: bool = False

    @property
    def query(self) -> dict[str, str]:
        return {"tutor": self.tutor, "find": self.find, "show": "all" if self.everyone else ""}

    @property
    def waiting_only(self) -> bool:
        return not (self.everyone or self.find)


def found(store: Store, search: Search, after: str = "", most: int = PAGE) -> list[StudentMarks]:
    return list(islice(all_found(store, search, after), most))


def all_found(store: Store, search: Search, after: str = "") -> Iterator[StudentMarks]:
    """In order of enrolment, from the student after the one with the id `after`."""
    tests = {
        "position > (SELECT position FROM students WHERE id = ?)": after,
        "tutor = ?": search.tutor,
    }
    used = {test: value for test, value in tests.items() if value}
    where = " AND ".join([*used, f"({_MAY_BE_WAITING})" if search.waiting_only else "1"])
    students = store.students(where, *used.values())
    if search.find:
        students = _called(store, search.find, where, *used.values())
    marks = map(store.marks, students)
    return (each for each in marks if each.needs_review or not search.waiting_only)


def _called(store: Store, typed: str, where: str, *values: object) -> Iterator[Enrolled]:
    """Those whose id and name hold each of the words, with or without their accents."""
    words = _plain(typed).split()
    query = f"SELECT id, id || ' ' || name FROM students WHERE {where} ORDER BY position"
    for student, called in store.sql(query, *values).fetchall():
        plain = _plain(called)
        if all(word in plain for word in words):
            yield store.student(student)


def _plain(text: str) -> str:
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text.casefold()).translate(_WITHOUT_STROKES)
    return "".join(each for each in letters if not unicodedata.combining(each))


def unsettled_files(store: Store, start: int = 0, most: int = -1) -> list[SubmittedFile]:
    """Those with no owner, and those in dispute."""
    return store.files_where(f"{UNSETTLED} ORDER BY source, name LIMIT ? OFFSET ?", most, start)


def is_issued(folder: Path | None, problem: str) -> bool:
    if folder is None:
        return False
    with open_store(folder) as store:
        return store.has_issued(problem)
