"""Sets in small whole numbers, for each of the three questions about them."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import gcd
from random import Random
from typing import Literal

from generator.drawing import whole_numbers
from generator.search import search
from solver.algebra.matrices import determinant, dot
from solver.algebra.polynomial import constant, variable
from solver.errors import InputError
from solver.exact import ZERO
from solver.linear.problem import numbered
from solver.linear.steps import Point
from solver.nonlinear.convex_set import Instructions, solve
from solver.nonlinear.problem import Condition
from solver.nonlinear.quadratic.program import linear_polynomial
from solver.nonlinear.sets.corners import Meeting
from solver.nonlinear.sets.counterexample import counterexample
from solver.nonlinear.sets.problem import PointSet, Task
from solver.nonlinear.sets.proofs import reason_for
from solver.notation.records import Comparator
from solver.settings import setting

TRIAL_ATTEMPTS = 1_500


@dataclass(frozen=True)
class Options:
    task: Task = setting(
        "convex", "is the set convex, is a point a convex combination, or which points are extreme"
    )
    variables: int = setting(2, "coordinates of a point", (2, 3))
    constraints: int = setting(2, "constraints besides any signs; not for `combination`", (1, 4))
    outcome: Literal["yes", "no"] | None = setting(None, "the answer; by default either")
    max_denominator: int = setting(4, "the largest denominator of an extreme point", (1, 100))


def generate(random: Random, options: Options) -> PointSet:
    if options.task == "extreme" and options.outcome:
        raise InputError("A list of extreme points is not a yes or a no. Leave out `outcome`.")
    wanted = (options, (options.outcome or random.choice(("yes", "no"))) == "yes")
    refusal = "Clean sets are too rare. Raise `max_denominator`, or use fewer `constraints`."
    return search(_attempts, random, wanted, limit=TRIAL_ATTEMPTS, refusal=refusal)


def _attempts(random: Random, wanted: tuple[Options, bool]) -> Iterator[PointSet | None]:
    options, yes = wanted
    names = numbered("x", options.variables)
    while True:
        if options.task == "extreme":
            yield _polytope(random, names, options)
        elif options.task == "combination":
            yield _simplex_and_point(random, names, yes)
        else:
            yield _curved_set(random, names, options.constraints, yes)


def _row(random: Random, names: tuple[str, ...], inside: Point, room: int) -> Condition:
    """A half-space that holds the point, with room to spare."""
    while True:
        sides = [random.choice((1, 1, 2, 2, 3, 4, -1, -2)) for _ in names]
        if gcd(*sides) == 1 and max(sides) > 0:
            row = tuple(map(Fraction, sides))
            rhs = dot(row, inside) + random.randint(1, room)
            return Condition(linear_polynomial(row, names).tree(), "<=", rhs)


def _curved_set(
    random: Random, names: tuple[str, ...], count: int, convex: bool
) -> PointSet | None:
    """Either way the quadratic may stand on either side, so its look gives nothing away."""
    inside = whole_numbers(random, len(names), 0, 2)
    quadratic = constant(0)
    for at, name in enumerate(names):
        quadratic += variable(name) * (
            random.randint(1, 5) * variable(name) + random.randint(-4, 4)
        )
        quadratic += random.randint(-6, 6) * variable(name) * variable(names[at - 1]) * bool(at)
    bound = quadratic.at(dict(zip(names, inside, strict=True)))
    side = 1 if convex or random.random() < 0.6 else -1
    bound += side * random.randint(1, 9)
    relation: Comparator = "<=" if side > 0 else ">="
    if random.random() < 0.3:
        quadratic, bound, relation = -quadratic, -bound, ">=" if side > 0 else "<="
    rows = [_row(random, names, inside, 6) for _ in range(count - 1)]
    piece = (Condition(quadratic.tree(), relation, bound), *rows)
    points = PointSet(names, "convex", (piece,))
    if len({each.left for each in piece}) < count:
        return None
    if (reason_for(piece[0], piece, names) is not None) != convex:
        return None
    return points if convex or counterexample(points, quick=True) else None


def _simplex_and_point(random: Random, names: tuple[str, ...], inside: bool) -> PointSet | None:
    size = len(names)
    hull = tuple(whole_numbers(random, size, -2, 8) for _ in range(size + 1))
    shares = list(whole_numbers(random, size + 1, 1, 3))
    shares[random.randrange(size + 1)] *= 1 if inside else -1
    if sum(shares) < 2 or not determinant([(*each, Fraction(1)) for each in hull]):
        return None
    point = tuple(dot(shares, column) / sum(shares) for column in zip(*hull, strict=True))
    # Within the others' range, so that no one coordinate settles it.
    spanned = all(min(c) <= x <= max(c) for x, *c in zip(point, *hull, strict=True))
    whole = all(x.denominator == 1 for x in point)
    return PointSet(names, "combination", hull=hull, point=point) if whole and spanned else None


def _polytope(random: Random, names: tuple[str, ...], options: Options) -> PointSet | None:
    """Every constraint gives a face, and no corner is degenerate."""
    inside = whole_numbers(random, len(names), 1, 5)
    rows = [_row(random, names, inside, 8) for _ in range(options.constraints)]
    points = PointSet(names, "extreme", ((*rows, *(Condition(x, ">=", ZERO) for x in names)),))
    steps = solve(points, Instructions()).steps
    corners = [step for step in steps if isinstance(step, Meeting) and step.breaks is None]
    used = {number for corner in corners for number in corner.constraints}
    clean = all(x.denominator <= options.max_denominator for c in corners for x in c.point)
    simple = len({corner.point for corner in corners}) == len(corners) > len(names)
    return points if clean and simple and len(used) == len(points.conditions) else None
