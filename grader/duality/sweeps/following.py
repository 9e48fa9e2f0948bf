"""A student's way along the parameter: where they turn back, and the summary that it leads to."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from grader.document.blocks import Line
from grader.document.cells import EMPTY, Cell
from grader.duality.ranges.bounds import conditions_in
from grader.follow.route import Link
from grader.linear.fitting.written import WrittenTableau
from grader.linear.marking.linking import Marker, links
from grader.linear.marking.stage import Stage
from grader.linear.marking.walk import Links
from solver.algebra.quadratic import Quadratic
from solver.duality.parametric import ParametricSolution
from solver.duality.parametric_problem import ParametricProgram
from solver.duality.pieces import Piece, pieces_along
from solver.duality.sweeping import (
    DOWN,
    UP,
    Critical,
    Leg,
    next_critical,
    pivot_for,
    watched,
    zeros,
)
from solver.exact import ZERO, Affine, affine
from solver.linear.augmented import Augmented
from solver.linear.tableau import Tableau

MOST_LINES_SEARCHED = 400


def with_slopes_joined(problem: ParametricProgram, table: WrittenTableau) -> WrittenTableau:
    """Some books keep the multiples of t in a second objective row, or a second right side."""

    def joined(constant: Cell, slope: Cell) -> Cell:
        if not isinstance(slope.value, Fraction) or not slope.value:
            return constant
        value = (constant.value or ZERO) + affine(ZERO, slope.value, problem.parameter)
        return Cell(str(value), value, places=max(constant.places, slope.places))

    rows = (*table.rows, *table.objectives)
    if any(isinstance(cell.value, Affine) for row in rows for cell in (*row.cells, row.rhs)):
        return table
    if problem.varying == "costs" and len(table.objectives) == 2:
        first, second = table.objectives
        cells = tuple(map(joined, first.cells, second.cells))
        return replace(
            table, objectives=(replace(first, cells=cells, rhs=joined(first.rhs, second.rhs)),)
        )
    if (
        problem.varying == "rhs"
        and table.objectives
        and all(e.ratio.value is not None for e in rows)
    ):
        rows = tuple(replace(each, rhs=joined(each.rhs, each.ratio), ratio=EMPTY) for each in rows)
        return replace(table, rows=rows[: len(table.rows)], objectives=rows[len(table.rows) :])
    return table


def turning_links(problem: ParametricProgram, both: bool) -> Links:
    """Where the parameter moves `both` ways, a tableau may set out from the first one again."""
    first: list[Stage] = []

    def linked(marker: Marker, stage: Stage, table: WrittenTableau) -> Iterator[Link[Stage]]:
        onward = list(links(marker, stage, table))
        if stage.grid is None and onward and not first:
            first.append(onward[0].state)
        elif (
            both
            and first
            and stage.step != first[0].step
            and any(e.strain or e.illegal for e in onward)
        ):
            yield from links(marker, replace(first[0], findings=(), pivots=0), table)
        yield from onward

    return linked


def bases_worked(
    solution: ParametricSolution, lines: Sequence[Line], summary: Collection[int]
) -> list[list[Line]]:
    """For each basis, the lines that give what sets its limit, or else what moves in it."""
    problem = solution.problem
    written = [
        (line, replace(each, stated=False))
        for line in lines[:MOST_LINES_SEARCHED]
        for each in conditions_in(line, {})
        if each.value.symbol == problem.parameter and (each.stated or line.number not in summary)
    ]
    worked = []
    for leg in (*solution.up, *solution.down[1:]):
        values = {
            j: Quadratic.of(v, problem.parameter) for j, v in watched(problem, leg.tableau).items()
        }
        found = {
            j: [line for line, each in written if each.matches(value)][-1:]
            for j, value in values.items()
            if value.varies
        }
        lines = [line for each in found.values() for line in each]
        deciding = leg.critical and found.get(leg.critical.columns[0])
        # One wrong formula among right ones is a slip, which the summary then shows.
        worked.append(lines if deciding or len(lines) >= len(found) - 1 else [])
    return worked


def own_pieces(
    solution: ParametricSolution,
    form: Augmented,
    views: Sequence[Tableau],
    both: bool,
) -> list[Piece]:
    """The summary that these tableaux lead to. If they stop early, the true pieces follow."""
    problem = solution.problem
    runs = {UP: [views[0]], DOWN: [views[0]]}
    way = UP
    for before, view in pairwise(views):
        if {*view.basis} == {*views[0].basis}:
            runs = {each: run if run[1:] else [view] for each, run in runs.items()}
        elif {*view.basis} == {*before.basis}:
            runs[way][-1] = view
        else:
            if {*before.basis} == {*views[0].basis}:
                way = DOWN if both and _limit(problem, before, view, DOWN) else UP
            runs[way].append(view)
    down, up = (_legs(problem, runs[each], each) for each in (DOWN, UP))
    pieces = pieces_along(problem, form, down, up)
    if down[-1].pivot:
        pieces.insert(0, solution.pieces[0])
    return [*pieces, solution.pieces[-1]] if up[-1].pivot else pieces


def _limit(problem: ParametricProgram, view: Tableau, after: Tableau, way: int) -> Critical | None:
    """Where the variable that was pivoted on reaches zero, rightly chosen or not."""
    moved = {*view.basis} ^ {*after.basis}
    found = [Critical(t, (j,)) for j, t in zeros(problem, view, way).items() if j in moved]
    return found[0] if found else None


def _legs(problem: ParametricProgram, run: Sequence[Tableau], way: int) -> list[Leg]:
    legs = [
        Leg(view, _limit(problem, view, after, way) or next_critical(problem, view, way))
        for view, after in pairwise(run)
    ]
    critical = next_critical(problem, run[-1], way)
    pivots = [pivot_for(problem, run[-1], j) for j in critical.columns] if critical else []
    return [*legs, Leg(run[-1], critical, pivots[0] if pivots and all(pivots) else None)]
