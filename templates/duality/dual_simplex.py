"""The question, key, model answer and answer sheet of the dual simplex method."""

from collections.abc import Iterator

from solver.duality.dual_simplex import Instructions
from solver.duality.dual_steps import DUAL, HopelessRow
from solver.linear.dual_pivoting import infeasible_rows
from solver.linear.pivoting import improving_columns
from solver.linear.steps import LinearSolution
from templates.document import Block, Heading
from templates.duality.dual_pivots import dual_pivot, hopeless_row
from templates.linear.algebra import programme
from templates.linear.answers import blank_working, typed_working
from templates.linear.conclusion import conclusion
from templates.linear.equations import added_variables, objective_change, sign_changes, system
from templates.linear.prose import EXACT_FRACTIONS, ask, listed, number_of, say
from templates.linear.stages import Stage, stages_of
from templates.linear.style import view_of
from templates.linear.working import primal_telling, sections
from templates.sheet import SheetItem

RULES = {
    "any": "",
    "most-negative": "At each dual pivot, the most negative basic variable must leave. Any tie, to "
    "leave or to enter, is yours to break.",
}
GENERALISED = (
    "The start is not dual feasible, so use the generalised simplex method: dual pivots until the "
    "point is feasible, and then primal pivots."
)


def question(solution: LinearSolution, instructions: Instructions) -> tuple[Block, ...]:
    form = solution.form
    table = view_of(form, instructions.style).table
    task = ask(
        f"Solve by the dual simplex method, showing every {table}.",
        rules=[
            GENERALISED if any(cost > 0 for cost in form.costs()) else "",
            RULES[instructions.rule],
            EXACT_FRACTIONS if instructions.fractions else "",
        ],
    )
    return task, programme(solution.problem)


def worked(solution: LinearSolution, instructions: Instructions) -> tuple[Block, ...]:
    stages = stages_of(solution, instructions.style)
    return (
        *_setting_up(solution, stages[0]),
        *sections(solution, stages, _telling),
        *conclusion(solution, stages),
    )


def model_answer(solution: LinearSolution, instructions: Instructions) -> str:
    return typed_working(solution, instructions.style)


def answer_sheet(solution: LinearSolution, instructions: Instructions) -> tuple[SheetItem, ...]:
    return blank_working(solution, instructions.style)


def _setting_up(solution: LinearSolution, first: Stage) -> Iterator[Block]:
    form, view = solution.form, first.view
    yield Heading("Standard form", earns=("setup",))
    yield say(
        *sign_changes(form),
        *_as_ceilings(solution),
        added_variables(form, view, "slack"),
        objective_change(form, view),
        "With every variable non-negative, the problem is:",
    )
    yield system(form, view)
    yield say(_plan(first))


def _as_ceilings(solution: LinearSolution) -> Iterator[str]:
    posed = enumerate(solution.problem.constraints, 1)
    if equations := [number for number, row in posed if row.relation == "="]:
        which = number_of(len(equations), "constraint {} by", "constraints {} each by")
        yield (
            f"Replace {which.format(listed(equations, mark=''))} two inequalities, first $<=$ and "
            "then $>=$, and number the constraints afresh."
        )
    if turned := [number for number, sign in enumerate(solution.form.row_signs, 1) if sign < 0]:
        yield (
            f"Multiply constraint{number_of(len(turned), '', 's')} {listed(turned, mark='')} by "
            "$-1$, so that every constraint is of the form $<=$. A right side may be negative."
        )


def _plan(first: Stage) -> str:
    tableau, view = first.tableau, first.view
    sign = f"{view.reduced} is {view.improving}"
    if not infeasible_rows(tableau):
        return "The slack basis is already feasible, so no dual pivot is needed."
    if improving_columns(tableau):
        return (
            f"The slack basis is not feasible. Nor is it dual feasible, since some {sign}, so the "
            "dual simplex method cannot start. We use the generalised simplex method: dual pivots "
            "until the point is feasible, and then any primal pivots that are needed."
        )
    return (
        f"The slack basis is not feasible, but it is dual feasible: no {sign}. Each dual pivot "
        "keeps it so, and we stop when no basic variable is negative."
    )


def _telling(solution: LinearSolution, stage: Stage) -> Iterator[Block]:
    tableau, view, ending = stage.tableau, stage.view, solution.steps[-1]
    if stage.pivot and stage.reason == DUAL:
        yield from dual_pivot(tableau, stage.pivot, view)
    elif isinstance(ending, HopelessRow):
        yield from hopeless_row(tableau, tableau.basic_names.index(ending.basic), view)
    else:
        feasible = "No basic variable is negative, so the point is feasible."
        yield from primal_telling(solution, stage, feasible if stage.led_by == DUAL else "")
