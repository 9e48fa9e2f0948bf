"""Written formulas, compared by what they mean.

Polynomials and their quotients are compared exactly. What has roots, exp or log is compared to 45
digits at several points.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import islice
from math import comb, prod
from random import Random
from typing import Any

from grader.document.cells import Cell
from grader.document.names import in_known_names
from solver.algebra.polynomial import Polynomial, polynomial_of
from solver.exact import ONE, ZERO, Value
from solver.nonlinear.trees import (
    added,
    agree,
    as_quotient,
    differentiated,
    multiplied,
    negative,
    replaced,
    value_at,
)
from solver.syntax.expression import Expression, Operation, names_in
from solver.syntax.written import PLUS_OR_MINUS, Formula

LONGEST_EXPRESSION = 400
_MOST_TERMS, _MOST_DEGREE = 400, 60
_POINTS, _TRIES = 4, 8
_SCALES = (101, 1009, 11, Fraction(7, 9), Fraction(7, 999))
_LONGEST_EXACT = 10**20
_E = Operation("exp", (ONE,))


class Number(Cell):
    """A cell that may hold a surd, which is known only to so many digits."""

    def matches(self, expected: Value, tolerance: Fraction = ZERO) -> bool:
        if isinstance(self.value, Fraction) and isinstance(expected, Fraction):
            inexact = max(self.value.denominator, expected.denominator) > _LONGEST_EXACT
            return super().matches(expected, tolerance) or (inexact and agree(self.value, expected))
        return False


@dataclass(frozen=True)
class Algebra:
    """A formula in the problem's names. `value` is its tree, and `places` counts its decimals.

    `other` is the second reading of a number such as `4,500`.
    """

    text: str
    value: Expression
    places: int = 0
    other: Fraction | None = None

    @cached_property
    def names(self) -> frozenset[str]:
        return frozenset(names_in(self.value))

    @cached_property
    def number(self) -> Fraction | None:
        """What it comes to if it has no names: exact, or to 70 digits for a surd, exp or log."""
        if isinstance(self.value, Fraction):
            return self.value
        return None if self.names else value_at(self.value, {})

    @property
    def polynomial(self) -> Polynomial | None:
        return expanded(self.value)

    @property
    def tolerance(self) -> Fraction:
        return Cell(self.text, places=self.places).tolerance

    def at(self, point: Mapping[str, Fraction]) -> Fraction | None:
        return value_at(self.value, point)

    def cell(self, point: Mapping[Any, Fraction] | None = None) -> Number:
        """Its value, at the point if it has names, with the rounding that it may hide."""
        value = self.at(point or {}) if self.names else self.number
        return Number(
            self.text, value, places=0 if value is None else self.places, other=self.other
        )

    def either_sign(self) -> tuple["Algebra", ...]:
        """Both of `1 ± √5`, or else just itself."""
        if PLUS_OR_MINUS not in self.names:
            return (self,)
        return tuple(
            Algebra(
                self.text.translate(str.maketrans("±∓", signs)).lstrip("+"),
                replaced(self.value, {PLUS_OR_MINUS: side}),
                self.places,
            )
            for signs, side in (("+-", ONE), ("-+", -ONE))
        )

    def matches(self, expected: Expression | Polynomial | None) -> bool:
        """Whether it is this number or function, allowing for its own rounding."""
        if expected is None or expected == self.value:
            return expected is not None
        if isinstance(expected, Fraction) and not self.names:
            return self.cell().matches(expected)
        tree = expected.tree() if isinstance(expected, Polynomial) else expected
        return same(self.value, tree, self.tolerance)


def algebra_of(formula: object, names: Sequence[str] = ()) -> Algebra | None:
    """None for a side that is no formula, or is far too large to be meant. Other names stay.

    >>> from solver.syntax.relations import relations_in
    >>> written = algebra_of(relations_in("2XY + t")[0].sides[0], ("x", "y"))
    >>> str(written.polynomial)
    '2*x*y + t'
    """
    if not isinstance(formula, Formula) or formula.tree is None:
        return None
    if len(formula.text) > LONGEST_EXPRESSION:
        return None
    if isinstance(formula.tree, Fraction) and formula.other is None:
        return Algebra(formula.text, formula.tree, formula.places)
    spelled = set(formula.names) <= set(names)
    tree = formula.tree if spelled else in_known_names(formula.tree, names)
    if "e" not in names and "e" in formula.names:
        tree = replaced(tree, {"e": _E})
    if _degree(tree) > _MOST_DEGREE:
        return None
    other = None if formula.other is None else value_at(formula.other, {})
    return Algebra(formula.text, tree, formula.places, other)


def algebra_in(cell: Cell) -> Algebra | None:
    """A table's number."""
    return Algebra(cell.text, cell.value, cell.places) if isinstance(cell.value, Fraction) else None


def sign(value: Fraction) -> int:
    """Of a result of `value_at`, in which a surd may not quite cancel."""
    if value.denominator > _LONGEST_EXACT and agree(value, ZERO):
        return 0
    return (value.numerator > 0) - (value.numerator < 0)


