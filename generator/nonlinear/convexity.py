"""Functions whose shape shows in their Hessian, and not in their look."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations
from random import Random
from typing import Literal

from generator.nonlinear.pieces import non_zero, programme, unknowns
from generator.search import search
from solver.algebra import minors
from solver.algebra.polynomial import Polynomial, variable
from solver.exact import ZERO
from solver.nonlinear.calculus.curvature import Shape
from solver.nonlinear.problem import Condition, NonlinearProgram
from solver.nonlinear.quadratic.program import linear_polynomial
from solver.nonlinear.trees import added, multiplied
from solver.settings import setting
from solver.syntax.expression import Operation

TRIAL_ATTEMPTS = 2000
SHAPES: tuple[Shape, ...] = ("convex", "concave", "neither")


@dataclass(frozen=True)
class Options:
    variables: int = setting(2, "variables of the function", (2, 4))
    form: Literal["quadratic", "quartic", "logarithmic"] = setting(
        "quartic", "a quadratic, alone or with a fourth power or a logarithm"
    )
    outcome: Shape | None = setting(None, "the answer. Usually it varies between students")


def generate(random: Random, options: Options) -> NonlinearProgram:
    wanted = replace(options, outcome=options.outcome or random.choice(SHAPES))
    refusal = "Such functions are too rare. Use fewer `variables`."
    return search(attempts, random, wanted, limit=TRIAL_ATTEMPTS, refusal=refusal)


def attempts(random: Random, options: Options) -> Iterator[NonlinearProgram | None]:
    names = unknowns(options.variables)
    while True:
        form = _form(random, names)
        kind = minors.definiteness([[e.coefficient() for e in row] for row in form.hessian(names)])
        singular = kind == minors.POSITIVE_SEMIDEFINITE and options.form != "quadratic"
        if singular or (kind == minors.INDEFINITE) != (options.outcome == "neither"):
            yield None
        else:
            yield _function(random, form, names, options)


def _form(random: Random, names: tuple[str, ...]) -> Polynomial:
    """Its squares are all positive, so that only the minors tell."""
    form = linear_polynomial([random.randint(-6, 6) for _ in names], names)
    for name in names:
        form += random.randint(1, 5) * variable(name) ** 2
    for first, second in random.sample(list(combinations(names, 2)), len(names) - 1):
        form += non_zero(random, 8) * variable(first) * variable(second)
    return form


def _function(
    random: Random, form: Polynomial, names: tuple[str, ...], options: Options
) -> NonlinearProgram:
    """The further term bends as the squares do, and fades from the Hessian somewhere."""
    side = {"convex": 1, "concave": -1}.get(str(options.outcome)) or random.choice((1, -1))
    name, size = random.choice(names), random.randint(1, 3)
    if options.form == "quartic":
        form += size * variable(name) ** 4
    problem = programme("classify", names, side * form)
    if options.form != "logarithmic":
        return problem
    assert isinstance(problem.objective, Operation)
    logarithm = multiplied(Fraction(-side * size), Operation("log", (name,)))
    objective = added(*problem.objective.operands, logarithm)
    return replace(problem, objective=objective, constraints=(Condition(name, ">", ZERO),))
