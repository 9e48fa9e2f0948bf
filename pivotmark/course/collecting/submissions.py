"""The files in a folder or a zip of submissions. Only a large scan is ever unpacked to disk."""

import os
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from tempfile import TemporaryDirectory

from pivotmark.course.disk import digest, explained
from pivotmark.files import Archive, read_bytes
from pivotmark.files.limits import MB, SCAN_BYTES, WORKING, within
from solver.errors import InputError

MOST_FILES = 1_000_000
MOST_FILES_IN_A_STUDENTS_ZIP = 200
# Text packs to a tenth or so. A download that unpacks to far more is not made of submissions.
MOST_EXPANSION = 100
# Less for a zip inside it, since the two multiply.
MOST_INNER_EXPANSION = 25

_JUNK = re.compile(r"(?i)(^|/)(__MACOSX/|\.[^./]|~\$|(thumbs\.db|desktop\.ini)$)")

_SCAN = re.compile(r"(?i)\.(pdf|tiff?)$")
_TOO_LARGE = (
    f"the file is past the limit of {WORKING.file_bytes:,} bytes, and no booklet's code could be "
    "read in it. Scan it again, or copy just the part that is needed into a new file."
)

Fetch = Callable[[], bytes | Path]
Listing = Sequence[tuple[str, Fetch]]


@dataclass(frozen=True)
class Incoming:
    """A file's content, or the `trouble` that kept it from being fetched.

    A scan that is too `large` to hold in memory is read from the disk, a page at a time.
    """

    name: str
    data: bytes = b""
    trouble: str = ""
    junk: bool = False
    large: Path | None = None

    @property
    def digest(self) -> str:
        if not self.large:
            return digest(self.data)
        with explained(self.large), self.large.open("rb") as file:
            return digest(" ".join(map(digest, iter(partial(file.read, MB), b""))))


@contextmanager
def listed(
    source: Path, leaving_out: Iterable[Path] = (), *, scans: bool = False
) -> Iterator[Listing]:
    """Each file's name, with a way to fetch it. The source may also be one late script.

    Where there may be `scans` of booklets, a PDF or a TIFF may be far larger than other files.
    """
    read = _read_or_leave if scans else read_bytes
    if source.is_dir():
        paths = sorted(_walk(source, {path.resolve() for path in leaving_out}))
        yield _not_empty(source, [(name, partial(_own_file, path, read)) for name, path in paths])
    elif not source.exists():
        raise InputError(f"{source}: there is no such folder or zip. Check its name.")
    elif source.suffix.lower() == ".zip":
        most = MOST_EXPANSION * source.stat().st_size + 200 * MB
        try:
            archive = Archive(source, MOST_FILES, most)
        except InputError as error:
            raise error.at(source) from None
        with archive, ExitStack() as stack:
            entries = dict(_entries(archive))
            for name in archive.names if scans else ():
                if _SCAN.search(name) and archive.size_of(name) > WORKING.file_bytes:
                    entries[name] = cache(partial(_unpacked, archive, name, stack))
            yield _not_empty(source, list(entries.items()))
    elif source.suffix.lower() in (".rar", ".7z", ".tar", ".gz", ".tgz"):
        raise InputError(f"{source}: only a zip can be opened. Unpack this, and give the folder.")
    else:
        yield [(source.name, partial(read, source))]


def fetched(listing: Listing, *, inner: bool = False) -> Iterator[Incoming]:
    """One at a time. A student's own zip gives the files inside it."""
    for raw_name, fetch in listing:
        name = raw_name.encode("utf-8", "replace").decode().replace("\\", "/")
        if _JUNK.search(name):
            yield Incoming(name, junk=True)
            continue
        try:
            data = fetch()
            if isinstance(data, Path):
                yield Incoming(name, trouble=_TOO_LARGE, large=data)
                continue
            if name.lower().endswith(".zip") and not inner:
                most = min(MOST_INNER_EXPANSION * len(data) + MB // 4, 2 * WORKING.file_bytes)
                archive = Archive(data, MOST_FILES_IN_A_STUDENTS_ZIP, most)
                if archive.names:
                    yield from fetched(_entries(archive, f"{name}/"), inner=True)
                    continue
            yield Incoming(name, data)
        except InputError as error:
            yield Incoming(name, trouble=str(error))


def _entries(archive: Archive, prefix: str = "") -> Listing:
    return [
        (prefix + name, partial(archive.read, name, WORKING.file_bytes))
        for name in sorted(archive.names)
    ]


def _walk(source: Path, leaving_out: set[Path]) -> Iterator[tuple[str, Path]]:
    def refuse(error: OSError) -> None:
        raise InputError(f"{error.filename}: this folder cannot be opened ({error.strerror}).")

    for place, folders, names in os.walk(source, onerror=refuse):
        here = Path(place)
        links = [name for name in folders if (here / name).is_symlink()]
        folders[:] = [name for name in folders if (here / name).resolve() not in leaving_out]
        for name in (*names, *links):
            yield (here / name).relative_to(source).as_posix(), here / name


def _own_file(path: Path, read: Callable[[Path], bytes | Path]) -> bytes | Path:
    if path.is_symlink() or not path.is_file():
        raise InputError("this is a link or a device. Put the file itself in the folder.")
    return read(path)


def _read_or_leave(path: Path) -> bytes | Path:
    if (
        _SCAN.search(path.name)
        and os.access(path, os.R_OK)
        and path.stat().st_size > WORKING.file_bytes
    ):
        within(path.stat().st_size, SCAN_BYTES, "bytes")
        return path
    return read_bytes(path)


def _unpacked(archive: Archive, name: str, stack: ExitStack) -> Path:
    path = Path(stack.enter_context(TemporaryDirectory(ignore_cleanup_errors=True))) / "scan"
    with explained(path), path.open("wb") as file:
        file.writelines(archive.pieces(name, SCAN_BYTES))
    return path


def _not_empty(source: Path, listing: Listing) -> Listing:
    if not listing:
        raise InputError(f"{source}: there are no files here. Give the students' submissions.")
    return listing
