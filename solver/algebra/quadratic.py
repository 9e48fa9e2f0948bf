"""A value that depends on one parameter, and the interval on which it stays non-negative."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from solver.algebra.interval import Interval
from solver.algebra.surd import Real, surd
from solver.exact import ZERO, Value, parts


@dataclass(frozen=True)
class Quadratic:
    """`constant + slope * t + curve * t^2`. Any of the three may be zero."""

    constant: Fraction
    slope: Fraction = ZERO
    curve: Fraction = ZERO
    symbol: str = "t"

    @staticmethod
    def of(value: Value, symbol: str) -> Quadratic:
        return Quadratic(*parts(value), ZERO, symbol)

    @property
    def coefficients(self) -> tuple[Fraction, Fraction, Fraction]:
        return self.constant, self.slope, self.curve

    @property
    def varies(self) -> bool:
        return bool(self.slope or self.curve)

    def at(self, value: Fraction) -> Fraction:
        return self.constant + (self.slope + self.curve * value) * value

    def times(self, factor: Fraction | int) -> Quadratic:
        constant, slope, curve = (each * factor for each in self.coefficients)
        return Quadratic(constant, slope, curve, self.symbol)

    def roots(self) -> list[Real]:
        """Where it changes sign, in order."""
        if not self.curve:
            return [-self.constant / self.slope] if self.slope else []
        middle = -self.slope / self.curve / 2
        square = middle * middle - self.constant / self.curve
        return [surd(middle, -square), surd(middle, square)] if square > 0 else []

    def holds_on(self, around: Fraction) -> Interval:
        """The stretch on which it is non-negative that holds this value, or is next above it."""
        roots = self.roots()
        if not roots:
            return Interval(around, around) if self.curve < 0 else Interval()
        if not self.curve:
            return Interval(roots[0], None) if self.slope > 0 else Interval(None, roots[0])
        if self.curve < 0:
            return Interval(*roots)
        return Interval(roots[1], None) if roots[0] < around else Interval(None, roots[0])

    def __str__(self) -> str:
        """As it is typed in a problem: `3 - (1/2)t + 2t^2`."""
        gap = " " if self.symbol[0] in "eE" else ""
        sizes = (abs(self.slope), abs(self.curve))
        slope, curve = (
            "" if size == 1 else f"{size}{gap}" if size.denominator == 1 else f"({size})"
            for size in sizes
        )
        terms = [str(abs(self.constant)), slope + self.symbol, f"{curve}{self.symbol}^2"]
        return _joined(zip(self.coefficients, terms, strict=True))

    def to_plain(self) -> str:
        """`160 + 140*t`, and `2*t**2 + 3` but `2 - 2*t**2`."""
        slope, curve = ("" if abs(a) == 1 else f"{abs(a)}*" for a in self.coefficients[1:])
        terms = [str(abs(self.constant)), slope + self.symbol, f"{curve}{self.symbol}**2"]
        pairs = list(zip(self.coefficients, terms, strict=True))
        return _joined(pairs[::-1] if self.curve > 0 else pairs)


def _joined(terms: Iterable[tuple[Fraction, str]]) -> str:
    text = "".join(f" {'-' if value < 0 else '+'} {term}" for value, term in terms if value)
    return (text[1].strip("+") + text[3:]) if text else "0"
