"""Small exact matrices, held as tuples of rows."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cache
from typing import Any

from solver.algebra.equations import System
from solver.exact import ONE, ZERO

Vector = tuple[Fraction, ...]
Matrix = tuple[Vector, ...]
MatrixLike = Sequence[Sequence[Fraction]]


def identity(size: int) -> Matrix:
    return tuple(tuple(ONE if i == j else ZERO for j in range(size)) for i in range(size))


def column_of(matrix: Matrix, column: int) -> Vector:
    return tuple(row[column] for row in matrix)


def columns_of(matrix: Matrix, columns: Sequence[int]) -> Matrix:
    return tuple(tuple(row[j] for j in columns) for row in matrix)


def dot(left: Iterable[Fraction | int], right: Iterable[Fraction | int]) -> Fraction:
    above, below = 0, 1
    for a, b in zip(left, right, strict=True):
        (p, q), (r, s) = a.as_integer_ratio(), b.as_integer_ratio()
        if p and r:
            above, below = above * q * s + p * r * below, below * q * s
    return Fraction(above, below)


def moved(point: Vector, direction: Vector, step: Fraction = ONE) -> Vector:
    return tuple(x + step * d for x, d in zip(point, direction, strict=True))


def times(matrix: Matrix, vector: Sequence[Fraction]) -> Vector:
    return tuple(dot(row, vector) for row in matrix)


def product(left: Matrix, right: Matrix) -> Matrix:
    columns = tuple(zip(*right, strict=True))
    return tuple(times(columns, row) for row in left)


def inverse_of(matrix: Matrix) -> Matrix | None:
    """None if the square matrix is singular."""
    size = len(matrix)
    beside = (row + unit for row, unit in zip(matrix, identity(size), strict=True))
    rows = sorted(System(2 * size).including(beside).rows)
    if any(lead >= size for lead, _ in rows):
        return None
    return tuple(row.fractions()[size:] for _, row in rows)


def determinant(matrix: MatrixLike) -> Fraction:
    """The determinant of a square matrix; 1 when it has no rows."""
    rows = [[Fraction(entry) for entry in row] for row in matrix]
    value = Fraction(1)
    while rows:
        place = next((i for i, row in enumerate(rows) if row[0]), None)
        if place is None:
            return Fraction(0)
        pivot = rows.pop(place)
        value *= -pivot[0] if place % 2 else pivot[0]
        rows = [eliminated(row, pivot) for row in rows]
    return value


def by_cofactors(rows: Sequence[Sequence[Any]]) -> Any:
    """The determinant without division, for entries that are formulas or must stay integers."""

    @cache
    def expanded(columns: tuple[int, ...]) -> Any:
        if not columns:
            return 1
        row = rows[len(rows) - len(columns)]
        return sum(
            (-1) ** k * row[j] * expanded(columns[:k] + columns[k + 1 :])
            for k, j in enumerate(columns)
            if row[j]
        )

    return expanded(tuple(range(len(rows))))


def eliminated(row: list[Fraction], pivot: list[Fraction]) -> list[Fraction]:
    """`row` less the multiple of `pivot` that clears its first entry, without that entry."""
    if not row[0]:
        return row[1:]
    factor = row[0] / pivot[0]
    return [a - factor * b for a, b in zip(row[1:], pivot[1:], strict=True)]


def rank(matrix: Matrix) -> int:
    return _homogeneous(matrix, len(matrix[0]) if matrix else 0).rank


def dependence(matrix: Matrix, columns: Sequence[int]) -> Vector | None:
    """Weights, one for each of these columns, that add them up to zero. None if there are none."""
    system = _homogeneous(columns_of(matrix, columns), len(columns))
    return system.direction(system.free[0]) if system.free else None


def _homogeneous(matrix: Matrix, width: int) -> System:
    return System(width).including((*row, ZERO) for row in matrix)
