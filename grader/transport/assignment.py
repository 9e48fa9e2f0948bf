"""Marking the Hungarian method."""

from collections.abc import Sequence
from dataclasses import dataclass

from grader.document.blocks import Document
from grader.fit.places import Names
from grader.records import Marking
from grader.scheme import Part
from grader.transport.hungarian import conclusion, pairs, progress
from grader.transport.hungarian.matrices import Matrix, matrices_in
from grader.transport.hungarian.route import Reached, route_of
from grader.transport.shapes.statements import Read, figures_of, read_lines, statements_in
from grader.transport.totals import ending_in
from solver.transport.assignment import AssignmentSolution, Instructions, real_pairs, total
from solver.transport.hungarian import Cover, entries
from solver.transport.problem import Place


@dataclass(frozen=True, kw_only=True)
class HungarianMarking(Marking):
    """With the student's last table, and any lines that they drew on it."""

    last: Reached
    cover: Cover | None


def parts(solution: AssignmentSolution, instructions: Instructions) -> dict[Part, str]:
    return {
        "setup": "a square table of costs to minimise",
        "choices": "the fewest covering lines each time, and knowing when to stop",
        "arithmetic": "the reductions and each adjustment",
        "conclusion": "the assignment and its total, or that there is none",
    }


def mark(solution: AssignmentSolution, instructions: Instructions, document: Document) -> Marking:
    found, names = matrices_in(solution, document)
    ticked = [each for each in found if _shows_pairs(solution, each)]
    # The costs are often written again at the end, to read the total from.
    costs = {(i, j): value for i, j, value in entries(solution.problem.costs)}
    again = [e for e in found[1:] if costs.items() <= e.values.items() and e is found[-1]]
    matrices = [each for each in found if each not in ticked and each not in again]
    rows = {number for each in found for number in each.frame.body}
    prose = read_lines([e for e in document.lines if e.number not in rows], names, bare=True)
    covers = _covers(matrices, prose)
    route = route_of(solution, matrices, covers)

    # The conclusion follows the last matrix that changes anything.
    changed = [
        max(e.frame.body, default=e.frame.lines[-1].number) for e, link in route.steps if link.moves
    ]
    closing = [each for each in prose if each[0].number >= max(changed, default=0)]
    named = _assignments(solution, document, names, closing, route.states, [*ticked, *again])
    chosen = _chosen(solution, route.last, named)
    tables = solution.problem.costs, conclusion.copied_costs(solution, route.states)
    due = [total(table, chosen or solution.pairs) for table in tables]
    ending = ending_in(closing, due, list(costs.values()))
    answered = bool(chosen or ending.total or ending.infeasible)
    is_optimal = conclusion.is_optimal(solution, chosen)
    told = [e.cell.value for _, items in closing if is_optimal for e in figures_of(items)]

    findings = [
        *progress.step_findings(route),
        *progress.stray_findings(solution, route),
        *progress.stated_cover_findings(solution, route, covers),
        *progress.progress_findings(solution, route, answered, told),
        *conclusion.conclusion_findings(solution, route.states, chosen, ending),
    ]
    if instructions.other_optima and chosen:
        findings += conclusion.other_optimum(solution, route.last, named)
    sure = [e for e in found if e not in route.unplaced or e.frame.is_certain]
    placed = {line.number for each in sure for line in each.frame.lines}
    placed |= {e.number for e, _ in prose if not e.cells and e.number < max(changed, default=0)}
    placed |= {e.line.number for e in statements_in(closing)} | {e.number for e in ending.lines}
    start = solution.start
    reading = [each.frame.shown(each.step, start.rows, start.columns) for each in found]
    right = route.last.is_finished and is_optimal
    return HungarianMarking(
        tuple(findings),
        (*reading, *(e.shown for e in ending.lines)),
        frozenset(placed),
        right,
        last=route.last,
        cover=covers.get(route.last.matrix.step) if route.last.matrix else None,
    )


def _shows_pairs(solution: AssignmentSolution, matrix: Matrix) -> bool:
    """A table of ones, ticks or costs, with nothing else in it."""
    full = len(matrix.cells) == len(matrix.frame.cells)
    small = len(matrix.cells) <= 6 or len(matrix.values) < len(matrix.cells)
    return len(matrix.ticked) >= max(len(solution.pairs), 2) and not (
        full and (small or matrix.frame.score)
    )


def _covers(matrices: Sequence[Matrix], prose: Sequence[Read]) -> dict[int, Cover]:
    starts = [each.frame.lines[0].number for each in matrices]
    covers = {}
    for matrix, first, after in zip(matrices, starts, [*starts[1:], None], strict=False):
        below = [e for e in prose if first < e[0].number and (after is None or e[0].number < after)]
        if cover := matrix.cover or pairs.stated_cover(below):
            covers[matrix.step] = cover
    return covers


def _assignments(
    solution: AssignmentSolution,
    document: Document,
    names: Names,
    closing: Sequence[Read],
    states: Sequence[Reached],
    ticked: Sequence[Matrix],
) -> list[list[Place]]:
    """Those that are marked in a matrix, then those that are named, or else one that is summed."""
    last = states[-1]
    marked = [
        *([last.matrix.chosen] if last.matrix else ()),
        *(e.ticked or e.marked for e in ticked),
    ]
    shown = [list(real_pairs(solution.problem, each)) for each in marked]
    across = list(pairs.across_tables(document, names, closing[0][0].number)) if closing else []
    named = [*pairs.assignments_in(solution, across), *pairs.assignments_in(solution, closing)]
    labelled = any(line.speaks_of("answer") for line, _ in closing)
    if named and labelled and len(named[-1]) == len(solution.pairs):
        return [*(each for each in shown if pairs.is_full(each, solution)), *named]
    full = [each for each in (*shown, *named) if pairs.is_full(each, solution)]
    summed = [] if full else pairs.implied_pairs(solution, closing, last.own, named)
    return full or ([summed] if summed else [each for each in named if len(each) > 1])


def _chosen(
    solution: AssignmentSolution, last: Reached, named: Sequence[list[Place]]
) -> list[Place]:
    """The last one named, unless it is only set beside an answer that follows from the working."""
    following = [each for each in named if conclusion.follows(solution, last, each)]
    if following and last.is_finished and pairs.is_full(named[-1], solution):
        return following[0]
    return named[-1] if named else []
