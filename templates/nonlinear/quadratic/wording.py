"""Polynomials, points and quadratic programmes as a textbook prints them."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from solver.algebra.polynomial import Monomial, Polynomial, degree_of
from solver.exact import natural_key
from solver.nonlinear.quadratic.program import QuadraticProgram
from templates.document import Block, Equations
from templates.linear.algebra import sum_text
from templates.linear.prose import maths, phrase
from templates.nonlinear.calculus.writing import displayed

_SIGN_WORDS = {">=0": "$>= 0$", "<=0": "$<= 0$", "free": "free"}


def polynomial_text(polynomial: Polynomial, times: str = " ") -> str:
    """Lowest degree first: `6 + (1/2)x1 - x1 x2`. `times` stands between names."""
    ordered = sorted(
        filter(None, polynomial.terms),
        key=lambda each: (degree_of(each), sorted((natural_key(n), -p) for n, p in each)),
    )
    coefficients = [polynomial.terms[monomial] for monomial in ordered]
    names = [_product(monomial, times) for monomial in ordered]
    return sum_text(polynomial.coefficient() or None, coefficients, names)


def equated(pairs: Iterable[tuple[str, str]]) -> Equations:
    return displayed(*(f"{left} = {right}" for left, right in pairs))


def statement(program: QuadraticProgram) -> Block:
    region = program.region
    goal = f"{region.objective_name} = {polynomial_text(program.objective)}"
    lines = [
        f"${row_text(row.coefficients, region.variables)} {row.relation} {row.rhs}$"
        for row in region.constraints
    ]
    for sign, words in _SIGN_WORDS.items():
        pairs = zip(region.variables, region.signs, strict=True)
        if signed := [name for name, each in pairs if each == sign]:
            lines.append(f"${', '.join(signed)}$ {words}")
    rows = [("" if i else "subject to", phrase(line)) for i, line in enumerate(lines)]
    return Equations(((f"{region.sense}imize", maths(goal)), *rows), "ll")


def row_text(coefficients: Sequence[Fraction], names: Sequence[str]) -> str:
    return sum_text(None, coefficients, names)


def _product(monomial: Monomial, times: str) -> str:
    factors = sorted(monomial, key=lambda each: natural_key(each[0]))
    return times.join(name if power == 1 else f"{name}^{power}" for name, power in factors)
