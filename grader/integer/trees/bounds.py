"""The bounds that branching adds, however they were written."""

from collections.abc import Mapping
from fractions import Fraction

from solver.algebra.matrices import dot
from solver.integer.relaxation import Bounds
from solver.integer.tree import halves
from solver.integer.whole import fractional_places, unit
from solver.linear.problem import Constraint, LinearProgram
from solver.linear.steps import Point


def bound_of(problem: LinearProgram, row: Constraint) -> Constraint | None:
    """`-x2 <= -1` is `x2 >= 1`. A sign condition or a row of the problem's own is no bound."""
    if row.relation == "=" or {row, row.negated()} & set(problem.constraints):
        return None
    terms = [a for a in row.coefficients if a]
    row = row if terms[0] > 0 else row.negated()
    if any(each % 1 for each in (*terms, row.rhs)):
        return None
    if len(terms) > 1:
        return row
    is_sign = f"{row.relation}{row.rhs}" == problem.signs[row.coefficients.index(abs(terms[0]))]
    return None if is_sign or abs(terms[0]) != 1 else row


def is_on_one_variable(bound: Constraint) -> bool:
    return sum(map(bool, bound.coefficients)) == 1


def fixings(problem: LinearProgram, given: Mapping[str, Fraction]) -> list[Constraint]:
    """`x2 = 1` stands for `x2 <= 1` or `x2 >= 1`. There are none unless every value is whole."""
    if any(name not in problem.integer or value % 1 for name, value in given.items()):
        return []
    return [
        Constraint(unit(problem, problem.variables.index(name)), relation, value)
        for name, value in given.items()
        for relation in ("<=", ">=")
    ]


def branches_at(problem: LinearProgram, point: Point) -> list[Constraint]:
    places = fractional_places(problem, point) if point else []
    return [bound for j in places for bound in halves(unit(problem, j), point[j])]


def splits(bound: Constraint, point: Point) -> bool:
    """Whether it is one of the two bounds that shut out this point's fraction."""
    value = dot(bound.coefficients, point) if point else 0
    return bool(value % 1) and bound in halves(bound.coefficients, Fraction(value))


def are_siblings(one: Constraint, other: Constraint) -> bool:
    return one.coefficients == other.coefficients and one.relation != other.relation


def bounds_text(problem: LinearProgram, bounds: Bounds) -> str:
    return ", ".join(bound.text(problem.variables) for bound in bounds)
