"""Marks and comments that tutors typed into a review sheet."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path

from grader.scheme import MOST_MARKS, as_number
from pivotmark.course.disk import digest
from pivotmark.course.reviewing import rulings
from pivotmark.course.reviewing.rulings import AUTO, Ruling, Withdrawal
from pivotmark.course.reviewing.stamps import Stamp, read_stamp
from pivotmark.course.storage.store import Store, typed_mark
from pivotmark.files import rows_of
from solver.errors import InputError

_NEEDED = ("id", "question", "new_mark")
DELETE = "delete"


class NotASheet(InputError):
    """The file can be read, but is some other table."""


@dataclass(frozen=True)
class Row:
    """`place` is where it was written. `key` is the same whenever the same row comes again."""

    place: str
    key: str
    ruling: Ruling


@dataclass(frozen=True)
class Conflict:
    """A row that was not applied: why, and what stands in its place."""

    row: Row
    why: str
    stands: str
    is_new: bool = True

    def __str__(self) -> str:
        ruling = self.row.ruling
        answer = f"{ruling.student.id} {ruling.student.name}, {ruling.item.label}"
        return (
            f"Conflict in {self.row.place}, for {answer}: {self.why}.\n"
            f"  stands:     {self.stands}\n  sheet says: {rulings.as_proposed(ruling)}"
        )


def sheet_rows(store: Store, path: str, data: bytes, who: str = "") -> list[Row]:
    """The rows in which a new mark or a comment was filled in."""
    filled, made = [], None
    for number, cells in _rows(path, data):
        if stamp := read_stamp(cells.get("stamp", "")):
            if stamp.assignment != store.identity:
                raise InputError(
                    f"{path}: this sheet is from another assignment, not {store.assignment.title}. "
                    "Give the folder that its papers were issued from."
                )
            made = made if made and made.event <= stamp.event else stamp
        if cells.get("new_mark") or cells.get("comment"):
            filled.append((f"{path}, row {number}", cells, stamp))
    rows: dict[tuple[str, str], Row] = {}
    for place, cells, stamp in filled:
        try:
            # A row that the tutor added was written on the same view as the others.
            ruling = _ruling(store, cells, stamp or (made and replace(made, answer="")))
            if first := rows.get((ruling.student.id, ruling.item.key)):
                raise InputError(f"this answer is also in {first.place}. Keep one of the rows.")
        except InputError as error:
            raise error.at(place) from None
        reason, author = (
            ruling.reason or f"entered in {Path(path).name}",
            cells.get("marked_by") or who,
        )
        signed = replace(ruling, reason=reason, who=author)
        rows[ruling.student.id, ruling.item.key] = Row(place, _key(ruling), signed)
    return list(rows.values())


def record_sheet(
    store: Store, rows: Sequence[Row], sheet: int, *, insist: bool = False
) -> list[Conflict]:
    """As parts of the event `sheet`. Rows in conflict are left out, unless one `insist`s."""
    conflicts = []
    for row in rows:
        ruling = row.ruling
        now = store.marks(ruling.student).of(ruling.item)
        differs, repeated = rulings.differences(ruling, now), _imported_before(store, row)
        if repeated and not (insist and differs):
            if differs:
                why = "this row was imported before, and something else stands"
                conflicts.append(Conflict(row, why, rulings.as_it_stands(now), is_new=False))
            continue
        store.sql("INSERT INTO sheet_rows VALUES (?, ?)", row.key, sheet)
        if not insist and (unseen := rulings.unseen(store, ruling)):
            why = f"{' and '.join(unseen)} after the sheet was made"
            conflicts.append(Conflict(row, why, rulings.as_it_stands(now)))
            rulings.hold_back(store, ruling, why, sheet)
            continue
        try:
            rulings.record(store, ruling, sheet)
        except InputError as error:
            raise error.at(row.place) from None
    return conflicts


def _imported_before(store: Store, row: Row) -> bool:
    query = "SELECT 1 FROM sheet_rows CROSS JOIN events ON number = sheet WHERE row = ? AND stands"
    return bool(store.sql(query, row.key).fetchone())


def _key(ruling: Ruling) -> str:
    comment = DELETE if ruling.comment == "" else ruling.comment or ""
    said = [str(ruling.mark), comment, ruling.reason, str(ruling.seen.event if ruling.seen else "")]
    return digest(json.dumps([ruling.student.id, ruling.item.key, *said]))


def _rows(path: str, data: bytes) -> Iterator[tuple[int, dict[str, str]]]:
    headings: list[str] = []
    for number, row in enumerate(rows_of(path, data), 1):
        if headings:
            yield number, dict(zip(headings, map(str.strip, row), strict=False))
        elif set(_NEEDED) <= set(names := [re.sub(r"\W+", "_", c.strip().lower()) for c in row]):
            headings = names
    if not headings:
        raise NotASheet(
            f"{path}: this has no columns `id`, `question` and `new_mark`. Enter marks in "
            "review.xlsx, where you may add a row for any answer."
        )


def _ruling(store: Store, cells: dict[str, str], seen: Stamp | None) -> Ruling:
    student = store.student(re.sub("^'(?=[=+@-])", "", cells.get("id", "")))
    item = store.assignment.item(cells.get("question", ""))
    out_of = store.out_of()[item.key]
    if not out_of:
        raise InputError(f"{item.label} is void. Reweight it before you give it a mark.")
    if cells.get("out_of") and typed_mark(cells["out_of"], Fraction(MOST_MARKS)) != out_of:
        raise InputError(
            f"{item.label} is now out of {as_number(out_of)}. Put `out_of` and the mark right."
        )
    mark: Fraction | Withdrawal | None = None
    if typed := cells.get("new_mark"):
        mark = AUTO if typed.lower() == AUTO else typed_mark(typed, out_of)
    comment = cells.get("comment") or None
    if comment and comment.lower() == DELETE:
        comment = ""
    return Ruling(student, item, mark, comment, cells.get("reason", ""), seen=seen)
