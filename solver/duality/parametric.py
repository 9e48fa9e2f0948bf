"""Parametric programming: the optimum at each value of a parameter in costs or right sides."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, Literal

from solver.algebra.interval import Interval, common
from solver.algebra.matrices import dot, times
from solver.algebra.quadratic import Quadratic
from solver.algebra.surd import Real
from solver.duality.optimum import Optimum, optimum_of, solved
from solver.duality.parametric_problem import ParametricProgram
from solver.duality.pieces import Piece, joined, pieces_along
from solver.duality.ranging import Condition, column_costs, holding, is_free
from solver.duality.solvable import solvable_ends
from solver.duality.sweeping import DOWN, UP, Leg, sweep, with_parameter
from solver.errors import InputError
from solver.exact import ZERO
from solver.linear.ending import optimal_solution
from solver.linear.instructions import TableauInstructions
from solver.linear.steps import StandardForm, TableauStep
from solver.linear.tableau import Tableau
from solver.records import Solution, Step
from solver.settings import setting

ACCEPTS = ParametricProgram
METHOD = "parametric"


@dataclass(frozen=True)
class Instructions(TableauInstructions):
    ask: Literal["pieces", "range", "first-critical"] | None = setting(
        None,
        "the optimum for every value (usual), the range over which the first basis stays optimal, "
        "or its upper end (usual for quadratic data)",
    )


@dataclass(frozen=True)
class CriticalValue(Step):
    """Just past `value`, these variables, or their zj - cj, turn negative."""

    type = "critical-value"
    value: Fraction
    variables: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class ParametricSolution(Solution):
    """The status, objective and values are those at `start`, where `old` is optimal.

    `t_range` is where that basis stays optimal, whatever range the parameter was given.
    `old` is None if no value has an optimum.
    """

    problem: ParametricProgram
    start: Fraction
    pieces: tuple[Piece, ...]
    t_range: Interval | None = None
    first_critical: Real | None = None
    ask: str = field(default="pieces", repr=False)
    old: Optimum | None = field(default=None, repr=False)
    up: tuple[Leg, ...] = field(default=(), repr=False)
    down: tuple[Leg, ...] = field(default=(), repr=False)

    @property
    def pivots(self) -> int:
        return sum(leg.pivot is not None for leg in (*self.up, *self.down))

    def to_dict(self) -> dict[str, Any]:
        endless = {"first_critical": "inf"} if self.t_range and self.first_critical is None else {}
        return {**super().to_dict(), **endless}


def solve(problem: ParametricProgram, instructions: Instructions) -> ParametricSolution:
    ask = instructions.ask or ("first-critical" if problem.curves else "pieces")
    start = problem.nearest(ZERO)
    old = optimum_of(problem.at(start), METHOD)
    _refuse_unanswerable(problem, ask, old)
    if old is None:
        ends = solvable_ends(problem)
        if ends is not None:
            start = replace(problem, lower=ends[0], upper=ends[1]).nearest(start)
            old = optimum_of(problem.at(start), METHOD)
        if old is None:
            return _never_optimal(problem, start, ends and Interval(*ends))
    at_start = optimal_solution(old.form, METHOD, (), old.tableau)
    staying = holding(conditions(problem, old, old.tableau), start)
    solution = ParametricSolution(
        problem=problem,
        method=METHOD,
        status="optimal",
        steps=(StandardForm(old.form), TableauStep(old.tableau)),
        objective=at_start.objective,
        values=at_start.values,
        unique=at_start.unique,
        start=start,
        pieces=(first_piece(problem, old, staying),),
        t_range=staying,
        first_critical=staying.upper,
        ask=ask,
        old=old,
    )
    return solution if problem.curves else _swept(solution, old)


def conditions(problem: ParametricProgram, old: Optimum, tableau: Tableau) -> list[Condition]:
    """For a tableau without the parameter: what must stay non-negative, and depends on it."""
    if problem.varying == "rhs":
        found = dict(zip(tableau.basis, basic_values(problem, old, tableau), strict=True))
        found = {j: value for j, value in found.items() if not is_free(old.form, j)}
    else:
        powers = zip(*(each.coefficients for each in problem.data), strict=True)
        rows = [tableau.with_costs(column_costs(old.form, each)).objective[0] for each in powers]
        found = {
            j: Quadratic(rows[0].at(j), rows[1].at(j), rows[2].at(j), problem.parameter)
            for j in range(len(tableau.columns))
        }
    return [Condition(j, value) for j, value in found.items() if value.varies]


def basic_values(problem: ParametricProgram, old: Optimum, tableau: Tableau) -> list[Quadratic]:
    """The inverse of the basis times the moving right sides."""
    inverse = old.inverse_in(tableau)
    powers = zip(*(each.coefficients for each in problem.data), strict=True)
    layers = zip(*(times(inverse, each) for each in powers), strict=True)
    return [Quadratic(a, b, c, problem.parameter) for a, b, c in layers]


def first_piece(problem: ParametricProgram, old: Optimum, staying: Interval) -> Piece:
    tableau, base, name = old.tableau, problem.base, problem.parameter
    if problem.varying == "costs":
        point = old.form.original(tableau.point())
        x = tuple(Quadratic(each, symbol=name) for each in point)
        a, b, c = (dot(point, [cost.coefficients[k] for cost in problem.data]) for k in range(3))
    else:
        basic = dict(zip(tableau.basis, basic_values(problem, old, tableau), strict=True))
        values = [basic.get(j, Quadratic(ZERO)) for j in range(len(tableau.columns))]
        layers = [old.form.original([each.coefficients[k] for each in values]) for k in range(3)]
        x = tuple(Quadratic(p, q, r, name) for p, q, r in zip(*layers, strict=True))
        a, b, c = (dot(base.costs, layer) for layer in layers)
    span = common([staying, Interval(problem.lower, problem.upper)])
    return Piece(span, "optimal", x, Quadratic(a + base.constant, b, c, name))


def _swept(solution: ParametricSolution, old: Optimum) -> ParametricSolution:
    problem = solution.problem
    first = with_parameter(problem, old, old.tableau)
    up, down = (tuple(sweep(problem, first, direction)) for direction in (UP, DOWN))
    steps = [*_steps(up), *(_steps(down) if down[0].critical else ())]
    pieces = joined(pieces_along(problem, old.form, down, up))
    return replace(solution, steps=(*solution.steps, *steps), pieces=pieces, up=up, down=down)


def _steps(legs: tuple[Leg, ...]) -> Iterator[Step]:
    for leg in legs:
        yield TableauStep(leg.tableau, leg.pivot, "critical-value" if leg.pivot else "")
        if leg.critical:
            names = tuple(leg.tableau.columns[j] for j in leg.critical.columns)
            yield CriticalValue(leg.critical.value, names)


def _never_optimal(
    problem: ParametricProgram, start: Fraction, feasible: Interval | None
) -> ParametricSolution:
    linear = solved(problem.at(start), "simplex")
    whole = Interval(problem.lower, problem.upper)
    pieces = [Piece(whole, linear.status)]
    if feasible and problem.varying == "rhs":
        pieces = [Piece(feasible, "unbounded")]
        if feasible.lower != whole.lower:
            pieces.insert(0, Piece(Interval(whole.lower, feasible.lower), "infeasible"))
        if feasible.upper != whole.upper:
            pieces.append(Piece(Interval(feasible.upper, whole.upper), "infeasible"))
    return ParametricSolution(
        problem=problem,
        method=METHOD,
        status=linear.status,
        steps=linear.steps,
        start=start,
        pieces=tuple(pieces),
    )


def _refuse_unanswerable(problem: ParametricProgram, ask: str, old: Optimum | None) -> None:
    name = problem.parameter
    if problem.curves and ask == "pieces":
        raise InputError(
            f"With {name}^2 in the data, only the first basis is followed. Set `ask` to "
            '"first-critical" or "range".'
        )
    if old is None and ask != "pieces":
        raise InputError(
            f"The problem has no optimum at {name} = {problem.nearest(ZERO)}, so there is no first "
            f"basis to follow. Start the range of {name} where it has one."
        )
