"""Shadow prices, and how far one right side or cost can move before the basis must change."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal

from solver.algebra.interval import Interval, common
from solver.algebra.matrices import dot
from solver.algebra.quadratic import Quadratic
from solver.duality.changes import Numbers
from solver.duality.optimum import Optimum
from solver.exact import ZERO
from solver.linear.augmented import Augmented
from solver.linear.tableau import Tableau
from solver.records import Step, plain

CHANGE = "d"


@dataclass(frozen=True)
class Condition:
    """This column's value, if it is basic, or else its zj - cj, must not be negative."""

    column: int
    value: Quadratic


@dataclass(frozen=True)
class Ranging(Step):
    """One right side (`b`) or cost (`c`), numbered from 1, with conditions on a change to it."""

    type = "range"
    letter: Literal["b", "c"]
    number: int
    current: Fraction
    conditions: tuple[Condition, ...]

    @property
    def name(self) -> str:
        return f"{self.letter}{self.number}"

    @property
    def allowed(self) -> Interval:
        return holding(self.conditions)

    @property
    def range(self) -> Interval:
        return self.allowed.shifted(self.current)

    def to_plain(self) -> dict[str, Any]:
        conditions = [f"{each.value.to_plain()} >= 0" for each in self.conditions]
        found = {"of": self.name, "conditions": conditions, "change": self.allowed}
        data: dict[str, Any] = plain({"type": self.type, **found, "range": self.range})
        return data


def holding(conditions: Iterable[Condition], around: Fraction = ZERO) -> Interval:
    return common(each.value.holds_on(around) for each in conditions)


def shadow_prices(optimum: Optimum, tableau: Tableau) -> Numbers:
    """cB times the inverse, in the problem's own sense."""
    costs = [optimum.costs[j] * optimum.form.direction for j in tableau.basis]
    return tuple(dot(costs, column) for column in zip(*optimum.inverse_in(tableau), strict=True))


def rhs_rangings(optimum: Optimum, tableau: Tableau) -> list[Ranging]:
    inverse = optimum.inverse_in(tableau)
    return [
        Ranging(
            "b", k + 1, row.rhs, side_conditions(optimum.form, tableau, [r[k] for r in inverse])
        )
        for k, row in enumerate(optimum.problem.constraints)
    ]


def cost_rangings(optimum: Optimum, tableau: Tableau) -> list[Ranging]:
    found, costs = [], optimum.problem.costs
    for k, cost in enumerate(costs):
        unit = column_costs(optimum.form, [Fraction(j == k) for j in range(len(costs))])
        rates = tableau.with_costs(unit).objective[0]
        conditions = tuple(
            Condition(j, Quadratic(tableau.objective[0].at(j), rates.at(j), symbol=CHANGE))
            for j in range(len(tableau.columns))
            if j not in tableau.basis and rates.numerators[j]
        )
        found.append(Ranging("c", k + 1, cost, conditions))
    return found


def side_conditions(
    form: Augmented, tableau: Tableau, rates: Sequence[Fraction]
) -> tuple[Condition, ...]:
    return tuple(
        Condition(j, Quadratic(row.at(-1), rate, symbol=CHANGE))
        for j, row, rate in zip(tableau.basis, tableau.rows, rates, strict=True)
        if rate and not is_free(form, j)
    )


def is_free(form: Augmented, column: int) -> bool:
    """Half of a free variable sets no limit by falling to zero: its twin takes over."""
    each = form.columns[column]
    return each.role == "decision" and form.problem.signs[each.source] == "free"


def column_costs(form: Augmented, costs: Sequence[Fraction]) -> Numbers:
    """The variables' costs as those of the maximum's columns, artificials apart."""
    return tuple(
        costs[each.source] * each.sign * form.direction if each.role == "decision" else ZERO
        for each in form.columns
        if each.role != "artificial"
    )
