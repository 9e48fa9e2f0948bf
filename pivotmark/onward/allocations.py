"""A student's first allocation finished, and their last table improved to the optimum."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import islice

from grader.document.cells import read_cell
from grader.records import Marking
from grader.transport.improving.route import is_basic
from grader.transport.marking import AllocationMarking, LastPlan
from pivotmark.onward.sheets import Place, Sheet, Way, way_of
from pivotmark.question import Question
from solver.errors import InputError
from solver.exact import ZERO, Value
from solver.transport.basis import evaluations, lines_of, potentials, with_epsilons
from solver.transport.board import Allocation, Board, filled
from solver.transport.instructions import ImprovingInstructions
from solver.transport.modi import Move, improving_cells, iterations, move_into
from solver.transport.solving import improved, solve_start
from solver.transport.starting import RULES, Line, Start, every_start, rounds
from solver.transport.steps import FirstAllocation, Iteration, TransportSolution
from templates.sheet import Grid

MOST_STARTS = 12
FIRST_ROW: Line = ("row", 0)


def ways(question: Question, marking: Marking, sheet: Sheet, pivot: Place | None) -> Iterator[Way]:
    last = marking.last if isinstance(marking, AllocationMarking) else None
    if last is None and (sheet.used or pivot):
        return
    grid = sheet.grids[-1] if sheet.used else None
    entering = (pivot[0] - grid.heading_rows, pivot[1] - 1) if pivot and grid else None
    written = _potentials_in(grid) if grid else {}
    found = []
    for solution in solutions(question, last, entering):
        found.append(solution)
        yield way_of(question, _with_potentials(solution, written), int(last is not None))
    # Which potential is zero is the student's choice, and most take the first.
    for solution in found if last is None and question.kind.name == "transportation" else ():
        yield way_of(question, _with_potentials(solution, {FIRST_ROW: ZERO}), 0)


def solutions(
    question: Question, last: LastPlan | None, entering: Place | None = None
) -> Iterator[TransportSolution]:
    """Each goes on from the student's last table, and has that as its first."""
    key, improving = question.solution, isinstance(question.instructions, ImprovingInstructions)
    assert isinstance(key, TransportSolution)
    if last is None or (last.rounds and last.rounds.unfinished):
        for first in _first_allocations(question, key, last):
            amounts = filled(first.steps_of(FirstAllocation)[0].amounts)
            route = list(iterations(key.board, amounts)) if improving else None
            yield (
                improved(key.problem, key.board, first.start, first.steps, route)
                if route
                else first
            )
    elif not improving:
        chosen = [each.place for each in last.rounds.rounds] if last.rounds else []
        own = FirstAllocation(last.board.matrix(last.amounts), (), last.board.total(last.amounts))
        *before, _ = solve_start(key.problem, key.start, chosen).steps
        yield replace(key, board=last.board, steps=(*before, own))
    elif is_basic(last.amounts):
        yield from _improved(key, last, entering)


def _first_allocations(
    question: Question, key: TransportSolution, last: LastPlan | None
) -> Iterator[TransportSolution]:
    if last and last.rounds:
        start, chosen = last.rounds.start, [each.place for each in last.rounds.rounds]
        ahead = (cells for _, cells in rounds(key.board, start, chosen) if cells[0] not in chosen)
        for cell in next(ahead, []):
            yield solve_start(key.problem, start, [*chosen, cell])
        return
    is_free = getattr(question.instructions, "start", key.start) is None
    starts: list[Start] = [key.start, *(each for each in RULES if is_free and each != key.start)]
    yield from (solve_start(key.problem, start) for start in starts)
    for start in starts:
        for made in islice(every_start(key.board, start), MOST_STARTS):
            yield solve_start(key.problem, start, list(made))


def _improved(
    key: TransportSolution, last: LastPlan, entering: Place | None
) -> Iterator[TransportSolution]:
    board, test = last.board, last.test
    cells = test.basis if test else list(last.amounts)
    basic = with_epsilons(board, {place: last.amounts.get(place, ZERO) for place in cells})
    evaluated = _evaluated(board, basic, last)
    if entering is not None and entering not in evaluated:
        raise InputError("Only an empty cell of the table can enter.")
    moves: list[Move | None] = [
        replace(move, emptied=(leaving, *(each for each in move.emptied if each != leaving)))
        for place in ([entering] if entering else improving_cells(evaluated))
        for move in [move_into(basic, place)]
        for leaving in move.emptied
    ]
    for move in moves or [None]:
        later = iterations(board, move.applied(basic)) if move else ()
        route = [(basic, evaluated, move), *later]
        yield improved(key.problem, board, key.start, (), route)


def _evaluated(board: Board, basic: Allocation, last: LastPlan) -> dict[Place, Value]:
    """The student's own evaluations, or else those that their potentials give."""
    true, test = evaluations(board, basic), last.test
    if test is None or set(test.basis) != set(basic):
        return true
    if test.evaluated or not test.findings:
        return test.evaluated or true
    own = test.potentials
    return {p: board.cost(p) - own[lines_of(p)[0]] - own[lines_of(p)[1]] for p in true}


def _potentials_in(grid: Grid) -> dict[Line, Value]:
    """Those in the grid's margins."""
    heading, *rows = grid.rows
    u = [row[heading.index("u")] for row in rows] if "u" in heading else []
    v = next((row[1:] for row in rows if row[0] == "v"), ())
    lines: list[tuple[Line, str]] = [(("row", at), text) for at, text in enumerate(u)]
    lines += [(("column", at), text) for at, text in enumerate(v)]
    return {line: value for line, text in lines if (value := read_cell(text).value) is not None}


def _with_potentials(solution: TransportSolution, own: Mapping[Line, Value]) -> TransportSolution:
    """The first table's agree with the student's `own`. If their first is zero, so it stays."""
    board, tables = solution.board, solution.steps_of(Iteration)

    def rooted(step: Iteration) -> Iteration:
        found = potentials(board, filled(step.amounts))
        given = [line for line in own if line in found and (step is tables[0] or not own[line])]
        root = min(given, key=lambda line: own[line] != 0, default=None)
        if root is None or (step is not tables[0] and root != FIRST_ROW):
            return step
        shift = (own[root] - found[root]) * (1 if root[0] == "row" else -1)
        u = tuple(found["row", i] + shift for i in range(len(board.rows)))
        return replace(step, u=u, v=tuple(found["column", j] - shift for j in range(len(step.v))))

    steps = (rooted(e) if isinstance(e, Iteration) else e for e in solution.steps)
    return replace(solution, steps=tuple(steps)) if own else solution
