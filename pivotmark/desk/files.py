"""A student's files, as the desk shows them."""

import re
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from pivotmark.course.records import Enrolled, SubmittedFile
from pivotmark.course.reviewing.marked_pages import latest_first
from pivotmark.course.reviewing.pictures import MOST_PICTURES, count_pictures
from pivotmark.course.storage.store import Store, open_store
from solver.errors import InputError

_HARMLESS_ENDING = re.compile(
    r"(?i)\.(txt|csv|md|tex|pdf|docx?|xlsx?|od[ts]|rtf|zip|pages|numbers"
    r"|jpe?g|png|gif|webp|bmp|avif|tiff?|hei[cf])$"
)


@dataclass(frozen=True)
class ShownFile:
    """`trouble` says why its pictures cannot be shown."""

    file: SubmittedFile
    earlier: bool
    pictures: int = 0
    trouble: str = ""

    @property
    def pictures_shown(self) -> int:
        return min(self.pictures, MOST_PICTURES)


def shown_files(store: Store, student: Enrolled) -> list[ShownFile]:
    return [shown_file(store, file, earlier=old) for file, old in latest_first(store, student)]


def shown_file(store: Store, file: SubmittedFile, *, earlier: bool = False) -> ShownFile:
    try:
        return ShownFile(file, earlier, _pictures(store.folder, file.number, file.digest))
    except InputError as error:
        return ShownFile(file, earlier, trouble=str(error))


def download_name(name: str) -> str:
    """A web page or a program gains `.txt`, so that opening the saved file does not run it."""
    plain = re.sub(r"[^\w .()+-]", "_", name.rpartition("/")[2])[-100:]
    return plain if _HARMLESS_ENDING.search(plain) else f"{plain}.txt"


@lru_cache(maxsize=1024)
def _pictures(folder: Path, number: int, digest: str) -> int:
    """Remembered, since a script is described again after each save."""
    with open_store(folder) as store:
        return count_pictures(store.file_bytes(number))
