"""The pivots that a parametric tableau allows, and the ways to bring the parameter in wrongly."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from grader.catalogue import Remark
from grader.duality.post_optimal import remarks
from grader.duality.post_optimal.continuing import NewData
from grader.duality.post_optimal.remarks import products
from grader.linear.marking.dual import dual_rules
from grader.linear.marking.primal import primal_rules
from grader.linear.marking.stage import Fault, Rules, Stage
from solver.algebra.matrices import times
from solver.duality.changes import sides_of
from solver.duality.optimum import Optimum
from solver.duality.parametric_problem import ParametricProgram
from solver.duality.sweeping import (
    next_critical,
    parametric_costs,
    pivot_for,
    with_moving_sides,
    with_parameter,
    zeros,
)
from solver.linear.row import Row
from solver.linear.tableau import Pivot, Tableau
from solver.records import Status


def sweep_rules(problem: ParametricProgram, directions: Sequence[int]) -> Rules:
    """A sweep that has come to its end counts as `optimal`, whatever lies beyond."""
    return Rules(
        partial(_fault, problem, directions),
        partial(_endings, problem, directions[0]),
        partial(_unfinished, problem, directions[0]),
    )


def new_data(problem: ParametricProgram, old: Optimum) -> NewData:
    return NewData(
        old, old.form, range(len(old.tableau.columns)), parametric_costs(problem, old),
        partial(with_parameter, problem, old), partial(_mistakes, problem, old),
        partial(_column_sum, problem, old),
    )  # fmt: skip


def _endings(problem: ParametricProgram, direction: int, _: Stage, tableau: Tableau) -> set[Status]:
    critical = next_critical(problem, tableau, direction)
    goes_on = critical and all(pivot_for(problem, tableau, j) for j in critical.columns)
    return set() if goes_on else {"optimal"}


def _unfinished(problem: ParametricProgram, direction: int, stage: Stage) -> str:
    critical = next_critical(problem, stage.own, direction)
    where = f" at {problem.parameter} = {critical.value}" if critical else ""
    return f"the basis changes again{where}"


def _fault(
    problem: ParametricProgram,
    directions: Sequence[int],
    stage: Stage,
    tableau: Tableau,
    pivot: Pivot,
) -> Fault | None:
    chosen = pivot.column if problem.varying == "costs" else tableau.basis[pivot.row]
    criticals = {way: next_critical(problem, tableau, way) for way in directions}
    if any(each and chosen in each.columns for each in criticals.values()):
        return _ratio_fault(problem, stage, tableau, pivot)
    facts: dict[str, object] = {"parameter": problem.parameter, "chosen": tableau.columns[chosen]}
    for way, critical in sorted(
        criticals.items(), key=lambda pair: chosen not in zeros(problem, tableau, pair[0])
    ):
        if critical:
            late = zeros(problem, tableau, way).get(chosen)
            remark = remarks.NOT_CRITICAL if late is None else remarks.CRITICAL_NOT_FIRST
            facts |= {"late": late, "value": critical.value}
            return Fault(remark, tableau.columns[critical.columns[0]], facts)
    return Fault(remarks.NO_CRITICAL_VALUE, "", facts)


def _ratio_fault(
    problem: ParametricProgram, stage: Stage, tableau: Tableau, pivot: Pivot
) -> Fault | None:
    """The usual ratio test, on a tableau in which only the critical variable calls for a pivot."""
    width = len(tableau.columns)
    if problem.varying == "costs":
        calling = Row.of([-(j == pivot.column) for j in range(width + 1)])
        return primal_rules().fault(stage, replace(tableau, objective=(calling,)), pivot)
    rows = (Row.of([*tableau.entries(i), -(i == pivot.row)]) for i in range(len(tableau.rows)))
    objective = (tableau.objective[-1].taking([*range(width), -1]),)
    return dual_rules().fault(stage, replace(tableau, rows=tuple(rows), objective=objective), pivot)


def _mistakes(
    problem: ParametricProgram, old: Optimum, source: Tableau
) -> Iterator[tuple[Remark, Tableau]]:
    costs, source = parametric_costs(problem, old), replace(source, symbol=problem.parameter)
    if problem.varying == "costs":
        mixed = [old.costs[j] if j in source.basis else cost for j, cost in enumerate(costs)]
        yield remarks.OLD_BASIC_COSTS, source.with_costs(mixed)
    elif not old.split:
        inverse, sides = old.inverse_in(source), sides_of(problem.base)
        transposed = tuple(zip(*inverse, strict=True))
        for remark, constants, slopes in (
            (remarks.RHS_NOT_TRANSFORMED, sides, problem.slopes),
            (remarks.RHS_NOT_TRANSFORMED, times(inverse, sides), problem.slopes),
            (
                remarks.INVERSE_TRANSPOSED,
                times(transposed, sides),
                times(transposed, problem.slopes),
            ),
            (remarks.INVERSE_TRANSPOSED, times(inverse, sides), times(transposed, problem.slopes)),
        ):
            yield remark, with_moving_sides(source, constants, slopes).with_costs(costs)


def _column_sum(problem: ParametricProgram, old: Optimum, source: Tableau, i: int, j: int) -> str:
    if problem.varying == "costs" or j < len(source.columns):
        return ""
    worked = products(old.inverse_in(source)[i], problem.data)
    return f"this row of B^-1 times the right sides, {worked},"
