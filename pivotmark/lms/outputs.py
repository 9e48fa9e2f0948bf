"""What marking leaves for the LMS and the lecturer: the gradebook, the feedback zip, the report."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from grader.scheme import as_number
from pivotmark.course.collecting.lms_names import upload_of
from pivotmark.course.disk import remove_file, write_file
from pivotmark.course.late.settling import late_notes
from pivotmark.course.returning.tables import table
from pivotmark.course.returning.tally import tally
from pivotmark.course.storage.store import Store
from pivotmark.lms.feedback_zip import canvas_addresses, moodle_addresses, write_feedback_zips
from pivotmark.lms.filling import AWAITS_REVIEW, NO_ROW, NO_WORK, Filled, fill, read_gradebook
from pivotmark.lms.zips import remove_parts, size_notes, upload_size
from solver.errors import InputError
from templates.class_report import class_report

GRADEBOOK = "gradebook.csv"
UNFILLED = "gradebook-unfilled.csv"
MOODLE_ZIP = "moodle-feedback.zip"
CANVAS_ZIP = "canvas-feedback.zip"
REPORT = "report.html"

_UNFILLED_COLUMNS = dict.fromkeys(("row", "lms_id", "id", "name", "why"), 0)
_MOST_NAMED = 5


def check_gradebook(store: Store, file_names: Iterable[str]) -> None:
    """Refuse, before any marking, a stored gradebook that could not be filled in."""
    if gradebook := store.gradebook():
        arriving = [each for each in map(upload_of, file_names) if each.lms == "moodle"]
        read_gradebook(store, *gradebook, arriving)


def write_lms_outputs(store: Store, folder: Path, kept: list[Path]) -> list[str]:
    """Call this once the feedback is written. Gives notes for the lecturer."""
    write_file(folder / REPORT, class_report(tally(store)))
    notes: list[str] = []
    worksheet_ids: dict[str, str] = {}
    if gradebook := store.gradebook():
        try:
            filled = fill(store, *gradebook)
        except InputError as error:
            remove_file(folder / GRADEBOOK)
            notes.append(f"No gradebook was written. {error}")
        else:
            write_file(folder / GRADEBOOK, filled.content)
            _write_unfilled(store, folder, filled, kept)
            notes += _notes(filled)
            worksheet_ids = filled.lms_ids if filled.book.lms == "moodle" else {}
    # Moodle takes the web page beside the PDF. Canvas shows one file for each that was handed in.
    zips = (
        (MOODLE_ZIP, moodle_addresses(store, worksheet_ids), "a Moodle id", 2),
        (CANVAS_ZIP, canvas_addresses(store), "a file uploaded to Canvas", 1),
    )
    for name, addresses, need, files_each in zips:
        if not addresses:
            remove_parts(folder / name)
            continue
        zipped, unknown = write_feedback_zips(store, addresses, folder / name, files_each)
        notes += size_notes(zipped, upload_size(store))
        if unknown:
            notes.append(f"Not in {name}, for want of {need}: {_some(unknown)}.")
    return [*notes, *late_notes(store)]


def _write_unfilled(store: Store, folder: Path, filled: Filled, kept: list[Path]) -> None:
    with table(store, [folder / UNFILLED], _UNFILLED_COLUMNS, kept) as add:
        for each in filled.unfilled:
            place = [str(each.entry.row + 1), each.entry.lms_id] if each.entry else ["", ""]
            add([*place, each.student_id, each.name, each.why])


def _notes(filled: Filled) -> Iterator[str]:
    book = filled.book
    scale = (
        f"out of {as_number(book.maximum)}" if book.maximum else "as they are: it has no maximum"
    )
    yield f'Grades put in the column "{book.heading}" of {GRADEBOOK}: {filled.grades:,}, {scale}.'
    if filled.replaced:
        yield f"Grades that replace a different one in the downloaded file: {filled.replaced:,}."
    if strangers := [each.name for each in filled.unfilled if not each.student_id]:
        yield f"Gradebook rows that match no one student: {_some(strangers)}."
    if absent := [f"{e.student_id} {e.name}" for e in filled.unfilled if e.why == NO_ROW]:
        yield f"Students with no row in the gradebook: {_some(absent)}."
    left = Counter(each.why for each in filled.unfilled if each.entry and each.student_id)
    if left:
        order = dict.fromkeys([AWAITS_REVIEW, NO_WORK, *left])
        reasons = "; ".join(f"{why}: {left[why]:,}" for why in order if left[why])
        yield f"Grades left as downloaded ({reasons})."
    if filled.unfilled:
        yield f"{UNFILLED} lists everyone who was given no grade."


def _some(names: Sequence[str]) -> str:
    more = f" and {len(names) - _MOST_NAMED:,} more" if len(names) > _MOST_NAMED else ""
    return "; ".join(names[:_MOST_NAMED]) + more
