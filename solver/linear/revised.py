"""The revised simplex method. Its route is the tableau's, told through B^-1."""

from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, Literal

from solver.algebra.matrices import Matrix, Vector
from solver.exact import parts
from solver.linear.artificials import remove_artificials
from solver.linear.augmented import Augmented
from solver.linear.bases.formulas import eta_column, ratios_of
from solver.linear.bases.updating import InverseUpdate, UpdatedInverse, updated
from solver.linear.ending import conclude, continuous_form
from solver.linear.pivoting import climb, positive_artificials
from solver.linear.problem import LinearProgram
from solver.linear.steps import LinearSolution, TableauStep, route_steps
from solver.linear.tableau import Tableau
from solver.records import Step, plain
from solver.settings import setting

ACCEPTS = (LinearProgram, InverseUpdate)
METHOD = "revised"


@dataclass(frozen=True)
class Instructions:
    form: Literal["inverse", "product"] = setting(
        "inverse", "keep B^-1 itself, or keep it as a product of eta matrices"
    )
    fractions: bool = setting(False, "demand exact fractions, so that rounded decimals lose marks")


@dataclass(frozen=True)
class Iteration(Step):
    """Always of a maximum. `reason` is as in a `TableauStep`.

    With a column `entering` and no `row` leaving, the problem is unbounded.
    """

    type = "iteration"
    tableau: Tableau
    costs: Vector
    start: tuple[int, ...] = field(repr=False)
    phase: int
    entering: int | None = None
    row: int | None = None
    reason: str = ""

    @property
    def inverse(self) -> Matrix:
        return tuple(tuple(row.at(j) for j in self.start) for row in self.tableau.rows)

    @property
    def values(self) -> Vector:
        return tuple(row.at(-1) for row in self.tableau.rows)

    @property
    def multipliers(self) -> Vector:
        return tuple(self.tableau.objective[-1].at(j) + self.costs[j] for j in self.start)

    @property
    def reduced_costs(self) -> dict[int, Fraction]:
        """zj - cj of each column that could enter."""
        tableau = self.tableau
        barred = {*tableau.basis, *tableau.artificial}
        return {j: parts(d)[0] for j, d in enumerate(tableau.reduced_costs()) if j not in barred}

    @property
    def column(self) -> Vector:
        at = self.entering
        return () if at is None else tuple(row.at(at) for row in self.tableau.rows)

    @property
    def ratios(self) -> dict[int, Fraction]:
        return {} if self.reason == "drive-out" else ratios_of(self.values, self.column)

    @property
    def eta(self) -> Vector:
        return () if self.row is None else eta_column(self.column, self.row)

    def to_plain(self) -> dict[str, Any]:
        names, basis = self.tableau.columns, self.tableau.basic_names
        data = {
            "type": self.type,
            "phase": self.phase or None,
            "basis": basis,
            "inverse": self.inverse,
            "x_B": self.values,
            "multipliers": self.multipliers,
            "reduced_costs": {names[j]: d for j, d in self.reduced_costs.items()},
        }
        if self.entering is not None:
            ratios = {basis[i]: ratio for i, ratio in self.ratios.items()}
            data |= {"entering": names[self.entering], "column": self.column, "ratios": ratios}
        if self.row is not None:
            data |= {"leaving": basis[self.row], "eta": self.eta, "reason": self.reason}
        return {key: plain(value) for key, value in data.items()}


def solve(
    problem: LinearProgram | InverseUpdate, instructions: Instructions
) -> LinearSolution | UpdatedInverse:
    if isinstance(problem, InverseUpdate):
        return updated(problem)
    form = continuous_form(problem, METHOD)
    solution, unlimited = _by_tableaux(form)
    steps: list[Step] = []
    ended = False
    for step in solution.steps:
        if not isinstance(step, TableauStep):
            steps.append(step)
        elif not ended:
            costs = form.phase_one_costs() if step.phase == 1 else form.costs()
            row, entering = step.pivot or (None, unlimited)
            steps.append(
                Iteration(step.tableau, costs, form.basis, step.phase, entering, row, step.reason)
            )
            ended = step.pivot is None
    return replace(solution, steps=tuple(steps))


def iterations_of(solution: LinearSolution) -> list[Iteration]:
    return solution.steps_of(Iteration)


def _by_tableaux(form: Augmented) -> tuple[LinearSolution, int | None]:
    """B stays square, so a redundant row keeps its artificial variable, basic at zero."""
    start, earlier = form.tableau(form.phase_one_costs()), []
    if form.artificial:
        first = climb(start, until_feasible=True)
        if positive_artificials(first.last):
            return conclude(form, METHOD, (), first, phase=1), None
        removal = remove_artificials(first.last)[0]
        *driving, last = (step for step in removal if isinstance(step, TableauStep))
        start, earlier = last.tableau, [*route_steps(first, phase=1), *driving]
    route = climb(start.with_costs(form.costs()))
    return conclude(form, METHOD, earlier, route, 2 if form.artificial else 0), route.unlimited
