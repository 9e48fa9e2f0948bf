"""The forms of a linear programme, a table, a system of equations and a given tableau."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import islice

from generator.varying.numbers import Form, Number, Values, cell_name, numbers_in
from solver.algebra.matrices import column_of, columns_of, inverse_of, product, times
from solver.linear.bases.formulas import priced
from solver.linear.bases.given import GivenTableau
from solver.linear.bases.rebuilding import programme_of, rebuilt
from solver.linear.bases.system import EquationSystem
from solver.linear.problem import Constraint, LinearProgram, numbered
from solver.transport.problem import AssignmentProblem, TransportationProblem

Table = TransportationProblem | AssignmentProblem


def program_form(program: LinearProgram) -> Form[LinearProgram]:
    width = len(program.variables)
    numbers = numbers_in(numbered("c", width), program.costs, keep_ones=_counts(program.costs))
    for i, row in enumerate(program.constraints):
        names = [cell_name("a", i, j) for j in range(width)]
        numbers += numbers_in(names, row.coefficients, keep_ones=True)
        numbers += numbers_in([f"b{i + 1}"], [row.rhs], keep_ones=_counts(row.coefficients))

    def filled(values: Values) -> LinearProgram:
        left = iter(values)
        costs = _next(left, width)
        rows = [Constraint(_next(left, width), e.relation, next(left)) for e in program.constraints]
        return replace(program, costs=costs, constraints=tuple(rows))

    return Form(tuple(numbers), filled)


def program_values(program: LinearProgram) -> list[Fraction]:
    """In the order of its form's numbers."""
    rows = ((*row.coefficients, row.rhs) for row in program.constraints)
    return [*program.costs, *(each for row in rows for each in row)]


def table_form(table: Table) -> Form[Table]:
    """A forbidden cell stays so, and the table stays balanced, or short on the same side."""
    cells = {
        cell_name("c", i, j): cost
        for i, row in enumerate(table.costs)
        for j, cost in enumerate(row)
        if cost is not None
    }
    numbers = numbers_in(cells, list(cells.values()), keep_ones=False)
    if isinstance(table, TransportationProblem):
        for name, rim in (("supply", table.supply), ("demand", table.demand)):
            numbers += numbers_in(numbered(name, len(rim)), rim, keep_ones=True)

    def filled(values: Values) -> Table | None:
        left = iter(values)
        costs = tuple(tuple(None if c is None else next(left) for c in row) for row in table.costs)
        if isinstance(table, AssignmentProblem):
            return replace(table, costs=costs)
        supply, demand = _next(left, len(table.supply)), tuple(left)
        if sign(sum(supply) - sum(demand)) != sign(sum(table.supply) - sum(table.demand)):
            return None
        return replace(table, costs=costs, supply=supply, demand=demand)

    return Form(tuple(numbers), filled)


def system_form(system: EquationSystem) -> Form[EquationSystem]:
    """Where a given point solves the equations, the right sides follow from the rest."""
    program, width = program_form(system.programme()), len(system.variables)
    solves = bool(system.point) and times(system.matrix, system.point) == system.rhs
    numbers = [
        replace(each, choices=(each.value,)) if solves and each.group == "b" else each
        for each in program.numbers
    ]
    numbers += numbers_in(numbered("point", width), system.point, keep_ones=False)

    def filled(values: Values) -> EquationSystem | None:
        made, point = program.filled(values), tuple(values[len(program.numbers) :])
        assert made
        matrix = tuple(row.coefficients for row in made.constraints)
        sides = times(matrix, point) if solves else tuple(row.rhs for row in made.constraints)
        if system.rhs and list(map(sign, sides)) != list(map(sign, system.rhs)):
            return None
        costs = system.costs and made.costs
        return replace(system, matrix=matrix, rhs=system.rhs and sides, costs=costs, point=point)

    return Form(tuple(numbers), filled)


def tableau_form(given: GivenTableau) -> Form[GivenTableau]:
    """The programme behind the tableau varies, and is shown with the same basis and gaps."""
    whole, decisions = rebuilt(given), given.decisions
    program = program_form(programme_of(given, whole.first, whole.costs))

    def filled(values: Values) -> GivenTableau | None:
        made = program.filled(values)
        assert made
        first, costs = [list(row) for row in whole.first], list(whole.costs)
        for k, j in enumerate(decisions):
            costs[j] = made.costs[k]
            for line, row in zip(first, made.constraints, strict=True):
                line[j], line[-1] = row.coefficients[k], row.rhs
        start = tuple(map(tuple, first))
        if (inverse := inverse_of(columns_of(start, given.basis))) is None:
            return None
        rows, basic = product(inverse, start), [costs[j] for j in given.basis]
        objective = tuple(priced(basic, column_of(rows, j)) - c for j, c in enumerate(costs))
        shown = [
            tuple(was if isinstance(was, str) else now for was, now in zip(old, new, strict=False))
            for old, new in zip((*given.rows, given.objective), (*rows, objective), strict=True)
        ]
        return replace(
            given,
            rows=tuple(shown[:-1]),
            objective=shown[-1],
            costs=given.costs and made.costs,
            constraints=given.constraints and made.constraints,
        )

    return Form(program.numbers, filled)


def sign(value: Fraction | int) -> int:
    return (value > 0) - (value < 0)


def held(number: Number) -> Number:
    return replace(number, choices=(number.value,), locked=True)


def _counts(coefficients: Values) -> bool:
    """Whether the line only adds and subtracts variables, as a total or a bound does."""
    return all(abs(each) in (0, 1) for each in coefficients)


def _next(values: Iterator[Fraction], count: int) -> tuple[Fraction, ...]:
    return tuple(islice(values, count))
