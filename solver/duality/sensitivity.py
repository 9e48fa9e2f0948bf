"""Post-optimal analysis: shadow prices and ranges, or one change followed from the old optimum."""

from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Literal

from solver.algebra.interval import Interval
from solver.duality.changes import ChangedProgram, Numbers
from solver.duality.dual_simplex import to_feasibility
from solver.duality.dual_steps import dual_steps
from solver.duality.optimum import Optimum, merged, optimum_of, solved
from solver.duality.ranging import Ranging, cost_rangings, rhs_rangings
from solver.duality.updating import Update, vacant_row
from solver.linear.ending import conclude, optimal_solution
from solver.linear.instructions import TableauInstructions
from solver.linear.pivoting import climb
from solver.linear.problem import LinearProgram
from solver.linear.steps import LinearSolution, StandardForm, TableauStep
from solver.linear.tableau import Pivot
from solver.records import Solution, Step
from solver.settings import setting

ACCEPTS = (LinearProgram, ChangedProgram)
METHOD = "sensitivity"
REPLACING = "replace-basic"


@dataclass(frozen=True)
class Instructions(TableauInstructions):
    ranges: Literal["both", "rhs", "costs"] = setting(
        "both", "which ranges to ask for, when the problem has no change"
    )


@dataclass(frozen=True, kw_only=True)
class SensitivitySolution(Solution):
    """`linear` is the working for the problem as it ends up.

    `old` is None if the original has no optimum, and `linear` then starts from the beginning.
    """

    problem: LinearProgram | ChangedProgram
    objective: Fraction | None = None
    duals: Numbers | None = None
    b_ranges: tuple[Interval, ...] | None = None
    c_ranges: tuple[Interval, ...] | None = None
    linear: LinearSolution = field(repr=False)
    old: Optimum | None = field(default=None, repr=False)
    update: Update | None = field(default=None, repr=False)

    def rangings(self, asked: str) -> list[Ranging]:
        letters = {"both": "bc", "rhs": "b", "costs": "c"}[asked]
        return [each for each in self.steps if isinstance(each, Ranging) and each.letter in letters]


def solve(
    problem: LinearProgram | ChangedProgram, instructions: Instructions
) -> SensitivitySolution:
    if isinstance(problem, LinearProgram):
        old = optimum_of(problem, METHOD)
        return _ranged(old) if old else _reported(problem, solved(problem, "simplex"))
    old = optimum_of(problem.original, METHOD, problem.changed)
    if old is None:
        return _reported(problem, solved(problem.changed, "simplex"))
    update = Update(old, problem)
    linear = continued(update)
    return replace(
        _reported(problem, linear),
        steps=(StandardForm(old.form), TableauStep(old.tableau), *linear.steps[1:]),
        duals=linear.duals and merged(linear.duals, len(problem.changed.constraints), update.split),
        old=old,
        update=update,
    )


def continued(update: Update) -> LinearSolution:
    """From the updated tableau: dual pivots while it is infeasible, and then primal ones."""
    form, start = update.form, update.applied(update.old.tableau)
    steps: list[Step] = []
    if (row := vacant_row(start)) is not None:
        pivot = Pivot(row, next(j for j, entry in enumerate(start.entries(row)) if entry))
        steps.append(TableauStep(start, pivot, REPLACING))
        start = start.pivot(pivot)
    route = to_feasibility(start)
    steps += dual_steps(route)
    if route.hopeless is None:
        return conclude(form, METHOD, steps, climb(route.last))
    return LinearSolution(
        problem=form.problem,
        method=METHOD,
        status="infeasible",
        steps=(StandardForm(form), *steps),
        form=form,
    )


def _ranged(old: Optimum) -> SensitivitySolution:
    opening = [StandardForm(old.form), TableauStep(old.tableau)]
    linear = optimal_solution(old.form, METHOD, opening, old.tableau)
    sides, costs = rhs_rangings(old, old.tableau), cost_rangings(old, old.tableau)
    return replace(
        _reported(old.problem, linear),
        steps=(*opening, *sides, *costs),
        duals=linear.duals and merged(linear.duals, len(sides), old.split),
        b_ranges=tuple(each.range for each in sides),
        c_ranges=tuple(each.range for each in costs),
        old=old,
    )


def _reported(
    problem: LinearProgram | ChangedProgram, linear: LinearSolution
) -> SensitivitySolution:
    return SensitivitySolution(
        problem=problem,
        method=METHOD,
        status=linear.status,
        steps=linear.steps,
        objective=linear.objective,
        values=linear.values,
        unique=linear.unique,
        duals=linear.duals,
        linear=linear,
    )
