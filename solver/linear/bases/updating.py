"""One update of an inverse in product form, as a question of its own."""

from dataclasses import dataclass
from typing import Any

from solver.algebra.matrices import Matrix, Vector, product, times
from solver.errors import InputError
from solver.linear.bases.formulas import eta_column, eta_matrix
from solver.records import Solution, Step, plain


@dataclass(frozen=True)
class InverseUpdate:
    """`column` takes the place of B's column number `row`, which counts from 0."""

    inverse: Matrix
    column: Vector
    row: int

    def fitting_methods(self) -> tuple[str, ...]:
        return ("revised",)

    def to_dict(self) -> dict[str, Any]:
        return {"B_inverse": plain(self.inverse), "a": plain(self.column), "position": self.row + 1}

    def __str__(self) -> str:
        rows = "".join(f"  {' '.join(map(str, row))}\n" for row in self.inverse)
        column = ", ".join(map(str, self.column))
        return f"inverse\n{rows}column {column}\nposition {self.row + 1}\n"


@dataclass(frozen=True)
class Update(Step):
    type = "update"
    eta_matrix: Matrix


@dataclass(frozen=True, kw_only=True)
class UpdatedInverse(Solution):
    """`y` is the old inverse times the new column."""

    problem: InverseUpdate
    y: Vector
    eta: Vector
    new_inverse: Matrix


def updated(problem: InverseUpdate) -> UpdatedInverse:
    y, row = times(problem.inverse, problem.column), problem.row
    if not y[row]:
        raise InputError(
            f"Entry {row + 1} of B^-1 a is zero, so the new matrix has no inverse. "
            "Change `position` or `column`."
        )
    eta = eta_column(y, row)
    step = Update(eta_matrix(eta, row))
    return UpdatedInverse(
        problem=problem,
        method="revised",
        status="classified",
        steps=(step,),
        y=y,
        eta=eta,
        new_inverse=product(step.eta_matrix, problem.inverse),
    )
