"""A student's tableaux carried on to an answer, in their own names, row order and signs."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from operator import add

from grader.document.names import find_name, tidy
from grader.linear.marking.grid import matrix_of, tableau_of
from grader.linear.marking.primal import open_columns
from grader.linear.marking.script import TableauMarking
from grader.linear.marking.stage import Stage
from grader.records import Marking
from pivotmark.onward.pivoting import Pivoting, holding, pivoted
from pivotmark.onward.sheets import Place, Sheet, Way
from pivotmark.question import Question
from solver.errors import InputError
from solver.linear.instructions import StyleName
from solver.linear.optima import other_optimum
from solver.linear.steps import OtherOptimum, TableauStep
from solver.linear.tableau import Pivot
from solver.nonlinear.wolfe import WolfeSolution
from templates.linear.style import View, view_of
from templates.linear.tableaux import typed_tableau
from templates.linear.working import PHASES
from templates.sheet import Grid, Rows
from templates.sheets.filling import entries_of


def ways(question: Question, marking: Marking, sheet: Sheet, pivot: Place | None) -> Iterator[Way]:
    if not isinstance(marking, TableauMarking) or not marking.stages:
        return
    last, method = marking.stages[-1], method_of(question, marking)
    routes = method.routes(last)
    if pivot is not None and sheet.grids:
        chosen = _pivot_at(last, view_for(question, last), sheet.grids[-1], pivot)
        routes = iter([method.route_from(pivoted(last, chosen))])
    for route in routes:
        further, ending = ending_of(question, method, route[-1] if route else last)
        yield _written(question, last, [*route, *further], ending)


def method_of(question: Question, marking: TableauMarking) -> Pivoting:
    source_row = getattr(question.instructions, "source_row", "any")
    return Pivoting(question.kind.name, marking.rules, source_row)


def view_for(question: Question, stage: Stage) -> View:
    """The stage has the student's names already."""
    assert stage.form is not None
    style: StyleName = getattr(question.instructions, "style", "z-last")
    view = view_of(stage.form, style, 1 if question.kind.name == "wolfe" else stage.phase)
    costs = dict(zip((each.name for each in stage.form.columns), view.costs, strict=True))
    own = tuple(costs.get(name, Fraction(0)) for name in stage.own.columns)
    return replace(view, renamed={}, costs=own)


def _written(question: Question, last: Stage, route: Sequence[Stage], ending: str) -> Way:
    # The student's signs for the objective row may be the opposite of the sheet's.
    usual = view_for(question, last).row_sign
    signs = last.convention.row * usual, last.convention.value * usual
    if not any(sign == "value" for sign, _ in last.settled):
        signs = signs[0], signs[0]

    def typed(stage: Stage) -> str:
        tableau, view = stage.own, view_for(question, stage)
        if stage.phase == 2:
            tableau = tableau.without_columns(tableau.artificial.difference(tableau.basis))
        *body, (*reduced, value) = matrix_of(tableau)
        value += last.convention.offset if stage.phase == last.phase else 0
        objective = [*(each * signs[0] for each in reduced), value * signs[1]]
        shown = tableau if view.style.equations else tableau_of([*body, objective], tableau)
        return typed_tableau(shown, view)

    def title(stage: Stage) -> str:
        return "" if question.kind.name == "wolfe" else PHASES[stage.phase]

    def rows(stage: Stage) -> Rows:
        return entries_of(typed(stage)).tables[0][1]

    if not view_for(question, last).style.equations:
        return Way(rows(last), tuple((title(each), rows(each)) for each in route), ending)
    more = {title(last): ""}
    for stage in route:
        more[title(stage)] = f"{more.get(title(stage), '')}\n{typed(stage)}\n"
    return Way(ending=ending, more={label: text.rstrip() for label, text in more.items()})


def ending_of(question: Question, method: Pivoting, last: Stage) -> tuple[list[Stage], str]:
    """The closing lines, and any tableaux on the way to a second optimum."""
    status, form, own = method.ending(last), last.form, last.own
    if status is None or form is None:
        return [], ""
    if status != "optimal":
        return [], f"Answer: {status}"
    solution, problem, point = question.solution, form.problem, form.original(own.point())
    if isinstance(solution, WolfeSolution):
        problem = solution.program.region
        point = point[: len(problem.variables)]
        value = solution.program.value_at(point)
    elif isinstance(own.value, Fraction):
        value = own.value * form.direction + problem.constant
    else:
        value = problem.value_at(point)

    def assigned(values: Sequence[Fraction]) -> str:
        return ", ".join(f"{x} = {v}" for x, v in zip(problem.variables, values, strict=True))

    answer = f"Answer: optimal, {assigned(point)}, {problem.objective_name} = {value}"
    if not getattr(question.instructions, "other_optima", False) or open_columns(own):
        return [], answer
    final = own.without_columns(own.artificial.difference(own.basis))
    steps = other_optimum(form, final, last.phase)
    if not steps or not isinstance(other := steps[-1], OtherOptimum):
        return [], answer
    further = [holding(last, each.tableau) for each in steps[1:] if isinstance(each, TableauStep)]
    second = tuple(map(add, other.point, other.ray)) if other.ray else other.point
    return further, f"{answer}\nAlso: {assigned(second)}"


def _pivot_at(stage: Stage, view: View, grid: Grid, place: Place) -> Pivot:
    own, (row, column) = stage.own, place
    top = grid.heading_rows + view.style.objective_first
    body = [i for i in range(top, len(grid.rows)) if any(grid.rows[i])][: len(own.rows)]
    headings = grid.rows[grid.heading_rows - 1]
    entering = find_name(tidy(headings[column]), own.columns) if column < len(headings) else None
    if row not in body or entering is None:
        raise InputError("A pivot is an entry in a constraint's row, under a variable.")
    if entering in own.basis:
        raise InputError(f"{own.columns[entering]} is basic already, so it cannot enter.")
    if not own.entry(body.index(row), entering):
        raise InputError("That entry is zero, so it cannot be a pivot.")
    return Pivot(body.index(row), entering)
