"""Comparing each cell of a tableau with the truth and with the student's own earlier work."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from math import floor, trunc
from typing import NamedTuple

from grader.follow.values import check
from grader.linear.marking.grid import Grid, Matrix, matrix_of, priced_row, times
from grader.linear.marking.stage import Stage
from grader.records import Finding
from solver.exact import ONE, Affine, Value, affine, parts
from solver.linear.tableau import Pivot, Tableau

Place = tuple[int, int]


@dataclass
class Comparison:
    """`follow` is what the previous stage gives for this basis; `own` is filled in by `compare`.

    `pivot` has this tableau's row order, and is None unless exactly one pivot was made.
    `earlier` are the findings on a half-updated table that came between.
    """

    before: Stage
    grid: Grid
    true_tableau: Tableau | None
    follow: Tableau
    pivot: Pivot | None
    bare_costs: bool = False
    own: Matrix = field(default_factory=list)
    slips: list[Place] = field(default_factory=list)
    carried: list[Place] = field(default_factory=list)
    earlier: tuple[Finding, ...] = ()

    @cached_property
    def followed(self) -> Matrix:
        return matrix_of(self.follow)

    @cached_property
    def true(self) -> Matrix:
        same = self.true_tableau is None or self.true_tableau is self.follow
        return self.followed if same or self.true_tableau is None else matrix_of(self.true_tableau)

    @cached_property
    def old(self) -> Matrix:
        """The previous tableau, with each row where its successor now stands."""
        return self._reordered(self.before.own)

    @cached_property
    def old_digits(self) -> Matrix:
        return self._reordered(self.before.digits)

    @cached_property
    def from_costs(self) -> list[Value]:
        if self.bare_costs:
            return self.followed[-1]
        return priced_row(self.own, self.follow.basis, self.before.costs)

    def written(self, i: int, j: int) -> Value:
        """The very digits in our convention, or what was meant where there are none."""
        cell = self.grid.cells[i][j]
        own = self.own[i][j]
        if cell is None or cell.value is None:
            return own
        readings = [self.grid.as_ours(i, j, v) for v in (cell.value, cell.other) if v is not None]
        return min(readings, key=lambda value: max(value - own, own - value))

    def digits(self) -> Matrix:
        return [[self.written(i, j) for j in range(len(row))] for i, row in enumerate(self.own)]

    def _reordered(self, tableau: Tableau) -> Matrix:
        matrix = matrix_of(tableau)
        left = iter(i for i, j in enumerate(tableau.basis) if j not in self.follow.basis)
        order = [
            tableau.basis.index(j) if j in tableau.basis else next(left) for j in self.follow.basis
        ]
        return [*(matrix[i] for i in order), matrix[-1]]


class _Entry(NamedTuple):
    """A cell in the marker's own signs."""

    comparison: Comparison
    i: int
    j: int
    text: str = ""

    @property
    def value(self) -> Value:
        return self.comparison.written(self.i, self.j)

    def matches(self, expected: Value) -> bool:
        return self.comparison.grid.agrees(self.i, self.j, expected)


def compare(comparison: Comparison) -> Comparison:
    """A cell is right if it is true, or follows from the last tableau or from cB and its column."""
    grid, true, followed = comparison.grid, comparison.true, comparison.followed
    comparison.own = [list(row) for row in followed]
    unsure, height = [], grid.height
    for i, cells in enumerate(grid.cells):
        for j, cell in enumerate(cells):
            if cell and cell.value is true[i][j] is followed[i][j] and i < height:
                continue  # By far the commonest case.
            blank = cell is None or cell.blank
            if (cell and cell.unreadable) or (blank and _may_be_blank(comparison, i, j)):
                continue
            checked = check(_Entry(comparison, i, j), true[i][j], followed[i][j])
            comparison.own[i][j] = checked.own
            if checked.standing == "carried":
                comparison.carried.append((i, j))
            elif checked.standing == "slip":
                unsure.append((i, j))
    for i, j in unsure:
        _settle(comparison, i, j)
    return comparison


def _may_be_blank(comparison: Comparison, i: int, j: int) -> bool:
    follow = comparison.follow
    grid = comparison.grid
    if grid.table.outline:
        return True
    if i == grid.height and (j == len(follow.columns) or not grid.table.objectives):
        return True
    return j in follow.basis or j in follow.artificial or comparison.followed[i][j] == 0


def _settle(comparison: Comparison, i: int, j: int) -> None:
    grid = comparison.grid
    if i == grid.height and grid.agrees(
        i, j, comparison.from_costs[j], _costs_leeway(comparison, j)
    ):
        value = comparison.from_costs[j]
    elif any(grid.agrees(i, j, each, leeway) for each, leeway in _drifted(comparison, i, j)):
        value = comparison.followed[i][j]
    else:
        comparison.slips.append((i, j))
        return
    comparison.own[i][j] = value
    if value != comparison.true[i][j]:
        comparison.carried.append((i, j))


def _costs_leeway(comparison: Comparison, j: int) -> Fraction:
    """Only the rounding of a wrong entry was written down, and its cost multiplies the error."""
    costs, own, true = comparison.before.costs, comparison.own, comparison.true
    wrong = [b for i, b in enumerate(comparison.follow.basis) if own[i][j] != true[i][j]]
    return comparison.grid.rounding * sum(abs(each) for b in wrong for each in parts(costs[b]))


def _drifted(comparison: Comparison, i: int, j: int) -> Iterator[tuple[Value, Fraction]]:
    """What a student gets by computing onward from rounded numbers, in each usual order."""
    before, grid, pivot = comparison.before, comparison.grid, comparison.pivot
    if not (unit := grid.rounding):
        return
    leeway = unit * 2
    old = comparison.old_digits
    if before.own is not before.true:
        yield comparison.followed[i][j], leeway
    if i == grid.height and not comparison.bare_costs:
        yield priced_row(comparison.digits(), comparison.follow.basis, before.costs)[j], leeway
    if pivot is None:
        onward = before.digits.with_basis(comparison.follow.basis)
        yield (matrix_of(onward) if onward else old)[i][j], leeway
        return
    size = parts(old[pivot.row][pivot.column])[0]
    if not size:
        return
    scaled, factor = old[pivot.row][j] / size, old[i][pivot.column]
    if before.own is not before.true:
        # Only the rounding of a slip was written down, and its error grows with these factors.
        growth = 1 + max(abs(each) for each in (*parts(factor), *parts(scaled)))
        leeway *= growth * max(ONE, ONE / abs(size))
    if i == pivot.row:
        yield scaled, leeway
        return
    yield old[i][j] - times(factor, scaled), leeway
    yield old[i][j] - times(factor, comparison.written(pivot.row, j)), leeway
    for multiple in _roundings(factor / size, unit):
        yield old[i][j] - times(multiple, old[pivot.row][j]), leeway


def _roundings(value: Value, unit: Fraction) -> Iterator[Value]:
    symbol = value.symbol if isinstance(value, Affine) else "M"
    constant, slope = (each / unit for each in parts(value))
    yield affine(trunc(constant) * unit, trunc(slope) * unit, symbol)
    half = Fraction(1, 2)
    yield affine(floor(constant + half) * unit, floor(slope + half) * unit, symbol)
