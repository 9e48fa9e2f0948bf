"""Principal minors and the definiteness of a matrix, in exact arithmetic."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations
from typing import Final, Literal

from solver.algebra.matrices import Matrix, MatrixLike, determinant, eliminated

Definiteness = Literal[
    "positive definite",
    "positive semidefinite",
    "negative definite",
    "negative semidefinite",
    "indefinite",
]

POSITIVE_DEFINITE: Final = "positive definite"
POSITIVE_SEMIDEFINITE: Final = "positive semidefinite"
NEGATIVE_DEFINITE: Final = "negative definite"
NEGATIVE_SEMIDEFINITE: Final = "negative semidefinite"
INDEFINITE: Final = "indefinite"
CLASSES: Final[tuple[Definiteness, ...]] = (
    POSITIVE_DEFINITE,
    POSITIVE_SEMIDEFINITE,
    NEGATIVE_DEFINITE,
    NEGATIVE_SEMIDEFINITE,
    INDEFINITE,
)


def submatrix(matrix: MatrixLike, places: Sequence[int]) -> Matrix:
    """The rows and columns at `places`, counted from 0."""
    return tuple(tuple(matrix[i][j] for j in places) for i in places)


def leading_minors(matrix: MatrixLike) -> tuple[Fraction, ...]:
    """The determinants of the top left corners, smallest first."""
    return tuple(determinant(submatrix(matrix, range(k + 1))) for k in range(len(matrix)))


def principal_minors(matrix: MatrixLike) -> dict[tuple[int, ...], Fraction]:
    """All 2^n - 1 principal minors by the rows they keep (from 0), lowest order first."""
    size = len(matrix)
    return {
        places: determinant(submatrix(matrix, places))
        for order in range(1, size + 1)
        for places in combinations(range(size), order)
    }


def symmetric_part(matrix: MatrixLike) -> Matrix:
    """(A + A')/2, the symmetric matrix with the same quadratic form."""
    places = range(len(matrix))
    return tuple(tuple(Fraction(matrix[i][j] + matrix[j][i], 2) for j in places) for i in places)


def negated(matrix: MatrixLike) -> Matrix:
    return tuple(tuple(-entry for entry in row) for row in matrix)


def is_positive_semidefinite(matrix: MatrixLike) -> bool:
    """Whether x'Ax >= 0 for every x (so true of a definite and of a zero matrix)."""
    # Completing the square agrees with the test of all principal minors, in cubic time.
    rows = [list(row) for row in symmetric_part(matrix)]
    while rows:
        pivot = rows.pop(0)
        if pivot[0] < 0 or (pivot[0] == 0 and any(pivot)):
            return False
        rows = [eliminated(row, pivot) for row in rows]
    return True


def is_negative_semidefinite(matrix: MatrixLike) -> bool:
    """Whether x'Ax <= 0 for every x (so true of a definite and of a zero matrix)."""
    return is_positive_semidefinite(negated(matrix))


def definiteness(matrix: MatrixLike) -> Definiteness:
    """The class of the form x'Ax. The zero matrix is called positive semidefinite."""
    singular = determinant(symmetric_part(matrix)) == 0
    if is_positive_semidefinite(matrix):
        return POSITIVE_SEMIDEFINITE if singular else POSITIVE_DEFINITE
    if is_negative_semidefinite(matrix):
        return NEGATIVE_SEMIDEFINITE if singular else NEGATIVE_DEFINITE
    return INDEFINITE
