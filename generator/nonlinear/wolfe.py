"""Problems for Wolfe's method, whose tableaux have small denominators and no ratio ties."""

from dataclasses import dataclass
from random import Random

from generator.drawing import ends_as
from generator.nonlinear.quadratic.drafts import QuadraticOptions, ends_as_wanted, find
from solver.linear.pivoting import least_ratio_rows, positive_artificials
from solver.nonlinear.problem import NonlinearProgram
from solver.nonlinear.quadratic.kuhn_tucker import complements, kuhn_tucker_system, starting_form
from solver.nonlinear.quadratic.program import quadratic_program
from solver.nonlinear.quadratic.restricted import Path, greedy_route
from solver.nonlinear.wolfe import Instructions, solve
from solver.settings import setting

TRIAL_ATTEMPTS = 2_500


@dataclass(frozen=True)
class Options(QuadraticOptions):
    pivots: int | None = setting(None, "pivots in the key; usually one more than variables", (1, 8))
    max_denominator: int | None = setting(
        None, "the largest denominator in any tableau; 6 for two variables, else 24", (1, 1000)
    )


def generate(random: Random, options: Options) -> NonlinearProgram:
    return find(random, options, _will_do, TRIAL_ATTEMPTS, "pivots")


def _will_do(problem: NonlinearProgram, options: Options) -> bool:
    program = quadratic_program(problem, "wolfe")
    form = starting_form(kuhn_tucker_system(program), options.variables)
    path = greedy_route(form.tableau(form.phase_one_costs()), complements(form))
    solvable = options.outcome in ("optimal", "multiple")
    if solvable == bool(positive_artificials(path[-1][0])) or not _is_clean(path, options):
        return False
    if not ends_as_wanted(program, options.outcome):
        return False
    return ends_as(solve(problem, Instructions()), options.outcome)


def _is_clean(path: Path, options: Options) -> bool:
    pivots = len(path) - 1
    usual = range(1, options.variables + 3)
    largest = options.max_denominator or (6 if options.variables == 2 else 24)
    return (
        (pivots == options.pivots if options.pivots else pivots in usual)
        and (options.outcome == "multiple" or not _has_tie(path))
        and all(
            entry.denominator <= largest
            for tableau, _ in path
            for row in (*tableau.rows, *tableau.objective)
            if row.denominator > largest
            for entry in row.fractions()
        )
    )


def _has_tie(path: Path) -> bool:
    """Many optima force one, since the system's equations then depend on each other."""
    return any(len(least_ratio_rows(each, pivot.column)) > 1 for each, pivot in path if pivot)
