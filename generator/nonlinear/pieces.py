"""Small random polynomials from which calculus problems are built."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations
from random import Random

from solver.algebra.polynomial import Polynomial, constant, variable
from solver.linear.problem import numbered
from solver.nonlinear.problem import Condition, NonlinearProgram
from solver.notation.records import Comparator, Direction


def unknowns(count: int) -> tuple[str, ...]:
    return numbered("x", count) if count > 1 else ("x",)


def non_zero(random: Random, most: int) -> int:
    return random.choice((1, -1)) * random.randint(1, most)


def bowl(random: Random, names: Sequence[str], crossed: bool = True) -> Polynomial:
    """A positive definite form, with one cross term if it is `crossed`."""
    sizes = {name: random.randint(1, 4) for name in names}
    form = sum((size * variable(name) ** 2 for name, size in sizes.items()), constant(0))
    if crossed and len(names) > 1:
        first, second = random.choice(list(combinations(names, 2)))
        small = [b for b in range(-4, 5) if 0 < b * b < 4 * sizes[first] * sizes[second]]
        form += random.choice(small) * variable(first) * variable(second)
    return form


def stationary_at(form: Polynomial, pull: Polynomial, point: dict[str, Fraction]) -> Polynomial:
    """The form, with linear terms that give it the gradient of `pull` at the point."""
    slopes = ((pull - form).derivative(name).at(point) * variable(name) for name in point)
    return sum(slopes, form)


def row(left: Polynomial, relation: Comparator, right: Fraction) -> Condition:
    return Condition(left.tree(), relation, right)


def programme(
    sense: Direction, names: Sequence[str], objective: Polynomial, rows: Sequence[Condition] = ()
) -> NonlinearProgram:
    return NonlinearProgram(sense, tuple(names), objective.tree(), tuple(rows))
