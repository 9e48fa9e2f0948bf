"""An assignment's or a pool's file, written back as it was saved: encoding and line endings."""

import codecs
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from threading import Lock

from pivotmark.course.disk import digest, write_file
from pivotmark.course.setting.source import MOST_BYTES, Source, plain_text
from pivotmark.files import decode, read_bytes
from solver.errors import InputError

CHANGED = "This file was changed elsewhere after you opened the page, so nothing was saved."
_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_SAVING = Lock()


@dataclass(frozen=True)
class PaperFile:
    source: Source
    data: bytes

    @property
    def stamp(self) -> str:
        return digest(self.data)

    @property
    def text(self) -> str:
        return plain_text(self.data)

    @property
    def text_at_any_cost(self) -> str:
        """With letters that cannot be read left for the lecturer to mend."""
        try:
            return decode(self.data)
        except InputError:
            return ""

    def save(self, text: str, problems: Mapping[Path, str] | None = None) -> None:
        """With the files of any problems that it names. Nothing is saved over another's edit."""
        data = self._encoded(text)
        if len(data) > MOST_BYTES:
            raise InputError(f"The file would be over {MOST_BYTES:,} bytes. Shorten it.")
        with _SAVING:
            if opened(self.source).data != self.data:
                raise InputError(CHANGED)
            for path, problem in (problems or {}).items():
                write_file(path.resolve(), problem)
            if text != self.text_at_any_cost or not self.data:
                write_file(self.source.path.resolve(), data)

    def _encoded(self, text: str) -> bytes:
        """A code page cannot hold every sign, so it becomes UTF-8, marked so that Notepad knows."""
        mark = next((each for each in _MARKS if self.data.startswith(each)), b"")
        encoding = _MARKS.get(mark, "utf-8")
        before = self.data.decode(encoding, "replace")
        if not mark and "\ufffd" in before:
            mark = codecs.BOM_UTF8
        endings = re.findall(r"\r\n|\r|\n", before.replace("\0", ""))
        usual = max(("\n", "\r\n", "\r"), key=endings.count)
        return mark + text.replace("\n", usual).encode(encoding, "replace")


def opened(source: Source) -> PaperFile:
    """A file that is not there is empty."""
    try:
        return PaperFile(
            source, read_bytes(source.path, MOST_BYTES) if source.path.exists() else b""
        )
    except InputError as error:
        raise error.at(source.path.name) from None


def unused_name(beside: Source, stem: str, ending: str) -> str:
    taken = {each.name.lower() for each in (*beside.path.parent.glob("*"), *beside.unsaved)}
    names = (f"{stem}-{count}{ending}" for count in range(1, len(taken) + 2))
    return next(each for each in names if each.lower() not in taken)
