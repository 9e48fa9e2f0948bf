"""Writing a change into an optimal tableau, without solving again."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from solver.algebra.matrices import dot, times
from solver.duality.changes import (
    Change,
    ChangedProgram,
    NewColumn,
    NewConstraint,
    NewCosts,
    NewRhs,
    NewVariable,
    Numbers,
)
from solver.duality.optimum import Optimum, restored, with_split
from solver.exact import ZERO
from solver.linear.augmented import Augmented, Column, augment
from solver.linear.row import Row
from solver.linear.tableau import Tableau


@dataclass(frozen=True)
class Update:
    """From tableaux of the old problem to those of the changed one, on the same basis."""

    old: Optimum
    problem: ChangedProgram

    @property
    def change(self) -> Change:
        return self.problem.change

    @cached_property
    def split(self) -> frozenset[int]:
        """An added equation is split too, so that a slack can be basic in each new row."""
        if isinstance(self.change, NewConstraint) and self.change.row.relation == "=":
            return self.old.split | {len(self.old.problem.constraints)}
        return self.old.split

    @cached_property
    def form(self) -> Augmented:
        return augment(with_split(self.problem.changed, self.split))

    @cached_property
    def columns(self) -> tuple[Column, ...]:
        return tuple(each for each in self.form.columns if each.role != "artificial")

    @cached_property
    def costs(self) -> Numbers:
        return self.form.costs()[: len(self.columns)]

    @cached_property
    def places(self) -> tuple[int, ...]:
        """Where each of the old tableau's columns now stands."""
        rows = len(self.old.tableau.rows)
        fresh = self.rewritten if isinstance(self.change, NewVariable) else ()
        return tuple(
            j
            for j, each in enumerate(self.columns)
            if j not in fresh and (each.role == "decision" or each.source < rows)
        )

    @cached_property
    def rewritten(self) -> tuple[int, ...]:
        """The columns of a changed or an added variable."""
        match self.change:
            case NewColumn(variable):
                source = variable
            case NewVariable(name):
                source = self.form.problem.variables.index(name)
            case _:
                return ()
        own = enumerate(self.columns)
        return tuple(j for j, each in own if each.role == "decision" and each.source == source)

    def applied(self, tableau: Tableau) -> Tableau:
        return restored(self.draft(tableau))

    def draft(self, tableau: Tableau) -> Tableau:
        """The change written in. A basic variable's column may no longer be a unit column."""
        wide = self.widened(tableau)
        match self.change:
            case NewRhs(sides):
                return self.with_entries(wide, -1, times(self.old.inverse_in(tableau), sides))
            case NewCosts():
                return wide.with_costs(self.costs)
            case NewConstraint():
                return self._with_rows(wide)
            case NewColumn(_, entries) | NewVariable(_, _, entries):
                return self.with_variable(wide, times(self.old.inverse_in(tableau), entries))

    def widened(self, tableau: Tableau) -> Tableau:
        """Under the changed problem's columns, with zeros in any new one."""

        def spread(row: Row) -> Row:
            above = dict(zip(self.places, row.numerators, strict=False))
            entries = [above.get(j, 0) for j in range(len(self.columns))]
            return Row((*entries, row.numerators[-1]), row.denominator)

        return Tableau(
            tuple(each.name for each in self.columns),
            tuple(self.places[j] for j in tableau.basis),
            tuple(map(spread, tableau.rows)),
            tuple(map(spread, tableau.objective)),
        )

    def with_variable(self, wide: Tableau, entries: Sequence[Fraction]) -> Tableau:
        for j in self.rewritten:
            wide = self.with_entries(wide, j, [a * self.columns[j].sign for a in entries])
        return wide

    def with_entries(self, wide: Tableau, column: int, entries: Sequence[Fraction]) -> Tableau:
        """With these entries in a column, or as right sides for -1, and priced at the foot."""
        cost = self.costs[column] if column >= 0 else ZERO
        foot = dot([self.costs[j] for j in wide.basis], entries) - cost
        rows = (with_cell(row, column, a) for row, a in zip(wide.rows, entries, strict=True))
        objective = with_cell(wide.objective[0], column, foot)
        return replace(wide, rows=tuple(rows), objective=(objective,))

    def _with_rows(self, wide: Tableau) -> Tableau:
        """Each new row as an equation whose own slack has the coefficient 1."""
        for j, each in enumerate(self.columns):
            if j not in self.places:
                row = self.form.rows[each.source].taking([*range(len(self.columns)), -1])
                wide = replace(
                    wide, basis=(*wide.basis, j), rows=(*wide.rows, row.scaled_to_one(j))
                )
        return wide


def with_cell(row: Row, column: int, value: Fraction) -> Row:
    values = list(row.fractions())
    values[column] = value
    return Row.of(values)


def vacant_row(tableau: Tableau) -> int | None:
    """A row whose basic variable has a zero in it, so that the basis is no longer one."""
    return next((i for i, j in enumerate(tableau.basis) if not tableau.rows[i].numerators[j]), None)
