"""Whether a point is basic, and the way from a feasible point to a basic one."""

from dataclasses import dataclass, replace
from fractions import Fraction

from solver.algebra.matrices import Vector, columns_of, dependence, rank, times
from solver.algebra.text import vector_text
from solver.errors import InputError
from solver.linear.bases.formulas import ratios_of
from solver.linear.bases.listing import every_choice, without_repeats
from solver.linear.bases.system import EquationSystem
from solver.linear.row import Row
from solver.records import Step


@dataclass(frozen=True)
class PointTest(Step):
    """`sides` is Ax. `rank` is that of the columns of the non-zero variables."""

    type = "point-test"
    sides: Vector
    solves: bool
    feasible: bool
    rank: int
    weights: Vector | None

    @property
    def basic(self) -> bool:
        return self.solves and self.weights is None


@dataclass(frozen=True)
class Reduction(Step):
    """`weights` add the columns up to zero, and `after` is `before - step * weights`."""

    type = "reduction"
    before: Vector
    weights: Vector
    step: Fraction
    after: Vector


def support(point: Vector) -> tuple[int, ...]:
    return tuple(j for j, x in enumerate(point) if x)


def weights_at(system: EquationSystem, point: Vector) -> Vector | None:
    """A dependence among the columns that the point uses: whole numbers, the first positive."""
    found = dependence(system.matrix, support(point))
    if found is None:
        return None
    sign = 1 if next(filter(None, found)) > 0 else -1
    whole = tuple(Fraction(sign * a) for a in Row.of(found).numerators)
    return system.spread(support(point), whole)


def lowered(point: Vector, weights: Vector, step: Fraction) -> Vector:
    return tuple(x - step * a for x, a in zip(point, weights, strict=True))


def tested(system: EquationSystem) -> PointTest:
    point = system.point
    sides = times(system.matrix, point)
    solves = sides == system.rhs
    used = rank(columns_of(system.matrix, support(point)))
    return PointTest(sides, solves, solves and min(point) >= 0, used, weights_at(system, point))


def reductions(system: EquationSystem) -> tuple[Reduction, ...]:
    """Each makes one more variable zero, so there are fewer of them than variables."""
    test = tested(system)
    if not test.feasible or test.basic:
        fault = "is basic already" if test.feasible else "is not feasible"
        raise InputError(
            f"The point to reduce {fault}: it gives Ax = {vector_text(test.sides)}. "
            "Give another, or write `point` for `reduce` to have it tested."
        )
    steps, point = [], system.point
    while weights := weights_at(system, point):
        step = min(ratios_of(point, weights).values())
        steps.append(Reduction(point, weights, step, point := lowered(point, weights, step)))
    return tuple(steps)


def reachable(system: EquationSystem) -> tuple[Vector, ...]:
    """The basic feasible solutions that use no variable that the point does not."""
    used = support(system.point)
    face = replace(system, variables=system.names(used), matrix=columns_of(system.matrix, used))
    points = (each.point for each in every_choice(without_repeats(face)[0]) if each.feasible)
    return tuple(dict.fromkeys(system.spread(used, x) for x in points if x is not None))
