"""Functions built from their stationary points, which are whole and never singular."""

from dataclasses import dataclass
from fractions import Fraction
from math import prod
from random import Random
from typing import Literal

from generator.nonlinear.pieces import non_zero, programme, unknowns
from solver.algebra.polynomial import Polynomial, constant, variable
from solver.errors import InputError
from solver.nonlinear.problem import NonlinearProgram
from solver.settings import setting

LARGEST_COEFFICIENT = 48


@dataclass(frozen=True)
class Options:
    variables: int = setting(2, "variables of the function", (1, 4))
    points: int | None = setting(None, "stationary points: 2 to classify, 3 for an optimum", (1, 4))
    sense: Literal["classify", "min", "max"] = setting(
        "classify", "classify the points, or go on to the global minimum or maximum"
    )


def generate(random: Random, options: Options) -> NonlinearProgram:
    count = options.points or (2 if options.sense == "classify" else 3)
    if options.sense != "classify" and count % 2 == 0:
        raise InputError(
            f"A function of this family with {count} stationary points has no global optimum. "
            'Set `points` to 1 or 3, or `sense` to "classify".'
        )
    if count == 4 and options.variables == 1:
        raise InputError(
            "Four stationary points need two variables. Change `points` or `variables`."
        )
    names = unknowns(options.variables)
    while True:
        function = _function(random, random.sample(names, len(names)), count, options.sense)
        function += random.randint(-20, 20) - function.coefficient()
        if max(map(abs, function.terms.values())) <= LARGEST_COEFFICIENT:
            return programme(options.sense, names, function)


def _function(random: Random, names: list[str], count: int, sense: str) -> Polynomial:
    """A curve in one variable or two, and squares that tie each other variable to those."""

    def side() -> int:
        return {"min": 1, "max": -1}.get(sense) or random.choice((1, -1))

    turns = (2, 2) if count == 4 else (count,)
    function = constant(0)
    for place, name in enumerate(names):
        if place < len(turns):
            function += side() * _curve(random, name, turns[place])
        else:
            tie = non_zero(random, 2) * variable(random.choice(names[:place]))
            square = (variable(name) - tie - random.randint(-3, 3)) ** 2
            function += side() * random.randint(1, 3) * square
    return function


def _curve(random: Random, name: str, turns: int) -> Polynomial:
    """With whole coefficients, and stationary at so many whole numbers."""
    roots = random.sample(range(-4, 5) if turns > 1 else range(-6, 7), turns)
    if turns == 3 and 0 not in roots and sum(roots) != 0:
        roots[0] = 0  # A cubic is then solved by taking out a factor.
    slope = prod((variable(name) - root for root in roots), start=constant(1))
    curve = sum(
        (slope.part(k) * variable(name) * Fraction(1, k + 1) for k in range(turns + 1)), constant(0)
    )
    scale = next(
        k for k in range(1, 13) if all((k * c).denominator == 1 for c in curve.terms.values())
    )
    return curve * scale * random.randint(1, 5 if turns == 1 else 2)
