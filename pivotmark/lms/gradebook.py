"""What a downloaded gradebook says, whichever system it came from."""

import re
import unicodedata
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from solver.errors import InputError

NEITHER = (
    "this is neither a Moodle grading worksheet nor a Canvas gradebook. "
    "Give the file just as it was downloaded."
)


@dataclass(frozen=True)
class Entry:
    """One person's row, counted from 0. `closed` says why the system would not take a grade.

    `identity` holds the cells that may be a roster's id or email, and `groups` those that may name
    a group. `late` says how late the work was, if it was. `handed_in` and `extension` are times, in
    Moodle's words.
    """

    row: int
    lms_id: str
    name: str
    identity: tuple[str, ...]
    grade: str
    comment: str = ""
    closed: str = ""
    groups: tuple[str, ...] = ()
    is_draft: bool = False
    late: str = ""
    handed_in: str = ""
    extension: str = ""


@dataclass(frozen=True)
class Gradebook:
    """With no `maximum`, grades are the marks themselves. `point` is `.` or `,`."""

    lms: Literal["moodle", "canvas"]
    entries: tuple[Entry, ...]
    heading: str
    grade_column: int
    maximum: Fraction | None
    point: str
    comment_column: int | None = None

    def grade(self, total: Fraction, out_of: Fraction) -> str:
        """To the nearest hundredth, halves up, and never above the maximum."""
        most = self.maximum or out_of
        hundredths = min(int(total * most / out_of * 100 + Fraction(1, 2)), int(most * 100))
        return f"{hundredths // 100}{self.point}{hundredths % 100:02}"


def number_in(cell: str) -> Fraction | None:
    """A number in any locale: as in Canvas, the last `.` or `,` is the decimal point."""
    found = re.fullmatch(r"([0-9][0-9 .,'\xa0\u202f]{0,12}?)(?:[.,]([0-9]{1,6}))?", cell)
    return Fraction(f"{re.sub('[^0-9]', '', found[1])}.{found[2] or 0}") if found else None


def point_in(cells: list[str]) -> str:
    """The decimal point of the first number that has one."""
    points = (re.search(r"[.,](?=[0-9]+$)", cell) for cell in cells if number_in(cell) is not None)
    return next((found[0] for found in points if found), ".")


def words_of(text: str) -> list[str]:
    """Without case, accents or punctuation, and with numbers apart from letters."""
    letters = unicodedata.normalize("NFKD", text[:400].casefold())
    plain = "".join(each for each in letters if not unicodedata.combining(each))
    return re.findall(r"[^\W\d_]+|\d+", re.sub("['’]", "", plain))


def squared(rows: list[list[str]]) -> list[tuple[int, list[str]]]:
    """The rows under the headings that hold anything, each with its place."""
    body = [(at, row) for at, row in enumerate(rows) if at and any(row)]
    for at, row in body:
        if len(row) < len(rows[0]) or any(row[len(rows[0]) :]):
            raise InputError(
                f"row {at + 1} has {len(row)} cells under {len(rows[0])} headings. "
                "Download the file again, and give it without editing it."
            )
    return body
