"""Reading a picture as the page that a person says it is."""

from contextlib import closing
from dataclasses import replace

from pivotmark.course.collecting.arrivals import Arrival
from pivotmark.course.storage.store import Store
from pivotmark.files.formats import reading
from pivotmark.files.pictures import Pages
from pivotmark.paper.scans.forms import Reader, form_of, keep_reading
from pivotmark.paper.scans.naming import places_on
from pivotmark.paper.scans.reading import look_at, read_page
from pivotmark.paper.scans.records import Place
from solver.errors import InputError

_READ = "SELECT 1 FROM page_readings WHERE file = ? AND student = ? AND sitting = ? AND page = ?"


def read_as_page(store: Store, file: Arrival, place: Place) -> None:
    if store.sql(f"{_READ} AND flat", file.digest, *place.key).fetchone():
        return
    content = store.file_bytes(file.number)
    with reading(file.name):
        if not store.sql("SELECT 1 FROM scan_pages WHERE file = ?", file.digest).fetchone():
            raise InputError("this is no photo or scan. Add it to the script without a page.")
        with closing(Pages(content)) as pages:
            if pages.count > 1:
                raise InputError(
                    f"this has {pages.count:,} pages, and a booklet's code on none. "
                    "Scan it again, or add it to the script without a page."
                )
        if (look := look_at(content)).trouble:
            raise InputError(look.trouble)
    # Its codes may show that it is from an earlier printing than the student's last.
    place = next((each for each in places_on(store, look) if each and each.key == place.key), place)
    reader = Reader(store)
    read = read_page(look, replace(form_of(place, reader.model), by_hand=True))
    keep_reading(store, file.digest, place, read, reader.stamp)
