"""Elimination by Buchberger's algorithm, for the small systems that are set as exercises."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations

from solver.algebra.polynomial import Polynomial

_Powers = tuple[int, ...]
_Terms = dict[_Powers, Fraction]

_MOST_REDUCTIONS = 1_500
_MOST_TERMS = 60
_MOST_BITS = 400


class TooHard(Exception):
    """The system is one for sympy."""


def triangular(equations: Sequence[Polynomial], names: Sequence[str]) -> list[Polynomial]:
    """An equivalent system, from which the earlier names are eliminated first."""
    budget = iter(range(_MOST_REDUCTIONS))

    def remainder(terms: _Terms, divisors: list[_Terms]) -> _Terms:
        left: _Terms = {}
        leads = [(max(each), each) for each in divisors]
        while terms:
            top = max(terms)
            size = terms[top].denominator.bit_length()
            if next(budget, None) is None or len(terms) > _MOST_TERMS or size > _MOST_BITS:
                raise TooHard
            divisor = next((each for lead, each in leads if _divides(lead, top)), None)
            if divisor is None:
                left[top] = terms[top]
            terms = _cancelled(terms, divisor or {top: terms[top]}, top)
        return {powers: value / left[max(left)] for powers, value in left.items()}

    basis = [
        {tuple(dict(m).get(name, 0) for name in names): c for m, c in each.terms.items()}
        for each in equations
    ]
    pairs = list(combinations(basis, 2))
    while pairs:
        pairs.sort(key=lambda pair: sum(_common(*pair)))
        first, second = pairs.pop(0)
        if any(map(min, max(first), max(second))):
            top = _common(first, second)
            if new := remainder(_cancelled(_raised(first, top), second, top), basis):
                pairs += [(each, new) for each in basis]
                basis.append(new)
    reduced: list[_Terms] = []
    for each in sorted(basis, key=max):
        if not any(_divides(max(other), max(each)) for other in reduced):
            reduced.append(remainder(each, reduced))
    return [_named(each, names) for each in reduced]


def _divides(low: _Powers, high: _Powers) -> bool:
    return all(map(int.__le__, low, high))


def _common(first: _Terms, second: _Terms) -> _Powers:
    return tuple(map(max, max(first), max(second)))


def _raised(terms: _Terms, top: _Powers) -> _Terms:
    shift = tuple(map(int.__sub__, top, max(terms)))
    return {tuple(map(int.__add__, powers, shift)): value for powers, value in terms.items()}


def _cancelled(terms: _Terms, divisor: _Terms, top: _Powers) -> _Terms:
    raised = _raised(divisor, top)
    factor, total = terms[top] / raised[top], dict(terms)
    for powers, value in raised.items():
        total[powers] = total.get(powers, 0) - factor * value
    return {powers: value for powers, value in total.items() if value}


def _named(terms: _Terms, names: Sequence[str]) -> Polynomial:
    return Polynomial(
        {
            tuple(sorted((n, p) for n, p in zip(names, powers, strict=True) if p)): value
            for powers, value in terms.items()
        }
    )
