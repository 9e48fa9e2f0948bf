"""Finding what tutors sent back among files, folders, zips and saved emails, by their content."""

import email
import email.policy
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from pivotmark.course.disk import explained
from pivotmark.course.reviewing.review_sheet import NotASheet, Row, sheet_rows
from pivotmark.course.storage.store import Store
from pivotmark.files import Archive, decode, read_bytes
from pivotmark.files.formats import SPREADSHEETS
from pivotmark.files.limits import CLASS_LIST
from pivotmark.tutors.packs import PAGE
from pivotmark.tutors.saved_file import SavedFile, is_saved_file, read_saved_file
from solver.errors import InputError

MOST_FILES, MOST_NESTED = 5_000, 2
_TABLES = tuple(f".{ending}" for ending in (*SPREADSHEETS, "csv", "tsv"))
_THE_PACK = (
    "this is the pack itself, which holds none of the tutor's marks. Ask them to open it, press "
    "“Save the file to send back”, and send that file."
)
_NEITHER = "this is neither a file that a pack saved nor a review sheet."


@dataclass(frozen=True)
class Sheet:
    """`place` is the whole of where it was found, and `name` the last part of that."""

    place: str
    name: str
    data: bytes
    rows: tuple[Row, ...]


@dataclass(frozen=True)
class Unused:
    """A file that `is_fault`y was meant to be imported. Another only lay among such files."""

    place: str
    why: str
    is_fault: bool


Found = SavedFile | Sheet | Unused


def find_returned(store: Store, paths: Iterable[Path], who: str) -> Iterator[Found]:
    for path in dict.fromkeys(paths):
        is_folder = path.is_dir()
        for each in _files_in(path) if is_folder else [path]:
            try:
                data = read_bytes(each, CLASS_LIST.file_bytes)
            except InputError as error:
                is_fault = not is_folder or each.name.lower().endswith((*_TABLES, ".json"))
                yield Unused(str(each), str(error.at(each)), is_fault)
            else:
                yield from _found(store, str(each), data, who, is_named=not is_folder)


def _files_in(folder: Path) -> list[Path]:
    files = []
    with explained(folder):
        for path in folder.rglob("*"):
            if not _is_litter(path.relative_to(folder).as_posix()) and path.is_file():
                files.append(path)
            if len(files) > MOST_FILES:
                raise InputError(
                    f"{folder}: this holds more than {MOST_FILES:,} files. Give a folder of just "
                    "what the tutors sent."
                )
    return sorted(files)


def _is_litter(name: str) -> bool:
    return any(part.startswith((".", "~$", "__MACOSX")) for part in name.split("/"))


def _found(
    store: Store, place: str, data: bytes, who: str, *, is_named: bool, depth: int = 0
) -> Iterator[Found]:
    try:
        inside = _inside(place, data) if depth < MOST_NESTED else None
    except InputError as error:
        is_fault = is_named or str(error) != _THE_PACK
        yield Unused(place, str(error.at(place)), is_fault)
        return
    if inside is None:
        yield _read(store, place, data, who, is_named=is_named)
    for name, content in inside or ():
        yield from _found(store, f"{place}/{name}", content, who, is_named=False, depth=depth + 1)


def _inside(place: str, data: bytes) -> list[tuple[str, bytes]] | None:
    """A saved email's attachments, or a zip's files. None for anything else."""
    if place.lower().endswith(".eml"):
        parts = email.message_from_bytes(data, policy=email.policy.default).walk()
        attached = ((each.get_filename(), each.get_payload(decode=True)) for each in parts)
        return [(name, each) for name, each in attached if name and isinstance(each, bytes)]
    if not (data.startswith(b"PK\x03\x04") and place.lower().endswith(".zip")):
        return None
    with Archive(data, 20 * MOST_FILES, CLASS_LIST.file_bytes) as archive:
        names = [each for each in archive.names if not _is_litter(each)]
        if any(each.rpartition("/")[2] == PAGE for each in names):
            # A tutor may have put the saved file in the pack's folder, and zipped that.
            names = [each for each in names if each.lower().endswith(".json")]
            if not names:
                raise InputError(_THE_PACK)
        return [(name, archive.read(name)) for name in sorted(names)]


def _read(store: Store, place: str, data: bytes, who: str, *, is_named: bool) -> Found:
    name, text = Path(place).name, ""
    with suppress(InputError):
        text = decode(data)
    if text.startswith("<!DOCTYPE html>") and 'id="not-unzipped"' in text:
        return Unused(place, f"{place}: {_THE_PACK}", is_named)
    is_script = name.endswith(".js")
    if not is_script and is_saved_file(name, text):
        try:
            return read_saved_file(store, place, text, who)
        except InputError as error:
            return Unused(place, str(error.at(place)), is_fault=True)
    is_table = name.lower().endswith(_TABLES)
    if not (is_named or is_table or "new_mark" in text or data.startswith(b"PK")):
        return Unused(place, f"{place}: {_NEITHER}", is_fault=False)
    try:
        return Sheet(place, name, data, tuple(sheet_rows(store, place, data, who)))
    except NotASheet as error:
        return Unused(place, str(error), is_named)
    except InputError as error:
        return Unused(place, str(error), is_named or is_table or "new_mark" in text)
