"""How a class did, as one page that loads nothing from outside."""

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import accumulate
from typing import TYPE_CHECKING

from solver.exact import ZERO
from templates.formats.resources import packaged

if TYPE_CHECKING:
    from jinja2 import Template

BANDS = 10
HARD_BELOW = Fraction(1, 2)
EASY_FROM = Fraction(4, 5)


@dataclass(frozen=True)
class QuestionResults:
    """`marks` counts the students with each settled mark."""

    label: str
    kind: str
    out_of: Fraction
    marks: Counter[Fraction]
    blank: int
    by_tutors: int
    in_review: int


@dataclass(frozen=True)
class Mistake:
    """`students` of the `marked` made it, and `lost` these marks between them."""

    question: str
    name: str
    students: int
    marked: int
    lost: Fraction
    example: str


@dataclass(frozen=True)
class Review:
    """`reasons` pairs a question's label with why a tutor must look at it."""

    student_id: str
    name: str
    tutor: str
    reasons: tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class StrayFile:
    """A file that has no owner, or more than one."""

    name: str
    source: str
    reason: str


@dataclass(frozen=True, kw_only=True)
class ClassResults:
    """`totals` counts the students with each settled total.

    `reviews` and `strays` may be only the first few.
    """

    title: str
    course: str
    enrolled: int
    submitted: int
    in_review: int
    out_of: Fraction
    totals: Counter[Fraction]
    questions: tuple[QuestionResults, ...]
    mistakes: tuple[Mistake, ...]
    reviews: tuple[Review, ...]
    stray_count: int = 0
    strays: tuple[StrayFile, ...] = ()


def class_report(results: ClassResults) -> str:
    return _page().render(
        results=results, mean=mean, quantile=quantile, bands=bands, difficulty=difficulty
    )


@cache
def _page() -> "Template":
    from jinja2 import Environment, StrictUndefined

    jinja = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    jinja.filters.update(marks=_marks, percent=_percent, count="{:,}".format)
    return jinja.from_string(packaged("class_report.html.j2"))


def mean(marks: Counter[Fraction]) -> Fraction:
    return sum((mark * count for mark, count in marks.items()), ZERO) / marks.total()


def quantile(marks: Counter[Fraction], quarters: int) -> Fraction:
    """Interpolated between neighbours, as a spreadsheet's QUARTILE is."""
    ordered = sorted(marks)
    reached = list(accumulate(marks[mark] for mark in ordered))
    place, part = divmod(Fraction((marks.total() - 1) * quarters, 4), 1)
    below, above = (
        next((mark for mark, n in zip(ordered, reached, strict=True) if n > at), ordered[-1])
        for at in (place, place + 1)
    )
    return below + part * (above - below)


def bands(marks: Counter[Fraction], out_of: Fraction) -> list[int]:
    """How many marks lie in each tenth of the range. The last tenth includes full marks."""
    counts = [0] * BANDS
    for mark, count in marks.items():
        counts[min(int(mark * BANDS / out_of), BANDS - 1)] += count
    return counts


def difficulty(question: QuestionResults) -> str:
    share = mean(question.marks) / question.out_of
    return "hard" if share < HARD_BELOW else "moderate" if share < EASY_FROM else "easy"


def _marks(value: Fraction) -> str:
    return f"{float(value):.2f}".rstrip("0").rstrip(".")


def _percent(part: Fraction | int, whole: Fraction | int) -> str:
    """Never 0% for some, nor 100% for less than all."""
    rounded = int(Fraction(100 * part) / whole + Fraction(1, 2))
    if part and not rounded:
        return "<1%"
    return ">99%" if rounded == 100 and part < whole else f"{rounded}%"
