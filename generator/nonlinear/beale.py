"""Problems for Beale's method, with small denominators and, as a rule, a free variable."""

from dataclasses import dataclass
from random import Random

from generator.drawing import ends_as
from generator.nonlinear.quadratic.drafts import QuadraticOptions, find
from solver.nonlinear.beale import Instructions, Iteration, feasible_start, iterations, solve
from solver.nonlinear.problem import NonlinearProgram
from solver.nonlinear.quadratic.dictionary import Dictionary
from solver.nonlinear.quadratic.program import quadratic_program
from solver.settings import setting

TRIAL_ATTEMPTS = 900


@dataclass(frozen=True)
class Options(QuadraticOptions):
    iterations: int | None = setting(
        None, "moves in the key; usually the number of variables, or one more", (1, 8)
    )
    max_denominator: int | None = setting(
        None, "the largest denominator in any equation; 12 for two variables, else 48", (1, 1000)
    )


def generate(random: Random, options: Options) -> NonlinearProgram:
    return find(random, options, _will_do, TRIAL_ATTEMPTS, "iterations")


def _will_do(problem: NonlinearProgram, options: Options) -> bool:
    start = feasible_start(quadratic_program(problem, "beale"))
    if not isinstance(start, Dictionary):
        return options.outcome == "infeasible"
    size = options.variables
    largest = options.max_denominator or (12 if size == 2 else 48)
    moves = -1
    for step in iterations(start, problem.variables):
        moves += 1
        if not _is_clean(step, largest):
            return False
    usual = range(
        size if options.outcome == "optimal" and options.relations != "mixed" else 1, size + 2
    )
    fits = moves == options.iterations if options.iterations else moves in usual
    return fits and ends_as(solve(problem, Instructions()), options.outcome)


def _is_clean(step: Iteration, largest: int) -> bool:
    """With no tie for what stops the entering variable."""
    state = step.dictionary
    lines = (*state.rows.values(), state.objective)
    return all(c.denominator <= largest for line in lines for c in line.terms.values()) and (
        step.move is None or len(list(state.moves_of(step.move.entering))) == 1
    )
