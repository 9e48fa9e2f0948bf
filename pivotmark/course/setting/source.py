"""The one way to the files that an assignment names."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from pivotmark.api import parse_problem, read_problem
from pivotmark.files import decode, read_bytes
from solver.errors import InputError
from solver.records import Problem

MOST_BYTES = 200_000


@dataclass(frozen=True)
class Source:
    """A file or folder, which must lie `within` a folder if one is given, links followed.

    Texts that are `unsaved` stand in for their files, so an edit is checked before it is written.
    """

    path: Path
    within: Path | None = None
    unsaved: Mapping[Path, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if self.within and not _is_inside(self.path, self.within):
            raise InputError(
                f"{self.path.name[:80]} is outside the course's folder. Copy it into the "
                "assignment's folder, and give its name."
            )

    def beside(self, name: str) -> "Source":
        if "\n" in name or "\0" in name:
            raise InputError("give a file's name here, and put the text itself in that file.")
        return replace(self, path=self.path.parent / name.replace("\\", "/"))

    def contents(self) -> list["Source"]:
        """A folder's files."""
        found = [replace(self, path=each) for each in sorted(self.path.iterdir())]
        return [each for each in found if each.path.is_file()]

    def text(self) -> str:
        """An assignment's or a pool's."""
        if self.path not in self.unsaved:
            return plain_text(read_bytes(self.path, MOST_BYTES))
        data = self.unsaved[self.path].encode(errors="replace")
        if len(data) > MOST_BYTES:
            raise InputError(f"the file would be over {MOST_BYTES:,} bytes. Shorten it.")
        return plain_text(data)

    def problem(self) -> Problem:
        if self.path not in self.unsaved:
            return read_problem(self.path)
        try:
            return parse_problem(self.unsaved[self.path])
        except InputError as error:
            raise error.at(self.path) from None


def plain_text(data: bytes) -> str:
    if data.startswith((b"PK\x03\x04", b"{\\rtf", b"\xd0\xcf\x11\xe0", b"%PDF")):
        raise InputError("an assignment file is plain text. Save it from Notepad, or as .txt.")
    text = decode(data)
    # Asian code pages can be told apart only by a guess, which would head every paper.
    unicode = b"\0" in data or text.isascii() or "\ufffd" not in data.decode(errors="replace")
    if doubtful := re.search("\ufffd" if unicode else "[\u2e80-\ufffd]", text):
        line = text.count("\n", 0, doubtful.start()) + 1
        raise InputError(f"line {line}: some letters cannot be read. Save the file as UTF-8.")
    return text


def _is_inside(path: Path, folder: Path) -> bool:
    """The name is judged first, because merely to resolve a Windows share would contact it."""
    try:
        named = _tidied(path).is_relative_to(_tidied(folder))
        return named and path.resolve().is_relative_to(folder.resolve())
    except (OSError, RuntimeError, ValueError):
        return False


def _tidied(path: Path) -> Path:
    return Path(os.path.normpath(path.absolute()))
