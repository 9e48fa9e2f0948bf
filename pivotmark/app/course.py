"""A course is a folder of assignments, and the app keeps within it."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from pivotmark.course.disk import digest, explained
from pivotmark.course.returning.folder import own_folder
from pivotmark.course.storage.store import FILE_NAME, Store, open_store
from solver.errors import InputError

ASSIGNMENT_FILE = "tma.toml"
MODEL_FOLDER = "handwriting-model"
TOTALS_FOLDER = "totals"
PRIVATE_FOLDER = ".pivotmark"


@dataclass(frozen=True)
class Course:
    """`folder` is absolute, with no links in it."""

    folder: Path

    @property
    def name(self) -> str:
        return self.folder.name or str(self.folder)

    @property
    def url(self) -> str:
        return ""

    def path(self, *names: str) -> Path:
        return self.inside(self.folder.joinpath(*names))

    def private(self, name: str) -> Path:
        return self.path(PRIVATE_FOLDER, "course", name)

    def assignments(self) -> list["AssignmentFolder"]:
        """The course's own folder is one too, if it holds an assignment file."""
        with explained(self.folder):
            below = [each for each in self.folder.iterdir() if not each.name.startswith(".")]
        folders = [self.folder, *sorted(below, key=_natural_order)]
        return [AssignmentFolder(self, each) for each in folders if self._is_assignment(each)]

    def assignment(self, key: str) -> "AssignmentFolder | None":
        return next((each for each in self.assignments() if each.key == key), None)

    def holds(self, path: Path) -> bool:
        """Whether a path, which need not exist, stays in the course once links are followed."""
        try:
            return path.resolve().is_relative_to(self.folder)
        except (OSError, RuntimeError, ValueError):
            return False

    def inside(self, path: Path) -> Path:
        """The same path, unless it leads out of the course."""
        if not self.holds(path):
            raise InputError(
                f"{path.name} is outside the course folder, or is a link that leads out of it. "
                "Put a copy in the course folder."
            )
        return path

    def refuse_links_out(self, folder: Path) -> None:
        """Before work that reads or writes anywhere below a folder."""
        if not self.inside(folder).is_dir():
            return
        waiting, seen = [folder.resolve()], set()
        while waiting:
            seen.add(place := waiting.pop())
            with explained(place), os.scandir(place) as entries:
                paths = [Path(e.path) for e in entries if e.is_dir() or e.is_symlink()]
            real = (self.inside(path).resolve() for path in paths)
            waiting += [path for path in real if path not in seen and path.is_dir()]

    def _is_assignment(self, folder: Path) -> bool:
        file = folder / ASSIGNMENT_FILE
        try:
            return self.holds(folder) and self.holds(file) and file.is_file()
        except OSError:
            return False


@dataclass(frozen=True)
class AssignmentFolder:
    course: Course
    folder: Path

    @property
    def key(self) -> str:
        """Its name in addresses. It is only ever compared, and never made into a path."""
        name = "." if self.folder == self.course.folder else self.folder.name
        plain = re.sub(r"[^A-Za-z0-9_-]+", "-", name)
        return plain if plain == name else f"{plain.strip('-')}~{digest(name)[:6]}"

    @property
    def url(self) -> str:
        return f"/a/{self.key}"

    @property
    def file(self) -> Path:
        return self.path(ASSIGNMENT_FILE)

    @property
    def issued(self) -> Path:
        self.path("issued", FILE_NAME)
        return self.path("issued")

    @property
    def marked(self) -> Path:
        return self.path("marked")

    @property
    def is_issued(self) -> bool:
        return (self.issued / FILE_NAME).is_file()

    def path(self, *names: str) -> Path:
        """Something of the assignment's. It is refused if it leads out of the course."""
        return self.course.inside(self.folder.joinpath(*names))

    def private(self, name: str) -> Path:
        return self.path(PRIVATE_FOLDER, name)

    @contextmanager
    def store(self) -> Iterator[Store]:
        if not self.is_issued:
            raise InputError("No papers have been issued yet. Issue them first.")
        with open_store(self.issued) as store:
            yield store

    def marks_folder(self, store: Store) -> Path:
        """Where the marks are or will be. A command may have put them elsewhere."""
        self.course.inside(store.marked_folder or self.marked)
        return self.course.inside(own_folder(store) or self.marked)

    def refuse_links_out(self) -> None:
        """Before work that may read or write anything among the papers or the marks."""
        self.course.refuse_links_out(self.issued)
        if self.is_issued:
            with self.store() as store:
                self.course.refuse_links_out(self.marks_folder(store))


Place = Course | AssignmentFolder


def _natural_order(path: Path) -> list[str]:
    """TMA 2 comes before TMA 10."""
    pieces = re.split(r"([0-9]+)", path.name.casefold())
    return [piece.zfill(20) if piece.isdecimal() else piece for piece in pieces]
