"""Whose page its codes say that it is. Unless they all agree, a person decides."""

from dataclasses import replace

from pivotmark.course.storage.store import Store
from pivotmark.paper.booklet.layout import booklet_of
from pivotmark.paper.scans.reading import Look
from pivotmark.paper.scans.records import Naming, PageReading, Place

NO_CODE = "no booklet's code could be read on it"


def naming_of(store: Store, look: Look) -> Naming:
    if look.trouble:
        return Naming("damaged", look.trouble)
    if not look.codes:
        return Naming("blank", "a blank page") if look.blank else Naming("no code", NO_CODE)
    places = places_on(store, look)
    if not (ours := list(filter(None, places))):
        return Naming("foreign", "its codes are those of another assignment")
    students = tuple(sorted({each.student.id for each in ours}))
    said = " and ".join(sorted(map(_in_words, places)))
    if len(places) > 1:
        return Naming("disputed", f"its codes disagree: they give {said}", students)
    return Naming("code", f"its codes give {said}", students, ours[0], len(look.codes))


def checked(naming: Naming, reading: PageReading) -> Naming:
    """One or two codes may be the edge of another sheet, unless their boxes are there too."""
    if naming.place and naming.codes < 3 and not reading.flat:
        doubt = f"{naming.reason}, but most of that page is not in the picture"
        return replace(naming, found="disputed", reason=doubt)
    return naming


def places_on(store: Store, look: Look) -> list[Place | None]:
    """One for each page that a code names: None if this assignment never printed it."""
    codes = dict.fromkeys(replace(each.code, corner=0) for each in look.codes)
    booklets = ((booklet_of(store, code), code.page) for code in codes)
    return [Place(*booklet, page) if booklet else None for booklet, page in booklets]


def _in_words(place: Place | None) -> str:
    return f"page {place.page} of {place.student.id}" if place else "another assignment"
