"""A student's booklet as it came back: the pages that count, and what stands in their boxes."""

import io
from dataclasses import dataclass

from pivotmark.course.collecting.arrivals import ADD, Arrival
from pivotmark.course.collecting.decisions import decide
from pivotmark.course.records import Enrolled, SubmittedFile
from pivotmark.course.storage.store import Store
from pivotmark.paper.booklet.codes import PageCode
from pivotmark.paper.booklet.layout import Layout, booklet_of, layout_of
from pivotmark.paper.ink.record import Ink, ink_from_bytes
from pivotmark.paper.scans.records import PIXELS_TO_A_POINT, Place
from pivotmark.paper.scans.taking import require_paper
from solver.errors import InputError

# In points. Writing often strays over a box's edge.
_MARGIN = 5
# SQL: whether a person has said that this row of `files` is its student's.
GIVEN = (
    "EXISTS (SELECT 1 FROM events WHERE sort = 'owner' AND subject = files.digest AND stands "
    "AND events.student = files.student)"
)
_COUNTING = (
    "placed_pages AS p JOIN page_readings AS r ON r.number = p.reading "
    "AND p.student = ? AND p.sitting = ? AND counts"
)


@dataclass(frozen=True)
class BookletPage:
    """`picture` is the digest of a JPEG. If that is `flat`, it shows just the page, upright.

    `layout` is that of the printing that the page is from.
    """

    number: int
    file: SubmittedFile
    picture: str
    flat: bool
    layout: Layout


@dataclass(frozen=True)
class Returned:
    """`doubled` are further copies of pages. None is `missing` unless some page came back."""

    pages: tuple[BookletPage, ...] = ()
    missing: tuple[int, ...] = ()
    doubled: tuple[SubmittedFile, ...] = ()


@dataclass(frozen=True)
class Unplaced:
    """A page that waits for a person. `students` and `page` are what its codes say, if anything."""

    file: SubmittedFile
    students: tuple[str, ...]
    page: int | None


def pages_of(store: Store, student: Enrolled) -> Returned:
    paper = (student.id, student.sitting)
    query = f"SELECT p.page, p.file, picture, flat, printing FROM {_COUNTING} ORDER BY p.page"
    rows = store.sql(query, *paper).fetchall()
    if not rows:
        return Returned()
    layouts = {printing: _layout(store, student, printing) for printing in {e[-1] for e in rows}}
    placed = "number IN (SELECT file FROM placed_pages WHERE student = ? AND sitting = ?)"
    files = {each.number: each for each in store.files_where(placed, *paper)}
    pages = [
        BookletPage(n, files.pop(file), picture, bool(flat), layouts[printing])
        for n, file, picture, flat, printing in rows
    ]
    return Returned(tuple(pages), missing_pages(store, student), tuple(files.values()))


def missing_pages(store: Store, student: Enrolled) -> tuple[int, ...]:
    query = f"SELECT p.page, pages FROM {_COUNTING}"
    came = dict(store.sql(query, student.id, student.sitting).fetchall())
    return tuple(n for n in range(1, max(came.values(), default=0) + 1) if n not in came)


def _layout(store: Store, student: Enrolled, printing: int) -> Layout:
    booklet = booklet_of(store, PageCode(store.identity, printing, student.sitting, 1, 0))
    assert booklet
    return booklet[1]


def page_files(store: Store, student: Enrolled) -> frozenset[int]:
    """The numbers of the student's files that are pages of their booklet, doubles included."""
    query = "SELECT file FROM placed_pages WHERE student = ? AND sitting = ?"
    return frozenset(number for (number,) in store.sql(query, student.id, student.sitting))


def picture_of(store: Store, page: BookletPage) -> bytes:
    return bytes(
        store.sql("SELECT data FROM contents WHERE digest = ?", page.picture).fetchone()[0]
    )


def inks_of(store: Store, student: Enrolled) -> dict[str, Ink]:
    """By the box's name. A box on a page that is missing is not here."""
    query = f"SELECT box, ink FROM {_COUNTING} JOIN inks ON inks.reading = r.number ORDER BY p.page"
    return {box: ink_from_bytes(ink) for box, ink in store.sql(query, student.id, student.sitting)}


def crop_of(store: Store, student: Enrolled, box: str) -> bytes:
    """A JPEG of the box and a little round it; of its whole page, if that is not flat."""
    from PIL import Image

    pages = pages_of(store, student).pages
    found = [(page, e) for page in pages for e in page.layout.on_page(page.number) if e.box == box]
    if not found:
        raise InputError(f"the box {box!r} is on no page that {student.id} handed in.")
    page, place = found[-1]
    if not page.flat:
        return picture_of(store, page)
    whole, crop = Image.open(io.BytesIO(picture_of(store, page))), io.BytesIO()
    left, top, right, bottom = place.rect
    edges = (left - _MARGIN, top - _MARGIN, right + _MARGIN, bottom + _MARGIN)
    left, top, right, bottom = (each * PIXELS_TO_A_POINT for each in edges)
    whole.crop((left, top, right, bottom)).save(crop, "JPEG", quality=85)
    return crop.getvalue()


def unplaced_pages(store: Store, start: int = 0, most: int = -1) -> list[Unplaced]:
    """Those with no owner or in dispute, and those of a student that are no page of theirs."""
    rows = store.sql(
        "SELECT min(files.number), students, page FROM scan_pages "
        "JOIN files ON files.digest = file JOIN arrivals USING (number) "
        "WHERE files.status IN ('no owner', 'conflict', 'unreadable') AND found != 'damaged' "
        "AND (file != scan OR (SELECT pages FROM scans WHERE digest = scan) = 1) "
        "AND (files.student IS NULL OR files.sitting = "
        "(SELECT sitting FROM students WHERE id = files.student)) "
        f"AND NOT {GIVEN} AND trouble != '' "
        "GROUP BY files.digest, files.name ORDER BY 1 LIMIT ? OFFSET ?",
        *(most, start),
    )
    return [
        Unplaced(store.files_where("number = ?", number)[0], tuple(students.splitlines()), page)
        for number, students, page in rows.fetchall()
    ]


def place_page(
    store: Store, file: Arrival, student: Enrolled, booklet_page: int, who: str, reason: str = ""
) -> int | None:
    """Make a picture this page of the student's booklet. Call this in a transaction.

    Gives the event, or None if that is decided already.
    """
    if not (layout := layout_of(store, student)):
        raise InputError(f"{student.id} was issued no booklet. Add the file without a page.")
    if not 1 <= booklet_page <= layout.pages:
        raise InputError(f"the booklet of {student.id} has pages 1 to {layout.pages}.")
    require_paper()
    from pivotmark.paper.scans.by_hand import read_as_page

    read_as_page(store, file, Place(student, layout, booklet_page))
    return decide(store, ADD, file, student, who, reason, booklet_page)
