"""The one tableau and the one pivot that every simplex-like method shares."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from operator import neg
from typing import Any, NamedTuple

from solver.exact import ZERO, Affine, Value, affine, parts
from solver.linear.row import Row


class Pivot(NamedTuple):
    row: int
    column: int


@dataclass(frozen=True, slots=True)
class Tableau:
    """Always a maximum, with zj - cj in the objective row; styles are applied when it is shown.

    Each row holds its columns and then its right side. A symbol (M or t) may appear in the costs,
    when `objective` is two rows, or in the right sides, when each row ends in two entries. Either
    way the symbol's multiple comes first, so tuples of numerators compare as the values do.
    """

    columns: tuple[str, ...]
    basis: tuple[int, ...]
    rows: tuple[Row, ...]
    objective: tuple[Row, ...]
    artificial: frozenset[int] = frozenset()
    symbol: str = "M"

    @property
    def basic_names(self) -> tuple[str, ...]:
        return tuple(self.columns[j] for j in self.basis)

    def entry(self, row: int, column: int) -> Fraction:
        return self.rows[row].at(column)

    def entries(self, row: int) -> tuple[Fraction, ...]:
        return self.rows[row].fractions()[: len(self.columns)]

    def rhs(self, row: int) -> Value:
        return self._right_side(self.rows[row])

    def reduced_cost(self, column: int) -> Value:
        constant = self.objective[-1].at(column)
        if len(self.objective) == 1:
            return constant
        return affine(constant, self.objective[0].at(column), self.symbol)

    def reduced_costs(self) -> tuple[Value, ...]:
        return tuple(self.reduced_cost(j) for j in range(len(self.columns)))

    @property
    def value(self) -> Value:
        """The objective that this tableau maximises."""
        value = self._right_side(self.objective[-1])
        if len(self.objective) == 1:
            return value
        return value + affine(ZERO, self.objective[0].at(-1), self.symbol)

    def point(self) -> tuple[Fraction, ...]:
        """Every column's value in the basic solution, with any symbol at zero."""
        values = [ZERO] * len(self.columns)
        for column, row in zip(self.basis, self.rows, strict=True):
            values[column] = row.at(-1)
        return tuple(values)

    def direction(self, column: int) -> tuple[Fraction, ...]:
        """How every column's value changes as a non-basic one rises by 1."""
        change = [ZERO] * len(self.columns)
        change[column] = Fraction(1)
        for basic, row in zip(self.basis, self.rows, strict=True):
            change[basic] = -row.at(column)
        return tuple(change)

    def pivot(self, pivot: Pivot) -> Tableau:
        at, column = pivot
        unit = self.rows[at].scaled_to_one(column)
        rows = [unit if i == at else row.cleared(column, unit) for i, row in enumerate(self.rows)]
        return Tableau(
            self.columns,
            (*self.basis[:at], column, *self.basis[at + 1 :]),
            tuple(rows),
            tuple([row.cleared(column, unit) for row in self.objective]),
            self.artificial,
            self.symbol,
        )

    def with_costs(self, costs: Sequence[Value]) -> Tableau:
        """The same equations maximising new costs, priced out against the basis."""
        sides = len(self.objective[0].numerators) - len(self.columns)
        objective = priced_out(costs, self.basis, self.rows, sides)
        return Tableau(self.columns, self.basis, self.rows, objective, self.artificial, self.symbol)

    def with_basis(self, basis: Sequence[int]) -> Tableau | None:
        """The tableau for these basic columns, in this order; None if they are not a basis."""
        if len(set(basis)) != len(self.basis) or len(basis) != len(self.basis):
            return None
        tableau = self
        for column in basis:
            if column in tableau.basis:
                continue
            for at, row in enumerate(tableau.rows):
                if row.numerators[column] and tableau.basis[at] not in basis:
                    tableau = tableau.pivot(Pivot(at, column))
                    break
            else:
                return None
        if tableau.basis == tuple(basis):
            return tableau
        rows = tuple(tableau.rows[tableau.basis.index(column)] for column in basis)
        return replace(tableau, basis=tuple(basis), rows=rows)

    def with_column(self, name: str, entries: Sequence[Fraction], reduced: Fraction) -> Tableau:
        """With one more non-basic column, placed last."""
        at = len(self.columns)
        *slope, constant = self.objective
        return replace(
            self,
            columns=(*self.columns, name),
            rows=tuple(row.inserting(at, a) for row, a in zip(self.rows, entries, strict=True)),
            objective=(
                *(row.inserting(at, ZERO) for row in slope),
                constant.inserting(at, reduced),
            ),
        )

    def with_constraint(self, slack: str, coefficients: Sequence[Fraction], rhs: Value) -> Tableau:
        """With `coefficients . columns <= rhs` as a last row, its new slack basic."""
        wider = self.with_column(slack, [ZERO] * len(self.rows), ZERO)
        width = len(wider.columns)
        constant, slope = parts(rhs)
        has_slopes = len(wider.objective[0].numerators) > width + 1
        if slope and not has_slopes:
            wider = replace(
                wider,
                rows=tuple(row.inserting(width, ZERO) for row in wider.rows),
                objective=tuple(row.inserting(width, ZERO) for row in wider.objective),
            )
        added = Row.of([*coefficients, 1, *([slope] if slope or has_slopes else []), constant])
        for column, row in zip(wider.basis, wider.rows, strict=True):
            added = added.cleared(column, row)
        return replace(wider, basis=(*wider.basis, width - 1), rows=(*wider.rows, added))

    def without_row(self, row: int) -> Tableau:
        return replace(
            self,
            basis=self.basis[:row] + self.basis[row + 1 :],
            rows=self.rows[:row] + self.rows[row + 1 :],
        )

    def without_columns(self, dropped: Iterable[int]) -> Tableau:
        """Without these non-basic columns."""
        gone = set(dropped)
        kept = [j for j in range(len(self.objective[0].numerators)) if j not in gone]
        return Tableau(
            tuple(name for j, name in enumerate(self.columns) if j not in gone),
            tuple(kept.index(j) for j in self.basis),
            tuple(row.taking(kept) for row in self.rows),
            tuple(row.taking(kept) for row in self.objective),
            frozenset(kept.index(j) for j in self.artificial - gone),
            self.symbol,
        )

    def _right_side(self, row: Row) -> Value:
        if len(row.numerators) == len(self.columns) + 1:
            return row.at(-1)
        return affine(row.at(-1), row.at(-2), self.symbol)


def priced_out(
    costs: Sequence[Value], basis: Sequence[int], rows: Sequence[Row], sides: int = 1
) -> tuple[Row, ...]:
    """A tableau's `objective` for these costs. Each row ends in so many right `sides`."""
    layers: Sequence[Sequence[Any]] = (costs,)
    if Affine in map(type, costs):
        constants, slopes = zip(*map(parts, costs), strict=True)
        layers = (slopes, constants)
    objective = []
    for layer in layers:
        numerators, denominator = Row.of((*layer, *[0] * sides))
        priced = Row(tuple(map(neg, numerators)), denominator)
        for column, row in zip(basis, rows, strict=True):
            priced = priced.cleared(column, row)
        objective.append(priced)
    return tuple(objective)
