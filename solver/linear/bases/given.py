"""A tableau that is set as a question, with whatever else is told of its problem."""

import re
from dataclasses import dataclass, replace
from typing import Any

from solver.algebra.matrices import Vector
from solver.exact import Value
from solver.linear.augmented import Augmented, Column, augment, fresh_name
from solver.linear.problem import Constraint, LinearProgram, linear_text
from solver.linear.row import Row
from solver.linear.tableau import Tableau
from solver.records import Sense, plain

# A name stands for a gap.
Entry = Value | str


@dataclass(frozen=True)
class GivenTableau:
    """Each of the `rows` ends in its right side. `objective` is zj - cj in the problem's own
    sense, then z if it is shown, and is empty if there is no such row.

    `start` is the first basis, in the order of the constraints.
    """

    sense: Sense
    columns: tuple[str, ...]
    basis: tuple[int, ...]
    rows: tuple[tuple[Entry, ...], ...]
    objective: tuple[Entry, ...]
    start: tuple[int, ...]
    artificial: tuple[int, ...] = ()
    surplus: tuple[int, ...] = ()
    costs: Vector | None = None
    constraints: tuple[Constraint, ...] | None = None

    @property
    def decisions(self) -> tuple[int, ...]:
        return tuple(j for j in range(len(self.columns)) if j not in self.start + self.surplus)

    @property
    def gaps(self) -> dict[str, tuple[int, int]]:
        """Each gap's row and column. The objective row comes after the others."""
        return {
            entry: (i, j)
            for i, row in enumerate((*self.rows, self.objective))
            for j, entry in enumerate(row)
            if isinstance(entry, str)
        }

    def names(self, columns: tuple[int, ...]) -> tuple[str, ...]:
        return tuple(self.columns[j] for j in columns)

    def lines(self) -> list[list[str]]:
        """The table, with its headings and labels."""
        labelled = zip(self.names(self.basis), self.rows, strict=True)
        lines = [["Basis", *self.columns, "RHS"], *([n, *map(str, row)] for n, row in labelled)]
        if self.objective:
            lines.append(["zj-cj", *map(str, self.objective), ""][: len(lines[0])])
        return lines

    def fitting_methods(self) -> tuple[str, ...]:
        return ("read-tableau",)

    def to_dict(self) -> dict[str, Any]:
        width, told = len(self.columns), self.constraints or ()
        data = {
            "sense": self.sense,
            "columns": self.columns,
            "basis": self.names(self.basis),
            "rows": [row[:-1] for row in self.rows],
            "rhs": [row[-1] for row in self.rows],
            "starting_basis": self.names(self.start),
            "z_row": self.objective[:width],
            "z": "".join(map(str, self.objective[width:])),
            "artificial": self.names(self.artificial),
            "surplus": self.names(self.surplus),
            "c": self.costs,
            "A": [row.coefficients for row in told],
            "rel": [row.relation for row in told],
            "b": [row.rhs for row in told],
        }
        return {key: plain(value) for key, value in data.items() if value}

    def __str__(self) -> str:
        names, table = self.names(self.decisions), self.lines()
        goal = "" if self.costs is None else f" z = {linear_text(self.costs, names)}"
        widths = [max(map(len, column)) for column in zip(*table, strict=True)]
        roles = {"start": self.start, "surplus": self.surplus, "artificial": self.artificial}
        lines = [
            f"{self.sense}imize{goal}",
            *(f"  {_as_row(row.text(names))}" for row in self.constraints or ()),
            "tableau",
            *("  " + "  ".join(map(str.ljust, line, widths)).rstrip() for line in table),
            *(f"{role} {', '.join(self.names(each))}" for role, each in roles.items() if each),
        ]
        return "\n".join(lines) + "\n"


def with_plain_start(problem: LinearProgram) -> Augmented:
    """Only added variables start basic, since a tableau hides a starting variable's cost."""
    form = augment(problem)
    for i, j in enumerate(form.basis):
        if form.columns[j].role == "decision":
            at, name = (
                len(form.columns),
                fresh_name("A", len(form.artificial) + 1, problem.variables),
            )
            rows = (row.fractions() for row in form.rows)
            form = replace(
                form,
                columns=(*form.columns, Column(name, "artificial", i)),
                rows=tuple(Row.of([*a[:-1], k == i, a[-1]]) for k, a in enumerate(rows)),
                basis=(*form.basis[:i], at, *form.basis[i + 1 :]),
            )
    return form


def shown_whole(form: Augmented, tableau: Tableau) -> GivenTableau:
    """The tableau with nothing told of its problem."""
    return GivenTableau(
        form.problem.sense,
        tableau.columns,
        tableau.basis,
        tuple(row.fractions() for row in tableau.rows),
        tuple(each * form.direction for each in (*tableau.reduced_costs(), tableau.value)),
        form.basis,
        tuple(sorted(form.artificial)),
        tuple(j for j, each in enumerate(form.columns) if each.role == "surplus"),
    )


def _as_row(text: str) -> str:
    """Written bare, `x1 >= 0` would read back as the variable's sign."""
    return re.sub(r"^(?=[^\W\d]\S* [<>]= 0$)", "1", text)
