"""Going through the scans of an upload a page at a time, and keeping what is seen on each.

This comes before the upload is recorded, and each page is saved as it is done. So a run that is
stopped loses one page's work, and a scan that is given again is not read again.
"""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, suppress
from dataclasses import dataclass
from typing import Literal, TypeVar

import numpy as np

from pivotmark.course.collecting.submissions import Listing, fetched
from pivotmark.course.disk import digest
from pivotmark.course.jobs.runner import Runner
from pivotmark.course.storage.store import Store
from pivotmark.files.formats import is_pdf, is_photo
from pivotmark.files.pictures import Content, Pages, opening_of
from pivotmark.paper.scans.forms import Reader, form_of, keep_reading
from pivotmark.paper.scans.light import Grey
from pivotmark.paper.scans.naming import NO_CODE, checked, naming_of
from pivotmark.paper.scans.reading import Form, Look, look_at, read_page
from pivotmark.paper.scans.records import WITH_CODES, Naming, PageReading
from solver.errors import InputError

K = TypeVar("K")
T = TypeVar("T")
R = TypeVar("R")

# A file with no code on this many pages from its start holds no booklets.
PAGES_TRIED = 100


@dataclass(frozen=True)
class _Page:
    """Only the last page to be done of a scan has an `ending`."""

    scan: str
    position: int
    of: int
    ending: Literal["", "whole", "given up"]

    @property
    def file(self) -> str:
        return digest(f"{self.scan} {self.position}")


def sort_pages(store: Store, listing: Listing, runner: Runner, reader: Reader) -> None:
    looks = _mapped(runner, look_at, _pages_to_do(store, listing, reader))
    done = _mapped(runner, _read, (_named(store, reader, *each) for each in looks))
    unfinished = False
    for (page, naming), reading in runner.progress(done, "Reading pages", _pages_in(listing)):
        with store.transaction():
            _keep(store, page, checked(naming, reading), reading, reader)
            if page.ending == "given up" and _has_codes(store, page.scan):
                unfinished = True  # Its first code was on a page that was still being read.
            elif page.ending:
                _finish(store, page.scan, page.of)
    if unfinished:
        sort_pages(store, listing, runner, reader)


def _mapped(
    runner: Runner, job: Callable[[T], R], values: Iterable[tuple[K, T]]
) -> Iterator[tuple[K, R]]:
    """Each value's key stays here, and rejoins its result."""
    keys: deque[K] = deque()

    def sent() -> Iterator[T]:
        for key, value in values:
            keys.append(key)
            yield value

    return ((keys.popleft(), each) for each in runner.map(job, sent(), "", 0, batch=1))


def _read(job: tuple[Look, Form | None]) -> PageReading:
    return read_page(*job)


def _pages_in(listing: Listing) -> int:
    """Roughly, for the progress bar."""
    count = len(listing)
    for file in fetched([e for e in listing if e[0].lower().endswith((".pdf", ".tif", ".tiff"))]):
        with suppress(InputError), closing(Pages(file.large or file.data)) as pages:
            count += pages.count - 1
    return count


def _pages_to_do(
    store: Store, listing: Listing, reader: Reader
) -> Iterator[tuple[_Page, bytes | Grey | InputError]]:
    begun = set()
    for file in fetched(listing):
        content = file.large or file.data
        opening = opening_of(content)
        if (is_photo(opening) or is_pdf(opening)) and (scan := file.digest) not in begun:
            begun.add(scan)
            yield from _pages_of(store, scan, content, reader)


def _pages_of(
    store: Store, scan: str, content: Content, reader: Reader
) -> Iterator[tuple[_Page, bytes | Grey | InputError]]:
    finished = store.sql("SELECT split FROM scans WHERE digest = ?", scan).fetchone()
    if finished and not finished[0]:
        return
    try:
        pages = Pages(content)
    except InputError as error:
        yield _Page(scan, 1, 1, "whole"), error
        return
    with closing(pages):
        done = _done(store, scan, reader)
        to_do = [position for position in range(1, pages.count + 1) if position not in done]
        for position in to_do:
            source = _source(pages, content, position)
            if position >= PAGES_TRIED and not _has_codes(store, scan):
                yield _Page(scan, position, pages.count, "given up"), source
                return
            yield (
                _Page(scan, position, pages.count, "" if position < to_do[-1] else "whole"),
                source,
            )


def _source(pages: Pages, content: Content, position: int) -> bytes | Grey | InputError:
    """A worker decodes a photo. A longer file stays here, and gives out one page at a time."""
    if isinstance(content, bytes) and pages.count == 1 and is_photo(content):
        return content
    try:
        return np.asarray(pages.picture(position))
    except InputError as error:
        return error


def _done(store: Store, scan: str, reader: Reader) -> set[int]:
    """A page is read again once there is a model, or another one."""
    rows = store.sql(
        "SELECT position, model FROM scan_pages AS p LEFT JOIN page_readings AS r "
        "ON (r.file, r.student, r.sitting, r.page) = (p.file, p.students, p.sitting, p.page) "
        "WHERE scan = ?",
        scan,
    ).fetchall()
    return {position for position, model in rows if model is None or reader.stamp in ("", model)}


def _named(
    store: Store, reader: Reader, page: _Page, look: Look
) -> tuple[tuple[_Page, Naming], tuple[Look, Form | None]]:
    naming = naming_of(store, look)
    return (page, naming), (look, form_of(naming.place, reader.model) if naming.place else None)


def _keep(store: Store, page: _Page, naming: Naming, reading: PageReading, reader: Reader) -> None:
    store.sql("INSERT OR REPLACE INTO contents VALUES (?, ?)", page.file, reading.picture)
    store.sql(
        "INSERT OR REPLACE INTO scan_pages VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
        *(page.scan, page.position, page.file, naming.found, naming.reason),
        *("\n".join(naming.students), *(naming.place.key[1:] if naming.place else (None, None))),
    )
    if naming.place:
        keep_reading(store, page.file, naming.place, reading, reader.stamp)


def _has_codes(store: Store, scan: str) -> bool:
    query = "SELECT 1 FROM scan_pages WHERE scan = ? AND found IN (?, ?, ?)"
    return bool(store.sql(query, scan, *WITH_CODES).fetchone())


def _finish(store: Store, scan: str, count: int) -> None:
    """A file with no code in it is no booklet: it stays whole, like any other."""
    split = _has_codes(store, scan)
    query = "SELECT min(reason), min(found = 'damaged') FROM scan_pages WHERE scan = ?"
    reason, all_damaged = store.sql(query, scan).fetchone()
    trouble = reason if all_damaged else ""
    store.sql("INSERT OR REPLACE INTO scans VALUES (?, ?, ?, ?)", scan, count, split, trouble)
    if not split:
        pictures = "SELECT file FROM scan_pages WHERE scan = ? AND file != scan"
        store.sql(f"DELETE FROM contents WHERE digest IN ({pictures})", scan)
        store.sql("UPDATE scan_pages SET file = scan WHERE scan = ?", scan)
        untried = "INSERT OR IGNORE INTO scan_pages VALUES (?, ?, ?, 'no code', ?, '', NULL, NULL)"
        for position in range(PAGES_TRIED, count + 1):
            store.sql(untried, scan, position, scan, NO_CODE)
