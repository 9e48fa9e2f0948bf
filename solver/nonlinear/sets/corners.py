"""Convex combinations and extreme points."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from math import comb

from solver.algebra.matrices import determinant
from solver.errors import InputError
from solver.exact import ONE
from solver.linear.problem import Constraint, LinearProgram, linear_program
from solver.linear.steps import Point
from solver.nonlinear.quadratic.endings import contradiction, solve_linear
from solver.nonlinear.quadratic.program import linear_row
from solver.nonlinear.sets.problem import PointSet
from solver.records import Step

MOST_MEETINGS = 300


@dataclass(frozen=True)
class Combination(Step):
    """Whether `point` is a convex combination of the points `of`.

    If not, `separator` holds at each of those but not at it, and `weights` are given only if
    just one set of them, with a negative one, adds up to 1 and gives the point.
    """

    type = "combination"
    point: Point
    of: tuple[Point, ...]
    weights: Point | None
    separator: Constraint | None = None


@dataclass(frozen=True)
class Meeting(Step):
    """Where some constraints, counted from 1, hold as equations; and one that the point breaks."""

    type = "meeting"
    constraints: tuple[int, ...]
    point: Point
    breaks: int | None


def weight_equations(point: Point, of: Sequence[Point]) -> LinearProgram:
    """One equation for each coordinate, and then the sum of the weights."""
    columns = [*zip(*of, strict=True), (ONE,) * len(of)]
    rows = zip(columns, (*point, ONE), strict=True)
    return linear_program("max", [0] * len(of), [(a, "=", b) for a, b in rows])


def combination(point: Point, of: tuple[Point, ...]) -> Combination:
    equations = weight_equations(point, of)
    proof = contradiction(equations)
    if proof is None:
        return Combination(point, of, tuple(solve_linear(equations).values.values()))
    *normal, level = proof.weights
    signed = solve_linear(replace(equations, signs=tuple("free" for _ in of)))
    weights = tuple(signed.values.values()) if signed.unique else None
    return Combination(point, of, weights, Constraint(tuple(-a for a in normal), "<=", level))


def rows_of(points: PointSet) -> list[Constraint]:
    rows = [linear_row(each, points.variables) for each in points.conditions if not each.is_strict]
    found = list(filter(None, rows))
    if len(points.pieces) > 1 or len(found) < len(points.conditions):
        raise InputError(
            "Extreme points are listed for a hull, or for linear constraints with <=, >= or = and "
            "no `or`. Remove `extreme points` to ask whether the set is convex."
        )
    return found


def meetings(rows: Sequence[Constraint], size: int) -> Iterator[Meeting]:
    """Every point at which `size` independent constraints hold as equations."""
    if comb(len(rows), size) > MOST_MEETINGS:
        raise InputError(
            f"These constraints can meet in over {MOST_MEETINGS} ways, too many to show. Use fewer."
        )
    for chosen in combinations(range(len(rows)), size):
        columns = list(zip(*(rows[i].coefficients for i in chosen), strict=True))
        if whole := determinant(columns):
            sides = tuple(rows[i].rhs for i in chosen)
            point = tuple(
                determinant([*columns[:j], sides, *columns[j + 1 :]]) / whole for j in range(size)
            )
            broken = next((i for i, row in enumerate(rows, 1) if not row.holds_at(point)), None)
            yield Meeting(tuple(i + 1 for i in chosen), point, broken)
