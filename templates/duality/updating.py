"""A change in words, and how it is written into the old optimal tableau."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from solver.algebra.matrices import dot, times
from solver.algebra.text import column_text, matrix_text
from solver.duality.changes import (
    ChangedProgram,
    NewColumn,
    NewConstraint,
    NewCosts,
    NewRhs,
    NewVariable,
    Numbers,
    commas,
)
from solver.duality.updating import Update, vacant_row
from solver.exact import Value
from solver.linear.dual_pivoting import infeasible_rows
from solver.linear.pivoting import improving_columns
from solver.linear.tableau import Pivot, Tableau
from templates.document import Block
from templates.duality.optimum import displayed, inverse_blocks
from templates.linear.algebra import bracketed, sum_text
from templates.linear.pricing import pricing_out
from templates.linear.prose import listed, number_of, say
from templates.linear.style import View
from templates.linear.tableaux import shown_tableau


def the_change(problem: ChangedProgram) -> str:
    old = problem.original
    match problem.change:
        case NewRhs(sides):
            return f"The right sides now change to ${commas(sides)}$."
        case NewCosts(costs):
            objective = sum_text(old.constant or None, costs, old.variables)
            return f"The objective now changes to ${old.objective_name} = {objective}$."
        case NewColumn(variable, entries):
            name = old.variables[variable]
            return (
                f"The coefficients of ${name}$ in the constraints now change to "
                f"${commas(entries)}$."
            )
        case NewConstraint(row):
            return f"The constraint ${row.text(old.variables)}$ is now added."
        case NewVariable(name, cost, entries):
            return (
                f"A variable ${name} >= 0$ is now added, with the coefficient ${cost}$ in the "
                f"objective and ${commas(entries)}$ in the constraints."
            )


def old_view(update: Update, view: View) -> View:
    """The old costs, under the names that the changed problem's tableaux use."""
    names = [view.name(update.columns[j].name) for j in update.places]
    renamed = dict(zip(update.old.tableau.columns, names, strict=True))
    return replace(view, costs=update.old.costs, renamed=renamed)


def updating(update: Update, view: View) -> Iterator[Block]:
    match update.change:
        case NewRhs(sides):
            yield from _new_sides(update, view, sides)
        case NewCosts():
            yield say(
                f"New costs change only the objective {view.row}, so the point stays feasible."
            )
            yield from pricing_out(update.applied(update.old.tableau), view)
        case NewConstraint():
            yield from _new_row(update, view)
        case NewColumn(_, entries) | NewVariable(_, _, entries):
            yield from _new_column(update, view, entries)


def what_follows(tableau: Tableau) -> str:
    if vacant_row(tableau) is not None:
        return ""
    if infeasible_rows(tableau) and improving_columns(tableau):
        return (
            "The old basis is now neither feasible nor optimal. Dual pivots come first, to make it "
            "feasible, and then primal ones."
        )
    if infeasible_rows(tableau):
        return "The old basis is no longer feasible, so continue by the dual simplex method."
    if improving_columns(tableau):
        return "The old basis is feasible but not optimal, so continue by the simplex method."
    return "The old basis survives: no basic variable is negative."


def _new_sides(update: Update, view: View, sides: Numbers) -> Iterator[Block]:
    old = update.old
    values = times(old.inverse, sides)
    costs = [view.cost(j) for j in old.tableau.basis]
    yield from inverse_blocks(old, old_view(update, view))
    yield say(f"New right sides change only the basic variables' values and ${view.objective}$:")
    yield displayed(
        f"x_B = B^{{-1}} b = {matrix_text(old.inverse)} {column_text(sides)} "
        f"= {column_text(values)}",
        f"{view.objective} = c_B x_B = {_products(costs, values)} = "
        f"{update.applied(old.tableau).value * view.direction}",
    )


def _new_column(update: Update, view: View, entries: Numbers) -> Iterator[Block]:
    old, draft = update.old, update.draft(update.old.tableau)
    yield from inverse_blocks(old, old_view(update, view))
    for j in update.rewritten:
        signed = tuple(a * update.columns[j].sign for a in entries)
        found, costs = times(old.inverse, signed), [view.cost(k) for k in draft.basis]
        gap = dot([update.costs[k] for k in draft.basis], found) - update.costs[j]
        yield say(f"The column of ${view.name(draft.columns[j])}$ and its price are")
        yield displayed(
            f"B^{{-1}} a = {matrix_text(old.inverse)} {column_text(signed)} = {column_text(found)}",
            f"z_j - c_j = {_products(costs, found)} - {bracketed(view.cost(j))} = "
            f"{gap * view.direction}",
        )
    if view.style.cj_minus_zj:
        yield say(f"The objective {view.row} holds $c_j - z_j$, which is the negative of this.")
    basic = [j for j in update.rewritten if j in draft.basis]
    if basic and vacant_row(draft) is None:
        row, name = draft.basis.index(basic[0]), view.name(draft.columns[basic[0]])
        yield say(
            f"But ${name}$ is basic, so its column must be made a unit column again. Pivot on the "
            f"${draft.entry(row, basic[0])}$ in its own {view.row}."
        )
        if not view.style.equations:
            yield shown_tableau(draft, view, Pivot(row, basic[0]))


def _new_row(update: Update, view: View) -> Iterator[Block]:
    old, draft = update.old, update.draft(update.old.tableau)
    row, names = update.problem.changed.constraints[-1], view.names(draft)
    point = old.form.original(old.tableau.point())
    verdict = "holds" if row.holds_at(point) else "is broken"
    added = range(len(old.tableau.rows), len(draft.rows))
    slacks = [names[draft.basis[i]] for i in added]
    yield say(
        f"At the old optimum the left side is ${dot(row.coefficients, point)}$, so the new "
        f"constraint {verdict}.",
        "Multiply it by $-1$, to make it $<=$." if row.relation == ">=" else "",
        "Write it as $<=$ and as $>=$, and multiply the second by $-1$."
        if row.relation == "="
        else "",
        f"With {listed(slacks)} as {number_of(len(slacks), 'its slack', 'their slacks')}:",
    )
    yield displayed(*(f"{sum_text(None, draft.entries(i), names)} = {draft.rhs(i)}" for i in added))
    held = [names[j] for j in draft.basis[: added[0]] if draft.entry(added[0], j)]
    if held:
        final = update.applied(old.tableau)
        yield say(
            f"This holds the basic {listed(held)}. Remove {number_of(len(held), 'it', 'them')} by "
            f"substituting from the old {view.table}:"
        )
        yield displayed(
            *(f"{sum_text(None, final.entries(i), names)} = {final.rhs(i)}" for i in added)
        )


def _products(costs: Sequence[Value], values: Numbers) -> str:
    pairs = zip(costs, values, strict=True)
    return " + ".join(f"{bracketed(cost)} * {bracketed(value)}" for cost, value in pairs) or "0"
