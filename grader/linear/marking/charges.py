"""From a comparison to findings: what each wrong cell is told, and what it costs."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from math import ceil
from typing import Any

from grader.catalogue import UNREADABLE_CELL, Remark
from grader.linear import remarks
from grader.linear.marking.entries import Comparison
from grader.linear.marking.misconceptions import Cause
from grader.records import Finding
from grader.scheme import Part
from solver.exact import ZERO, Value

_COPIED = (remarks.OBJECTIVE_NOT_UPDATED, remarks.ROW_NOT_UPDATED)
_LONE = (remarks.ARITHMETIC, remarks.MISCOPIED, remarks.SIGN_LOST, remarks.ROUNDED_TOO_FAR)


@dataclass(frozen=True)
class Shares:
    """Shares of a part's marks, in a question that needs this many pivots."""

    pivots: int

    @property
    def pivot(self) -> Fraction:
        return Fraction(1, max(self.pivots, 1))

    def part(self, *, pivoted: bool) -> Part:
        return "arithmetic" if pivoted and self.pivots else "setup"

    def slip(self, part: Part) -> Fraction:
        return Fraction(1, 4) if part == "setup" else min(Fraction(1, 8), self.pivot / 2)

    def misconception(self, part: Part) -> Fraction:
        return Fraction(1, 2) if part == "setup" else min(Fraction(1, 4), self.pivot)

    def most_slips(self, part: Part) -> int:
        """Beyond this many, a tableau has lost all that it could earn."""
        return 4 if part == "setup" else ceil(self.pivot / self.slip(part))


def not_carried_out(comparison: Comparison, causes: list[Cause]) -> tuple[int, int] | None:
    """(wrong, changed) if over two thirds of the entries that the pivots change are just wrong.

    After one such tableau, a third is enough.
    """
    grid, follow = comparison.grid, comparison.follow
    if not causes or set(follow.basis) == set(comparison.before.own.basis):
        return None
    changed = {
        (i, j)
        for i, j, _ in grid.filled()
        if j not in follow.basis and comparison.followed[i][j] != comparison.old[i][j]
    }
    if len(changed) > 2 and all(grid.agrees(i, j, comparison.old[i][j]) for i, j in changed):
        return len(changed), len(changed)  # Only the labels are new.
    unexplained = [
        cause.places[:1] if cause.remark in _LONE else cause.places
        for cause in causes
        if cause.remark in (*_LONE, *_COPIED)
    ]
    wrong = len(changed.intersection(place for places in unexplained for place in places))
    most = Fraction(2, 3) if comparison.before.genuine else Fraction(1, 3)
    return (wrong, len(changed)) if wrong > 2 and wrong > most * len(changed) else None


def slip_findings(
    comparison: Comparison, causes: list[Cause], shares: Shares, part: Part, *, charged: bool = True
) -> Iterator[Finding]:
    """The first cell of each cause bears its cost; the others are shown and cost nothing."""
    for count, cause in enumerate(causes):
        share = shares.slip(part) if cause.remark in _LONE else shares.misconception(part)
        if not charged or count >= shares.most_slips(part):
            share = ZERO
        (i, j), *rest = cause.places
        yield replace(
            at_cell(cause.remark, comparison, i, j, **cause.facts), part=part, share=share
        )
        yield from (at_cell(remarks.SAME_SLIP, comparison, i, j) for i, j in rest)


def free_findings(comparison: Comparison) -> Iterator[Finding]:
    """Cells that cost nothing: those carried from a slip, and those that a tutor must read."""
    for i, j in sorted(comparison.carried):
        yield at_cell(remarks.CARRIED, comparison, i, j, comparison.true[i][j])
    for i, cells in enumerate(comparison.grid.cells):
        for j, cell in enumerate(cells):
            if cell is not None and (cell.unreadable or cell.doubtful):
                remark = remarks.DATE_CELL if cell.doubtful else UNREADABLE_CELL
                yield at_cell(remark, comparison, i, j)


def at_cell(
    remark: Remark,
    comparison: Comparison,
    i: int,
    j: int,
    expected: Value | None = None,
    **facts: Any,
) -> Finding:
    grid = comparison.grid
    cell = grid.cells[i][j]
    if expected is None:
        expected = comparison.followed[i][j]
    typed = grid.as_typed(i, j, expected)
    finding = remark.found(
        step=grid.table.step,
        row=grid.row_name(i),
        column=grid.column_name(j),
        written=(cell and cell.text) or "nothing",
        expected=typed,
        calculation=_calculation(comparison, i, j, typed) if remark.kind == "slip" else "",
        **facts,
    )
    return replace(finding, written=cell.text if cell else "")


def _calculation(comparison: Comparison, i: int, j: int, result: Value) -> str:
    """The sum that gives the cell, in the student's own numbers and signs."""
    grid, pivot, old = comparison.grid, comparison.pivot, comparison.old
    if pivot is None or grid.table.dictionary:
        return f"{_source(comparison, i)} {result}"
    if i == pivot.row:
        return f"{old[i][j]} ÷ {as_factor(old[i][pivot.column])} = {result}"
    start = grid.as_written(i, j, old[i][j])
    multiple = grid.as_written(i, j, old[i][pivot.column]) - grid.as_written(i, j, ZERO)
    scaled = comparison.followed[pivot.row][j]
    return f"{start} - {as_factor(multiple)} × {as_factor(scaled)} = {result}"


def _source(comparison: Comparison, i: int) -> str:
    if set(comparison.follow.basis) != set(comparison.before.own.basis):
        if comparison.before.grid is None:
            return "the tableau for this basis has"
        return "pivoting from your previous working gives"
    if i == comparison.grid.height and comparison.followed[i] == comparison.from_costs:
        return "the costs and the column above give"
    return "your previous tableau has" if comparison.before.grid else "the problem gives"


def as_factor(value: object) -> str:
    return f"({value})" if {"-", "+"} & set(str(value)) else str(value)
