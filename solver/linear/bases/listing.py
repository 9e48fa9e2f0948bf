"""Every choice of columns, and the basic solution that each gives."""

from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations
from math import comb
from typing import Any

from solver.algebra.equations import System
from solver.algebra.matrices import Vector, columns_of, determinant
from solver.errors import InputError
from solver.exact import ZERO
from solver.linear.bases.system import EquationSystem
from solver.records import Step, plain

MOST_CHOICES = 1000


@dataclass(frozen=True)
class Choice(Step):
    """`point` is None if the columns are singular, or if there are no right sides."""

    type = "choice"
    columns: tuple[int, ...]
    determinant: Fraction
    point: Vector | None = None

    @property
    def feasible(self) -> bool:
        return self.point is not None and min(self.point) >= 0

    @property
    def degenerate(self) -> bool:
        return self.point is not None and not all(self.point[j] for j in self.columns)

    def as_basis(self) -> dict[str, Any]:
        data: dict[str, Any] = {"columns": [j + 1 for j in self.columns]}
        if self.point is not None:
            data |= {"x": plain(self.point), "feasible": self.feasible}
            data |= {"degenerate": self.degenerate}
        return data

    def to_plain(self) -> dict[str, Any]:
        facts = {"determinant": str(self.determinant), "singular": not self.determinant}
        return {"type": self.type, **self.as_basis(), **facts}


def without_repeats(system: EquationSystem) -> tuple[EquationSystem, tuple[int, ...]]:
    """Without the equations that follow from earlier ones, and the places that they had."""
    sides = system.rhs or (ZERO,) * len(system.matrix)
    so_far, kept = System(len(system.variables)), []
    for i, (row, b) in enumerate(zip(system.matrix, sides, strict=True)):
        if not so_far.implies((*row, b)):
            so_far = so_far.including([(*row, b)])
            kept.append(i)
    rhs = None if system.rhs is None else tuple(sides[i] for i in kept)
    dropped = tuple(i for i in range(len(sides)) if i not in kept)
    return replace(system, matrix=tuple(system.matrix[i] for i in kept), rhs=rhs), dropped


def every_choice(system: EquationSystem) -> tuple[Choice, ...]:
    width, height = len(system.variables), len(system.matrix)
    if comb(width, height) > MOST_CHOICES:
        raise InputError(
            f"{height} of {width} columns can be chosen in over {MOST_CHOICES:,} ways, too many "
            "to list. Use fewer variables or constraints."
        )
    return tuple(_choice(system, columns) for columns in combinations(range(width), height))


def best_of(system: EquationSystem, points: list[Vector]) -> list[Vector]:
    """Those of the points with the best objective value, each once."""
    values = {point: system.value_at(point) or ZERO for point in points}
    best = (max if system.sense == "max" else min)(values.values(), default=None)
    return [point for point, value in values.items() if value == best]


def _choice(system: EquationSystem, columns: tuple[int, ...]) -> Choice:
    square = columns_of(system.matrix, columns)
    size = determinant(square)
    if not size or system.rhs is None:
        return Choice(columns, size)
    equations = ((*row, b) for row, b in zip(square, system.rhs, strict=True))
    values = System(len(columns)).including(equations).point()
    return Choice(columns, size, system.spread(columns, values))
