"""Bringing a parameter into the given tableau, and how far that basis then holds."""

from collections.abc import Iterator

from solver.algebra.interval import Interval
from solver.algebra.quadratic import Quadratic
from solver.algebra.text import column_text, matrix_text
from solver.duality.optimum import Optimum
from solver.duality.parametric import ParametricSolution, basic_values, conditions
from solver.exact import ZERO
from templates.document import Block, Box, Equations, Heading
from templates.duality.optimum import (
    conditions_table,
    displayed,
    inverse_blocks,
    shown_span,
)
from templates.linear.algebra import (
    bracketed,
)
from templates.linear.prose import maths, phrase, say
from templates.linear.style import View


def bringing_in(solution: ParametricSolution, old: Optimum, view: View) -> Iterator[Block]:
    problem, t = solution.problem, solution.problem.parameter
    if problem.varying == "costs":
        yield say(f"The costs affect only the objective {view.row}, so every point stays feasible.")
        yield from _priced(solution, old, view)
        return
    yield from inverse_blocks(old, view)
    yield say(f"The right sides affect only the basic variables' values and ${view.objective}$:")
    yield displayed(
        f"x_B = B^{{-1}} b({t}) = {matrix_text(old.inverse)} {column_text(problem.data)} = "
        f"{column_text(basic_values(problem, old, old.tableau))}"
    )


def _priced(solution: ParametricSolution, old: Optimum, view: View) -> Iterator[Block]:
    """zj - cj for each non-basic column, from the basic costs."""
    problem, tableau = solution.problem, old.tableau
    costs = [
        problem.data[each.source].times(each.sign * old.form.direction * view.direction)
        if each.role == "decision"
        else Quadratic(ZERO)
        for each in old.form.columns
    ]
    found = {each.column: each.value for each in conditions(problem, old, tableau)}
    basic = matrix_text([[costs[j] for j in tableau.basis]]) if tableau.basis else "0"
    rows = []
    for j, name in enumerate(view.names(tableau)):
        if j not in tableau.basis:
            terms = [
                f"({costs[k]}) * {bracketed(tableau.entry(i, j))}"
                for i, k in enumerate(tableau.basis)
                if tableau.entry(i, j) and any(costs[k].coefficients)
            ]
            value = found.get(j, Quadratic(tableau.objective[0].at(j))).times(view.direction)
            own = f" - ({costs[j]})" if any(costs[j].coefficients) else ""
            rows.append(
                (maths(f"{name}:"), maths(f"{' + '.join(terms) or 0}{own}"), maths(f"= {value}"))
            )
    yield say(
        f"With $c_B = {basic}$, each non-basic $z_j - c_j$ is $c_B$ times its column, less $c_j$:"
    )
    if rows:
        yield Equations(tuple(rows), "rll")
    if view.style.cj_minus_zj:
        yield say(f"The objective {view.row} holds $c_j - z_j$, which is the negative of this.")


def first_basis(solution: ParametricSolution, old: Optimum, view: View) -> Iterator[Block]:
    problem, t = solution.problem, solution.problem.parameter
    yield Heading(f"Bringing in {t}", earns=("arithmetic",))
    yield from bringing_in(solution, old, view)
    yield Heading("The limits", earns=("conclusion",))
    if found := conditions(problem, old, old.tableau):
        yield say(
            f"The basis stays optimal while all of these hold, around ${t} = {solution.start}$:"
        )
        yield conditions_table(old, view, found, solution.start)
    if solution.ask == "range":
        answer = f"The basis stays optimal for {shown_span(solution.t_range or Interval(), t)}."
    elif solution.first_critical is None:
        answer = f"There is no critical value: the basis stays optimal as ${t}$ rises."
    else:
        answer = f"The first critical value is ${t} = {solution.first_critical}$."
    yield Box(phrase(answer))
