"""Multiplying out a formula only if it is no more than quadratic, as higher powers are slow."""

from fractions import Fraction

from solver.algebra.polynomial import Polynomial, polynomial_of
from solver.syntax.expression import Expression, Operation, names_in

MOST_NAMES = 40


def quadratic_of(tree: Expression) -> Polynomial | None:
    small = _degree(tree) <= 2 and sum(1 for _ in names_in(tree)) <= MOST_NAMES
    return polynomial_of(tree) if small else None


def _degree(tree: Expression) -> Fraction | int:
    if not isinstance(tree, Operation):
        return isinstance(tree, str)
    degrees = list(map(_degree, tree.operands))
    if tree.operator == "^":
        power = tree.operands[1]
        return degrees[0] * abs(power) if isinstance(power, Fraction) else 3
    return sum(degrees) if tree.operator == "*" else max(degrees)
