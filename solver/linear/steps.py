"""The steps and the solution of the simplex methods."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from solver.linear.augmented import Augmented
from solver.linear.pivoting import Route
from solver.linear.problem import LinearProgram
from solver.linear.tableau import Pivot, Tableau
from solver.records import Solution, Step, plain

Point = tuple[Fraction, ...]


@dataclass(frozen=True)
class StandardForm(Step):
    type = "standard-form"
    form: Augmented

    def to_plain(self) -> dict[str, Any]:
        return {
            "type": self.type,
            "variables": {each.name: each.role for each in self.form.columns},
            "negated_rows": [i for i, sign in enumerate(self.form.row_signs, 1) if sign < 0],
            "assumed_non_negative": list(self.form.problem.assumed),
        }


@dataclass(frozen=True)
class TableauStep(Step):
    """A tableau and the pivot made on it, if any.

    `reason` is the pivot rule, `drive-out` for a zero artificial, or `other-optimum`. `phase` is
    1 or 2 in the two-phase method and otherwise 0.
    """

    type = "tableau"
    tableau: Tableau
    pivot: Pivot | None = None
    reason: str = ""
    phase: int = 0

    def to_plain(self) -> dict[str, Any]:
        tableau, rows = self.tableau, range(len(self.tableau.rows))
        data = {
            "type": self.type,
            "columns": tableau.columns,
            "basis": tableau.basic_names,
            "rows": [tableau.entries(i) for i in rows],
            "rhs": [tableau.rhs(i) for i in rows],
            "reduced_costs": tableau.reduced_costs(),
            "value": tableau.value,
            "phase": self.phase or None,
        }
        if self.pivot:
            data["entering"] = tableau.columns[self.pivot.column]
            data["leaving"] = tableau.basic_names[self.pivot.row]
            data["reason"] = self.reason
        return {key: plain(value) for key, value in data.items()}


@dataclass(frozen=True)
class Cycle(Step):
    """The tableau before this repeats the one `length` pivots earlier. The working starts again."""

    type = "cycle"
    length: int


@dataclass(frozen=True)
class RedundantRow(Step):
    """This zero artificial's row is zero in every real column, so it is dropped."""

    type = "redundant-row"
    artificial: str


@dataclass(frozen=True)
class Optimal(Step):
    """`at_zero` names the basic variables that are zero, artificials included."""

    type = "optimal"
    point: Point
    at_zero: tuple[str, ...]


@dataclass(frozen=True)
class OtherOptimum(Step):
    """Another optimal corner, or else a `ray` from `point` along which every point is optimal."""

    type = "other-optimum"
    entering: str
    point: Point
    ray: Point | None = None


@dataclass(frozen=True)
class Unbounded(Step):
    """`point + t * ray` is feasible for every t >= 0, and the objective improves along it."""

    type = "unbounded"
    entering: str
    point: Point
    ray: Point


@dataclass(frozen=True)
class Infeasible(Step):
    """`unlimited` is an improving column with no ratio, which proves nothing here."""

    type = "infeasible"
    artificials: tuple[str, ...]
    unlimited: str | None = None


@dataclass(frozen=True, kw_only=True)
class ProgramSolution(Solution):
    """What any method says of a linear programme. `duals` are for the problem as it was posed."""

    problem: LinearProgram
    objective: Fraction | None = None
    values: dict[str, Fraction] = field(default_factory=dict)
    duals: Point | None = None


@dataclass(frozen=True, kw_only=True)
class LinearSolution(ProgramSolution):
    """`duals` are the objective's change per unit of each right side.

    `final` is an optimal tableau with no artificial column or redundant row.
    """

    form: Augmented = field(repr=False)
    final: Tableau | None = field(default=None, repr=False)

    @property
    def working(self) -> tuple[Step, ...]:
        """The steps that a student needs: those after any cycle that the key shows."""
        cycles = [at for at, step in enumerate(self.steps) if isinstance(step, Cycle)]
        return self.steps[cycles[-1] + 1 :] if cycles else self.steps


def route_steps(route: Route, phase: int = 0) -> Iterator[TableauStep]:
    """Each tableau that the route pivots on; the last is left for the ending to place."""
    for tableau, pivot in zip(route.tableaux, route.pivots, strict=False):
        yield TableauStep(tableau, pivot, route.rule, phase)
