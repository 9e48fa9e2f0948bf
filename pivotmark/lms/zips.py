"""Zips for an LMS, in as many parts as its upload size demands."""

import re
import zlib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from pivotmark.course.disk import remove_file, replacing
from pivotmark.course.storage.store import Store
from solver.errors import InputError

MEGABYTE = 1_000_000
USUAL_UPLOAD_SIZE = 50 * MEGABYTE
_UPLOAD_SIZE = "upload size"
# A member has two headers, which each hold its name. The zip's own ending is under 100 bytes.
_HEADERS, _ENDING = 76, 100

Files = Mapping[str, bytes]


@dataclass(frozen=True)
class Zipped:
    """`too_large` are the students whose own files pass the size. Each has a part alone."""

    parts: tuple[Path, ...]
    too_large: tuple[str, ...]


def upload_size(store: Store) -> int:
    return int(store.fact(_UPLOAD_SIZE) or USUAL_UPLOAD_SIZE)


def set_upload_size(store: Store, size: int) -> None:
    """In bytes. It holds for this assignment's later zips too."""
    store.set_fact(_UPLOAD_SIZE, size)


def typed_size(text: str) -> int:
    """`20`, `20MB`, `500 kB` or `1 GB`, in bytes."""
    found = re.fullmatch(r"([0-9]{1,6}(?:\.[0-9]{1,6})?) ?(?:([kmg])i?b?)?", text.strip().lower())
    power = {"k": 3, "m": 6, "g": 9}[found[2] or "m"] if found else 0
    if not found or not (size := int(float(f"{found[1]}e{power}"))):
        raise InputError(f"the upload size is {text!r}. Give it in megabytes, such as 20.")
    return size


def write_parts(path: Path, students: Iterable[tuple[str, Files]], most: int) -> Zipped:
    """`name.zip`, then `name-2.zip` and so on. One student's files stay together."""
    too_large: list[str] = []

    def numbered() -> Iterator[tuple[int, Files]]:
        part, used = 1, _ENDING
        for student, files in students:
            size = sum(_packed_size(name, content) for name, content in files.items())
            if used > _ENDING and used + size > most:
                part, used = part + 1, _ENDING
            used += size
            if used > most:
                too_large.append(student)
            yield part, files

    written = []
    for part, group in groupby(numbered(), key=lambda each: each[0]):
        written.append(_part(path, part))
        with replacing(written[-1]) as draft, ZipFile(draft, "w") as archive:
            for _, files in group:
                for name, content in files.items():
                    add_member(archive, name, content)
    remove_parts(path, len(written))
    return Zipped(tuple(written), tuple(too_large))


def parts_of(path: Path) -> list[Path]:
    """Those that exist, in order."""
    pattern = re.compile(rf"{re.escape(path.stem)}(?:-([2-9]|[1-9][0-9]+))?\.zip")
    found = (pattern.fullmatch(each.name) for each in path.parent.glob("*.zip"))
    return [_part(path, n) for n in sorted(int(each[1] or 1) for each in found if each)]


def remove_parts(path: Path, keep: int = 0) -> None:
    for each in parts_of(path)[keep:]:
        remove_file(each)


def size_notes(zipped: Zipped, most: int) -> Iterator[str]:
    size = f"{most / MEGABYTE:g} MB"
    if len(zipped.parts) > 1:
        yield (
            f"To stay under {size}, {zipped.parts[0].name} is the first of {len(zipped.parts):,} "
            "zips. Upload them all, or give your site's limit with --upload-size."
        )
    if large := zipped.too_large:
        more = f" and {len(large) - 5:,} more" if large[5:] else ""
        yield f"The files of {', '.join(large[:5])}{more} are over {size} by themselves."


def member_name(person: str, address: str, file: str) -> str:
    """Both systems split at underscores and take digits for an id. Moodle skips `.` and `~`."""
    name = " ".join(re.findall(r"[^\W\d_]+", person))[:60] or "Participant"
    return f"{name}_{address}_{file}"


def add_member(archive: ZipFile, name: str, content: bytes, mode: int = 0o644) -> None:
    """With a fixed date and Unix permissions, so that every computer writes the same zip."""
    member = ZipInfo(name, (2000, 1, 1, 0, 0, 0))
    member.create_system = 3
    member.external_attr = (0o100000 | mode) << 16
    archive.writestr(member, content, ZIP_DEFLATED, _level(name))


def _packed_size(name: str, content: bytes) -> int:
    return len(zlib.compress(content, _level(name))) + _HEADERS + 2 * len(name.encode())


def _level(name: str) -> int:
    return 1 if name.endswith((".pdf", ".xlsx")) else 6


def _part(path: Path, number: int) -> Path:
    return path if number == 1 else path.with_stem(f"{path.stem}-{number}")
