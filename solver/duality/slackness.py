"""From a point of one programme to what complementary slackness demands of the other."""

from dataclasses import dataclass
from fractions import Fraction

from solver.algebra.equations import Equation, System, fixing
from solver.algebra.matrices import dot
from solver.duality.pair import by_simplex
from solver.exact import ZERO
from solver.linear.problem import Constraint, LinearProgram
from solver.linear.steps import Point
from solver.records import Step


@dataclass(frozen=True)
class Breaches:
    """The rows and the variables, counted from 0, at which a point is not feasible."""

    rows: tuple[int, ...] = ()
    signs: tuple[int, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.rows or self.signs)


@dataclass(frozen=True)
class Slacks(Step):
    """The given point in its own constraints. A negative slack is a broken constraint."""

    type = "slacks"
    left_sides: Point
    slacks: Point
    breaches: Breaches


@dataclass(frozen=True)
class Conditions(Step):
    """The other programme's variables that must be zero, and its rows that must be tight."""

    type = "conditions"
    zero: tuple[int, ...]
    tight: tuple[int, ...]


@dataclass(frozen=True)
class Solved(Step):
    """The conditions' solutions: `start` plus any multiple of a direction for each `free` unknown.

    `start` is None if the conditions contradict each other.
    """

    type = "solved"
    start: Point | None
    free: tuple[int, ...] = ()
    directions: tuple[Point, ...] = ()


@dataclass(frozen=True)
class Partner(Step):
    """A feasible solution of the conditions, which proves both points optimal; or None."""

    type = "partner"
    point: Point | None
    unique: bool | None = None


def breaches(problem: LinearProgram, point: Point) -> Breaches:
    rows = (i for i, row in enumerate(problem.constraints) if not row.holds_at(point))
    signs = (
        j
        for j, (x, sign) in enumerate(zip(point, problem.signs, strict=True))
        if (sign == ">=0" and x < 0) or (sign == "<=0" and x > 0)
    )
    return Breaches(tuple(rows), tuple(signs))


def slacks_at(problem: LinearProgram, point: Point) -> Slacks:
    sides = tuple(dot(row.coefficients, point) for row in problem.constraints)
    slacks = tuple(
        abs(row.rhs - side) * (1 if row.holds_at(point) else -1)
        for row, side in zip(problem.constraints, sides, strict=True)
    )
    return Slacks(sides, slacks, breaches(problem, point))


def conditions_at(problem: LinearProgram, point: Point, slacks: Slacks) -> Conditions:
    """A free variable's row is an equation already, whatever the variable's value."""
    return Conditions(
        tuple(i for i, slack in enumerate(slacks.slacks) if slack),
        tuple(j for j, x in enumerate(point) if x or problem.signs[j] == "free"),
    )


def as_equation(row: Constraint) -> Equation:
    return (*row.coefficients, row.rhs)


def system_of(other: LinearProgram, conditions: Conditions) -> System:
    width = len(other.variables)
    zeros = System(width).including(fixing(width, i) for i in conditions.zero)
    return zeros.including(as_equation(other.constraints[j]) for j in conditions.tight)


def solve_conditions(other: LinearProgram, conditions: Conditions) -> Solved:
    system = system_of(other, conditions)
    if not system.consistent:
        return Solved(None)
    return Solved(system.point(), system.free, tuple(map(system.direction, system.free)))


def find_partner(other: LinearProgram, solved: Solved, optimal: bool) -> Partner:
    """At a degenerate point the equations leave a choice, and the inequalities must settle it."""
    if not optimal or solved.start is None:
        return Partner(None)
    if not solved.free:
        return Partner(solved.start, unique=True)
    best = by_simplex(other)
    return Partner(tuple(best.values.values()), best.unique)


def limits(other: LinearProgram, solved: Solved) -> list[tuple[int, Constraint]]:
    """What feasibility asks of the open unknowns: the rows in order, and then the signs.

    Each comes with its place in that list. Those that hold whatever the unknowns are left out.
    """
    start, width = solved.start or (), len(other.variables)
    demands = list(enumerate(other.constraints))
    for j, sign in enumerate(other.signs):
        if sign != "free":
            row = Constraint(fixing(width, j)[:-1], ">=" if sign == ">=0" else "<=", ZERO)
            demands.append((len(other.constraints) + j, row))
    found = []
    for at, row in demands:
        slopes = tuple(dot(row.coefficients, each) for each in solved.directions)
        limit = Constraint(slopes, row.relation, row.rhs - dot(row.coefficients, start))
        if any(slopes) or not limit.holds_at(slopes):
            found.append((at, limit))
    return found


def bound_of(limit: Constraint) -> tuple[Fraction | None, Fraction | None]:
    """The least and the greatest value that a limit on a single open unknown allows."""
    (slope,) = limit.coefficients
    if not slope:
        return None, None
    value = limit.rhs / slope
    return (value, None) if (limit.relation == ">=") == (slope > 0) else (None, value)
