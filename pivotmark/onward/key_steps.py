"""What is right in each part of a method of steps, in a few lines that a tutor can scan."""

from collections.abc import Iterable, Sequence

from grader.scheme import Part
from solver.duality.dual import DualSolution
from solver.duality.pair import PairSolution
from solver.duality.sensitivity import SensitivitySolution
from solver.dynamic.process import StageTable
from solver.dynamic.records import DpSolution
from solver.integer.gomory import CutSolution, CutStep
from solver.linear import revised
from solver.linear.instructions import StyleName
from solver.linear.steps import LinearSolution, Optimal, TableauStep
from solver.linear.tableau import Pivot
from solver.nonlinear.wolfe import WolfeSolution
from solver.records import Solution
from solver.transport.assignment import Adjustment, AssignmentSolution, Covering, Reduction
from solver.transport.board import filled
from solver.transport.steps import Allocate, FirstAllocation, Iteration, TransportSolution
from templates.linear.style import view_of
from templates.transport.first_allocation import RULES, listed, typed_penalties
from templates.transport.hungarian_figure import lines_text

Lines = dict[Part, list[str]]


def step_lines(solution: Solution, instructions: object) -> Lines:
    """Nothing, for a kind that is not worked in tables."""
    match solution:
        case TransportSolution():
            return _allocations(solution)
        case AssignmentSolution():
            return _hungarian(solution)
        case DpSolution():
            return _stages(solution.steps_of(StageTable))
        case CutSolution():
            return _tableaux(solution.relaxation, solution.steps, instructions)
        case DualSolution(solved=LinearSolution() as dual) if _is_through_dual(instructions):
            found = _tableaux(dual, dual.working, instructions)
            return {"choices": found["choices"], "arithmetic": found["arithmetic"]}
        case PairSolution():
            return {}
        case WolfeSolution(system=linear) | (LinearSolution() as linear):
            return _tableaux(linear, linear.working, instructions)
        case SensitivitySolution(linear=linear) if solution.update or not solution.old:
            return _tableaux(linear, linear.working, instructions)
    return {}


def _is_through_dual(instructions: object) -> bool:
    return getattr(instructions, "optimum", False) == "through-dual"


def _tableaux(linear: LinearSolution, steps: Sequence[object], instructions: object) -> Lines:
    style: StyleName = getattr(instructions, "style", "z-last")
    reached: list[str] = []
    choices: list[str] = []
    setup: list[str] = []
    for step in steps:
        if isinstance(step, Optimal):
            break
        if isinstance(step, CutStep):
            choices.append(f"cut from {view_of(linear.form, style).name(step.source)}")
        if isinstance(step, revised.Iteration):
            entering, row = step.entering, step.row
            pivot = None if entering is None or row is None else Pivot(row, entering)
            step = TableauStep(step.tableau, pivot, phase=step.phase)
        if not isinstance(step, TableauStep):
            continue
        tableau, view = step.tableau, view_of(linear.form, style, step.phase)
        basics = view.basic_names(tableau)
        values = _joined(f"{name} = {tableau.rhs(i)}" for i, name in enumerate(basics))
        reached.append(f"{values}; {view.objective} = {tableau.value * view.direction}")
        costs = (view.reduced_cost(tableau, j) for j in range(len(tableau.columns)))
        setup = setup or [values, f"Objective row: {_joined(costs)}"]
        if step.pivot:
            entering_name = view.names(tableau)[step.pivot.column]
            choices.append(f"{entering_name} in, {basics[step.pivot.row]} out")
    return {"setup": setup, "choices": ["; ".join(choices)], "arithmetic": reached[1:] or reached}


def _allocations(solution: TransportSolution) -> Lines:
    board, tables = solution.board, solution.steps_of(Iteration)
    amounts = listed(board, filled(solution.steps_of(FirstAllocation)[0].amounts))
    balance = f"Supply and demand are both {sum(board.supply)}"
    balance += f", with a dummy {board.dummy}" if board.dummy else ""
    if not tables:
        order = _joined(board.name(each.cell) for each in solution.steps_of(Allocate))
        penalties = typed_penalties(solution)[:2]
        return {"setup": [balance], "choices": [order], "arithmetic": [*penalties, amounts]}
    moves = [f"{board.name(e.loop[0])} enters, θ = {e.theta}" for e in tables if e.loop]
    totals = f"Totals: {_joined(each.objective for each in tables)}"
    return {
        "setup": [balance, f"By {RULES[solution.start]}: {amounts}"],
        "choices": ["; ".join([*moves, "no evaluation is negative"])],
        "arithmetic": [totals, f"Last: {listed(board, filled(tables[-1].amounts))}"],
    }


def _hungarian(solution: AssignmentSolution) -> Lines:
    start, steps, size = solution.start, solution.steps, len(solution.start.rows)
    setup = f"{size} by {size}"
    if len(solution.problem.rows) != len(solution.problem.columns):
        setup += ", with a dummy"
    if start.largest_profit is not None:
        setup += f", each profit taken from {start.largest_profit}"
    covers = [each.cover for each in steps if isinstance(each, Covering)]
    lines = [f"{e.count} lines: {lines_text(e, start)}" for e in covers if 0 < e.count < size]
    minima = [
        f"Least in the {e.along}: {_joined(e.minima)}" for e in steps if isinstance(e, Reduction)
    ]
    amounts = [f"Adjust by {each.smallest}" for each in steps if isinstance(each, Adjustment)]
    last = [f"{size} lines are needed, so stop"] if covers[-1].count == size else []
    return {"setup": [setup], "choices": [*lines, *last], "arithmetic": [*minima, *amounts]}


def _stages(stages: Sequence[StageTable]) -> Lines:
    lines: Lines = {}
    for stage in stages:
        rows, name = [row for row in stage.rows if row.best], f"Stage {stage.number}"
        best = _joined(f"{row.state} → {row.best[0]}" for row in rows)
        values = _joined(f"f({row.state}) = {row.value}" for row in rows)
        lines.setdefault("choices", []).append(f"{name}: {best}")
        lines.setdefault("arithmetic", []).append(f"{name}: {values}")
    return lines


def _joined(values: Iterable[object]) -> str:
    return ", ".join(map(str, values))
