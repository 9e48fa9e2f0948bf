"""pages.csv: what became of every page that was handed in, and which pages never came."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from pivotmark.course.collecting.scanned import without_position
from pivotmark.course.returning.tables import table
from pivotmark.course.storage.store import Store
from pivotmark.paper.booklet.layout import has_booklets
from pivotmark.paper.scans.stored import GIVEN, missing_pages

_COLUMNS = {"file": 0, "page": 0, "id": 0, "booklet_page": 0, "status": 0}
# A file in dispute has a row for each student. A typed PDF, which has no trouble, is no scan.
_EVERY_PAGE = f"""
    SELECT files.name, file != scan, seen.position, files.student, CASE
        WHEN files.status = 'dismissed' THEN 'dismissed'
        WHEN files.sitting != students.sitting THEN 'foreign'
        WHEN placed.number THEN CASE WHEN counts THEN 'placed' ELSE 'doubled' END
        WHEN files.status = 'conflict' THEN 'disputed'
        WHEN {GIVEN} THEN 'added'
        WHEN found IN ('code', 'foreign') THEN 'foreign'
        WHEN found IN ('blank', 'disputed') THEN found
        ELSE 'unreadable' END, placed.page
    FROM scan_pages AS seen JOIN files ON files.digest = file JOIN arrivals USING (number)
    LEFT JOIN students ON id = files.student
    LEFT JOIN (SELECT file AS number, page, counts FROM placed_pages) AS placed USING (number)
    WHERE trouble != '' GROUP BY files.digest, files.name, seen.position
    ORDER BY files.source, files.name, seen.position
"""
_WITH_PAGES = "EXISTS (SELECT 1 FROM placed_pages WHERE student = id)"


def write_pages(store: Store, folder: Path, kept: list[Path]) -> Counter[str]:
    """Gives the number of rows of each status."""
    statuses: Counter[str] = Counter()
    if has_booklets(store):
        with table(store, [folder / "pages.csv"], _COLUMNS, kept) as add:
            for row in page_rows(store):
                statuses[row[-1]] += 1
                add(row)
    return statuses


def page_rows(store: Store) -> Iterator[tuple[str, str, str, str, str]]:
    for name, split, position, student, status, page in store.sql(_EVERY_PAGE):
        owner = ("", "") if status in ("foreign", "disputed") else (student or "", str(page or ""))
        yield (without_position(name) if split else name, str(position), *owner, status)
    for student in store.students(_WITH_PAGES):
        for page in missing_pages(store, student):
            yield "", "", student.id, str(page), "missing"
