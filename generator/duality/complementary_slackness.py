"""Problems in which the conditions give a few equations with a clean solution."""

from collections.abc import Iterator
from dataclasses import dataclass
from random import Random

from generator.drawing import ends_as
from generator.duality.pairs import FORM_MEANING, Form, PairOptions, Shape, draft
from generator.search import search
from solver.duality import complementary_slackness as method
from solver.duality.complementary_slackness import GIVEN_MEANING, TEST_MEANING, Test, side_of
from solver.duality.forms import dual_of
from solver.duality.given import worse_point
from solver.duality.pair import by_simplex
from solver.duality.slackness import conditions_at, slacks_at, solve_conditions
from solver.errors import InputError
from solver.linear.problem import LinearProgram
from solver.settings import setting

# Roughly two seconds of work, in coefficients drafted.
TRIAL_EFFORT = 20_000


@dataclass(frozen=True)
class Options(PairOptions):
    form: Form = setting("non-negative", FORM_MEANING)
    equations: int | None = setting(None, "equations to solve together; usually 2", (1, 5))
    degenerate: bool = setting(False, "give a degenerate optimum, which leaves a choice open")
    given: str = setting("primal", GIVEN_MEANING)
    test: Test = setting(False, TEST_MEANING)


def generate(random: Random, options: Options) -> LinearProgram:
    refusal = (
        f"Problems with {options.variables} variables, {options.constraints} constraints and "
        f"{_shape(options).basic} equations to solve, with denominators up to "
        f"{options.max_denominator}, are too rare. Raise `max_denominator`, or lower `equations`, "
        "`variables` or `constraints`."
    )
    limit = TRIAL_EFFORT // max(options.variables * options.constraints, 12)
    return search(attempts, random, options, limit=limit, refusal=refusal)


def attempts(random: Random, options: Options) -> Iterator[LinearProgram | None]:
    """Every problem could carry either claim, so its looks do not give the verdict away."""
    shape = _shape(options)
    while True:
        problem = draft(random, shape)
        yield problem if problem and _will_do(problem, options) else None


def _will_do(problem: LinearProgram, options: Options) -> bool:
    if options.test in (True, "not-optimal") and not _has_false_claim(problem, options):
        return False
    solution = method.solve(problem, method.Instructions(options.given))
    if not ends_as(solution, _shape(options).outcome):
        return False
    if solution.status != "optimal":
        return _is_clean(solution, options)
    if options.degenerate and solution.partner.unique:
        return False
    plain = options.outcome == "optimal" and not options.degenerate
    return not (plain and solution.solved.free) and _is_clean(solution, options)


def _has_false_claim(problem: LinearProgram, options: Options) -> bool:
    """A corner beside the optimum, in whole numbers and with as few zeros as it can have."""
    dual = dual_of(problem)
    own, other = (problem, dual) if side_of(options.given) == "primal" else (dual, problem)
    solved = by_simplex(own)
    point = worse_point(solved, other)
    if point is None or any(x.denominator > 1 for x in point):
        return solved.status != "optimal"
    least = min(sum(map(bool, solved.values.values())), len(point) - 1, 2)
    found = solve_conditions(other, conditions_at(own, point, slacks_at(own, point)))
    if found.start is None or found.free or sum(map(bool, point)) < least:
        return False
    return all(y.denominator <= options.max_denominator for y in found.start)


def _is_clean(solution: method.SlacknessSolution, options: Options) -> bool:
    solved = solution.solved
    points = (solution.task.point, solved.start, solution.partner.point, *solved.directions)
    return all(x.denominator <= options.max_denominator for each in points for x in each or ())


def _shape(options: Options) -> Shape:
    side = side_of(options.given)
    if side is None:
        raise InputError(
            "A point in `given` fits only one problem. Give that `problem` too, "
            'or set `given` to "primal" or "dual".'
        )
    if options.outcome in ("unbounded", "infeasible") and (
        options.degenerate or options.test == "optimal"
    ):
        raise InputError(
            f"A problem that is {options.outcome} has no optimum to give. Change `outcome`, "
            "or remove `degenerate` and `test`."
        )
    # A degenerate optimum of the dual is a second optimum of the primal.
    outcome = "multiple" if options.degenerate and side == "dual" else options.outcome
    degenerate = options.degenerate and side == "primal"
    most = min(options.variables - (outcome == "multiple"), options.constraints - degenerate)
    basic = options.equations or min(2, most)
    if basic > most:
        raise InputError(
            f"With {options.variables} variables and {options.constraints} constraints there are "
            f"at most {most} equations to solve. Lower `equations`, or make the problem larger."
        )
    sense = options.sense or "max"
    return Shape(
        options.variables,
        options.constraints,
        sense,
        options.form,
        outcome,
        basic,
        degenerate,
        small=options.test is not False,
    )
