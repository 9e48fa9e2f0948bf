"""Exact polynomials in named variables."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from math import prod

from solver.exact import ONE, ZERO, natural_key
from solver.notation.printing import expression_text
from solver.syntax.expression import Expression, Operation

Monomial = tuple[tuple[str, int], ...]
"""Names in string order, each with its positive power."""

_MOST_PRODUCTS = 20_000
_MOST_DEGREE = 200
_MOST_BITS = 4_000


@dataclass(frozen=True)
class Polynomial:
    """No coefficient is zero. Start from `constant`, `variable` or `polynomial_of`."""

    terms: Mapping[Monomial, Fraction]

    @property
    def degree(self) -> int:
        return max(map(degree_of, self.terms), default=0)

    @property
    def variables(self) -> frozenset[str]:
        return frozenset(name for monomial in self.terms for name, _ in monomial)

    def coefficient(self, *names: str) -> Fraction:
        """Of the product of the names: none for the constant, `"x", "x"` for x^2."""
        monomial = tuple(sorted((name, names.count(name)) for name in set(names)))
        return self.terms.get(monomial, ZERO)

    def part(self, degree: int) -> Polynomial:
        """The terms of exactly this degree."""
        return Polynomial({m: c for m, c in self.terms.items() if degree_of(m) == degree})

    def derivative(self, name: str) -> Polynomial:
        return gathered(
            (tuple((n, p - (n == name)) for n, p in monomial if (n, p) != (name, 1)), value * power)
            for monomial, value in self.terms.items()
            if (power := dict(monomial).get(name))
        )

    def hessian(self, names: Sequence[str]) -> tuple[tuple[Polynomial, ...], ...]:
        return tuple(tuple(map(self.derivative(name).derivative, names)) for name in names)

    def substituted(self, values: Mapping[str, Polynomial | Fraction | int]) -> Polynomial:
        """All at once. Names that are not given stay."""
        total = constant(0)
        for monomial, value in self.terms.items():
            term = Polynomial({tuple(each for each in monomial if each[0] not in values): value})
            total += prod((values[n] ** p for n, p in monomial if n in values), start=term)
        return total

    def at(self, point: Mapping[str, Fraction]) -> Fraction:
        return sum(
            (prod((point[n] ** p for n, p in m), start=c) for m, c in self.terms.items()), ZERO
        )

    def tree(self) -> Expression:
        """Highest degree first, in the natural order of the names. Multipliers' terms come last."""
        terms = [_term_tree(m, self.terms[m]) for m in sorted(self.terms, key=_place)]
        return Operation("+", tuple(terms)) if len(terms) > 1 else terms[0] if terms else ZERO

    def __add__(self, other: Polynomial | Fraction | int) -> Polynomial:
        return gathered([*self.terms.items(), *_lifted(other).terms.items()])

    __radd__ = __add__

    def __neg__(self) -> Polynomial:
        return Polynomial({monomial: -value for monomial, value in self.terms.items()})

    def __sub__(self, other: Polynomial | Fraction | int) -> Polynomial:
        return self + -other

    def __rsub__(self, other: Fraction | int) -> Polynomial:
        return -self + other

    def __mul__(self, other: Polynomial | Fraction | int) -> Polynomial:
        right = _lifted(other).terms.items()
        return gathered((times(m, n), a * b) for m, a in self.terms.items() for n, b in right)

    __rmul__ = __mul__

    def __truediv__(self, divisor: Fraction | int) -> Polynomial:
        return self * (ONE / divisor)

    def __pow__(self, power: int) -> Polynomial:
        return prod([self] * power, start=constant(1))

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __hash__(self) -> int:
        return hash(frozenset(self.terms.items()))

    def __str__(self) -> str:
        return expression_text(self.tree())

    def to_plain(self) -> str:
        return str(self).replace("^", "**")


def constant(value: Fraction | int) -> Polynomial:
    return Polynomial({(): Fraction(value)} if value else {})


def variable(name: str) -> Polynomial:
    return Polynomial({((name, 1),): ONE})


def polynomial_of(tree: Expression) -> Polynomial | None:
    """The tree multiplied out; None if it is no polynomial, or one far too large to be meant."""
    if not isinstance(tree, Operation):
        return variable(tree) if isinstance(tree, str) else constant(tree)
    operands = []
    for operand in tree.operands:
        if (each := polynomial_of(operand)) is None:
            return None
        operands.append(each)
    if tree.operator == "+":
        return gathered(term for each in operands for term in each.terms.items())
    if tree.operator == "*":
        return _bounded_product(operands)
    left, right = operands[0], operands[-1]
    number = right.coefficient()
    if tree.operator not in ("/", "^") or right.degree:
        return None
    if tree.operator == "/":
        return left / number if number else None
    if number.denominator != 1 or not 0 <= number <= _MOST_DEGREE:
        return None
    return _bounded_product([left] * int(number))


def gathered(terms: Iterable[tuple[Monomial, Fraction]]) -> Polynomial:
    total: dict[Monomial, Fraction] = {}
    for monomial, value in terms:
        total[monomial] = total[monomial] + value if monomial in total else value
    return Polynomial({monomial: value for monomial, value in total.items() if value})


def degree_of(monomial: Monomial) -> int:
    return sum(power for _, power in monomial)


def times(left: Monomial, right: Monomial) -> Monomial:
    if not left or not right:
        return left or right
    powers = dict(left)
    for name, power in right:
        powers[name] = powers.get(name, 0) + power
    return tuple(sorted(powers.items()))


def _lifted(value: Polynomial | Fraction | int) -> Polynomial:
    return value if isinstance(value, Polynomial) else constant(value)


def _bounded_product(factors: list[Polynomial]) -> Polynomial | None:
    total, products = constant(1), 0
    for factor in factors:
        products += len(total.terms) * len(factor.terms)
        if products > _MOST_PRODUCTS or total.degree + factor.degree > _MOST_DEGREE:
            return None
        total *= factor
        if any(
            (c.numerator * c.denominator).bit_length() > _MOST_BITS for c in total.terms.values()
        ):
            return None
    return total


def _place(monomial: Monomial) -> tuple[bool, int, list[tuple[object, int]]]:
    greek = not all(name.isascii() for name, _ in monomial)
    return greek, -degree_of(monomial), sorted((natural_key(n), -power) for n, power in monomial)


def _term_tree(monomial: Monomial, value: Fraction) -> Expression:
    factors: list[Expression] = [
        name if power == 1 else Operation("^", (name, Fraction(power)))
        for name, power in sorted(
            monomial, key=lambda each: (each[0].isascii(), natural_key(each[0]))
        )
    ]
    if not factors:
        return value
    if value.numerator != 1:
        factors.insert(0, Fraction(value.numerator))
    top = reduce(lambda left, right: Operation("*", (left, right)), factors)
    return top if value.denominator == 1 else Operation("/", (top, Fraction(value.denominator)))
