"""Equations in non-negative variables, and the question that is asked of them."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal

from solver.algebra.matrices import Matrix, Vector, columns_of, dot
from solver.exact import ZERO
from solver.linear.augmented import Augmented
from solver.linear.problem import LinearProgram, linear_program, linear_text, numbered
from solver.records import Sense, plain

Task = Literal["list", "point", "reduce", "basis", "exchange"]


@dataclass(frozen=True)
class EquationSystem:
    """With no `rhs`, the only question is which choices of columns are bases."""

    variables: tuple[str, ...]
    matrix: Matrix
    rhs: Vector | None
    costs: Vector | None = None
    sense: Sense = "max"
    constant: Fraction = ZERO
    task: Task = "list"
    point: Vector = ()
    basis: tuple[int, ...] = ()
    entering: int | None = None

    def names(self, columns: tuple[int, ...]) -> tuple[str, ...]:
        return tuple(self.variables[j] for j in columns)

    def value_at(self, point: Vector) -> Fraction | None:
        return None if self.costs is None else dot(self.costs, point) + self.constant

    def spread(self, columns: tuple[int, ...], values: Vector) -> Vector:
        """The point with these values in these columns, and zeros elsewhere."""
        given = dict(zip(columns, values, strict=True))
        return tuple(given.get(j, ZERO) for j in range(len(self.variables)))

    def programme(self) -> LinearProgram:
        """In x1, x2, ..., and with zeros for whatever is not given."""
        sides = self.rhs or (ZERO,) * len(self.matrix)
        costs = self.costs or (ZERO,) * len(self.variables)
        return linear_program(
            self.sense, costs, [(a, "=", b) for a, b in zip(self.matrix, sides, strict=True)]
        )

    def fitting_methods(self) -> tuple[str, ...]:
        return ("basic-solutions",)

    def to_dict(self) -> dict[str, Any]:
        data = {
            "task": self.task,
            "sense": self.costs and self.sense,
            "c": self.costs,
            "constant": self.constant,
            "A": self.matrix,
            "b": self.rhs,
            "x": self.point,
            "basis": self.names(self.basis),
            "entering": None if self.entering is None else self.variables[self.entering],
            "variables": self.variables != numbered("x", len(self.variables)) and self.variables,
        }
        return {key: plain(value) for key, value in data.items() if value}

    def __str__(self) -> str:
        names, lines = self.variables, ["equations"]
        if self.costs is not None:
            lines.append(f"{self.sense}imize z = {linear_text(self.costs, names, self.constant)}")
        if self.rhs is None:
            lines += ["  " + " ".join(map(str, row)) for row in self.matrix]
        else:
            rows = zip(self.matrix, self.rhs, strict=True)
            lines += [f"  {linear_text(a, names)} = {b}" for a, b in rows]
            lines.append(f"  {', '.join(names)} >= 0")
        if self.point:
            lines.append(f"{self.task} {', '.join(map(str, self.point))}")
        if self.basis:
            lines.append(f"basis {', '.join(self.names(self.basis))}")
        if self.entering is not None:
            lines.append(f"enter {names[self.entering]}")
        return "\n".join(lines) + "\n"


def equations_of(form: Augmented) -> tuple[Matrix, Vector]:
    """A and b, with any artificial columns."""
    rows = [row.fractions() for row in form.rows]
    return tuple(row[:-1] for row in rows), tuple(row[-1] for row in rows)


def system_of(form: Augmented) -> EquationSystem:
    """A programme's equations, with slack and surplus variables but no artificial ones."""
    real = range(len(form.columns) - len(form.artificial))
    matrix, rhs = equations_of(form)
    costs, problem = form.costs(), form.problem
    return EquationSystem(
        tuple(form.columns[j].name for j in real),
        columns_of(matrix, real),
        rhs,
        tuple(costs[j] * form.direction for j in real),
        problem.sense,
        problem.constant,
    )
