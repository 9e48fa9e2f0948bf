"""One question of a booklet, from its verified boxes to its result.

A mark is never lost on the machine's reading alone. So an answer that falls short stands without a
tutor only if a tutor has settled a box in it, and nothing else could account for the loss.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache

from grader.catalogue import Remark
from grader.document.cells import read_cell
from grader.records import Finding, Report
from pivotmark.course.assignment import Asked
from pivotmark.paper.booklet.evidence import Evidence, Reading
from pivotmark.paper.booklet.verifying import verified
from templates.booklet.fields import Values
from templates.booklet.form import Form
from templates.sheet import Grid
from templates.sheets.text import items_text

# The grader is asked about at most so many boxes of one answer, one at a time.
MOST_VOUCHED = 120

Readings = dict[str, Reading]
Grade = Callable[[Values], Report]


def _for_review(code: str, text: str) -> Remark:
    return Remark(code, "note", None, text, review=True)


DOUBTFUL = _for_review("doubtful-boxes", "A tutor will check what is written in {boxes}.")
MISSING_PAGE = _for_review(
    "missing-page", "A page of this answer did not come back. A tutor will look at the rest."
)
RULED = _for_review("ruled-space", "There is writing on the ruled lines, which a tutor will read.")
LOOKS_EMPTY = _for_review(
    "looks-empty", "Some of the space for this answer looks empty. A tutor will look at it."
)
FALLS_SHORT = _for_review(
    "boxes-fall-short", "As they were read, the boxes do not earn full marks. A tutor will look."
)
WAITS = _for_review(
    "earlier-part-unread", "This may follow from part ({letter}), which a tutor has still to read."
)
OTHER_FILES = _for_review(
    "besides-the-booklet", "Another file may hold more of this answer. A tutor will look at both."
)


@dataclass(frozen=True)
class Marked:
    """The `report` is on the `working` that the boxes most likely hold. Its mark counts only if
    there are no `doubts`. `is_begun` is whether anything at all is written."""

    readings: Readings
    working: str
    report: Report
    doubts: tuple[Finding, ...]
    is_begun: bool


def working_in(form: Form, values: Values) -> str:
    """The answer sheet as text, without its spare tables and columns."""
    spares = {each.rows for each in form.items if isinstance(each, Grid)}
    items = [
        _narrowed(item) if isinstance(item, Grid) else replace(item, lines=1)
        for item in form.sheet(values)
        if (item.rows not in spares if isinstance(item, Grid) else item.written)
    ]
    return items_text(tuple(items)).partition("\n")[2].strip()


def _narrowed(grid: Grid) -> Grid:
    columns = zip(*grid.rows, strict=True)
    used = [each for at, each in enumerate(columns) if not at or any(each[grid.heading_rows :])]
    return replace(grid, rows=tuple(zip(*used, strict=True)))


def mark_boxes(
    form: Form, questions: Sequence[Asked], check: Callable[[str], Report], evidence: Evidence
) -> Marked:
    """`questions` are the true one, and any that a mistake in an earlier part leaves."""
    checked = cache(check)

    def grade(values: Values) -> Report:
        return checked(working_in(form, values))

    found = verified(form, questions, evidence)
    readings = _with_needed_boxes(_vouched_for(found.readings, evidence, grade), grade)
    working = working_in(form, {name: each.likeliest for name, each in readings.items()})
    report = checked(working)
    doubts = []
    if asked := sum(each.asked for each in readings.values()):
        doubts.append(DOUBTFUL.found(boxes="1 box" if asked == 1 else f"{asked} boxes"))
    if not is_full(grade(_at_best(readings))):
        doubts += _other_reasons(form, readings, gap=found.gap)
    if not (doubts or is_full(report) or any(each.settled for each in readings.values())):
        doubts.append(FALLS_SHORT.found())
    return Marked(readings, working, report, tuple(doubts), evidence.any_written(form.slots))


def _other_reasons(form: Form, readings: Readings, *, gap: bool) -> Iterator[Finding]:
    if len(readings) < len(form.slots):
        yield MISSING_PAGE.found()
    elif any(each.state == "doubtful" and not each.asked for each in readings.values()):
        yield RULED.found()
    elif gap:
        yield LOOKS_EMPTY.found()


def _vouched_for(readings: Readings, evidence: Evidence, grade: Grade) -> Readings:
    """Valid working that no route foresaw, such as another starting potential.

    A box that plainly holds a value is confirmed if the answer earns full marks with that value
    there, and does not with another.
    """
    plain = {
        name: each.read
        for name, each in readings.items()
        if each.asked and evidence.is_plain(name, each.read)
    }
    values = _at_best(readings) | plain
    if not plain or len(plain) > MOST_VOUCHED or not is_full(grade(values)):
        return readings
    vouched = (name for name in plain if not is_full(grade(values | {name: _not(plain[name])})))
    return readings | {name: Reading(plain[name], "confirmed", plain[name]) for name in vouched}


def _with_needed_boxes(readings: Readings, grade: Grade) -> Readings:
    """Boxes that look empty are asked about if filling them in would raise the mark."""
    empty = {
        name: each.expected
        for name, each in readings.items()
        if each.state == "empty" and each.expected and not each.settled
    }
    values = _at_best(readings)
    if not empty or _merit(grade(values | empty)) <= _merit(grade(values)):
        return readings
    return readings | {name: replace(readings[name], asked=True) for name in empty}


def _at_best(readings: Mapping[str, Reading]) -> dict[str, str]:
    """With every doubt going the student's way."""
    return {name: each.expected if each.asked else each.read for name, each in readings.items()}


def _not(text: str) -> str:
    value = read_cell(text).value
    return "" if value is None else str(value + 1)


def is_full(report: Report) -> bool:
    return report.earned == report.available and not report.needs_review


def _merit(report: Report) -> tuple[Fraction, bool]:
    return report.earned, not report.needs_review
