"""The roots of quadratics, compared exactly."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import total_ordering
from math import isqrt

from solver.exact import ZERO

# Square factors beyond this stay under the root, which is still exact.
LARGEST_FACTOR = 1000


@total_ordering
@dataclass(frozen=True)
class Surd:
    """`rational + sqrt(square)`, or `rational - sqrt(-square)`. Build one with `surd`."""

    rational: Fraction
    square: Fraction

    def __lt__(self, other: Real) -> bool:
        rational, square = _parts(other)
        gap, roots = self.rational - rational, self.square - square
        if gap * roots >= 0:
            return gap + roots < 0
        # The two differences pull opposite ways, so their squares decide.
        excess = gap * gap - abs(self.square) - abs(square)
        return (excess * abs(excess) + 4 * self.square * square) * gap < 0

    def __add__(self, shift: Fraction) -> Surd:
        return Surd(self.rational + shift, self.square)

    def __str__(self) -> str:
        """`1/2 + sqrt(5)/2`."""
        inside, outside = abs(self.square.numerator) * self.square.denominator, 1
        for factor in range(2, min(isqrt(inside), LARGEST_FACTOR) + 1):
            while inside % factor**2 == 0:
                inside, outside = inside // factor**2, outside * factor
        above, below = Fraction(outside, self.square.denominator).as_integer_ratio()
        root = f"sqrt({inside})"
        if above > 1:
            root = f"{above}*{root}"
        if below > 1:
            root = f"{root}/{below}"
        sign = "-" if self.square < 0 else "+"
        return f"{self.rational} {sign} {root}" if self.rational else sign.strip("+") + root

    def to_plain(self) -> str:
        return str(self)


Real = Fraction | Surd


def surd(rational: Fraction, square: Fraction) -> Real:
    size = abs(square)
    root = Fraction(isqrt(size.numerator), isqrt(size.denominator))
    if root * root != size:
        return Surd(rational, square)
    return rational + root if square > 0 else rational - root


def _parts(value: Real) -> tuple[Fraction, Fraction]:
    return (value.rational, value.square) if isinstance(value, Surd) else (value, ZERO)
