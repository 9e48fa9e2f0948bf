"""The marker for the revised simplex method, by the inverse or in product form.

The script is cut into passages, and each is put to the basis whose numbers it holds.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from grader.document.blocks import Document
from grader.fit.conclusion import Asked, find_conclusion
from grader.follow.route import Route, follow
from grader.linear.bases import updating
from grader.linear.bases.basis import ledger_of
from grader.linear.bases.finishing import closed, conclusion_findings, conclusion_of, ends_right
from grader.linear.bases.habits import LABELS, in_doubt, with_own_habits
from grader.linear.bases.iterations import Iteration, Setting, checked
from grader.linear.bases.linking import Linker
from grader.linear.bases.naming import (
    Columns,
)
from grader.linear.bases.passages import Passage, passages_in
from grader.linear.bases.progress import (
    label_findings,
    no_working,
    pivots_needed,
    progress_findings,
)
from grader.linear.bases.quantities import Quantity, quantities_in
from grader.linear.bases.reporting import marking_of
from grader.linear.bases.work import Habits, StepWork
from grader.records import Marking
from grader.scheme import Part
from solver.exact import Affine
from solver.linear.bases.system import equations_of
from solver.linear.bases.updating import UpdatedInverse
from solver.linear.revised import Instructions, iterations_of
from solver.linear.steps import LinearSolution


@dataclass(frozen=True, kw_only=True)
class RevisedMarking(Marking):
    """With the student's last iteration, before any pivot that ends it."""

    last: Iteration
    setting: Setting


def parts(solution: LinearSolution | UpdatedInverse, instructions: Instructions) -> dict[Part, str]:
    if isinstance(solution, UpdatedInverse):
        return updating.PARTS
    kept = "eta matrix" if instructions.form == "product" else "inverse"
    return {
        "setup": "the starting basis and its values",
        "choices": "the entering and the leaving variable of each pivot",
        "arithmetic": f"each {kept}, xB, y, reduced cost, entering column and ratio",
        "conclusion": "how the method ends, with any optimal point and its value",
    }


def mark(
    solution: LinearSolution | UpdatedInverse, instructions: Instructions, document: Document
) -> Marking:
    if isinstance(solution, UpdatedInverse):
        return updating.mark(solution.problem, document, fractions=instructions.fractions)
    form, problem = solution.form, solution.problem
    added = tuple(j for j, each in enumerate(form.columns) if each.role != "decision")
    columns = Columns(tuple(each.name for each in form.columns), added, form.artificial)
    if not form.rows:
        said = find_conclusion(document.lines, Asked(problem.variables, problem.objective_name))
        return marking_of([], conclusion_findings(said, solution, None, columns), (), said.text)

    quantities = quantities_in(document, columns, len(form.rows))
    passages = passages_in(document, quantities, columns, len(form.rows))
    setting = _setting(solution, instructions, columns, quantities)
    route, iterations = _followed(solution, setting, passages)
    if in_doubt(iterations):
        setting = with_own_habits(setting, iterations)
        route, iterations = _followed(solution, setting, passages)

    last = iterations[-1]
    conclusion = conclusion_of(document, solution, last)
    worked = any(each.work.right or each.work.wrong for each in iterations)
    findings = [
        *label_findings(iterations, columns),
        *(progress_findings(solution, setting, iterations) if worked else no_working()),
        *conclusion_findings(conclusion, solution, last if worked else None, columns),
    ]
    withdrawn = (line for passage in route.set_aside for line in passage.lines)
    marking = marking_of(
        [each.work for each in iterations if worked],
        findings,
        (line.number for line in (*conclusion.lines, *withdrawn)),
        conclusion.text,
        ends_right=ends_right(conclusion, solution),
    )
    return RevisedMarking(**vars(marking), last=route.last, setting=setting) if worked else marking


def _setting(
    solution: LinearSolution,
    instructions: Instructions,
    columns: Columns,
    quantities: Sequence[Quantity],
) -> Setting:
    form = solution.form
    costs = {0: form.big_m_costs()}
    if form.artificial and not any(
        isinstance(c.value, Affine) for e in quantities for c in e.cells
    ):
        costs = {1: form.phase_one_costs(), 2: form.costs()}
    habits = dict.fromkeys(costs, Habits(LABELS, fractions=instructions.fractions))
    per_choice = Fraction(1, 2 * max(pivots_needed(solution), 1))
    return Setting(columns, costs, habits, instructions.form == "product", per_choice)


def _followed(
    solution: LinearSolution, setting: Setting, passages: Sequence[Passage]
) -> tuple[Route[Iteration, Passage], list[Iteration]]:
    phase, columns = min(setting.costs), setting.columns
    ledger = ledger_of(*equations_of(solution.form), setting.costs[phase])
    work = StepWork(ledger, (), setting.habits[phase], title="Iteration")
    start = checked(setting, Iteration(solution.form.basis, phase, work, Passage(), work))
    lines = [line for passage in passages for line in passage.lines]
    route = follow(
        start,
        passages,
        Linker(setting, [each.tableau.basis for each in iterations_of(solution)], lines).links,
        lambda passage: sum(len(each.cells) for each in passage.quantities) + len(columns.names),
        lambda state: state.ending(state.work.ledger.own, columns) is not None,
    )
    return route, closed(setting, route.last).history()
