"""A point as it was written, and points and lines as findings print them."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from grader.document.blocks import Line
from grader.document.cells import Cell
from grader.follow.values import check
from solver.algebra.matrices import dot
from solver.exact import ZERO, parts
from solver.linear.problem import Constraint, LinearProgram, linear_text
from solver.linear.region import Boundary, boundaries
from solver.linear.steps import Point


@dataclass(eq=False)
class WrittenPoint:
    """`start` is its place in the line. One that is `listed` is called a corner.

    One that is `tested` stands with a remark on whether it is feasible.
    """

    cells: tuple[Cell, ...]
    line: Line
    start: int = 0
    name: str = ""
    value: Cell | None = None
    listed: bool = False
    tested: bool = False

    @cached_property
    def at(self) -> Point:
        return tuple(number(cell) for cell in self.cells)

    @property
    def text(self) -> str:
        return f"({', '.join(cell.text for cell in self.cells)})"

    def is_at(self, point: Point) -> bool:
        return all(cell.matches(x) for cell, x in zip(self.cells, point, strict=True))

    def is_near(self, point: Point) -> bool:
        return all(cell.resembles(x) for cell, x in zip(self.cells, point, strict=True))

    def is_same(self, other: "WrittenPoint") -> bool:
        return self.is_at(other.at) or other.is_at(self.at)

    def is_on(self, row: Constraint) -> bool:
        """Within what its rounding can account for."""
        gap = abs(dot(row.coefficients, self.at) - row.rhs)
        if not any(cell.places for cell in self.cells):
            return not gap
        return not gap or gap < dot(map(abs, row.coefficients), (c.tolerance for c in self.cells))

    def has_value(self, value: Cell, problem: LinearProgram, exact: Point | None = None) -> bool:
        """Whether it is the objective at the corner that this stands for, or at its own digits."""
        own = problem.value_at(self.at)
        if value.value == own:
            return True
        true = problem.value_at(exact) if exact else None
        drift = dot(map(abs, problem.costs), (cell.tolerance for cell in self.cells))
        return check(value, true, own, own).standing != "slip" or value.matches(own, drift)

    def breaks(self, problem: LinearProgram) -> Boundary | None:
        if problem.is_feasible(self.at):
            return None
        failed = (line for line in boundaries(problem) if not line.row.holds_at(self.at))
        return next((line for line in failed if not self.is_on(line.row)), None)


def number(cell: Cell) -> Fraction:
    return parts(cell.value or ZERO)[0]


def equation(problem: LinearProgram, row: Constraint) -> str:
    return f"{linear_text(row.coefficients, problem.variables)} = {row.rhs}"


def condition(problem: LinearProgram, line: Boundary) -> str:
    return line.row.text(problem.variables).replace("<=", "≤").replace(">=", "≥")


def is_parallel(first: Point, second: Point) -> bool:
    pairs = list(zip(first, second, strict=True))
    return all(a * d == b * c for a, b in pairs for c, d in pairs)


def is_same_line(one: Constraint | None, other: Constraint) -> bool:
    return bool(one and is_parallel((*one.coefficients, one.rhs), (*other.coefficients, other.rhs)))
