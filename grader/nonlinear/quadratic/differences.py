"""How far a written polynomial is from the one that was due."""

from fractions import Fraction

from solver.algebra.polynomial import Polynomial, gathered
from solver.exact import ZERO


def differences(left: Polynomial, right: Polynomial, rounding: Fraction = ZERO) -> int:
    """How many coefficients differ."""
    return 0 if left == right else len(error_in(left, right, rounding).terms)


def error_in(left: Polynomial, right: Polynomial, rounding: Fraction) -> Polynomial:
    """Their difference, less what rounding explains. That builds up, and more in large numbers."""
    return gathered(
        (monomial, gap)
        for monomial, gap in (left - right).terms.items()
        if abs(gap) >= 3 * rounding * (1 + abs(right.terms.get(monomial, ZERO)))
    )
