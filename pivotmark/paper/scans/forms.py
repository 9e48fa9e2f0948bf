"""What the store gives for reading one page of a booklet, and keeps of the reading."""

from functools import cached_property
from pathlib import Path

import numpy as np

from pivotmark.course.disk import digest
from pivotmark.course.storage.store import Store
from pivotmark.paper.ink.model import NO_MODEL, Model
from pivotmark.paper.ink.recogniser import find_model
from pivotmark.paper.scans.printed import Printed
from pivotmark.paper.scans.reading import NOT_SEEN, Form
from pivotmark.paper.scans.records import PageReading, Place

_FOLDER = "model folder"


class Reader:
    """The model in `folder`, or the one that was last given, or the default. It is looked for
    only when there is a box to read. `notes` are for the lecturer."""

    def __init__(self, store: Store, folder: Path | None = None) -> None:
        if folder:
            find_model(folder)
            store.set_fact(_FOLDER, str(folder.resolve()))
        last = store.fact(_FOLDER)
        self._folder = Path(last) if last and Path(last).exists() else None
        self.notes: list[str] = []

    @cached_property
    def model(self) -> Model | None:
        if (model := find_model(self._folder)) is None:
            self.notes.append(NO_MODEL)
        return model

    @cached_property
    def stamp(self) -> str:
        return digest(self.model.network.read_bytes()) if self.model else ""


def form_of(place: Place, model: Model | None) -> Form:
    layout, boxes = place.layout, tuple(place.layout.on_page(place.page))
    codes = {
        corner: (rect, np.array(layout.code_at(place.page, corner).modules()))
        for corner, rect in enumerate(layout.corners)
    }
    return Form(Printed(layout.size, tuple(box.rect for box in boxes), codes), boxes, model)


def keep_reading(store: Store, file: str, place: Place, reading: PageReading, model: str) -> None:
    """`model` is the reader's stamp."""
    same = "file = ? AND student = ? AND sitting = ? AND page = ?"
    old = store.sql(f"SELECT number FROM page_readings WHERE {same}", file, *place.key).fetchone()
    # A page that the codes placed is its own picture. One placed by hand keeps both.
    own = store.sql("SELECT data = ? FROM contents WHERE digest = ?", reading.picture, file)
    picture = file if own.fetchone()[0] else digest(reading.picture)
    store.sql("INSERT OR IGNORE INTO contents VALUES (?, ?)", picture, reading.picture)
    inks = reading.inks.values()
    written = [each for each in inks if not each.blank and each != NOT_SEEN]
    legible = sum(1 + max((chance for _, chance in each.readings), default=0) for each in written)
    number = store.sql(
        "INSERT OR REPLACE INTO page_readings VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        *(old and old[0], file, *place.key, place.layout.code.student, place.layout.pages),
        *(model, picture, reading.flat, all(each.blank for each in inks), legible),
    ).lastrowid
    for box, ink in reading.inks.items():
        store.sql("INSERT OR REPLACE INTO inks VALUES (?, ?, ?)", number, box, ink.to_bytes())
