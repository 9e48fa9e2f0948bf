"""A student's own pages, with the ticks and comments that tutors pinned on them."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass

from pivotmark.course.disk import digest
from pivotmark.course.records import Enrolled, SubmittedFile
from pivotmark.course.reviewing.desk_notes import Pin, notes_of
from pivotmark.course.reviewing.pictures import MOST_PICTURES, as_jpeg, count_pictures
from pivotmark.course.storage.store import Store
from pivotmark.files.formats import is_photo
from pivotmark.paper.scans.stored import pages_of
from solver.errors import InputError
from solver.exact import natural_key

LONGEST_SIDE = 1400


@dataclass(frozen=True)
class PagePin:
    """`x` and `y` run from 0 to 1, from the top left. `item` is the key of its answer."""

    x: float
    y: float
    text: str
    is_tick: bool
    item: str


@dataclass(frozen=True)
class MarkedPage:
    """`picture` is a JPEG, the way up that the tutor had it."""

    picture: bytes
    pins: tuple[PagePin, ...]


@dataclass(frozen=True)
class PinnedFile:
    """A file that is not drawn yet, so that a worker can do that. Each pin has its item's key."""

    data: bytes
    pins: tuple[tuple[str, Pin], ...]


def pages_stamp(store: Store, student: Enrolled) -> str:
    """Changes whenever the student's `pinned_files` may have."""
    return digest(repr([(file.digest, file.status, pins) for file, pins in _files(store, student)]))


def pinned_files(store: Store, student: Enrolled) -> list[PinnedFile]:
    """Photos and scans, and any typed document that has a pin on it."""
    files = []
    for file, pins in _files(store, student):
        data = store.file_bytes(file.number)
        if pins or file.status != "read" or is_photo(data):
            files.append(PinnedFile(data, pins))
    return files


def drawn(files: Iterable[PinnedFile]) -> list[MarkedPage]:
    """A page that cannot be drawn is left out."""
    pages = []
    for file in files:
        with suppress(InputError):
            for number in range(min(count_pictures(file.data), MOST_PICTURES)):
                pins = [(key, pin) for key, pin in file.pins if pin.page == number]
                turn = pins[-1][1].turn if pins else 0
                with suppress(InputError):
                    shown = as_jpeg(file.data, number, LONGEST_SIDE, turn)
                    pages.append(MarkedPage(shown, tuple(_turned(*each, turn) for each in pins)))
    return pages


def latest_first(store: Store, student: Enrolled) -> list[tuple[SubmittedFile, bool]]:
    """A student's files in reading order, each with whether it is of an earlier attempt."""
    files = [file for file in store.files(student) if file.status != "ignored"]
    booklet = [page.file for page in pages_of(store, student).pages]
    files.sort(key=lambda file: natural_key(file.name))
    files.sort(key=lambda file: file.attempt, reverse=True)
    last = next((file.attempt for file in files if file.status != "conflict"), (0, ""))
    others = [(file, file.attempt < last) for file in files if file not in booklet]
    return [*((file, False) for file in booklet), *others]


def _files(
    store: Store, student: Enrolled
) -> Iterator[tuple[SubmittedFile, tuple[tuple[str, Pin], ...]]]:
    """Never a file in dispute, which may be a classmate's."""
    every = [(key, pin) for key, notes in notes_of(store, student).items() for pin in notes.pins]
    done = set()
    for file, is_earlier in latest_first(store, student):
        pins = tuple((key, pin) for key, pin in every if pin.file == file.digest)
        if file.status != "conflict" and file.digest not in done and (pins or not is_earlier):
            done.add(file.digest)
            yield file, pins


def _turned(item: str, pin: Pin, turn: int) -> PagePin:
    x, y = pin.x, pin.y
    for _ in range(turn):
        x, y = 1 - y, x
    return PagePin(x, y, pin.text, not pin.text, item)
