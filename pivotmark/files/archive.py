"""Zip files, read in memory and within limits. Nothing is unpacked to disk."""

import io
import lzma
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from posixpath import splitext

from pivotmark.files.limits import MB, WORKING, within
from solver.errors import InputError

_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    EOFError,
    OSError,
    ValueError,
    NotImplementedError,
    OverflowError,
)
_UTF8_FLAG = 0x800
DAMAGED = "the file is damaged or incomplete. Save or download it again."
PASSWORD = "the file is locked with a password. Save a copy without one."


class Archive:
    """A zip whose `names` can be `read`, up to `max_unpacked` bytes in all."""

    def __init__(
        self,
        source: bytes | Path,
        max_entries: int = 5_000,
        max_unpacked: int = WORKING.unpacked_bytes,
    ) -> None:
        if isinstance(source, bytes):
            # Counted first, since opening a zip builds a record for every entry.
            within(source.count(b"PK\x01\x02"), 100 * max_entries, "zipped files")
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(source) if isinstance(source, bytes) else source)
        except _DAMAGE:
            raise InputError(DAMAGED) from None
        self._entries: dict[str, zipfile.ZipInfo] = {}
        for at, entry in enumerate(self._zip.infolist(), 1):
            name = _name_of(entry)
            if name in self._entries:  # A zip may hold one name twice.
                name = f" (copy{at})".join(splitext(name))
            if not name.endswith("/"):
                self._entries[name] = entry
        self.names = tuple(self._entries)
        self._max_unpacked = max_unpacked
        self._unpacked = 0
        if len(self.names) > max_entries:
            self._zip.close()
        within(len(self.names), max_entries, "zipped files")

    def __enter__(self) -> "Archive":
        return self

    def __exit__(self, *_: object) -> None:
        self._zip.close()

    def read(self, name: str, limit: int | None = None) -> bytes:
        """One entry, of at most `limit` bytes. A refused entry leaves the others readable."""
        return b"".join(self.pieces(name, limit))

    def size_of(self, name: str) -> int:
        return self._entries[name].file_size

    def pieces(self, name: str, limit: int | None = None) -> Iterator[bytes]:
        if (entry := self._entries.get(name)) is None:
            raise InputError(DAMAGED)
        if entry.flag_bits & 1:
            raise InputError(PASSWORD)
        # zipfile bounds its output for these two methods only.
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError("the zip uses an unusual compression. Make it again as a plain zip.")
        within(entry.file_size, limit or self._max_unpacked, "bytes once unpacked")
        within(self._unpacked + entry.file_size, self._max_unpacked, "bytes once unpacked")
        self._unpacked += entry.file_size
        try:
            with self._zip.open(entry) as file:
                yield from iter(partial(file.read, MB), b"")
        except _DAMAGE:
            raise InputError(DAMAGED) from None


def _name_of(entry: zipfile.ZipInfo) -> str:
    """macOS and many servers write UTF-8 without the flag that says so, and zipfile takes cp437."""
    if not entry.flag_bits & _UTF8_FLAG:
        with suppress(UnicodeError):
            return entry.filename.encode("cp437").decode("utf-8")
    return entry.filename
