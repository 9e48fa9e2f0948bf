"""Problems whose dual is to be written, and perhaps solved."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from random import Random

from generator.drawing import ends_as
from generator.duality.pairs import FORM_MEANING, Form, PairOptions, Shape, draft
from generator.search import search
from solver.duality.dual import OPTIMUM_MEANING, Optimum, last_tableau
from solver.duality.forms import dual_of
from solver.duality.pair import by_simplex
from solver.errors import InputError
from solver.exact import parts
from solver.linear.problem import LinearProgram, numbered
from solver.linear.steps import LinearSolution
from solver.settings import setting

TRIAL_ATTEMPTS = 4000


@dataclass(frozen=True)
class Options(PairOptions):
    form: Form | None = setting(None, f"{FORM_MEANING}. Usually mixed")
    optimum: Optimum = setting(False, OPTIMUM_MEANING)
    pivots: int | None = setting(None, 'pivots on the dual, for "through-dual"', (1, 20))


def generate(random: Random, options: Options) -> LinearProgram:
    if options.optimum == "through-dual":
        return _minimum_with_clean_dual(random, options)
    if options.pivots is not None:
        raise InputError(
            'Writing a dual takes no pivots. Remove `pivots`, or set `optimum` to "through-dual".'
        )
    refusal = (
        f"Problems with {options.variables} variables and {options.constraints} constraints whose "
        f"last tableau has denominators up to {options.max_denominator} are too rare. "
        "Raise `max_denominator`, use fewer `variables` or `constraints`, or change `outcome`."
    )
    return search(attempts, random, options, limit=TRIAL_ATTEMPTS, refusal=refusal)


def attempts(random: Random, options: Options) -> Iterator[LinearProgram | None]:
    shape = Shape(
        options.variables,
        options.constraints,
        options.sense or "max",
        options.form or "mixed",
        options.outcome,
        basic=min(2, options.variables - (options.outcome == "multiple")),
    )
    while True:
        problem = draft(random, shape)
        yield problem if problem and _will_do(by_simplex(problem), options) else None


def _will_do(solved: LinearSolution, options: Options) -> bool:
    if not ends_as(solved, options.outcome):
        return False
    if not options.optimum:
        return True
    tableau = last_tableau(solved).tableau
    cells = [x for row in tableau.rows for x in row.fractions()]
    cells += [x for value in (*tableau.reduced_costs(), tableau.value) for x in parts(value)]
    return max(x.denominator for x in cells) <= options.max_denominator


def _minimum_with_clean_dual(random: Random, options: Options) -> LinearProgram:
    """The dual starts from the slack basis, which is the reason for going through it."""
    from generator.linear import simplex

    if options.sense == "max" or options.form not in (None, "canonical"):
        raise InputError(
            '"through-dual" sets a minimum in canonical form. Remove `sense` and `form`.'
        )
    if options.outcome not in ("optimal", "infeasible"):
        raise InputError('With "through-dual", set `outcome` to "optimal" or "infeasible".')
    wanted = simplex.Options(
        variables=options.constraints,
        constraints=options.variables,
        pivots=options.pivots,
        max_denominator=options.max_denominator,
        outcome="optimal" if options.outcome == "optimal" else "unbounded",
    )
    try:
        dual = simplex.generate(random, wanted)
    except InputError as error:
        raise error.at("For the dual, where `variables` and `constraints` change places") from None
    return replace(dual_of(dual, numbered("x", options.variables)), objective_name="z")