@lru_cache(maxsize=1024)
def derivative(tree: Expression, name: str) -> Expression:
    """Multiplied out, if it is a polynomial."""
    form = expanded(tree)
    return differentiated(tree, name) if form is None else form.derivative(name).tree()


def difference(left: Expression, right: Expression) -> Expression:
    return added(left, negative(right))


def nearest_multiple(
    written: Expression, expected: Expression, among: Sequence[Fraction] = ()
) -> tuple[Fraction, int, int]:
    """The multiple of `expected` that is most like it, how many terms then differ, and of how many.

    The multiple is one of those `among`, if any are given.
    What is no polynomial, and no multiple, differs in one term of three if it has the same names.
    """
    left, right = expanded(written), expanded(expected)
    if left is None or right is None:
        if (scale := ratio(written, expected)) and (scale in among or not among):
            return scale, 0, 1
        return ONE, 1 if set(names_in(written)) == set(names_in(expected)) else 3, 3
    shared = Counter(left.terms[m] / size for m, size in right.terms.items() if m in left.terms)
    total = len(left.terms.keys() | right.terms.keys())
    scales = [ONE, -ONE, *(each for each, count in shared.items() if count > 1 or total == 1)]
    scale = max(among or scales, key=shared.__getitem__)
    return scale, total - shared[scale], total


def same(written: Expression, expected: Expression, tolerance: Fraction = ZERO) -> bool:
    """Whether they are one function wherever both are defined. Coefficients may be rounded."""
    left, right = expanded(written), expanded(expected)
    if left is not None and right is not None:
        return all(abs(gap) < tolerance for gap in (left - right).terms.values())
    if not tolerance and (cleared := _cleared(written, expected)):
        return cleared[0] == cleared[1]
    compared = False
    for a, b in _values(written, expected):
        if not (agree(a, b) or abs(a - b) < tolerance * abs(b)):
            return False
        compared = True
    return compared


def ratio(written: Expression, expected: Expression) -> Fraction | None:
    """The number, not zero, that `expected` was multiplied by, if there is one."""
    if cleared := _cleared(written, expected):
        left, right = cleared
        if not right or left.terms.keys() != right.terms.keys():
            return None if left or right else ONE
        scale, *others = {left.terms[monomial] / value for monomial, value in right.terms.items()}
        return None if others else scale
    ratios = [a / b for a, b in _values(written, expected) if b]
    if not ratios or agree(ratios[0], ZERO) or not all(agree(r, ratios[0]) for r in ratios):
        return None
    return ratios[0]


@lru_cache(maxsize=4096)
def expanded(tree: Expression) -> Polynomial | None:
    """The tree multiplied out, unless it is no polynomial or that would take hundreds of terms."""
    small = _degree(tree) <= _MOST_DEGREE and _terms(tree) <= _MOST_TERMS
    return polynomial_of(tree) if small else None


def _degree(tree: Expression) -> int:
    """At least the degree, which is also how many times longer its value is than its input."""
    if not isinstance(tree, Operation):
        return int(isinstance(tree, str))
    degrees = [_degree(each) for each in tree.operands]
    if tree.operator == "^":
        return max(degrees[0], 1) * _power(tree) + degrees[1]
    return max(degrees) if tree.operator == "+" else sum(degrees)


def _terms(tree: Expression) -> int:
    """At least the number of terms when it is multiplied out."""
    if not isinstance(tree, Operation):
        return 1
    counts = [min(_terms(each), _MOST_TERMS + 1) for each in tree.operands]
    if tree.operator == "^":
        return comb(counts[0] + _power(tree) - 1, counts[0] - 1)
    return sum(counts) if tree.operator == "+" else prod(counts)


def _power(tree: Operation) -> int:
    exponent = value_at(tree.operands[1], {}) or ONE
    return min(max(abs(exponent.numerator) // exponent.denominator, 1), _MOST_DEGREE + 1)


def _cleared(left: Expression, right: Expression) -> tuple[Polynomial, Polynomial] | None:
    """Both times their denominators, if they are quotients of polynomials."""
    first, second = expanded(left), expanded(right)
    if first is not None and second is not None:
        return first, second
    (a, b), (c, d) = as_quotient(left), as_quotient(right)
    first, second = expanded(multiplied(a, d)), expanded(multiplied(c, b))
    if first is None or second is None or not expanded(b) or not expanded(d):
        return None
    return first, second


def _values(left: Expression, right: Expression) -> Iterator[tuple[Fraction, Fraction]]:
    """Later points are nearer the origin, or further, in case the domain is small or far off."""
    names, random = sorted({*names_in(left), *names_in(right)}), Random(0)
    points = (
        {name: Fraction(random.randint(-300 * (turn % 2), 300), scale) for name in names}
        for scale in _SCALES
        for turn in range(_TRIES)
    )
    pairs = ((value_at(left, point), value_at(right, point)) for point in points)
    return islice(((a, b) for a, b in pairs if a is not None and b is not None), _POINTS)
