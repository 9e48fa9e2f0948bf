"""The moves of the primal-dual algorithm, on `minimise c x` with `A x = b`, `b >= 0`, `x >= 0`."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from solver.algebra.matrices import dot, moved
from solver.exact import ONE, ZERO, Value, parts
from solver.linear.augmented import Augmented, fresh_name
from solver.linear.pivoting import improving_columns, leaving_row, refuse_long_route
from solver.linear.row import Row
from solver.linear.steps import Point
from solver.linear.tableau import Pivot, Tableau
from solver.records import Status


@dataclass(frozen=True, eq=False)
class Equations:
    """`start` has the `costs`' columns and then an artificial for each row, whose sum it minimises.

    The `bounded` columns, if any, add up to at most M in one more row, which comes last.
    """

    augmented: Augmented
    bounded: tuple[int, ...]
    costs: Point
    start: Tableau

    @cached_property
    def columns(self) -> tuple[Point, ...]:
        return tuple(tuple(row.at(j) for row in self.start.rows) for j in range(len(self.costs)))

    def first_dual(self) -> Point:
        """Zero, but for the bounding row, which takes the least cost."""
        zeros = (ZERO,) * len(self.augmented.rows)
        return (*zeros, min(*self.costs, ZERO)) if self.bounded else zeros

    def slacks(self, dual: Point) -> Point:
        """c - w a for each column. The dual solution is feasible if none is negative."""
        return tuple(c - dot(dual, a) for c, a in zip(self.costs, self.columns, strict=True))

    def admissible(self, dual: Point) -> tuple[int, ...]:
        return tuple(j for j, slack in enumerate(self.slacks(dual)) if not slack)

    def direction(self, tableau: Tableau) -> Point:
        """The restricted primal's dual solution, read from under the artificials."""
        return tuple(1 - tableau.objective[0].at(j) for j in self.start.basis)

    def ratios(self, dual: Point, direction: Point) -> dict[int, Fraction]:
        """How far each column lets the dual solution move. The least is θ."""
        rates = (dot(direction, column) for column in self.columns)
        pairs = enumerate(zip(self.slacks(dual), rates, strict=True))
        return {j: slack / rate for j, (slack, rate) in pairs if slack > 0 and rate > 0}

    def improving(self, tableau: Tableau, admissible: Collection[int]) -> list[int]:
        """The columns that may enter the restricted primal, the preferred one first."""
        allowed = {*admissible, *self.start.basis}
        return [j for j in improving_columns(tableau) if j in allowed] if tableau.value else []

    def ending(self, dual: Point, tableau: Tableau) -> Status:
        """Where no step is left. A price on the bounding row lets the objective grow with M."""
        if tableau.value:
            return "infeasible"
        return "unbounded" if self.bounded and dual[-1] else "optimal"

    def point(self, tableau: Tableau) -> Point:
        """In the problem's variables, with M as small as leaves no column negative."""
        sides = [parts(tableau.rhs(i)) for i in range(len(tableau.rows))]
        least = max([ZERO, *(-constant / slope for constant, slope in sides if slope > 0)])
        values = [ZERO] * len(tableau.columns)
        for column, (constant, slope) in zip(tableau.basis, sides, strict=True):
            values[column] = constant + slope * least
        return self.augmented.original(values)


@dataclass(frozen=True)
class Iteration:
    """`pivots[k]` leads from `tableaux[k]` to the next. The last iteration has no `theta`."""

    dual: Point
    admissible: tuple[int, ...]
    tableaux: tuple[Tableau, ...]
    pivots: tuple[Pivot, ...]
    direction: Point
    theta: Fraction | None

    @property
    def shortfall(self) -> Value:
        """The least sum of the artificials."""
        return -self.tableaux[-1].value


def equations_of(form: Augmented, bounded: tuple[int, ...] = ()) -> Equations:
    width = len(form.columns) - len(form.artificial)
    names = tuple(each.name for each in form.columns[:width])
    costs = tuple(-cost for cost in form.costs()[:width])
    rows = tuple(row.taking([*range(width), -1]) for row in form.rows)
    taken = form.problem.variables
    if bounded:
        # Each row gains the new slack's column, and a multiple of M before its right side.
        bound = Row.of([*(int(j in bounded) for j in range(width)), 1, 1, 0])
        rows = (*(row.inserting(width, ZERO).inserting(width, ZERO) for row in rows), bound)
        names, costs = (*names, fresh_name("s", len(rows), taken)), (*costs, ZERO)
    basis = tuple(range(len(names), len(names) + len(rows)))
    tableau = Tableau(names, basis, rows, (Row((0,) * (len(names) + 1 + bool(bounded)), 1),))
    for at in range(len(rows)):
        unit = [Fraction(i == at) for i in range(len(rows))]
        tableau = tableau.with_column(fresh_name("A", at + 1, taken), unit, ZERO)
    charges = [-ONE if j in basis else ZERO for j in range(len(tableau.columns))]
    return Equations(form, bounded, costs, tableau.with_costs(charges))


def iterations(equations: Equations, dual: Point) -> Iterator[Iteration]:
    """Each restricted primal goes on from the last one's basis. Charnes' rule stops any cycle."""
    tableau = equations.start
    made: list[Pivot] = []
    while True:
        admissible, tableaux, before = equations.admissible(dual), [tableau], len(made)
        while columns := equations.improving(tableau, admissible):
            refuse_long_route(made)
            row = leaving_row(tableau, columns[0], "charnes", equations.start.basis)
            assert row is not None, "a sum of artificials cannot fall for ever"
            made.append(Pivot(row, columns[0]))
            tableaux.append(tableau := tableau.pivot(made[-1]))
        direction = equations.direction(tableau)
        ratios = equations.ratios(dual, direction) if tableau.value else {}
        theta = min(ratios.values(), default=None)
        yield Iteration(dual, admissible, tuple(tableaux), tuple(made[before:]), direction, theta)
        if theta is None:
            return
        dual = moved(dual, direction, theta)
