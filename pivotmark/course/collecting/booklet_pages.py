"""Which of a student's files are pages of their booklet, and which copy of each page counts."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from pivotmark.course.collecting.attempts import Owned
from pivotmark.course.records import FileStatus
from pivotmark.course.storage.store import Store

_READING = """
    SELECT number, r.page, blank, legible FROM page_readings AS r JOIN scan_pages AS p USING (file)
    WHERE file = ? AND student = ? AND r.sitting = ?
    AND r.page = coalesce(?, CASE WHEN students = student THEN p.page END)
"""


@dataclass(frozen=True)
class _Copy:
    """Of the copies of one page, that with the greatest `rank` counts."""

    file: int
    page: int
    reading: int
    is_work: bool
    rank: tuple[object, ...]


def place_pages(
    store: Store, student: str, sitting: int, files: Sequence[Owned], first_seen: Mapping[str, int]
) -> dict[int, tuple[FileStatus, str]]:
    """Fill `placed_pages`. Gives the status of each file that is a page, and a reason."""
    found = (_copy(store, student, sitting, each, first_seen) for each in files if each.is_page)
    copies = sorted(filter(None, found), key=lambda copy: copy.rank)
    counting = {copy.page: copy for copy in copies}
    any_work = any(copy.is_work for copy in copies)
    fates: dict[int, tuple[FileStatus, str]] = {}
    for copy in copies:
        counts = counting[copy.page] is copy
        row = (copy.file, student, sitting, copy.page, copy.reading, counts)
        store.sql("INSERT OR REPLACE INTO placed_pages VALUES (?, ?, ?, ?, ?, ?)", *row)
        what = f"page {copy.page} of their booklet{'' if counts else '; another copy counts'}"
        fates[copy.file] = ("read", what) if any_work else ("ignored", f"{what}, which is blank")
    return fates


def _copy(
    store: Store, student: str, sitting: int, each: Owned, first_seen: Mapping[str, int]
) -> _Copy | None:
    """A later copy replaces an earlier one, but a blank one never replaces work."""
    file = each.file
    row = store.sql(_READING, file.digest, student, sitting, each.page_by_hand).fetchone()
    if row is None:
        return None
    reading, page, blank, legible = row
    is_work = bool(each.page_by_hand or not blank)
    came = each.decision.number if each.decision else first_seen[file.digest]
    return _Copy(
        file.number, page, reading, is_work, (is_work, came, file.stamp, legible, -file.number)
    )
