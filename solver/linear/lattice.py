"""The whole points of a region in two variables, line by line."""

from dataclasses import dataclass, replace
from fractions import Fraction
from math import ceil, floor

from solver.errors import InputError
from solver.integer import branch_and_bound
from solver.integer.whole import fractional_places
from solver.linear.plane import GraphicalSolution, gain_of
from solver.linear.problem import Constraint, LinearProgram
from solver.linear.region import UNITS, Region, part_within
from solver.linear.steps import Point
from solver.records import Step

# The key compares this many lines of whole points on each side of the best.
NEIGHBOURS = 5


@dataclass(frozen=True)
class WholePoint(Step):
    """The best feasible point among those where the first integer variable has this value."""

    type = "whole-point"
    point: Point
    value: Fraction


def with_whole_points(relaxed: GraphicalSolution) -> GraphicalSolution:
    """A picture cannot show that a long thin region has no better point, so a search settles it."""
    problem = relaxed.problem
    try:
        found = branch_and_bound.solve(problem, branch_and_bound.Instructions())
    except InputError:
        raise InputError(
            f"The best whole point was not found in {branch_and_bound.MOST_NODES:,} steps, and "
            "could not be read from a figure. Use a problem with smaller numbers."
        ) from None
    compared = _compared(problem, relaxed.region, found.point) if found.values else []
    return replace(
        relaxed,
        status=found.status,
        steps=(*relaxed.steps, *compared),
        objective=found.objective,
        values=found.values,
        unique=found.unique,
        other=found.other,
    )


def is_whole(problem: LinearProgram, point: Point) -> bool:
    return not fractional_places(problem, point)


def first_integer(problem: LinearProgram) -> int:
    return 0 if problem.variables[0] in problem.integer else 1


def _compared(problem: LinearProgram, region: Region, best: Point) -> list[WholePoint]:
    j = first_integer(problem)
    points = (
        _best_on(problem, region, best[j] + offset) if offset else best
        for offset in range(-NEIGHBOURS, NEIGHBOURS + 1)
    )
    return [WholePoint(point, problem.value_at(point)) for point in points if point]


def _best_on(problem: LinearProgram, region: Region, level: Fraction) -> Point | None:
    """The problem has an optimum, so the best point of a line is next to one of its ends."""
    j = first_integer(problem)
    part = part_within(Constraint(UNITS[j], "=", level), (line.row for line in region.lines))
    heights = [point[1 - j] for point in part.points] if part else []
    if len(problem.integer) == 2:
        heights = [Fraction(rounded(height)) for height in heights for rounded in (floor, ceil)]
    heights.sort(key=lambda height: -gain_of(problem)[1 - j] * height)
    points = ((height, level) if j else (level, height) for height in heights)
    return next(filter(problem.is_feasible, points), None)
