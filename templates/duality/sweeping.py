"""A sweep of the parameter in words: each tableau, its critical value, and the pivot made there."""

from collections.abc import Iterator, Sequence

from grader.scheme import Part
from solver.algebra.quadratic import Quadratic
from solver.duality.parametric_problem import ParametricProgram
from solver.duality.sweeping import UP, Leg, watched, zeros
from solver.linear.dual_pivoting import least_ratio_columns, negative_columns
from solver.linear.tableau import Pivot, Tableau
from templates.document import Block, Heading
from templates.linear.algebra import quotient
from templates.linear.elimination import elimination
from templates.linear.leaving import why_it_leaves, worked_ratios
from templates.linear.prose import listed, number_of, say
from templates.linear.style import View
from templates.linear.tableaux import shown_tableau


def sweep_blocks(
    problem: ParametricProgram, legs: Sequence[Leg], direction: int, view: View, number: int
) -> Iterator[Block]:
    """The sweep upwards is told first. `number` is that of the tableau after the first."""
    for at, leg in enumerate(legs):
        title = f"{view.table.capitalize()} {number + at - 1 if at else 1}"
        earns: list[Part] = []
        if at:
            earns.append("arithmetic")
        elif direction == UP:
            earns.append("setup")
        if not at and direction != UP:
            title += f" again, with {problem.parameter} falling"
        yield Heading(title, earns=(*earns, "choices") if leg.pivot else tuple(earns))
        if problem.varying == "costs":
            yield from _moving_costs(problem, leg, direction, view)
        else:
            yield from _moving_sides(problem, leg, direction, view)


def _moving_costs(
    problem: ParametricProgram, leg: Leg, direction: int, view: View
) -> Iterator[Block]:
    tableau, pivot = leg.tableau, leg.pivot
    ratios = worked_ratios(tableau, leg.critical.columns[0]) if leg.critical else None
    yield shown_tableau(tableau, view, pivot, beside=ratios)
    yield say(*_limits(problem, leg, direction, view))
    if leg.critical is None:
        return
    name = view.names(tableau)[leg.critical.columns[0]]
    past = f"Just past it, the {view.reduced} of ${name}$ is {view.improving}, so ${name}$ enters."
    if pivot:
        yield from why_it_leaves(past, tableau, pivot, view, "largest", ())
        yield from elimination(tableau, pivot, view)
    else:
        yield say(
            past,
            f"It has no {view.limiting} {view.entry} to limit it, so the problem is unbounded for "
            f"${_beyond(problem, leg, direction)}$.",
        )


def _moving_sides(
    problem: ParametricProgram, leg: Leg, direction: int, view: View
) -> Iterator[Block]:
    tableau, pivot = leg.tableau, leg.pivot
    yield shown_tableau(tableau, view, pivot, below=_dual_ratios(tableau, pivot))
    yield say(*_limits(problem, leg, direction, view))
    if leg.critical is None:
        return
    names = view.names(tableau)
    past = f"Just past it, ${names[leg.critical.columns[0]]}$ is negative"
    lifting = f"{view.lifting} {view.entry} in its {view.row}"
    if pivot is None:
        yield say(
            f"{past}, and no non-basic variable has a {lifting} to lift it. So the problem is "
            f"infeasible for ${_beyond(problem, leg, direction)}$."
        )
        return
    tied = len(least_ratio_columns(tableau, pivot.row)) > 1
    yield say(
        f"{past}, so it leaves by a dual pivot. For each {lifting}, divide the variable's "
        f"{view.reduced} by it, ignoring signs. ${names[pivot.column]}$ "
        f"{'ties for' if tied else 'has'} the least ratio, and enters."
    )
    yield from elimination(tableau, pivot, view)


def _dual_ratios(tableau: Tableau, pivot: Pivot | None) -> dict[int, str] | None:
    if pivot is None:
        return None
    columns = negative_columns(tableau, pivot.row)
    return {j: quotient(tableau.reduced_cost(j), -tableau.entry(pivot.row, j)) for j in columns}


def _limits(problem: ParametricProgram, leg: Leg, direction: int, view: View) -> Iterator[str]:
    t, tableau, costs = problem.parameter, leg.tableau, problem.varying == "costs"
    values, names = watched(problem, tableau), view.names(tableau)
    sign, moves = view.row_sign if costs else 1, "rises" if direction == UP else "falls"
    limits = [
        f"${Quadratic.of(values[j] * sign, t)} {'>=' if sign > 0 else '<='} 0$ for ${names[j]}$ "
        f"(so ${t} {'<=' if direction == UP else '>='} {zero}$)"
        for j, zero in zeros(problem, tableau, direction).items()
    ]
    if not limits:
        nothing = f"{view.reduced} can turn {view.improving}" if costs else "basic variable falls"
        yield f"As ${t}$ {moves} no {nothing}, so this {view.table} stays optimal from here on."
        return
    yield (
        f"As ${t}$ {moves}, this {view.table} stays {'optimal' if costs else 'feasible'} while "
        f"{listed(limits, mark='')}."
    )
    if leg.critical is None:
        yield f"That lasts to the end of the range of ${t}$."
    else:
        first = number_of(len(limits), "So the", "The first limit to be reached decides, so the")
        yield f"{first} critical value is ${t} = {leg.critical.value}$."


def _beyond(problem: ParametricProgram, leg: Leg, direction: int) -> str:
    value = leg.critical.value if leg.critical else ""
    return f"{problem.parameter} {'>' if direction == UP else '<'} {value}"
