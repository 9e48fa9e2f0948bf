"""One way to work with polynomials and fractions, and with what only sympy can hold.

A formula is a `Polynomial` or a sympy expression. A number is a `Fraction` whenever it is rational.
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from importlib import import_module
from itertools import combinations
from typing import Any

from solver.algebra import matrices, minors
from solver.algebra.polynomial import Polynomial, constant
from solver.exact import ZERO
from solver.syntax.expression import Expression

Formula = Any
Number = Any
Grid = tuple[tuple[Any, ...], ...]


class Undecided(Exception):
    """A sign that can be neither computed nor proved to be zero."""


# sympy has ways of its own to give up.
BEYOND_US = (Undecided, NotImplementedError, OverflowError, RecursionError)


def symbolic() -> Any:
    """The module that imports sympy."""
    return import_module("solver.nonlinear.calculus.symbolic")


def derivative(formula: Formula, name: str) -> Formula:
    if isinstance(formula, Polynomial):
        return formula.derivative(name)
    return symbolic().derivative(formula, name)


def hessian(formula: Formula, names: Sequence[str]) -> Grid:
    gradient = [derivative(formula, name) for name in names]
    return tuple(tuple(derivative(rate, name) for name in names) for rate in gradient)


def at(formula: Formula, point: Mapping[str, Any]) -> Any:
    """A number; or a formula, if names are left or some values are formulas."""
    if isinstance(formula, Fraction):
        return formula
    if isinstance(formula, Polynomial):
        if all(isinstance(point.get(name), Fraction) for name in formula.variables):
            return formula.at(point)
        if all(isinstance(value, Fraction | Polynomial) for value in point.values()):
            return tidy(formula.substituted(point))
    return symbolic().at(formula, point)


def grid_at(grid: Grid, point: Mapping[str, Any]) -> Grid:
    return tuple(tuple(at(entry, point) for entry in row) for row in grid)


def tidy(value: Any) -> Any:
    if isinstance(value, Polynomial):
        return value if value.degree else value.coefficient()
    return value if isinstance(value, Fraction) else symbolic().tidy(value)


def names_of(value: Any) -> frozenset[str]:
    if isinstance(value, Fraction | Polynomial):
        return (constant(0) + value).variables
    return frozenset(symbol.name for symbol in value.free_symbols)


def sign(number: Number) -> int:
    if isinstance(number, Fraction):
        return (number > 0) - (number < 0)
    return int(symbolic().sign(number))


def approximation(number: Number) -> Fraction:
    """The number itself, or its first 70 digits."""
    return number if isinstance(number, Fraction) else Fraction(str(symbolic().digits(number)[0]))


def has_formula(number: Number) -> bool:
    """False for a root of a polynomial that can only be named, or given as a decimal."""
    return "CRootOf" not in str(number)


def tree_of(value: Any) -> Expression:
    if isinstance(value, Fraction | Polynomial):
        return (constant(0) + value).tree()
    tree: Expression = symbolic().tree_of(value)
    return tree


def determinant(grid: Grid) -> Any:
    """Of numbers or of formulas."""
    if all(isinstance(entry, Fraction) for row in grid for entry in row):
        return matrices.determinant(grid)
    return tidy(ZERO + matrices.by_cofactors(grid))


def leading_minors(grid: Grid, first: int = 1) -> tuple[Any, ...]:
    orders = range(first, len(grid) + 1)
    return tuple(determinant(minors.submatrix(grid, range(order))) for order in orders)


def principal_minors(grid: Grid) -> dict[tuple[int, ...], Any]:
    return {
        places: determinant(minors.submatrix(grid, places))
        for order in range(1, len(grid) + 1)
        for places in combinations(range(len(grid)), order)
    }


def definiteness(grid: Grid) -> minors.Definiteness:
    """Of a symmetric matrix of numbers."""
    if all(isinstance(entry, Fraction) for row in grid for entry in row):
        return minors.definiteness(grid)
    signs = [(len(places), sign(minor)) for places, minor in principal_minors(grid).items()]
    regular = signs[-1][1] != 0
    if all(each >= 0 for _, each in signs):
        return minors.POSITIVE_DEFINITE if regular else minors.POSITIVE_SEMIDEFINITE
    if all((-1) ** order * each >= 0 for order, each in signs):
        return minors.NEGATIVE_DEFINITE if regular else minors.NEGATIVE_SEMIDEFINITE
    return minors.INDEFINITE


def null_space(rows: Grid, width: int) -> Grid:
    """A basis of the vectors that every row annuls."""
    basis: list[Sequence[Any]] = [[Fraction(i == j) for j in range(width)] for i in range(width)]
    for row in rows:
        products = [dot(row, vector) for vector in basis]
        place = next((i for i, product in enumerate(products) if sign(product)), None)
        if place is not None:
            pivot, size = basis.pop(place), products.pop(place)
            basis = [
                [tidy(a - product / size * b) for a, b in zip(vector, pivot, strict=True)]
                for vector, product in zip(basis, products, strict=True)
            ]
    return tuple(map(tuple, basis))


def dot(left: Sequence[Any], right: Sequence[Any]) -> Any:
    return tidy(sum((a * b for a, b in zip(left, right, strict=True)), ZERO))
