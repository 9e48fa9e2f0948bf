"""Problems with equations, built from a whole optimum and its multipliers."""

from dataclasses import dataclass
from fractions import Fraction
from math import gcd
from random import Random
from typing import Literal

from generator.nonlinear.pieces import bowl, non_zero, programme, row, stationary_at, unknowns
from solver.algebra.polynomial import constant
from solver.errors import InputError
from solver.nonlinear.calculus.formulas import determinant
from solver.nonlinear.problem import NonlinearProgram
from solver.nonlinear.quadratic.program import linear_polynomial
from solver.records import Sense
from solver.settings import setting

LARGEST_COEFFICIENT = 30


@dataclass(frozen=True)
class Options:
    variables: int = setting(3, "variables", (2, 4))
    constraints: int = setting(1, "equations, fewer than the variables", (1, 3))
    sense: Sense = setting("min", "minimise or maximise")
    form: Literal["linear", "ellipse"] = setting(
        "linear", "a quadratic objective on linear equations, or a linear one on an ellipse"
    )


def generate(random: Random, options: Options) -> NonlinearProgram:
    if options.constraints >= options.variables:
        raise InputError("Nothing is left to choose. Use fewer `constraints` than `variables`.")
    if options.form == "ellipse" and options.constraints > 1:
        raise InputError('The form "ellipse" has one equation. Set `constraints` to 1.')
    build = _on_an_ellipse if options.form == "ellipse" else _on_planes
    while True:
        if problem := build(random, options):
            return problem


def _on_planes(random: Random, options: Options) -> NonlinearProgram | None:
    names, count = unknowns(options.variables), options.constraints
    point = {name: Fraction(random.randint(-2, 5)) for name in names}
    rows = [
        [random.randint(1, 3), *(random.choice((-1, 1, 1, 2, 3)) for _ in names[1:])]
        for _ in range(count)
    ]
    # The rule of signs for bordered minors needs the first columns to be independent.
    corner = tuple(tuple(map(Fraction, each[:count])) for each in rows)
    if not determinant(corner) or any(gcd(*each) > 1 for each in rows):
        return None
    planes = [linear_polynomial(each, names) for each in rows]
    pull = sum((non_zero(random, 4) * plane for plane in planes), constant(0))
    objective = stationary_at(
        bowl(random, names) * (1 if options.sense == "min" else -1), pull, point
    )
    if max(map(abs, objective.terms.values())) > LARGEST_COEFFICIENT:
        return None
    return programme(options.sense, names, objective, [row(p, "=", p.at(point)) for p in planes])


def _on_an_ellipse(random: Random, options: Options) -> NonlinearProgram | None:
    names = unknowns(options.variables)
    point = {name: Fraction(non_zero(random, 4)) for name in names}
    ellipse = bowl(random, names, crossed=False)
    objective = stationary_at(
        constant(random.randint(0, 20)), ellipse * random.randint(1, 4) / 2, point
    )
    if max(map(abs, objective.terms.values())) > LARGEST_COEFFICIENT:
        return None
    if gcd(*map(int, ellipse.terms.values())) > 1:
        return None
    return programme(options.sense, names, objective, [row(ellipse, "=", ellipse.at(point))])
