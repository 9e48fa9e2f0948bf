"""Intervals of the real line, with exact ends."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from solver.algebra.surd import Real


class Interval(NamedTuple):
    """An end of None is infinite."""

    lower: Real | None = None
    upper: Real | None = None

    def shifted(self, by: Fraction) -> Interval:
        return Interval(*(None if end is None else end + by for end in self))

    def to_plain(self) -> list[str]:
        lower, upper = self
        return ["-inf" if lower is None else str(lower), "inf" if upper is None else str(upper)]


def common(intervals: Iterable[Interval]) -> Interval:
    """Its ends cross if they have nothing in common."""
    every = list(intervals)
    return Interval(
        max((each.lower for each in every if each.lower is not None), default=None),
        min((each.upper for each in every if each.upper is not None), default=None),
    )
