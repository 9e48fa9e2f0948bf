"""Convex problems with inequalities, built from a whole optimum and its multipliers."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import gcd
from random import Random
from typing import Literal

from generator.nonlinear.pieces import bowl, programme, row, stationary_at, unknowns
from generator.search import search
from solver.algebra.polynomial import Polynomial, constant
from solver.errors import InputError
from solver.exact import ZERO
from solver.nonlinear.calculus.candidates import stationary_cases
from solver.nonlinear.calculus.setting import Setting
from solver.nonlinear.problem import Condition, NonlinearProgram
from solver.nonlinear.quadratic.program import linear_polynomial
from solver.records import Sense
from solver.settings import setting

TRIAL_ATTEMPTS = 500
LARGEST_COEFFICIENT = 40


@dataclass(frozen=True)
class Options:
    variables: int = setting(2, "variables", (2, 3))
    constraints: int = setting(2, "inequalities, besides any signs", (1, 3))
    binding: int = setting(1, "inequalities that bind at the optimum", (0, 3))
    non_negative: bool = setting(False, "add the signs, each with a multiplier of its own")
    sense: Sense = setting("max", "maximise or minimise")
    form: Literal["linear", "ellipse"] = setting(
        "linear", "a quadratic objective and linear rows, or a linear one and an ellipse"
    )
    max_denominator: int = setting(6, "over the points and multipliers of every case", (1, 1000))


def generate(random: Random, options: Options) -> NonlinearProgram:
    if options.binding > min(options.variables, options.constraints):
        raise InputError("`binding` cannot be more than `variables` or `constraints`. Lower it.")
    plain = options.variables == 2 and options.constraints < 3 and not options.non_negative
    if options.form == "ellipse" and not (plain and options.binding):
        raise InputError(
            'The form "ellipse" has 2 `variables`, 1 or 2 `constraints`, `binding` of 1 or more, '
            "and no signs. Change those options, or the form."
        )
    refusal = (
        f"Problems of this size with denominators up to {options.max_denominator} in every case "
        "are too rare. Raise `max_denominator`, or use fewer `variables` or `constraints`."
    )
    return search(attempts, random, options, limit=TRIAL_ATTEMPTS, refusal=refusal)


def attempts(random: Random, options: Options) -> Iterator[NonlinearProgram | None]:
    while True:
        problem = _draft(random, options)
        yield problem if problem and _is_clean(problem, options.max_denominator) else None


def _draft(random: Random, options: Options) -> NonlinearProgram | None:
    names, side = unknowns(options.variables), 1 if options.sense == "max" else -1
    point = {name: Fraction(random.randint(1, 5)) for name in names}
    lefts = [_line(random, names) for _ in range(options.constraints)]
    rights = [left.at(point) + random.randint(1, 5) for left in lefts]
    form = -side * bowl(random, names, crossed=random.random() < 0.3)
    if options.form == "ellipse":
        form, lefts[0] = constant(random.randint(0, 20)), bowl(random, names, crossed=False)
        # A line through one rational point of the ellipse meets it at another.
        mirrored = {name: x * random.choice((1, -1)) for name, x in point.items()}
        rights = [left.at(mirrored) for left in lefts]
    pull = constant(0)
    for place, left in enumerate(lefts):
        if place < options.binding:
            rights[place] = left.at(point)
            pull += side * random.randint(1, 6) * left / left.degree
        elif left.at(point) >= rights[place]:
            return None
    objective = stationary_at(form, pull, point)
    if (
        len(set(lefts)) < len(lefts)
        or max(map(abs, objective.terms.values())) > LARGEST_COEFFICIENT
    ):
        return None
    rows = [
        row(left, "<=", right) if max(left.terms.values()) > 0 else row(-left, ">=", -right)
        for left, right in zip(lefts, rights, strict=True)
    ]
    random.shuffle(rows)
    signs = [Condition(name, ">=", ZERO) for name in names if options.non_negative]
    return programme(options.sense, names, objective, rows + signs)


def _line(random: Random, names: tuple[str, ...]) -> Polynomial:
    coefficients = [random.choice((1, 1, 1, 2, 2, 3, -1)) for _ in names]
    return (
        linear_polynomial(coefficients, names) / gcd(*coefficients) * random.choice((1, 1, 1, -1))
    )


def _is_clean(problem: NonlinearProgram, most: int) -> bool:
    """Small denominators in every case, and no two cases with one point."""
    seen = set()
    for case in stationary_cases(Setting(problem)):
        for each in case.candidates:
            numbers = (*each.x, *each.multipliers)
            if each.family or each.x in seen or max(n.denominator for n in numbers) > most:
                return False
            seen.add(each.x)
    return True
