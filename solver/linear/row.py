"""The fraction-free kernel: a row of fractions held as integers over one denominator."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import gcd, lcm
from typing import NamedTuple

from solver.exact import fraction


class Row(NamedTuple):
    """In lowest terms with a positive denominator, so equal rows compare equal."""

    numerators: tuple[int, ...]
    denominator: int

    @staticmethod
    def of(values: Iterable[Fraction | int]) -> Row:
        ratios = [value.as_integer_ratio() for value in values]
        numerators, denominators = zip(*ratios, strict=True) if ratios else ((), ())
        common = lcm(*denominators)
        if common > 1:
            numerators = tuple([above * (common // below) for above, below in ratios])
        return Row(numerators, common)

    def at(self, column: int) -> Fraction:
        return fraction(self.numerators[column], self.denominator)

    def fractions(self) -> tuple[Fraction, ...]:
        return tuple([fraction(above, self.denominator) for above in self.numerators])

    def scaled_to_one(self, column: int) -> Row:
        return _lowest_terms(self.numerators, self.numerators[column])

    def cleared(self, column: int, unit_row: Row) -> Row:
        """This row less the multiple of `unit_row` (1 in `column`) that leaves 0 there."""
        numerators, denominator = self
        factor = numerators[column]
        if not factor:
            return self
        units, scale = unit_row
        left = [a * scale - factor * units[j] for j, a in enumerate(numerators)]
        return _lowest_terms(left, denominator * scale)

    def taking(self, columns: Iterable[int]) -> Row:
        return _lowest_terms([self.numerators[j] for j in columns], self.denominator)

    def inserting(self, column: int, value: Fraction) -> Row:
        values = self.fractions()
        return Row.of((*values[:column], value, *values[column:]))


def _lowest_terms(numerators: Sequence[int], denominator: int) -> Row:
    divisor = gcd(denominator, *numerators)
    if denominator < 0:
        divisor = -divisor
    if divisor != 1:
        numerators, denominator = [a // divisor for a in numerators], denominator // divisor
    return tuple.__new__(Row, (tuple(numerators), denominator))  # Row(...), a call sooner.
