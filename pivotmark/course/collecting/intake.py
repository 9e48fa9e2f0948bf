"""Taking submissions into the store: every file is kept, with what it says of its owner."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from pivotmark.course.collecting.arrivals import Source
from pivotmark.course.collecting.corrections import note_corrections
from pivotmark.course.collecting.lms_names import Upload, typed_in_receipt, upload_of
from pivotmark.course.collecting.owners import Claim, Directory
from pivotmark.course.collecting.placing import place_upload
from pivotmark.course.collecting.scanned import Scan, pages_in, scan_with, without_counter
from pivotmark.course.collecting.submissions import Incoming, Listing, fetched
from pivotmark.course.disk import digest
from pivotmark.course.issuing.papers import paper_names
from pivotmark.course.jobs.runner import Runner
from pivotmark.course.marking.labels import looks_like_working
from pivotmark.course.records import Enrolled, FileStatus
from pivotmark.course.storage.history import UPLOAD
from pivotmark.course.storage.store import Store
from pivotmark.files import text_of
from pivotmark.lms.download import read_download
from pivotmark.paper.booklet.layout import has_booklets
from solver.errors import InputError

_COLUMNS = "student, claim, path, name, digest, text, status, reason, trouble, lms, lms_id, stamp"

# A student's id, and the status of the file as theirs, with the reason.
Fate = tuple[str | None, FileStatus, str]


@dataclass(frozen=True)
class Reading:
    name: str
    digest: str
    text: str
    trouble: str
    junk: bool


def read(file: Incoming) -> Reading:
    text, trouble = "", file.trouble
    if not trouble and not file.junk:
        try:
            text = text_of(file.name, file.data).encode("utf-8", "replace").decode()
        except InputError as error:
            trouble = str(error).removeprefix(f"{file.name}: ")
        except Exception as error:  # One strange file must not stop the class.
            trouble = f"reading it failed ({type(error).__name__})."
    return Reading(file.name, file.digest, text, trouble, file.junk)


def take_in(store: Store, path: Path, listing: Listing, runner: Runner, who: str) -> int:
    """Record the upload, and flag for marking the students whom it concerns. Gives its event.

    The last upload, given again unchanged, is not a second event.
    """
    directory, source = _directory(store), source_at(store, path)
    store.sql(f"CREATE TEMP TABLE arriving AS SELECT {_COLUMNS} FROM arrivals WHERE 0")
    scans: list[tuple[str, Scan]] = []
    files = _kept(store, fetched(listing), scans)
    readings = runner.map(read, files, "Reading files", len(listing), batch=4)
    for reading, upload, claim in _claimed(directory, readings, has_booklets(store)):
        text = _receipt_text(reading.text) if upload.receipt else reading.text
        fates = _fates(store, claim, reading, upload, text)
        _arrive(store, source.path_of(reading.name), replace(reading, text=text), upload, fates)
    for name, scan in scans:
        upload = upload_of(name)
        for page in pages_in(store, scan, upload, directory):
            reading = Reading(name + page.ending, page.digest, "", page.trouble, False)
            owners: list[str | None] = [*sorted(page.claim.students)] or [None]
            fates = [(owner, page.status, page.claim.reason) for owner in owners]
            _arrive(store, source.path_of(name) + page.ending, reading, upload, fates)
    event = _same_as_last(store)
    if not event:
        event = store.history.add(UPLOAD, who, vars(source))
        store.sql(f"INSERT INTO arrivals (upload, {_COLUMNS}) SELECT ?, * FROM arriving", event)
        note_corrections(store, store.history.event(event))
    store.sql("DROP TABLE arriving")
    place_upload(store, event)
    return event


def _arrive(store: Store, path: str, file: Reading, upload: Upload, fates: list[Fate]) -> None:
    store.sql("INSERT OR IGNORE INTO texts VALUES (NULL, ?, ?)", digest(file.text), file.text)
    claimed = "\n".join(student for student, _, _ in fates if student)
    for student, status, reason in fates:
        store.sql(
            "INSERT INTO arriving VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            *(student, claimed, path, file.name, file.digest, digest(file.text)),
            *(status, reason, file.trouble, upload.lms, upload.lms_id, upload.stamp),
        )


def source_at(store: Store, path: Path) -> Source:
    """Named from the folder that holds `issued`, so that the two may be moved together."""
    whole, course = path.resolve(), store.folder.resolve().parent
    inside = whole != course and whole.is_relative_to(course)
    place = (whole.relative_to(course) if inside else whole).as_posix()
    place, name = (each.encode("utf-8", "replace").decode() for each in (place, whole.name))
    alone = path.is_file() and path.suffix.lower() != ".zip"
    return Source(place if inside else name, place, alone)


def _same_as_last(store: Store) -> int | None:
    if not (last := store.history.last(UPLOAD)):
        return None
    old, new = f"SELECT {_COLUMNS} FROM arrivals WHERE upload = ?", "SELECT * FROM arriving"
    pairs = ((old, new), (new, old))
    differ = any(store.sql(f"{a} EXCEPT {b} LIMIT 1", last.number).fetchone() for a, b in pairs)
    return None if differ else last.number


def _directory(store: Store) -> Directory:
    if not (gradebook := store.gradebook()):
        return Directory(store.students())
    try:
        return Directory(store.students(), list(read_download(gradebook[1]).rows()))
    except InputError as error:
        raise error.at(gradebook[0]) from None


def _kept(
    store: Store, files: Iterator[Incoming], scans: list[tuple[str, Scan]]
) -> Iterator[Incoming]:
    """A scan of booklets is added to `scans` instead: its pages are kept already."""
    for file in files:
        scan = scan_with(store, content := file.digest)
        if scan and scan.split:
            scans.append((file.name, scan))
            continue
        store.sql("INSERT OR IGNORE INTO contents VALUES (?, ?)", content, file.data)
        yield replace(file, trouble=scan.trouble) if scan and scan.trouble else file


def _claimed(
    directory: Directory, readings: Iterable[Reading], booklets: bool
) -> Iterator[tuple[Reading, Upload, Claim]]:
    """A doubtful file waits, since another from the same uploader may say whose it is."""
    settled, doubtful = [], []
    for reading in readings:
        upload = upload_of(reading.name)
        if booklets:
            upload = replace(upload, rest=without_counter(upload.rest))
        claim = directory.owner(upload, reading.text)
        if upload.lms and len(claim.students) != 1:
            doubtful.append((reading, upload))
            continue
        if upload.lms:
            settled.append((upload, claim.students))
        yield reading, upload, claim
    for upload, students in settled:
        directory.learn(upload, students)
    for reading, upload in doubtful:
        yield reading, upload, directory.owner(upload, reading.text)


def _fates(store: Store, claim: Claim, reading: Reading, upload: Upload, text: str) -> list[Fate]:
    """A file in dispute is entered under each student whom it may belong to."""
    if reading.junk:
        return [(None, "ignored", "a system file")]
    students = [store.student(each) for each in sorted(claim.students)]
    if not students:
        return [(None, "no owner", "; ".join(filter(None, (claim.reason, reading.trouble))))]
    if len(students) > 1:
        return [(student.id, "conflict", claim.reason) for student in students]
    (student,) = students
    if upload.receipt and not text:
        return [(student.id, "ignored", "Blackboard's receipt")]
    if _is_issued_paper(store, student, reading):
        return [(student.id, "ignored", "the paper as it was issued")]
    if reading.trouble:
        return [(student.id, "unreadable", reading.trouble)]
    return [(student.id, "read", claim.reason)]


def _receipt_text(receipt: str) -> str:
    """What the student typed into Blackboard's text box, if it is working."""
    text = typed_in_receipt(receipt)
    if re.search(r"(?i)</p>|<br", text):
        text = text_of("typed.html", text.encode())
    return text if looks_like_working(text) else ""


def _is_issued_paper(store: Store, student: Enrolled, reading: Reading) -> bool:
    if not re.search(r"(worksheet|key)[^/]*\.(tex|pdf)$|answers[^/]*\.html$", reading.name):
        return False
    paths = (store.folder / name for name in paper_names(student, pdf=True))
    alike = (path for path in paths if reading.name.endswith(path.suffix) and path.is_file())
    return any(digest(path.read_bytes()) == reading.digest for path in alike)
