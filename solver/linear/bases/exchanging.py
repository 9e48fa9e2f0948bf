"""One given basis: all that it determines, and one exchange from it."""

from dataclasses import dataclass
from fractions import Fraction

from solver.algebra.matrices import (
    Matrix,
    Vector,
    column_of,
    columns_of,
    dot,
    inverse_of,
    product,
    times,
)
from solver.errors import InputError
from solver.linear.bases.formulas import ratios_of
from solver.linear.bases.points import lowered
from solver.linear.bases.system import EquationSystem
from solver.records import Step


@dataclass(frozen=True)
class Evaluation(Step):
    """`body` is B^-1 A. `worth` is each z_j, and is empty if there is no objective."""

    type = "basis"
    inverse: Matrix
    values: Vector
    body: Matrix
    worth: Vector
    reduced_costs: Vector
    feasible: bool
    optimal: bool


@dataclass(frozen=True)
class Exchange(Step):
    """`ratios` are by basic variable, and `point` is the new basic solution."""

    type = "exchange"
    column: Vector
    ratios: dict[str, Fraction]
    leaving: str
    point: Vector


def evaluated(system: EquationSystem) -> Evaluation:
    inverse = inverse_of(columns_of(system.matrix, system.basis))
    if inverse is None:
        raise InputError(
            f"The columns of {', '.join(system.names(system.basis))} are dependent, so they are "
            "not a basis. Choose others."
        )
    values, body = times(inverse, system.rhs or ()), product(inverse, system.matrix)
    costs = system.costs or ()
    prices = [costs[j] for j in system.basis if costs]
    worth = tuple(dot(prices, column_of(body, j)) for j in range(len(costs)))
    reduced = tuple(z - c for z, c in zip(worth, costs, strict=True))
    feasible = min(values) >= 0
    optimal = feasible and bool(costs) and none_improves(system, reduced)
    return Evaluation(inverse, values, body, worth, reduced, feasible, optimal)


def none_improves(system: EquationSystem, reduced: Vector) -> bool:
    return all(d >= 0 if system.sense == "max" else d <= 0 for d in reduced)


def exchanged(system: EquationSystem, start: Evaluation, entering: int) -> Exchange:
    column, names = column_of(start.body, entering), system.names(system.basis)
    ratios = ratios_of(start.values, column)
    if not start.feasible:
        raise InputError(
            "An exchange starts from a feasible basis, and this one is not. Change it."
        )
    if not ratios:
        raise InputError(
            f"{system.variables[entering]} can grow without limit, so no variable leaves for it. "
            "Let another enter."
        )
    row = min(ratios, key=ratios.__getitem__)
    values = (*lowered(start.values, column, ratios[row]), ratios[row])
    point = system.spread((*system.basis, entering), values)
    return Exchange(column, {names[i]: each for i, each in ratios.items()}, names[row], point)
