"""An integer programme's result, and whether any other point is optimal."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction

from solver.algebra.matrices import dot
from solver.exact import ZERO
from solver.integer.relaxation import restricted
from solver.integer.tree import search
from solver.integer.whole import integer_places, is_pure, unit
from solver.linear.augmented import augment
from solver.linear.problem import Constraint, LinearProgram, Relation
from solver.linear.steps import OtherOptimum, Point
from solver.linear.two_phase import in_phases
from solver.records import Solution

MOST_NODES_FOR_ANOTHER = 5000


@dataclass(frozen=True, kw_only=True)
class IntegerSolution(Solution):
    """`other` is a second optimum. `unique` is None only if the search for one passed its limit."""

    problem: LinearProgram
    objective: Fraction | None = None
    values: dict[str, Fraction] = field(default_factory=dict)
    other: Point | None = None

    @property
    def point(self) -> Point:
        return tuple(self.values.values())


def other_optimum(problem: LinearProgram, point: Point) -> tuple[bool | None, Point | None]:
    """Whether this optimum is the only one, and another if it is not."""
    relation: Relation = ">=" if problem.sense == "max" else "<="
    as_good = Constraint(problem.costs, relation, dot(problem.costs, point))
    settled = True
    for rows in _elsewhere(problem, point):
        tree = search(restricted(problem, [as_good, *rows]), MOST_NODES_FOR_ANOTHER)
        if tree and tree.best:
            return False, tree.best.relaxed.point
        settled &= tree is not None
    if not is_pure(problem) and (other := _with_same_integers(problem, point)):
        return False, other
    return settled or None, None


def _fixed(problem: LinearProgram, point: Point) -> list[Constraint]:
    return [Constraint(unit(problem, j), "=", point[j]) for j in integer_places(problem)]


def _elsewhere(problem: LinearProgram, point: Point) -> Iterator[list[Constraint]]:
    """Regions that together hold every other choice of the integer variables."""
    fixed = _fixed(problem, point)
    for at, row in enumerate(fixed):
        yield [*fixed[:at], replace(row, relation="<=", rhs=row.rhs - 1)]
        yield [*fixed[:at], replace(row, relation=">=", rhs=row.rhs + 1)]


def _with_same_integers(problem: LinearProgram, point: Point) -> Point | None:
    rest = in_phases(augment(restricted(problem, _fixed(problem, point))), "simplex", "largest")
    found, last = [tuple(rest.values.values())], rest.steps[-1]
    if isinstance(last, OtherOptimum):
        ray = last.ray or (ZERO,) * len(point)
        found.append(tuple(x + d for x, d in zip(last.point, ray, strict=True)))
    return next((each for each in found if each != point), None)
