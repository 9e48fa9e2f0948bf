"""The pages of a scan of booklets, each as a file of its own, with what shows whose it is."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from pivotmark.course.collecting.lms_names import Upload
from pivotmark.course.collecting.owners import NOBODY, Claim, Directory, Ids
from pivotmark.course.records import FileStatus
from pivotmark.course.storage.store import Store

# What a page is to anyone in whose booklet it has no place.
FOR_A_PERSON = "this page has no place in the student's booklet, so a person must read it."


@dataclass(frozen=True)
class Scan:
    """A file that `paper/scans` went through. It is `split` into pages if it has codes on it."""

    digest: str
    pages: int
    split: bool
    trouble: str


@dataclass(frozen=True)
class ScannedPage:
    """`ending` follows the scan's name to make the page's."""

    ending: str
    digest: str
    claim: Claim
    status: FileStatus
    trouble: str


def scan_with(store: Store, digest: str) -> Scan | None:
    row = store.sql("SELECT * FROM scans WHERE digest = ?", digest).fetchone()
    return Scan(*row) if row else None


def without_position(name: str) -> str:
    return re.sub(r"/page \d{4,}\.jpg$", "", name)


def without_counter(name: str) -> str:
    """The 1002 of IMG_1002.jpg counts a camera's photos, and is nobody's id."""
    return re.sub(r"(?i)(?<![a-z])(img|dsc[nf]?|pxl|page)[ _-]?\d+", "", name)


def pages_in(
    store: Store, scan: Scan, upload: Upload, directory: Directory
) -> Iterator[ScannedPage]:
    """The codes say whose a page is. A file's name never overrules them, since scanners and
    cameras number their files as classes number their students."""
    uploader = directory.uploader(upload)
    rows = store.sql("SELECT students FROM scan_pages WHERE scan = ? GROUP BY 1", scan.digest)
    coded = frozenset(each for (students,) in rows for each in students.splitlines())
    sender = _sender(upload, uploader, coded, directory)
    query = "SELECT position, file, found, reason, students, sitting FROM scan_pages WHERE scan = ?"
    for position, file, found, reason, students, sitting in store.sql(query, scan.digest):
        ending, trouble = f"/page {position:04}.jpg" if scan.pages > 1 else "", FOR_A_PERSON
        claim = Claim(frozenset(students.splitlines()), reason)
        if found == "code" and not _is_of_paper(store, file, students, sitting):
            found, claim = "foreign", Claim(NOBODY, f"{reason}, but of another sitting")
        if found == "blank":
            yield ScannedPage(ending, file, claim, "ignored", trouble)
        elif not claim.students:
            both = Claim(sender.students, "; ".join(filter(None, (claim.reason, sender.reason))))
            trouble = reason if found == "damaged" else trouble
            yield ScannedPage(ending, file, both, _status(both.students, "unreadable"), trouble)
        elif uploader and not uploader & claim.students:
            both = Claim(claim.students | uploader, f"{reason}; {sender.reason}")
            yield ScannedPage(ending, file, both, "conflict", trouble)
        else:
            yield ScannedPage(
                ending, file, claim, "read" if found == "code" else "conflict", trouble
            )


def _sender(upload: Upload, uploader: Ids, coded: Ids, directory: Directory) -> Claim:
    """Whose a page with no code is. In a scan of several booklets, it may be anyone's."""
    if uploader:
        return Claim(uploader & coded or uploader, f"uploaded by {' and '.join(sorted(uploader))}")
    if len(coded) == 1 and (upload.lms or directory.owner(upload, "").students == coded):
        return Claim(coded, f"the rest of the file is the booklet of {min(coded)}")
    return Claim(NOBODY, "")


def _status(students: Ids, if_one: FileStatus) -> FileStatus:
    return "conflict" if len(students) > 1 else if_one if students else "no owner"


def _is_of_paper(store: Store, file: str, student: str, sitting: int) -> bool:
    """A page that came before a resit stays with the paper that it answered."""
    earlier = "SELECT 1 FROM arrivals WHERE digest = ? AND student = ?"
    present = store.student(student).sitting == sitting
    return present or bool(store.sql(earlier, file, student).fetchone())
