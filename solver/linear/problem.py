"""A linear programme as it was posed."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal

from solver.algebra.matrices import dot
from solver.algebra.text import values_text
from solver.exact import ZERO
from solver.records import Sense, plain

Relation = Literal["<=", ">=", "="]
Sign = Literal[">=0", "<=0", "free"]

REVERSED: dict[Relation, Relation] = {"<=": ">=", ">=": "<=", "=": "="}


@dataclass(frozen=True)
class Constraint:
    coefficients: tuple[Fraction, ...]
    relation: Relation
    rhs: Fraction

    def negated(self) -> "Constraint":
        return Constraint(tuple(-a for a in self.coefficients), REVERSED[self.relation], -self.rhs)

    def holds_at(self, point: Sequence[Fraction]) -> bool:
        gap = dot(self.coefficients, point) - self.rhs
        return gap == 0 or self.relation == ("<=" if gap < 0 else ">=")

    def text(self, variables: Sequence[str]) -> str:
        return f"{linear_text(self.coefficients, variables)} {self.relation} {self.rhs}"


@dataclass(frozen=True)
class LinearProgram:
    """Variables are in natural order. `assumed` names those whose sign nobody stated."""

    sense: Sense
    variables: tuple[str, ...]
    costs: tuple[Fraction, ...]
    constraints: tuple[Constraint, ...]
    signs: tuple[Sign, ...]
    integer: frozenset[str] = frozenset()
    constant: Fraction = ZERO
    objective_name: str = field(default="z", compare=False)
    assumed: tuple[str, ...] = field(default=(), compare=False)

    def value_at(self, point: Sequence[Fraction]) -> Fraction:
        return dot((*self.costs, self.constant), (*point, 1))

    def is_feasible(self, point: Sequence[Fraction]) -> bool:
        """Whether the rows and signs hold. Whole numbers are not tested."""
        signed = all(
            sign == "free" or (x >= 0 if sign == ">=0" else x <= 0)
            for x, sign in zip(point, self.signs, strict=True)
        )
        return signed and all(row.holds_at(point) for row in self.constraints)

    def fitting_methods(self) -> tuple[str, ...]:
        if self.integer:
            return ("branch-and-bound", "gomory")
        slack_start = all(
            row.rhs.numerator >= 0
            if row.relation == "<="
            else row.relation == ">=" and row.rhs <= 0
            for row in self.constraints
        )
        return ("simplex",) if slack_start else ("two-phase", "big-m", "dual-simplex")

    def to_dict(self) -> dict[str, Any]:
        data = {
            "sense": self.sense,
            "c": plain(self.costs),
            "A": [plain(row.coefficients) for row in self.constraints],
            "rel": [row.relation for row in self.constraints],
            "b": [str(row.rhs) for row in self.constraints],
            "signs": list(self.signs),
        }
        if self.integer:
            data["integer"] = [name in self.integer for name in self.variables]
        if self.constant:
            data["constant"] = str(self.constant)
        if self.variables != numbered("x", len(self.variables)):
            data["variables"] = list(self.variables)
        return data

    def __str__(self) -> str:
        objective = linear_text(self.costs, self.variables, self.constant)
        lines = [self._row_text(row) for row in self.constraints] + self._variable_lines()
        head = f"{self.sense}imize {self.objective_name} = {objective}\nsubject to\n"
        return head + "".join(f"  {line}\n" for line in lines)

    def _row_text(self, row: Constraint) -> str:
        used = [a for a in row.coefficients if a]
        if used == [1] and row.rhs == 0 and row.relation != "=":
            # Written bare, this row would read back as the variable's sign.
            return "1" + row.text(self.variables)
        return row.text(self.variables)

    def _variable_lines(self) -> list[str]:
        columns = zip(self.costs, *(row.coefficients for row in self.constraints), strict=True)
        stated = [
            (name, sign)
            for name, sign, column in zip(self.variables, self.signs, columns, strict=True)
            if name not in self.assumed or not any(column)
        ]
        groups = {
            words: [name for name, each in stated if each == sign]
            for sign, words in ((">=0", ">= 0"), ("<=0", "<= 0"), ("free", "free"))
        }
        groups["integer"] = [name for name in self.variables if name in self.integer]
        return [f"{', '.join(names)} {words}" for words, names in groups.items() if names]


def linear_program(
    sense: Sense,
    costs: Iterable[Fraction | int],
    rows: Iterable[tuple[Iterable[Fraction | int], Relation, Fraction | int]],
    signs: Iterable[Sign] | None = None,
) -> LinearProgram:
    """A programme in x1, x2, ... from plain numbers; non-negative unless signs are given."""
    exact_costs = tuple(map(Fraction, costs))
    default: Sign = ">=0"
    return LinearProgram(
        sense,
        numbered("x", len(exact_costs)),
        exact_costs,
        tuple(Constraint(tuple(map(Fraction, a)), rel, Fraction(b)) for a, rel, b in rows),
        tuple(signs) if signs is not None else (default,) * len(exact_costs),
    )


def numbered(letter: str, count: int) -> tuple[str, ...]:
    return tuple(f"{letter}{number}" for number in range(1, count + 1))


def linear_text(
    coefficients: Iterable[Fraction], variables: Sequence[str], constant: Fraction = ZERO
) -> str:
    """`3x1 - (2/3)x3 + 4`. A form with no terms keeps one, so that it still reads as a form."""
    text = ""
    for value, name in zip(coefficients, variables, strict=True):
        if value:
            size = abs(value)
            factor = "" if size == 1 else str(size) if size.denominator == 1 else f"({size})"
            # `3e1` would read back as thirty.
            gap = " " if factor and name[0] in "eE" else ""
            text += f" {'-' if value < 0 else '+'} {factor}{gap}{name}"
    if not text:
        text = f" + 0 {variables[0]}"
    if constant:
        text += f" {'-' if constant < 0 else '+'} {abs(constant)}"
    return text[3:] if text[1] == "+" else "-" + text[3:]


def point_text(problem: LinearProgram, point: Sequence[Fraction]) -> str:
    return values_text(problem.variables, point)
