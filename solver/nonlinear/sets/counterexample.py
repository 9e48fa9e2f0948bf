"""Looking for two points of a set with a point between them that is not in it."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import islice, product
from math import isqrt

from solver.algebra.polynomial import Polynomial, variable
from solver.exact import ZERO
from solver.linear.steps import Point
from solver.nonlinear.sets.problem import PointSet
from solver.records import Step

HALF = Fraction(1, 2)
SPACINGS = tuple(map(Fraction, ("1", "1/2", "4", "1/10", "25", "1/100", "400")))
GRID_POINTS, MEMBERS_PAIRED = 230, 36
MOST_WORK = 40_000


@dataclass(frozen=True)
class Counterexample(Step):
    """`between` is `weight * first + (1 - weight) * second`."""

    type = "counterexample"
    first: Point
    second: Point
    weight: Fraction
    between: Point


def combined(first: Point, second: Point, weight: Fraction) -> Point:
    return tuple(weight * a + (1 - weight) * b for a, b in zip(first, second, strict=True))


def counterexample(points: PointSet, *, quick: bool = False) -> Counterexample | None:
    """The effort is fixed. A `quick` search tries only midpoints of small whole-number points."""
    contains = cache(points.contains)
    effort = MOST_WORK // (len(points.variables) + len(points.conditions))
    for trials, weight in _rounds(points, quick):
        members = list(filter(contains, trials))
        # The simplest, and then a spread of the rest.
        spread = members[:: len(members) * 2 // MEMBERS_PAIRED + 1]
        members = list(dict.fromkeys([*members[: MEMBERS_PAIRED // 2], *spread]))
        for at, second in enumerate(members):
            for first in members[:at]:
                between = combined(first, second, weight)
                if contains(between) is False:
                    return Counterexample(first, second, weight, between)
        effort -= len(trials) + len(members) ** 2 // 2
        if effort < 0:
            break
    return None


def _rounds(points: PointSet, quick: bool) -> Iterator[tuple[list[Point], Fraction]]:
    """Points to try, and the weight to combine them with. Only edges can meet an equation."""
    thin = any(each.relation == "=" for each in points.conditions)
    for spacing, centre in product(SPACINGS, _centres(points)):
        grid = [
            tuple(c + spacing * k for c, k in zip(centre, steps, strict=True))
            for steps in _steps(len(centre))
        ]
        yield grid, HALF
        if quick:
            return
        if thin or spacing == 1:
            yield list(dict.fromkeys(_on_edges(points, grid[: GRID_POINTS // 2]))), HALF
        if spacing == 1:
            yield grid, Fraction(1, 3)


@cache
def _steps(size: int) -> list[tuple[int, ...]]:
    """Whole-number points, the nearest to the origin first."""

    def at_distance(total: int, count: int) -> Iterator[tuple[int, ...]]:
        if count == 0 and total == 0:
            yield ()
        for first in range(total, -total - 1, -1) if count else ():
            yield from ((first, *rest) for rest in at_distance(total - abs(first), count - 1))

    nearest = (steps for total in range(30) for steps in at_distance(total, size))
    return list(islice(nearest, GRID_POINTS))


def _centres(points: PointSet) -> list[Point]:
    """The origin, and roughly where each quadratic turns."""
    found = [(ZERO,) * len(points.variables)]
    for condition in points.conditions:
        if (gap := condition.polynomial) and gap.degree == 2:
            curvatures = ((x, gap.coefficient(x, x)) for x in points.variables)
            centre = tuple(-gap.coefficient(x) / (2 * a) if a else ZERO for x, a in curvatures)
            if max(map(abs, centre)) > 4:
                found.append(centre)
    return list(dict.fromkeys(found))[:3]


def _on_edges(points: PointSet, grid: list[Point]) -> Iterator[Point]:
    """Each point, with one coordinate changed to meet each equation in turn, or a boundary."""
    for piece in points.pieces:
        equations = [each.polynomial for each in piece if each.relation == "="]
        bounds = [[each.polynomial] for each in piece if not each.is_sign][:4]
        for point in grid:
            for gaps in [equations] if equations else bounds:
                yield from _meeting(list(filter(None, gaps)), points.named(point), points.variables)


def _meeting(
    gaps: list[Polynomial], values: dict[str, Fraction], unfixed: tuple[str, ...]
) -> Iterator[Point]:
    if not gaps:
        yield tuple(values.values())
        return
    gap, *others = sorted(gaps, key=lambda each: each.degree)
    for x in [name for name in unfixed if name in gap.variables][-2:]:
        if others and gap.degree == 1:
            # A linear equation gives this coordinate once the others have been met.
            value = variable(x) - gap / gap.coefficient(x)
            rest = [each.substituted({x: value}) for each in others]
            for point in _meeting(rest, values, tuple(n for n in unfixed if n != x)):
                met = dict(zip(values, point, strict=True))
                yield tuple((met | {x: value.at(met)}).values())
            return
        for root in _roots(gap.substituted({n: v for n, v in values.items() if n != x}), x):
            yield tuple((values | {x: root}).values())


def _roots(polynomial: Polynomial, x: str) -> list[Fraction]:
    """The rational ones, up to degree two."""
    c, b, a = (polynomial.coefficient(*[x] * power) for power in range(3))
    if polynomial.degree != 2:
        return [-c / b] if polynomial.degree == 1 else []
    square = b * b - 4 * a * c
    root = Fraction(isqrt(abs(square.numerator)), isqrt(square.denominator))
    return [(root - b) / (2 * a), (-root - b) / (2 * a)] if root * root == square else []
