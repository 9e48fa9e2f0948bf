"""The formulas of the simplex method in matrix form."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from solver.algebra.matrices import Matrix, Vector, identity
from solver.exact import ONE, ZERO, Value


def priced(prices: Iterable[Value], column: Iterable[Fraction]) -> Value:
    """A scalar product whose first factor may hold M."""
    total: Value = ZERO
    for price, entry in zip(prices, column, strict=True):
        if price and entry:
            total = total + price * entry
    return total


def eta_column(column: Vector, row: int) -> Vector:
    """The one column in which the matrix that pivots on this entry differs from the identity."""
    return tuple((ONE if i == row else -a) / column[row] for i, a in enumerate(column))


def eta_matrix(eta: Sequence[Fraction], row: int) -> Matrix:
    units = zip(identity(len(eta)), eta, strict=True)
    return tuple((*unit[:row], entry, *unit[row + 1 :]) for unit, entry in units)


def ratios_of(values: Sequence[Fraction], column: Sequence[Fraction]) -> dict[int, Fraction]:
    """By row, for the rows that limit the entering variable."""
    return {i: values[i] / a for i, a in enumerate(column) if a > 0}
