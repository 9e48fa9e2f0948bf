"""handout-moodle.zip, which Moodle takes as feedback files and so gives each student their own.

Its worksheet may be a separate assignment's, with other participant ids, so marking never uses it.
"""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from pivotmark.course.disk import sole_run
from pivotmark.course.handing_out.own_files import own_papers
from pivotmark.course.issuing.enrolling import some
from pivotmark.course.records import Enrolled
from pivotmark.course.storage.store import Store
from pivotmark.files.formats import reading
from pivotmark.files.limits import CLASS_LIST
from pivotmark.files.plain import read_bytes
from pivotmark.files.rows import rows_of
from pivotmark.lms.canvas_gradebook import is_canvas
from pivotmark.lms.gradebook import Entry, Gradebook
from pivotmark.lms.matching import match
from pivotmark.lms.moodle_worksheet import read_participants, worksheet_in
from pivotmark.lms.zips import member_name, size_notes, upload_size, write_parts
from pivotmark.roster import Student
from solver.errors import InputError

HANDOUT = "handout-moodle.zip"
_IDS = "handout ids"
_MOST_NAMED = 50


@dataclass(frozen=True)
class Handout:
    """`without_row` are the students whose papers are in none of the `parts`."""

    parts: tuple[Path, ...]
    students: int
    without_row: tuple[Enrolled, ...]
    notes: tuple[str, ...]


def read_handout_worksheet(path: Path) -> Gradebook:
    with reading(path):
        data = read_bytes(path, CLASS_LIST.file_bytes)
    rows = rows_of(str(path), data)
    with reading(path):
        if table := worksheet_in(rows):
            return read_participants(table)
        if any(map(is_canvas, rows[:_MOST_NAMED])):
            raise InputError(
                "Canvas cannot give each student their own paper. Give this file as --roster, "
                "then send the papers with `pivotmark email`."
            )
        raise InputError(
            "this is not a Moodle grading worksheet. Download that from the assignment's "
            "submissions page, and give it just as it is."
        )


def _participant_ids(students: Sequence[Student], worksheet: Gradebook) -> dict[str, str]:
    """By student id. A name alone does not do where the two lists give different emails."""
    rows = match(students, worksheet, {}).rows
    ids = {e.id: rows[e.id].lms_id for e in students if e.id in rows and _may_be(e, rows[e.id])}
    if not ids:
        raise InputError(
            "no row of the worksheet has the id, email or name of a student on the roster, so "
            "nobody could be given their paper. If Moodle hides who they are, download the "
            "worksheet of an assignment that is not anonymous."
        )
    return ids


def hand_out(store: Store, worksheet: Gradebook) -> Handout | None:
    """For papers that have been issued."""
    with sole_run(store.folder):
        keep_participants(store, worksheet)
        return write_handout(store)


def keep_participants(store: Store, worksheet: Gradebook) -> None:
    """Their ids are kept, so that the zip follows a resit or a reprint."""
    store.set_fact(_IDS, json.dumps(_participant_ids(list(store.students()), worksheet)))


def write_handout(store: Store) -> Handout | None:
    """None if no worksheet has been given."""
    ids: dict[str, str] = json.loads(store.fact(_IDS) or "{}")
    if not ids:
        return None

    def members() -> Iterator[tuple[str, dict[str, bytes]]]:
        for student in store.students():
            if student.id in ids:
                address, own = (
                    f"{ids[student.id]}_assignsubmission_file",
                    own_papers(store, student),
                )
                yield student.id, {member_name(student.name, address, n): own[n] for n in own}

    zipped = write_parts(store.folder / HANDOUT, members(), upload_size(store))
    notes = list(size_notes(zipped, upload_size(store)))
    if absent := tuple(each for each in store.students() if each.id not in ids):
        named = some([f"{each.id} {each.name}" for each in absent], _MOST_NAMED)
        notes.append(f"Not in {HANDOUT}, for want of a row in the worksheet: {named}.")
    return Handout(zipped.parts, len(ids), absent, tuple(notes))


def _may_be(student: Student, row: Entry) -> bool:
    cells = {cell.casefold().lstrip("'0") for cell in row.identity}
    if cells & {each.casefold().lstrip("0") for each in (student.id, student.email) if each}:
        return True
    return not ("@" in student.email and any("@" in cell for cell in cells))
