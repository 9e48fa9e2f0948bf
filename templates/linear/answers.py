"""Tableau working as a student types it: the model answer, and the sheet to fill in."""

from collections.abc import Iterator, Sequence
from operator import add

from solver.linear.instructions import StyleName
from solver.linear.problem import point_text
from solver.linear.steps import LinearSolution, OtherOptimum
from templates.booklet import asking
from templates.linear.stages import stages_of
from templates.linear.style import View, view_of
from templates.linear.tableaux import blank_tableau, typed_tableau
from templates.linear.working import PHASES
from templates.sheet import Hint, Prompt, SheetItem

DICTIONARIES_OFFERED = 6


def typed_working(solution: LinearSolution, style: StyleName, *, other_optima: bool = False) -> str:
    roles = ("route", "end", "onward") if other_optima else ("route", "end")
    tableaux = [
        f"{PHASES[stage.phase] * stage.opens}\n{typed_tableau(stage.tableau, stage.view)}".lstrip(
            "\n"
        )
        for stage in stages_of(solution, style)
        if stage.role in roles
    ]
    return "\n\n".join([*tableaux, "".join(_answer_lines(solution, other_optima))])


def blank_working(
    solution: LinearSolution,
    style: StyleName,
    phases: Sequence[int] = (0,),
    *,
    other_optima: bool = False,
) -> tuple[SheetItem, ...]:
    form, problem = solution.form, solution.problem
    views = {PHASES[phase]: view_of(form, style, phase) for phase in phases}
    items: list[SheetItem] = [_how_to_fill_in(view_of(form, style))]
    for title, view in views.items():
        if view.style.equations:
            # Each has its equations, its objective, and an empty line after it.
            items.append(Prompt(title, DICTIONARIES_OFFERED * (len(form.rows) + 2)))
        else:
            names = [view.name(column.name) for column in form.columns]
            items.append(blank_tableau(names, len(form.rows), view, title))
    blanks = ", ".join(f"{name} = ..." for name in problem.variables)
    endings = f'"optimal, {blanks}, {problem.objective_name} = ...", "unbounded" or "infeasible"'
    items += [
        Hint(f"After Answer, write {endings}."),
        asking.answer((*problem.variables, problem.objective_name)),
    ]
    if other_optima:
        hint = f'If there is a second optimum, write "{blanks}".'
        also = Prompt("Also:", boxes=(asking.named(problem.variables),))
        items += [Hint(hint, "If there is a second optimum, give it here."), also]
    return tuple(items)


def _how_to_fill_in(view: View) -> Hint:
    if view.style.equations:
        return Hint(
            'Write one equation to a line, such as "s1 = 8 - 2x1 - (1/2)x2", with the objective '
            "last. Leave an empty line after each dictionary, and add lines if you need them."
        )
    return Hint("Fill in one grid for each tableau. Unused grids and columns may be left empty.")


def _answer_lines(solution: LinearSolution, other_optima: bool) -> Iterator[str]:
    problem, last = solution.problem, solution.steps[-1]
    if solution.status != "optimal":
        yield f"Answer: {solution.status}\n"
        return
    point = point_text(problem, tuple(solution.values.values()))
    yield f"Answer: optimal, {point}, {problem.objective_name} = {solution.objective}\n"
    if other_optima and isinstance(last, OtherOptimum):
        other = tuple(map(add, last.point, last.ray)) if last.ray else last.point
        yield f"Also: {point_text(problem, other)}\n"
