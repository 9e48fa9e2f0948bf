"""Why a constraint leaves a set convex."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations
from typing import Literal

from solver.algebra.matrices import Matrix
from solver.algebra.minors import is_positive_semidefinite
from solver.algebra.polynomial import Polynomial, constant
from solver.exact import ONE, ZERO
from solver.linear.problem import LinearProgram
from solver.nonlinear.calculus.analysis import attempted
from solver.nonlinear.calculus.bending import bends, is_convex_domain
from solver.nonlinear.calculus.intervals import Empty
from solver.nonlinear.calculus.setting import SIDES, Setting
from solver.nonlinear.problem import Condition, NonlinearProgram
from solver.nonlinear.quadratic.endings import solve_linear
from solver.nonlinear.quadratic.program import constant_hessian, linear_row
from solver.nonlinear.sets.problem import Piece
from solver.records import Step

Square = tuple[Fraction, Polynomial]


@dataclass(frozen=True)
class Reason(Step):
    """The constraint is `linear`; or it keeps a convex function at or below zero.

    That function is a quadratic with this `hessian`, or another `function`. Or it is one branch
    of a `cone`: the first of its `squares` alone is negative, and its base is never so.
    """

    type = "convex-constraint"
    constraint: Condition
    because: Literal["linear", "hessian", "function", "cone"]
    hessian: Matrix = ()
    squares: tuple[Square, ...] = ()


def reason_for(condition: Condition, piece: Piece, names: tuple[str, ...]) -> Reason | None:
    """None if no proof is found, which does not show the set not to be convex."""
    if condition.is_linear:
        return Reason(condition, "linear")
    side, gap = -SIDES[condition.relation], condition.polynomial
    if not side:
        return None
    linear = tuple(each for each in piece if each.is_linear)
    if gap is not None and gap.degree == 2:
        hessian = constant_hessian(gap * side, names)
        if is_positive_semidefinite(hessian):
            return Reason(condition, "hessian", hessian)
        return _as_cone(condition, gap * side, linear, names)
    region = Setting(NonlinearProgram("classify", names, condition.gap, linear))
    return Reason(condition, "function") if attempted(lambda: _bends(region, side)) else None


def completed_squares(quadratic: Polynomial) -> Iterator[Square]:
    """Multiples of squares of linear expressions, one of them perhaps 1, that add up to it."""
    rest = quadratic
    while rest.degree:
        for factor, base in _next_squares(rest):
            yield factor, base
            rest -= factor * base**2
    if rest:
        yield rest.coefficient(), constant(1)


def _next_squares(rest: Polynomial) -> list[Square]:
    """One square that takes in a variable; or else a product, as a difference of two squares."""
    names = sorted(rest.variables)
    for x in names:
        if factor := rest.coefficient(x, x):
            return [(factor, rest.derivative(x) / (2 * factor))]
    factor, a, b = ONE, rest, constant(1)
    for x, y in combinations(names, 2):
        if rest.coefficient(x, y):
            factor = rest.coefficient(x, y)
            a, b = rest.derivative(x) / factor, rest.derivative(y) / factor
    return [(factor / 4, b + a), (-factor / 4, b - a)]


def _bends(region: Setting, side: int) -> bool:
    try:
        return is_convex_domain(region) and bends(region.problem.objective, side, region)
    except Empty:
        return False


def _as_cone(
    condition: Condition, quadratic: Polynomial, linear: Piece, names: tuple[str, ...]
) -> Reason | None:
    squares = sorted(completed_squares(quadratic), key=lambda square: square[0] > 0)
    if sum(factor < 0 for factor, _ in squares) != 1:
        return None
    (factor, base), *others = squares
    rows = tuple(filter(None, (linear_row(each, names) for each in linear)))
    region = LinearProgram("min", names, (ZERO,) * len(names), rows, tuple("free" for _ in names))
    for signed in (base, -base):
        costs = tuple(map(signed.coefficient, names))
        least = solve_linear(replace(region, costs=costs, constant=signed.coefficient()))
        if least.objective is not None and least.objective >= 0:
            return Reason(condition, "cone", squares=((factor, signed), *others))
    return None
