"""The gradebook that the lecturer downloaded. The last one that stands is the one filled in."""

from pathlib import Path

from pivotmark.course.disk import digest
from pivotmark.course.storage.history import GRADEBOOK
from pivotmark.course.storage.store import Store
from pivotmark.files import read_bytes
from pivotmark.files.limits import CLASS_LIST
from solver.errors import InputError


def use_gradebook(store: Store, path: Path) -> None:
    """For the upload that is about to be taken in. `record_gradebook` makes it last."""
    try:
        store.set_fact("gradebook", read_bytes(path, CLASS_LIST.file_bytes))
    except InputError as error:
        raise error.at(path) from None
    store.set_fact("gradebook name", path.name)


def record_gradebook(store: Store, who: str, upload: int | None) -> None:
    """It is part of any upload that came with it, and is undone with that."""
    if not (gradebook := store.gradebook()):
        return
    name, content = gradebook
    last = store.history.last(GRADEBOOK)
    if not last or (last.detail["name"], last.subject) != (name, digest(content)):
        store.sql("INSERT OR IGNORE INTO contents VALUES (?, ?)", digest(content), content)
        store.history.add(GRADEBOOK, who, {"name": name}, None, digest(content), part_of=upload)


def restore_gradebook(store: Store) -> None:
    store.sql("DELETE FROM facts WHERE name IN ('gradebook', 'gradebook name')")
    if last := store.history.last(GRADEBOOK):
        (content,) = store.sql(
            "SELECT data FROM contents WHERE digest = ?", last.subject
        ).fetchone()
        store.set_fact("gradebook", content)
        store.set_fact("gradebook name", last.detail["name"])
