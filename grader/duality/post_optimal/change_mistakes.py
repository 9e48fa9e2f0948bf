"""The known wrong ways to write a change into a tableau, and the sums of the right way."""

from collections.abc import Iterator
from dataclasses import replace
from operator import sub

from grader.catalogue import Remark
from grader.duality.post_optimal import remarks
from grader.duality.post_optimal.remarks import products
from solver.algebra.matrices import times
from solver.duality.changes import NewColumn, NewConstraint, NewCosts, NewRhs, NewVariable, sides_of
from solver.duality.updating import Update, with_cell
from solver.linear.problem import REVERSED
from solver.linear.row import Row
from solver.linear.tableau import Tableau


def mistakes(update: Update, source: Tableau) -> Iterator[tuple[Remark, Tableau]]:
    wide, right = update.widened(source), update.applied(source)
    inverse = update.old.inverse_in(source)
    transposed = tuple(zip(*inverse, strict=True))
    square = not update.old.split
    match update.change:
        case NewRhs(sides):
            if square:
                yield remarks.RHS_NOT_TRANSFORMED, update.with_entries(wide, -1, sides)
                yield (
                    remarks.INVERSE_TRANSPOSED,
                    update.with_entries(wide, -1, times(transposed, sides)),
                )
            moves = tuple(map(sub, sides, sides_of(update.old.problem)))
            yield remarks.CHANGE_ONLY, update.with_entries(wide, -1, times(inverse, moves))
        case NewCosts():
            pairs = enumerate(zip(update.old.costs, update.costs, strict=True))
            mixed = [old if j in source.basis else new for j, (old, new) in pairs]
            yield remarks.OLD_BASIC_COSTS, wide.with_costs(mixed)
        case NewConstraint(row):
            turned = NewConstraint(replace(row, relation=REVERSED[row.relation]))
            opposite = Update(update.old, replace(update.problem, change=turned))
            yield remarks.CONSTRAINT_REVERSED, opposite.applied(source)
        case NewColumn(_, entries) | NewVariable(_, _, entries):
            if square:
                yield remarks.COLUMN_NOT_TRANSFORMED, update.with_variable(wide, entries)
                yield (
                    remarks.INVERSE_TRANSPOSED,
                    update.with_variable(wide, times(transposed, entries)),
                )
            j, foot = update.rewritten[0], right.objective[0]
            unpriced = with_cell(foot, j, foot.at(j) + update.costs[j])
            yield remarks.COST_NOT_SUBTRACTED, _with_objective(right, unpriced)
    yield remarks.BASIS_NOT_RESTORED, update.draft(source)
    stale = with_cell(right.objective[0], -1, source.objective[0].at(-1))
    yield remarks.VALUE_NOT_UPDATED, _with_objective(right, stale)


def column_sum(update: Update, source: Tableau, i: int, j: int) -> str:
    draft = update.draft(source)
    if i >= len(source.rows):
        basic = [k for k in draft.basis[: len(source.rows)] if draft.entry(i, k)]
        multiples = [draft.entry(i, k) for k in basic]
        above = [draft.rows[draft.basis.index(k)].at(j) for k in basic]
        return (
            f"the new row less the basic rows, {draft.rows[i].at(j)} - "
            f"[{products(multiples, above)}],"
        )
    row = update.old.inverse_in(source)[i]
    match update.change:
        case NewRhs(sides) if j == len(draft.columns):
            return f"this row of B^-1 times the new right sides, {products(row, sides)},"
        case NewColumn() if any(k in draft.basis for k in update.rewritten):
            return "writing in B^-1 times the new column, and pivoting to make it a unit column,"
        case NewColumn(_, entries) | NewVariable(_, _, entries) if j in update.rewritten:
            signed = [a * update.columns[j].sign for a in entries]
            return f"this row of B^-1 times the new column, {products(row, signed)},"
    return ""


def _with_objective(tableau: Tableau, row: Row) -> Tableau:
    return replace(tableau, objective=(row,))
