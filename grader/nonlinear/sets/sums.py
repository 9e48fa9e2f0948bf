"""Sums of multiples of points, such as `(1/4)(0, 0) + (3/4)(4, 0)` or `A/2 + B/2`."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from grader.nonlinear.expressions import Algebra, expanded
from grader.nonlinear.points import Points
from solver.algebra.matrices import dot
from solver.exact import ZERO
from solver.linear.steps import Point
from solver.nonlinear.sets.corners import weight_equations
from solver.syntax.written import Formula

_MOST_SUMS = 60
_HALF_A_PLACE = Fraction(1, 200)


def weighted_sums(points: Points) -> list[dict[Point, Fraction]]:
    """Each one's weights, by point."""
    return list(_sums(points))[:_MOST_SUMS]


def gives(weights: Sequence[Fraction], point: Point, of: Sequence[Point]) -> bool:
    """Whether they solve the equations, exactly or as decimals of two places or more."""
    rounded = any(each.denominator % 10 == 0 or each.denominator == 25 for each in weights)
    return all(
        abs(dot(row.coefficients, weights) - row.rhs)
        <= rounded * _HALF_A_PLACE * sum(map(abs, row.coefficients))
        for row in weight_equations(point, of).constraints
    )


def _sums(points: Points) -> Iterator[dict[Point, Fraction]]:
    script = points.script
    named = {name: point.values for name, point in points.names.items()}
    for statement in script.statements:
        for side in statement.relation.sides:
            if not isinstance(side, Formula) or (tree := side.pattern or side.tree) is None:
                continue
            vectors = {f"#{at}": _numbers(script.vector(e)) for at, e in enumerate(side.matrices)}
            known = named | vectors
            form = expanded(tree) if vectors or set(side.names) & set(named) else None
            if (
                form
                and form == form.part(1)
                and len(form.terms) > 1
                and form.variables <= set(known)
            ):
                weights: dict[Point, Fraction] = {}
                for name in sorted(form.variables):
                    weights[known[name]] = weights.get(known[name], ZERO) + form.coefficient(name)
                if all(len(each) == len(script.variables) for each in weights):
                    script.placed.add(statement.line.number)
                    yield weights


def _numbers(entries: Sequence[Algebra]) -> Point:
    return tuple(each.number for each in entries if each.number is not None)
