"""A student's last Hungarian table, reduced and adjusted to an assignment."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from grader.records import Marking
from grader.transport.assignment import HungarianMarking
from grader.transport.hungarian.route import Reached
from pivotmark.onward.sheets import Place, Sheet, Way, way_of
from pivotmark.question import Question
from solver.records import Step
from solver.transport import hungarian
from solver.transport.assignment import (
    Adjustment,
    AssignmentSolution,
    Covering,
    Reduction,
    covering_rounds,
    real_pairs,
    reductions,
    total,
)
from solver.transport.hungarian import Cover
from solver.transport.problem import Costs

MOST_COVERS = 12


def ways(question: Question, marking: Marking, sheet: Sheet, pivot: Place | None) -> Iterator[Way]:
    if isinstance(marking, HungarianMarking) and pivot is None:
        yield from (way_of(question, each, 1) for each in solutions(question, marking))


def solutions(question: Question, marking: HungarianMarking) -> Iterator[AssignmentSolution]:
    """Each starts from the student's last table, once that is a square of costs."""
    key, last = question.solution, marking.last
    assert isinstance(key, AssignmentSolution)
    has_costs = key.problem.sense == "min" or last.is_flipped or last.is_reduced
    if last.matrix is None or not has_costs or len(last.own) != len(last.own[0]):
        return
    for reduced in _reductions(last):
        table = reduced[-1].table if reduced else last.own
        covers = list(islice(hungarian.least_covers(table), MOST_COVERS))
        if reduced or covers[0].count == len(table):
            covers = covers[:1]
        elif marking.cover and not _leaves_a_zero(table, marking.cover):
            covers = [marking.cover]
        for cover in covers:
            yield from _assigned(key, last.own, (*reduced, *_rounds(table, cover)))


def _reductions(last: Reached) -> Iterator[tuple[Reduction, ...]]:
    """A student who has reduced both ways goes on to cover, even if a slip has lost a zero."""
    table, made = last.own, last.made
    negative = min(value for _, _, value in hungarian.entries(table)) < 0
    rows_done = any(move.rows and move.name != "copy" for move in made)
    by_rows, by_columns = reductions(table)
    minima = hungarian.row_minima(hungarian.transposed(table))
    columns_first = Reduction("columns", minima, hungarian.columns_reduced(table))
    if not negative and any(move.cover or (rows_done and move.columns) for move in made):
        yield ()
    elif rows_done and not negative:
        yield (columns_first,) if any(minima) else ()
    else:
        yield tuple(each for each in (by_rows, by_columns) if any(each.minima))
        then_rows = reductions(columns_first.table)[0]
        yield tuple(each for each in (columns_first, then_rows) if any(each.minima))


def _leaves_a_zero(table: Costs, cover: Cover) -> bool:
    return min(hungarian.uncovered(table, cover), default=0) <= 0


def _rounds(table: Costs, cover: Cover) -> Iterator[Covering | Adjustment]:
    smallest = min(hungarian.uncovered(table, cover), default=None)
    yield Covering(table, cover, hungarian.independent_zeros(table))
    if smallest is not None and cover.count < len(table):
        adjusted = hungarian.adjusted(table, cover, smallest)
        yield Adjustment(smallest, adjusted)
        yield from covering_rounds(adjusted)


def _assigned(
    key: AssignmentSolution, first: Costs, steps: tuple[Step, ...]
) -> Iterator[AssignmentSolution]:
    """Once, and again if the last zeros hold another assignment."""
    start, problem = replace(key.start, table=first), key.problem
    last = [step for step in steps if isinstance(step, Covering)][-1]
    solution = replace(key, start=start, steps=(start, *steps))
    if len(last.zeros) < len(last.table):
        yield replace(solution, status="infeasible")
        return
    pairs = real_pairs(problem, last.zeros)
    rivals = (hungarian.independent_zeros(last.table, without=pair) for pair in pairs)
    other = real_pairs(problem, next((e for e in rivals if len(e) == len(last.zeros)), ()))
    for one, second in ((pairs, other), (other, pairs)):
        if one:
            cost = total(problem.costs, one)
            yield replace(solution, status="optimal", pairs=one, other=second, objective=cost)
