"""From the end of a route to a solution: optimal, unbounded or infeasible."""

from collections.abc import Sequence

from solver.errors import InputError
from solver.linear.artificials import remove_artificials
from solver.linear.augmented import Augmented, augment
from solver.linear.optima import dual_values, other_optimum
from solver.linear.pivoting import Route, climb, positive_artificials
from solver.linear.problem import LinearProgram
from solver.linear.steps import (
    Infeasible,
    LinearSolution,
    Optimal,
    StandardForm,
    TableauStep,
    Unbounded,
    route_steps,
)
from solver.linear.tableau import Tableau
from solver.records import Status, Step


def continuous_form(problem: LinearProgram, method: str) -> Augmented:
    """The standard form, for a method that would give a wrong answer to an integer problem."""
    if problem.integer:
        raise InputError(
            f"`{method}` cannot keep variables whole. Remove the `integer` or `binary` line "
            "to solve the relaxation, or choose a method for integer problems."
        )
    return augment(problem)


def conclude(
    form: Augmented, method: str, earlier: Sequence[Step], route: Route, phase: int = 0
) -> LinearSolution:
    """The solution whose working is the standard form, the earlier steps, and then this route."""
    last = route.last
    steps = [
        StandardForm(form),
        *earlier,
        *route_steps(route, phase),
        TableauStep(last, phase=phase),
    ]
    status: Status
    if stuck := positive_artificials(last):
        unlimited = None if route.unlimited is None else last.columns[route.unlimited]
        steps.append(Infeasible(tuple(last.basic_names[i] for i in stuck), unlimited))
        status = "infeasible"
    elif route.unlimited is not None:
        point, ray = form.original(last.point()), form.original(last.direction(route.unlimited))
        steps.append(Unbounded(last.columns[route.unlimited], point, ray))
        status = "unbounded"
    else:
        return optimal_solution(form, method, steps, last, phase)
    return LinearSolution(
        problem=form.problem, method=method, status=status, steps=tuple(steps), form=form
    )


def optimal_solution(
    form: Augmented, method: str, steps: Sequence[Step], last: Tableau, phase: int = 0
) -> LinearSolution:
    """The solution whose steps end at the optimal tableau `last`.

    The way to another optimum follows the `Optimal` step. It starts from `final`, which is `last`
    again unless artificials had to be removed.
    """
    final = last
    if last.artificial:
        feasible = remove_artificials(last)[1]
        final = climb(feasible.with_costs(form.costs()[: len(feasible.columns)])).last
    point = form.original(last.point())
    at_zero = [last.basic_names[i] for i, row in enumerate(last.rows) if not row.numerators[-1]]
    others = other_optimum(form, final, phase)
    return LinearSolution(
        problem=form.problem,
        method=method,
        status="optimal",
        steps=(*steps, Optimal(point, tuple(at_zero)), *others),
        objective=form.problem.value_at(point),
        values=dict(zip(form.problem.variables, point, strict=True)),
        unique=not others,
        duals=dual_values(form, final),
        form=form,
        final=final,
    )
