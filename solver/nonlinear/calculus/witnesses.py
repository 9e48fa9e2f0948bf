"""Points whose Hessians show that a function is not convex, or not concave."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from random import Random

from solver.algebra import minors
from solver.nonlinear.calculus import formulas
from solver.nonlinear.calculus.formulas import Grid
from solver.nonlinear.calculus.setting import Setting
from solver.nonlinear.trees import value_at

QUICK_TRIALS, _TRIALS = 12, 400
_SCALES = (1, 1, 2, 4, Fraction(1, 10), 10, Fraction(1, 3), 100, Fraction(1, 100))


@dataclass(frozen=True)
class Witness:
    """A point whose Hessian rules out one shape, or both."""

    x: tuple[Fraction, ...]
    hessian: Grid
    definiteness: minors.Definiteness


def open_sides(seen: tuple[Witness, ...]) -> list[int]:
    words = {1: "positive", -1: "negative"}
    return [side for side in words if all(w.definiteness.startswith(words[side]) for w in seen)]


def witnesses(
    hessian: Grid,
    region: Setting,
    points: Iterator[dict[str, Fraction]],
    known: tuple[Witness, ...] = (),
) -> tuple[Witness, ...]:
    """Digits suggest a point, and exact arithmetic confirms it."""
    trees = [[formulas.tree_of(entry) for entry in row] for row in hessian]
    for point in points:
        if not open_sides(known):
            break
        rough = [[value_at(tree, point) or Fraction(0) for tree in row] for row in trees]
        if all(
            minors.is_positive_semidefinite(rough if side > 0 else minors.negated(rough))
            for side in open_sides(known)
        ):
            continue
        exact = formulas.grid_at(hessian, point)
        found = Witness(tuple(point.values()), exact, formulas.definiteness(exact))
        if found.definiteness == minors.INDEFINITE:
            return (found,)
        if any(map(any, exact)) and open_sides((*known, found)) != open_sides(known):
            known = (*known, found)
    return known


def trial_points(region: Setting) -> Iterator[dict[str, Fraction]]:
    """Points strictly inside the region, the simplest first. They are the same every time."""
    random, count = Random(0), len(region.names)
    simple = sorted(product((0, 1, -1), repeat=count), key=lambda x: sum(map(abs, x)))[:27]
    drawn = (
        [random.randint(-3, 3) * random.choice(_SCALES) for _ in range(count)]
        for _ in range(_TRIALS)
    )
    tests = [(guard.tree, 0 if guard.relation == "!=" else 1) for guard in region.guards]
    tests += [(each.condition.gap, each.side) for each in region.limits]
    for steps in (*simple, *drawn):
        point = {
            n: _inside(Fraction(s), *region.box[n])
            for n, s in zip(region.names, steps, strict=True)
        }
        values = ((value_at(tree, point), side) for tree, side in tests)
        if all(
            value and abs(value) > Fraction(1, 10**30) and value * side >= 0
            for value, side in values
        ):
            yield point


def _inside(step: Fraction, low: Fraction | float, high: Fraction | float) -> Fraction:
    if low < step < high:
        return step
    if isinstance(low, Fraction) and isinstance(high, Fraction):
        return (low + (high - low) * (1 + step / (1 + abs(step))) / 2).limit_denominator(1000)
    end, side = (low, 1) if isinstance(low, Fraction) else (high, -1)
    return Fraction(end).limit_denominator(1000) + side * (abs(step) or 1)
