"""The state of Beale's method: the basic variables and the objective in the non-basic ones."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from solver.algebra.polynomial import Polynomial, variable
from solver.exact import ZERO
from solver.linear.augmented import fresh_name
from solver.nonlinear.quadratic.program import QuadraticProgram, linear_polynomial

_SIDES = {">=0": 1, "<=0": -1, "free": 0}


class Move(NamedTuple):
    """`entering` moves `step` in the direction `way`. With no `leaving`, a derivative stops it."""

    entering: str
    way: int
    step: Fraction
    leaving: str | None


@dataclass(frozen=True)
class Dictionary:
    """`sides` is 1 for a variable that is >= 0 and -1 for one that is <= 0; the rest are free.

    `direction` is 1 for a maximum and -1 for a minimum. Every non-basic variable stands at zero.
    """

    non_basic: tuple[str, ...]
    rows: Mapping[str, Polynomial]
    objective: Polynomial
    sides: Mapping[str, int]
    direction: int

    def value_of(self, name: str) -> Fraction:
        return self.rows[name].coefficient() if name in self.rows else ZERO

    @property
    def is_feasible(self) -> bool:
        return all(self.value_of(name) * side >= 0 for name, side in self.sides.items())

    def way(self, name: str) -> int:
        """1 or -1 if moving this non-basic variable that way improves the objective; else 0."""
        slope = self.objective.coefficient(name) * self.direction
        way = (slope > 0) - (slope < 0)
        return way if self.sides.get(name, way) == way else 0

    def improving(self) -> list[str]:
        """Free variables first, as Beale's rule has it; then the steepest."""
        return sorted(
            filter(self.way, self.non_basic),
            key=lambda name: (name in self.sides, -abs(self.objective.coefficient(name))),
        )

    def bounds(self, name: str, way: int) -> dict[str, Fraction]:
        """How far the variable moves before each basic variable that it lowers reaches zero."""
        return {
            basic: -row.coefficient() / (row.coefficient(name) * way)
            for basic, row in self.rows.items()
            if row.coefficient(name) * way * self.sides.get(basic, 0) < 0
        }

    def turning(self, name: str) -> Fraction | None:
        """How far an improving variable moves before its derivative is zero, if it ever is."""
        curvature = self.objective.coefficient(name, name)
        if curvature * self.direction >= 0:
            return None
        return abs(self.objective.coefficient(name) / (2 * curvature))

    def moves_of(self, name: str) -> Iterator[Move]:
        """The ways in which this improving variable may stop. None means that nothing stops it."""
        way = self.way(name)
        limits: dict[str | None, Fraction] = dict(self.bounds(name, way).items())
        if (turning := self.turning(name)) is not None:
            limits[None] = turning
        least = min(limits.values(), default=None)
        return (Move(name, way, step, basic) for basic, step in limits.items() if step == least)

    def with_row(self, name: str, row: Polynomial) -> Dictionary:
        return replace(self, rows={**self.rows, name: row})

    def exchanged(self, entering: str, leaving: str) -> Dictionary:
        """The leaving variable's row is solved for the entering one, which is substituted."""
        value = {entering: solved_for(entering, self.rows[leaving] - variable(leaving))}
        rows = {
            entering if name == leaving else name: (
                value[entering] if name == leaving else row.substituted(value)
            )
            for name, row in self.rows.items()
        }
        return replace(
            self,
            non_basic=tuple(leaving if name == entering else name for name in self.non_basic),
            rows=rows,
            objective=self.objective.substituted(value),
        )

    def without_row(self, name: str) -> Dictionary:
        return replace(self, rows={n: row for n, row in self.rows.items() if n != name})


def solved_for(name: str, zero: Polynomial) -> Polynomial:
    """What the variable equals, given that this linear expression is zero."""
    return variable(name) - zero / zero.coefficient(name)


def slack_names(program: QuadraticProgram) -> dict[int, str]:
    """By the row of each inequality."""
    rows = enumerate(program.region.constraints)
    return {i: fresh_name("s", i + 1, program.variables) for i, row in rows if row.relation != "="}


def equations_of(program: QuadraticProgram, slacks: Mapping[int, str]) -> list[Polynomial]:
    """Each row, with its slack or surplus, as an expression that is zero."""
    return [
        linear_polynomial(row.coefficients, program.variables)
        + (variable(slacks[i]) * (1 if row.relation == "<=" else -1) if i in slacks else 0)
        - row.rhs
        for i, row in enumerate(program.region.constraints)
    ]


def first_dictionary(
    program: QuadraticProgram, slacks: Mapping[int, str], preferred: Sequence[str]
) -> Dictionary:
    """With a basis taken from the start of `preferred`, as far as the equations allow."""
    names = (*program.variables, *slacks.values())
    waiting = equations_of(program, slacks)
    rows: dict[str, Polynomial] = {}
    for name in dict.fromkeys((*preferred, *reversed(names))):
        if zero := next((each for each in waiting if each.coefficient(name)), None):
            value = {name: solved_for(name, zero)}
            waiting = [each.substituted(value) for each in waiting]
            rows = {**{n: row.substituted(value) for n, row in rows.items()}, **value}
    signs = zip(program.variables, program.region.signs, strict=True)
    sides = {name: _SIDES[sign] for name, sign in signs if _SIDES[sign]}
    return Dictionary(
        tuple(name for name in names if name not in rows),
        {name: rows[name] for name in names if name in rows},
        program.objective.substituted(rows),
        sides | dict.fromkeys(slacks.values(), 1),
        program.direction,
    )
