"""Moving a parameter: where a tableau stops being optimal, and the pivot that is made there."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from solver.algebra.matrices import times
from solver.duality.optimum import Optimum
from solver.duality.parametric_problem import ParametricProgram
from solver.duality.ranging import column_costs
from solver.exact import Value, affine, parts
from solver.linear.dual_pivoting import least_ratio_columns
from solver.linear.pivoting import leaving_row, refuse_long_route
from solver.linear.row import Row
from solver.linear.tableau import Pivot, Tableau

UP, DOWN = 1, -1


class Critical(NamedTuple):
    """A value of the parameter, and the columns whose value or zj - cj is negative just past it."""

    value: Fraction
    columns: tuple[int, ...]


@dataclass(frozen=True)
class Leg:
    """One tableau of a sweep. `critical` is None if it holds to the end of the range.

    A critical value with no pivot has no optimum beyond it.
    """

    tableau: Tableau
    critical: Critical | None = None
    pivot: Pivot | None = None


def parametric_costs(problem: ParametricProgram, optimum: Optimum) -> tuple[Value, ...]:
    constants = column_costs(optimum.form, problem.base.costs)
    if problem.varying == "rhs":
        return constants
    pairs = zip(constants, column_costs(optimum.form, problem.slopes), strict=True)
    return tuple(affine(constant, slope, problem.parameter) for constant, slope in pairs)


def with_parameter(problem: ParametricProgram, optimum: Optimum, tableau: Tableau) -> Tableau:
    """A tableau for one value of the parameter, with the parameter put back."""
    tableau = replace(tableau, symbol=problem.parameter)
    if problem.varying == "rhs":
        inverse = optimum.inverse_in(tableau)
        constants = times(inverse, [each.constant for each in problem.data])
        tableau = with_moving_sides(tableau, constants, times(inverse, problem.slopes))
    return tableau.with_costs(parametric_costs(problem, optimum))


def with_moving_sides(
    tableau: Tableau, constants: tuple[Fraction, ...], slopes: tuple[Fraction, ...]
) -> Tableau:
    """Its objective row is left empty, for `with_costs` to fill."""
    sides = enumerate(zip(slopes, constants, strict=True))
    rows = tuple(Row.of([*tableau.entries(i), *side]) for i, side in sides)
    return replace(tableau, rows=rows, objective=(Row((0,) * (len(tableau.columns) + 2), 1),))


def watched(problem: ParametricProgram, tableau: Tableau) -> dict[int, Value]:
    """By column, what must stay non-negative as the parameter moves."""
    if problem.varying == "rhs":
        return {j: tableau.rhs(i) for i, j in enumerate(tableau.basis)}
    return {j: cost for j, cost in enumerate(tableau.reduced_costs()) if j not in tableau.basis}


def zeros(problem: ParametricProgram, tableau: Tableau, direction: int) -> dict[int, Fraction]:
    """By column, where each of the watched values that falls in this direction reaches zero."""
    lines = {j: parts(value) for j, value in watched(problem, tableau).items()}
    return {j: -constant / slope for j, (constant, slope) in lines.items() if slope * direction < 0}


def next_critical(problem: ParametricProgram, tableau: Tableau, direction: int) -> Critical | None:
    """None if the tableau holds to the end of the parameter's range."""
    found = zeros(problem, tableau, direction)
    if not found:
        return None
    value = min(found.values()) if direction == UP else max(found.values())
    end = problem.upper if direction == UP else problem.lower
    if end is not None and (value - end) * direction >= 0:
        return None
    return Critical(value, tuple(sorted(j for j in found if found[j] == value)))


def pivot_for(problem: ParametricProgram, tableau: Tableau, column: int) -> Pivot | None:
    """The primal pivot that brings a critical column in, or the dual pivot that takes one out."""
    if problem.varying == "costs":
        row = leaving_row(tableau, column, "bland", ())
        return None if row is None else Pivot(row, column)
    row = tableau.basis.index(column)
    entering = least_ratio_columns(tableau, row)
    return Pivot(row, entering[0]) if entering else None


def sweep(problem: ParametricProgram, tableau: Tableau, direction: int) -> Iterator[Leg]:
    """Every tie goes to the lowest index, so the pivots at one critical value cannot cycle."""
    pivots: list[Pivot] = []
    while critical := next_critical(problem, tableau, direction):
        pivot = pivot_for(problem, tableau, critical.columns[0])
        yield Leg(tableau, critical, pivot)
        if pivot is None:
            return
        refuse_long_route(pivots)
        pivots.append(pivot)
        tableau = tableau.pivot(pivot)
    yield Leg(tableau)
