"""The graphical method: draw the lines, find the corners, and compare the objective at them."""

from dataclasses import dataclass, replace

from solver.errors import InputError
from solver.linear.augmented import augment
from solver.linear.lattice import with_whole_points
from solver.linear.plane import (
    MOST_CONSTRAINTS,
    GraphicalSolution,
    drawn,
)
from solver.linear.problem import LinearProgram
from solver.linear.two_phase import in_phases
from solver.settings import setting

ACCEPTS = LinearProgram


@dataclass(frozen=True)
class Instructions:
    fractions: bool = setting(False, "demand exact fractions, so that rounded decimals lose marks")
    other_optima: bool = setting(False, "ask for a second optimum, if there is one")


def solve(problem: LinearProgram, instructions: Instructions) -> GraphicalSolution:
    _require_drawable(problem)
    solution = drawn(problem)
    if problem.integer:
        return with_whole_points(solution)
    if solution.status != "optimal":
        return solution
    return replace(solution, duals=in_phases(augment(problem), "simplex", "largest").duals)


def _require_drawable(problem: LinearProgram) -> None:
    other = problem.fitting_methods()[0]
    if len(problem.variables) != 2:
        raise InputError(
            f"`graphical` needs exactly two variables, and this problem has "
            f"{len(problem.variables)}. Try `{other}`."
        )
    if len(problem.constraints) > MOST_CONSTRAINTS:
        raise InputError(
            f"`graphical` draws at most {MOST_CONSTRAINTS} constraints. Try `{other}`."
        )
