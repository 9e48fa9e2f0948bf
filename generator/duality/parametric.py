"""Solved problems whose costs or right sides pass so many clean critical values."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import islice, pairwise
from random import Random
from typing import Literal

from generator.drawing import whole_numbers
from generator.duality.solved import (
    TRIES_PER_PROBLEM,
    Candidate,
    SolvedOptions,
    clean_optimum,
    cleanest,
    effort_limit,
    given_optimum,
    open_optimum,
    reachable_denominator,
)
from generator.linear.tableaux.cleanliness import largest_denominator
from generator.search import search
from solver.duality.optimum import Optimum
from solver.duality.parametric import conditions
from solver.duality.parametric_problem import ParametricProgram, Varying
from solver.duality.ranging import holding
from solver.duality.sweeping import UP, Leg, sweep, with_parameter
from solver.errors import InputError
from solver.exact import ZERO
from solver.linear.dual_pivoting import least_ratio_columns
from solver.linear.pivoting import least_ratio_rows
from solver.linear.problem import LinearProgram
from solver.settings import setting

USUAL_PIVOTS = 2


@dataclass(frozen=True)
class Options(SolvedOptions):
    vary: Varying = setting("costs", "whether the costs or the right sides depend on t")
    pivots: int | None = setting(
        None, "critical values at which the basis changes; usually 2", (1, 5)
    )
    outcome: Literal["optimal", "infeasible", "unbounded"] | None = setting(
        None, "how the problem is for large t; any, unless this is set"
    )
    quadratic: bool = setting(False, "put t^2 in the data, and ask for the first critical value")


def generate(random: Random, options: Options) -> ParametricProgram:
    _refuse_contradictions(options)
    refusal = (
        "Clean problems with these options are too rare or do not exist. Lower `pivots`, remove "
        "`outcome`, raise `max_denominator`, or use 3 `variables` and 3 `constraints`."
    )
    return search(_tries, random, options, limit=effort_limit(options), refusal=refusal)


def derive(program: LinearProgram, random: Random, options: Options) -> ParametricProgram:
    """A given programme with the parameter put in. Its own size and sense stand."""
    _refuse_contradictions(options)
    old = given_optimum(program, "parametric")
    limit = reachable_denominator(old, options.max_denominator)
    for pivots in [options.pivots] if options.pivots else range(_usual_pivots(program), 0, -1):
        candidates = _candidates(random, old, replace(options, pivots=pivots))
        if found := cleanest(candidates, limit):
            return found
    raise InputError(
        f'No way was found to vary the "{options.vary}" of this problem as asked. Lower `pivots`, '
        "remove `outcome`, or change `vary`."
    )


def _refuse_contradictions(options: Options) -> None:
    never = "infeasible" if options.vary == "costs" else "unbounded"
    if options.outcome == never:
        raise InputError(
            f'With `vary` as "{options.vary}", no value of t makes a solved problem {never}. '
            "Change `vary` or `outcome`."
        )
    if options.quadratic and (options.pivots or options.outcome):
        raise InputError("A `quadratic` question has no pivots. Remove `pivots` and `outcome`.")


def _usual_pivots(program: LinearProgram) -> int:
    return 1 if len(program.variables) + len(program.constraints) < 5 else USUAL_PIVOTS


def _tries(random: Random, options: Options) -> Iterator[ParametricProgram | None]:
    start = open_optimum if options.outcome == "unbounded" else clean_optimum
    while True:
        old = start(random, options.target())
        for found in islice(_candidates(random, old, options), TRIES_PER_PROBLEM):
            yield found.problem if found and found.is_clean(options.max_denominator) else None


def _candidates(
    random: Random, old: Optimum, options: Options
) -> Iterator[Candidate[ParametricProgram] | None]:
    base = old.problem
    count = len(base.variables if options.vary == "costs" else base.constraints)
    most = 4 if options.vary == "costs" else 6
    judged = _judged_first if options.quadratic else _judged
    name = next((each for each in "tuvw" if each not in base.variables), "theta")
    while True:
        slopes = whole_numbers(random, count, -most, most)
        curves = whole_numbers(random, count, -2, 2) if options.quadratic else ()
        problem = ParametricProgram(base, options.vary, slopes, curves, name)
        yield judged(problem, old, options) if sum(map(bool, slopes)) >= min(count, 2) else None


def _judged(
    problem: ParametricProgram, old: Optimum, options: Options
) -> Candidate[ParametricProgram] | None:
    legs = list(sweep(problem, with_parameter(problem, old, old.tableau), UP))
    if len(legs) - 1 != (options.pivots or _usual_pivots(problem.base)):
        return None
    if options.outcome not in (None, _ending(problem, legs[-1])):
        return None
    critical = [leg.critical for leg in legs if leg.critical]
    values = [ZERO, *(each.value for each in critical)]
    blemishes = (
        any(a >= b for a, b in pairwise(values)),
        any(len(each.columns) > 1 for each in critical),
        any(_has_tie(problem, leg) for leg in legs),
    )
    in_tableaux = largest_denominator(leg.tableau for leg in legs)
    return Candidate(problem, sum(blemishes), max(in_tableaux, *(t.denominator for t in values)))


def _judged_first(
    problem: ParametricProgram, old: Optimum, options: Options
) -> Candidate[ParametricProgram] | None:
    """A quadratic must set the first critical value. A root that is a surd is a blemish."""
    found = conditions(problem, old, old.tableau)
    first = holding(found).upper
    if not any(each.value.curve and first in each.value.roots() for each in found):
        return None
    roots = [root for each in found for root in each.value.roots()]
    denominators = [root.denominator for root in roots if isinstance(root, Fraction)]
    return Candidate(problem, len(roots) - len(denominators), max(denominators, default=1))


def _ending(problem: ParametricProgram, last: Leg) -> str:
    if last.critical is None:
        return "optimal"
    return "unbounded" if problem.varying == "costs" else "infeasible"


def _has_tie(problem: ParametricProgram, leg: Leg) -> bool:
    if leg.pivot is None:
        return False
    if problem.varying == "costs":
        return len(least_ratio_rows(leg.tableau, leg.pivot.column)) > 1
    return len(least_ratio_columns(leg.tableau, leg.pivot.row)) > 1
