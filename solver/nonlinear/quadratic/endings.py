"""How a quadratic programme ends, with the evidence for it. Both methods share these."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from math import gcd, lcm

from solver.algebra.matrices import dot
from solver.exact import ZERO
from solver.linear.augmented import augment
from solver.linear.problem import Constraint, LinearProgram, Relation, Sign, linear_program
from solver.linear.steps import LinearSolution, OtherOptimum, Point
from solver.linear.two_phase import in_phases
from solver.nonlinear.quadratic.program import QuadraticProgram
from solver.records import Solution, Step

_WEIGHT_SIGNS: dict[str, Sign] = {"<=": ">=0", ">=": "<=0", "=": "free"}
_FORBIDDING: dict[Sign, Relation] = {">=0": ">=", "<=0": "<=", "free": "="}


@dataclass(frozen=True)
class Optimum(Step):
    """`other` is a second optimal point, if there is one."""

    type = "optimal"
    point: Point
    other: Point | None


@dataclass(frozen=True)
class Contradiction(Step):
    """The rows, times their `weights`, add up to `total`, which the variables' signs forbid."""

    type = "infeasible"
    weights: Point
    total: Constraint


@dataclass(frozen=True)
class Ray(Step):
    """`point + t * ray` is feasible for all t >= 0, and the objective moves by `rate * t`."""

    type = "unbounded"
    point: Point
    ray: Point
    rate: Fraction


@dataclass(frozen=True, kw_only=True)
class QuadraticSolution(Solution):
    """`multipliers` are the objective's change per unit of each right side, signs included."""

    objective: Fraction | None = None
    values: dict[str, Fraction] = field(default_factory=dict)
    multipliers: Point | None = None
    program: QuadraticProgram = field(repr=False)


def solve_linear(problem: LinearProgram) -> LinearSolution:
    return in_phases(augment(problem), "two-phase", "largest")


def optimum_at(program: QuadraticProgram, point: Point) -> Optimum:
    """The optima of a convex programme are the feasible points that share Hx and c.x."""
    costs = tuple(map(program.objective.coefficient, program.variables))
    level = [Constraint(row, "=", dot(row, point)) for row in (*program.hessian, costs) if any(row)]
    face = solve_linear(replace(program.region, constraints=(*program.region.constraints, *level)))
    found = [tuple(face.values.values())]
    if isinstance(last := face.steps[-1], OtherOptimum):
        ray = last.ray or (ZERO,) * len(point)
        found.append(tuple(x + d for x, d in zip(last.point, ray, strict=True)))
    return Optimum(point, next((each for each in found if each != point), None))


def row_multipliers(program: QuadraticProgram, point: Point) -> Point:
    """An optimum also solves the linear programme of its own gradient, with the same duals."""
    return solve_linear(replace(program.region, costs=program.gradient_at(point))).duals or ()


def multipliers(program: QuadraticProgram, point: Point, of_rows: Sequence[Fraction]) -> Point:
    """For the constraints as posed. A sign takes what the rows leave of the gradient."""
    rows = program.region.constraints
    of_signs = {
        name: slope - dot((row.coefficients[j] for row in rows), of_rows)
        for j, (name, slope) in enumerate(
            zip(program.variables, program.gradient_at(point), strict=True)
        )
    }
    return tuple(of_rows[at] if isinstance(at, int) else of_signs[at] for at in program.places)


def contradiction(region: LinearProgram) -> Contradiction | None:
    """Farkas' proof that the region is empty; None if it is not."""
    rows = region.constraints
    if not rows:
        return None
    columns = list(zip(*(row.coefficients for row in rows), strict=True))
    forbidding = [
        (column, _FORBIDDING[sign], 0) for column, sign in zip(columns, region.signs, strict=True)
    ]
    sides = [row.rhs for row in rows]
    found = solve_linear(
        linear_program(
            "max",
            [0] * len(rows),
            [*forbidding, (sides, "=", -1)],
            [_WEIGHT_SIGNS[row.relation] for row in rows],
        )
    )
    if found.status != "optimal":
        return None
    weights = whole(tuple(found.values.values()))
    total = Constraint(tuple(dot(weights, each) for each in columns), "<=", dot(weights, sides))
    return Contradiction(weights, total)


def without_optimum(program: QuadraticProgram) -> Contradiction | Ray | None:
    """Why there is no optimum; None if there is one."""
    region = program.region
    if proof := contradiction(region):
        return proof
    costs = tuple(map(program.objective.coefficient, program.variables))
    rows = [
        *(replace(row, rhs=ZERO) for row in region.constraints),
        *(Constraint(row, "=", ZERO) for row in program.hessian if any(row)),
        Constraint(costs, "=", Fraction(program.direction)),
    ]
    found = solve_linear(replace(region, constraints=tuple(rows)))
    if found.status != "optimal":
        return None
    ray = whole(tuple(found.values.values()))
    return Ray(tuple(solve_linear(region).values.values()), ray, dot(costs, ray))


def whole(vector: Point) -> Point:
    """The least positive multiple in whole numbers."""
    scale = Fraction(lcm(*(x.denominator for x in vector)), gcd(*(x.numerator for x in vector)))
    return tuple(x * scale for x in vector)
