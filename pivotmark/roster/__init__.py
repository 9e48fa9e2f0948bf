"""Class lists, as registries and LMSs export them."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from pivotmark.files.formats import reading
from pivotmark.files.limits import CLASS_LIST
from pivotmark.files.plain import read_bytes
from pivotmark.files.rows import Rows, tables_of
from pivotmark.roster.columns import (
    Column,
    email_columns,
    headed,
    id_column,
    may_hold_names,
    name_columns,
)
from pivotmark.roster.contents import holds_single_words
from pivotmark.roster.table import Table, any_table_in, table_in
from pivotmark.roster.worksheet import as_class_list
from solver.errors import InputError

_MANGLED = re.compile(r"\d([.,]\d+)?E\+\d+", re.IGNORECASE)
_MOST_NAMED = 30


@dataclass(frozen=True)
class Student:
    id: str
    name: str
    email: str = ""
    tutor: str = ""


@dataclass(frozen=True)
class Roster:
    """`columns_used` says in words which columns were taken for what, and which were ignored.

    `uses` gives the places of those for `id`, `name`, `email` and `tutor`.
    """

    students: tuple[Student, ...]
    columns_used: str
    notes: tuple[str, ...]
    uses: Mapping[str, tuple[int, ...]]


def read_roster(path: Path) -> tuple[Student, ...]:
    return examine_roster(path).students


def examine_roster(
    path: Path,
    tutors: str = "",
    enrolled: Sequence[Student] = (),
    chosen: Mapping[str, Sequence[int]] | None = None,
) -> Roster:
    """`tutors` is the heading of the tutors' column. `enrolled` have been issued papers already.

    `chosen` gives the places of columns for `id`, `name`, `email` or `tutor`, in place of a guess.
    """
    issued_ids = {each.id.casefold() for each in enrolled}
    sheets = _sheets(path, issued_ids)
    with reading(path):
        if not (table := table_in(sheets) or (chosen and any_table_in(sheets))):
            raise _no_ids(sheets)
        picked = {use: _columns_at(table, places) for use, places in (chosen or {}).items()}
        if not (
            ids := next(iter(picked.get("id", ())), None) or id_column(table.columns, issued_ids)
        ):
            raise _no_ids(sheets)
        guessed = {
            "name": name_columns([each for each in table.columns if each is not ids]),
            "email": email_columns(table.columns),
            "tutor": _tutor_columns(table.columns, tutors, enrolled),
        }
        uses = {"id": [ids]} | {use: picked.get(use, guess) for use, guess in guessed.items()}
        students, repeated = _without_repeats(_students(table, uses))
        _check_ids({number: each.id for number, each in students.items()}, ids.heading or "id")
    used = {column for columns in uses.values() for column in columns}
    ignored = [each for each in table.columns if each not in used and any(each.cells)]
    notes = _notes(tuple(students.values()), uses, ignored, repeated)
    places = {use: tuple(each.place for each in columns) for use, columns in uses.items()}
    return Roster(tuple(students.values()), _in_words(uses, ignored), tuple(notes), places)


def roster_columns(path: Path) -> tuple[Column, ...]:
    """Those that hold anything, for someone to choose from."""
    sheets = _sheets(path, ())
    with reading(path):
        if not (table := table_in(sheets) or any_table_in(sheets)):
            raise _no_ids(sheets)
    return tuple(each for each in table.columns if any(each.cells))


def _sheets(path: Path, issued_ids: Collection[str]) -> list[Rows]:
    with reading(path):
        data = read_bytes(path, CLASS_LIST.file_bytes)
    sheets = tables_of(str(path), data).values()
    with reading(path):
        return [as_class_list(rows, issued_ids) for rows in sheets]


def _columns_at(table: Table, places: Sequence[int]) -> list[Column]:
    if not all(0 <= place < len(table.columns) for place in places):
        raise InputError("a column that was chosen is not in this file. Choose again.")
    return [table.columns[place] for place in places]


def _no_ids(sheets: Sequence[Rows]) -> InputError:
    filled = ((n, row) for rows in sheets for n, row in enumerate(rows, 1) if any(row))
    if first := next(filled, None):
        return InputError(
            f"no heading for the students' ids was found, and no column looks like ids; row "
            f"{first[0]} reads {', '.join(first[1])[:100]!r}. Head the columns `id`, `name` and "
            "`email`."
        )
    return InputError("the roster is empty. Add the headings `id,name`, then the students.")


def _tutor_columns(
    columns: Sequence[Column], heading: str, enrolled: Sequence[Student]
) -> list[Column]:
    """Groups that were once taken for the tutors stay so."""
    if not heading:
        tutors = {each.tutor for each in enrolled} - {""}
        as_before = [each for each in columns if tutors and tutors <= set(each.cells)]
        return headed(columns, "tutor") or as_before[:1]
    if asked := [e for e in columns if e.heading.casefold() == heading.strip().casefold()]:
        return asked[:1]
    raise InputError(f'no column is headed "{heading}". Give --tutors one of {_listed(columns)}.')


def _students(table: Table, uses: dict[str, list[Column]]) -> Iterator[tuple[int, Student]]:
    for at, number in enumerate(table.numbers):
        identity, name, email, tutor = (
            [each.cells[at] for each in columns if each.cells[at]] or [""]
            for columns in uses.values()
        )
        yield number, Student(identity[0], " ".join(name) or identity[0], email[0], tutor[0])


def _without_repeats(rows: Iterator[tuple[int, Student]]) -> tuple[dict[int, Student], list[str]]:
    first_rows: dict[Student, int] = {}
    repeated = []
    for number, student in rows:
        if (first := first_rows.setdefault(student, number)) != number:
            repeated.append(f"row {number} repeats row {first} ({student.id})")
    return {number: student for student, number in first_rows.items()}, repeated


def _in_words(uses: dict[str, list[Column]], ignored: Sequence[Column]) -> str:
    taken = (f"{use} from {' + '.join(map(str, each))}" for use, each in uses.items() if each)
    return f"Roster: {', '.join(taken)}." + (f" Ignored: {_listed(ignored)}." if ignored else "")


def _notes(
    students: Sequence[Student],
    uses: dict[str, list[Column]],
    ignored: Sequence[Column],
    repeated: Sequence[str],
) -> Iterator[str]:
    if repeated:
        yield f"In the roster, {_listed(repeated)}. A repeated student gets one paper."
    if not uses["name"]:
        yield "No names were found in the roster, so papers show the id. Head their column `name`."
    elif holds_single_words([each.name for each in students]) and (left := may_hold_names(ignored)):
        yield (
            f"The names are single words, and {_listed(left)} may hold the rest. If so, head the "
            "columns `first name` and `surname`, and run this again with --reprint."
        )
    if not uses["tutor"] and (groups := headed(ignored, "group")):
        yield (
            f"To share out the marking by the roster's {groups[0]}, with a tutor for each, run "
            f"this again with --tutors {groups[0]}."
        )


def _listed(things: Sequence[object]) -> str:
    more = f" and {len(things) - _MOST_NAMED:,} more" if len(things) > _MOST_NAMED else ""
    return ", ".join(map(str, things[:_MOST_NAMED])) + more


def _check_ids(ids: dict[int, str], heading: str) -> None:
    rows_by_id = defaultdict(list)
    for number, identity in ids.items():
        if not identity or identity in ("#N/A", "#REF!", "[formula]"):
            raise InputError(f"row {number} has no {heading}. Fill it in, or delete the row.")
        if _MANGLED.fullmatch(identity):
            raise InputError(
                f"row {number}: a spreadsheet has rounded the id to {identity}. Export the list "
                "again, and keep the column formatted as Text if you open it in Excel."
            )
        rows_by_id[identity.casefold()].append(number)
    repeats = [
        f"{ids[rows[0]]} (rows {', '.join(map(str, rows[:10]))})"
        for rows in rows_by_id.values()
        if len(rows) > 1
    ]
    if repeats:
        more = f" and {len(repeats) - 10} more" if len(repeats) > 10 else ""
        raise InputError(
            f"duplicate ids: {'; '.join(repeats[:10])}{more}. Give each student one row and own id."
        )
