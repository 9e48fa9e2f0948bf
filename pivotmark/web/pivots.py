"""Choosing each pivot of a solution whose steps are tableaux, with the arithmetic done for you."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from solver.errors import InputError
from solver.integer.cuts import with_cut
from solver.integer.cutting import Cutting, legal_cuts
from solver.integer.gomory import CutSolution
from solver.linear.artificials import remove_artificials
from solver.linear.augmented import fresh_name
from solver.linear.dual_pivoting import infeasible_rows, legal_dual_pivots, negative_columns
from solver.linear.pivoting import (
    improving_columns,
    least_ratio_rows,
    legal_pivots,
    positive_artificials,
)
from solver.linear.problem import LinearProgram
from solver.linear.steps import Cycle, TableauStep
from solver.linear.tableau import Pivot, Tableau
from solver.records import Solution

MOST_MOVES = 60
# These pivots tidy up or look further. The method has no rule for choosing them.
_ASIDES = ("drive-out", "other-optimum")

Method = Literal["primal", "dual", "as-shown"]
Move = Pivot | None  # None says that the stage is over.


@dataclass(frozen=True)
class Stage:
    """A run of the solution's pivots by one method, such as a phase or the pivots after a cut.

    Under `as-shown` there is more to the choice than the tableau tells, so only these are taken.
    """

    method: Method
    phase: int
    start: Tableau
    pivots: tuple[Pivot, ...]
    end: Tableau


@dataclass(frozen=True)
class Position:
    """A tableau that the student has reached, and the `move` that they made on it."""

    stage: Stage
    tableau: Tableau
    depth: int = 0
    move: Move = None

    def legal_moves(self) -> list[Move]:
        """The preferred one first."""
        tableau, stage = self.tableau, self.stage
        if stage.method == "as-shown":
            return [stage.pivots[self.depth] if self.depth < len(stage.pivots) else None]
        pivots = legal_dual_pivots(tableau) if stage.method == "dual" else legal_pivots(tableau)
        return [None, *pivots] if self.ending else [*pivots]

    @property
    def ending(self) -> str:
        """The name of the reason why the stage may stop here, or nothing."""
        tableau, stage = self.tableau, self.stage
        if stage.method == "as-shown":
            return "as-shown" if self.depth == len(stage.pivots) else ""
        if stage.method == "primal":
            return _primal_ending(tableau, stage.phase)
        if not (rows := infeasible_rows(tableau)):
            return "optimal"
        return "" if all(negative_columns(tableau, i) for i in rows) else "hopeless"

    def objection(self, move: Move) -> str:
        """The name of what is wrong with a move, or nothing."""
        if move in self.legal_moves():
            return ""
        if move is None:
            return "not-over"
        if move.column in self.tableau.basis:
            return "basic-column"
        if not self.tableau.entry(*move):
            return "zero"
        if self.stage.method == "as-shown":
            return "not-as-shown"
        by_method = _dual_objection if self.stage.method == "dual" else _primal_objection
        return by_method(self.tableau, move)


@dataclass(frozen=True)
class Play:
    """`now` is None once the last stage is over."""

    past: tuple[Position, ...]
    now: Position | None

    @property
    def has_cycled(self) -> bool:
        now = self.now
        return now is not None and any(
            each.stage is now.stage and set(each.tableau.basis) == set(now.tableau.basis)
            for each in self.past
        )


def stages_of(solution: Solution) -> list[Stage]:
    """Empty if the solution makes no pivot."""
    stages: list[Stage] = []
    for step, pivot in _pivots_made(solution):
        method, end = _method_of(solution, step.tableau, pivot), step.tableau.pivot(pivot)
        last = stages[-1] if stages else None
        if last and (last.method, last.phase, last.end) == (method, step.phase, step.tableau):
            stages[-1] = replace(last, pivots=(*last.pivots, pivot), end=end)
        else:
            stages.append(Stage(method, step.phase, step.tableau, (pivot,), end))
    return [
        stage
        if Position(stage, stage.end, len(stage.pivots)).ending
        else replace(stage, method="as-shown")
        for stage in stages
    ]


def play(solution: Solution, moves: Sequence[Move]) -> Play:
    past: list[Position] = []
    planned = (Position(each, each.start) for each in stages_of(solution))
    now = next(planned, None)
    for move in moves:
        if now is None or move not in now.legal_moves() or len(past) >= MOST_MOVES:
            raise InputError("These pivots cannot be followed any further. Start again.")
        past.append(replace(now, move=move))
        if move:
            now = Position(now.stage, now.tableau.pivot(move), now.depth + 1)
        else:
            now = next(planned, None) if now.stage.method == "as-shown" else _after(solution, now)
    return Play(tuple(past), now)


def _pivots_made(solution: Solution) -> Iterator[tuple[TableauStep, Pivot]]:
    """After a cycle, the working starts again."""
    start = max((i for i, step in enumerate(solution.steps) if isinstance(step, Cycle)), default=0)
    for step in solution.steps[start:]:
        if isinstance(step, TableauStep) and step.pivot and step.reason not in _ASIDES:
            yield step, step.pivot


def _method_of(solution: Solution, tableau: Tableau, pivot: Pivot) -> Method:
    # A problem that changes a linear programme is pivoted by the same rules.
    programme = getattr(solution.problem, "original", solution.problem)
    if not isinstance(programme, LinearProgram) or tableau.symbol != "M":
        return "as-shown"
    if infeasible_rows(tableau):
        is_dual = not improving_columns(tableau) and pivot in legal_dual_pivots(tableau)
        return "dual" if is_dual else "as-shown"
    return "primal" if pivot in legal_pivots(tableau) else "as-shown"


def _after(solution: Solution, last: Position) -> Position | None:
    """Phase II, or the next cut, from the student's own tableau. None if the method is over."""
    linear = solution.relaxation if isinstance(solution, CutSolution) else solution
    tableau, form = last.tableau, getattr(linear, "form", None)
    if last.ending == "feasible" and form:
        feasible = remove_artificials(tableau)[1]
        start = feasible.with_costs(form.costs()[: len(feasible.columns)])
        return Position(Stage("primal", 2, start, (), start), start)
    if last.ending != "optimal" or not isinstance(solution, CutSolution):
        return None
    state = Cutting.start(solution.relaxation.form, tableau)
    if state.finished:
        return None
    slacks = set(tableau.columns) - {each.name for each in state.form.columns}
    cut = next(legal_cuts(state))
    slack = fresh_name("G", len(slacks) + 1, tableau.columns)
    start = with_cut(tableau, slack, cut.coefficients, cut.source.fraction)
    return Position(Stage("dual", 0, start, (), start), start)


def _primal_ending(tableau: Tableau, phase: int) -> str:
    if positive_artificials(tableau):
        return "" if any(legal_pivots(tableau)) else "artificial"
    if phase == 1:
        return "feasible"
    if not (columns := improving_columns(tableau)):
        return "optimal"
    return "" if all(least_ratio_rows(tableau, j) for j in columns) else "unbounded"


def _primal_objection(tableau: Tableau, pivot: Pivot) -> str:
    if pivot.column in tableau.artificial:
        return "artificial"
    if pivot.column not in improving_columns(tableau):
        return "not-improving"
    return "negative" if tableau.entry(*pivot) < 0 else "not-least-row"


def _dual_objection(tableau: Tableau, pivot: Pivot) -> str:
    if pivot.row not in infeasible_rows(tableau):
        return "feasible-row"
    return "positive" if tableau.entry(*pivot) > 0 else "not-least-column"
