"""What is found on a page of a scan."""

from dataclasses import dataclass, field
from typing import Literal

from pivotmark.course.records import Enrolled
from pivotmark.paper.booklet.layout import Layout
from pivotmark.paper.ink.record import Ink

Found = Literal["code", "disputed", "foreign", "no code", "blank", "damaged"]
WITH_CODES = ("code", "disputed", "foreign")

# A flattened page has this many pixels to a point: 180 to the inch.
PIXELS_TO_A_POINT = 2.5


@dataclass(frozen=True)
class Place:
    """One page of one printing of a student's booklet."""

    student: Enrolled
    layout: Layout
    page: int

    @property
    def key(self) -> tuple[str, int, int]:
        return self.student.id, self.student.sitting, self.page


@dataclass(frozen=True)
class Naming:
    """What a page's codes say. It has a `place` only if they agree, and are ours."""

    found: Found
    reason: str = ""
    students: tuple[str, ...] = ()
    place: Place | None = None
    codes: int = 0


@dataclass(frozen=True)
class PageReading:
    """`picture` is a JPEG. If it is `flat`, it shows just the page, upright."""

    picture: bytes
    flat: bool = False
    inks: dict[str, Ink] = field(default_factory=dict)
