"""A first allocation, or the whole transportation method, recorded as steps."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from solver.exact import ZERO, Value
from solver.records import Status, Step
from solver.transport.basis import lines_of, potentials, shifted, with_epsilons
from solver.transport.board import Allocation, Board, balanced, filled, shipped
from solver.transport.modi import Move, iterations, tied_loop
from solver.transport.problem import Place, TransportationProblem
from solver.transport.starting import Start, cheapest, largest_lines, penalties, rounds
from solver.transport.steps import (
    Allocate,
    Balance,
    FirstAllocation,
    Iteration,
    OtherOptimum,
    TransportSolution,
)


def solve_start(
    problem: TransportationProblem, start: Start, chosen: Sequence[Place] = ()
) -> TransportSolution:
    """A rule that is driven into a forbidden cell has found no feasible allocation."""
    board = balanced(problem)
    steps, allocation = _started(board, start, chosen)
    status: Status = "feasible"
    if board.uses_forbidden(allocation):
        *_, (best, _, _) = iterations(board, allocation)
        status = "infeasible" if board.uses_forbidden(best) else "undecided"
    return _solution(problem, board, start, status, steps, allocation)


def solve_fully(problem: TransportationProblem, start: Start) -> TransportSolution:
    board = balanced(problem)
    steps, first = _started(board, start)
    return improved(problem, board, start, steps, list(iterations(board, first)))


def improved(
    problem: TransportationProblem,
    board: Board,
    start: Start,
    earlier: Sequence[Step],
    route: Sequence[tuple[Allocation, dict[Place, Value], Move | None]],
) -> TransportSolution:
    """The solution whose working is the earlier steps, and then these iterations."""
    steps = [*earlier, *(_iteration(board, *each) for each in route)]
    best, evaluated, _ = route[-1]
    status: Status = "infeasible" if board.uses_forbidden(best) else "optimal"
    loop = tied_loop(best, evaluated) if status == "optimal" else None
    if loop:
        theta = min(best[place] for place in loop[1::2])
        other = with_epsilons(board, shipped(shifted(best, loop, theta)))
        steps.append(OtherOptimum(loop, theta, board.matrix(other)))
    solution = _solution(problem, board, start, status, steps, best)
    unique = loop is None if status == "optimal" else None
    return replace(solution, method="transportation", unique=unique)


def _started(
    board: Board, start: Start, chosen: Sequence[Place] = ()
) -> tuple[list[Step], Allocation]:
    made = list(_allocations(board, start, chosen))
    amounts = {step.cell: step.amount for step in made}
    basic = with_epsilons(board, amounts)
    epsilons = tuple(place for place in basic if place not in amounts)
    first = FirstAllocation(board.matrix(basic), epsilons, board.total(basic))
    return [Balance(board), *made, first], filled(first.amounts)


def _allocations(board: Board, start: Start, chosen: Sequence[Place]) -> Iterator[Allocate]:
    for left, (cell, *others) in rounds(board, start, chosen):
        ties = () if start == "north-west" else tuple(others)
        rims = left.supply[cell[0]], left.demand[cell[1]]
        step = Allocate(cell, left.most(cell), *rims, ties, left.forced)
        if start == "vogel":
            given = penalties(board, left)
            lines = [each for each in largest_lines(given) if each in lines_of(cell)]
            step = replace(
                step,
                row_penalties=tuple(given.get(("row", i)) for i in range(len(board.rows))),
                column_penalties=tuple(given.get(("column", j)) for j in range(len(board.columns))),
                line=next((e for e in lines if cell in cheapest(board, left.along(e))), None),
            )
        yield step


def _iteration(
    board: Board, allocation: Allocation, evaluated: dict[Place, Value], move: Move | None
) -> Iteration:
    # The busiest row gives the most potentials at one remove.
    busiest = Counter(row for row, _ in sorted(allocation)).most_common(1)[0][0]
    found = potentials(board, allocation, ("row", busiest))
    step = Iteration(
        board.matrix(allocation),
        board.total(allocation),
        ("row", busiest),
        tuple(found["row", row] for row in range(len(board.rows))),
        tuple(found["column", column] for column in range(len(board.columns))),
        board.matrix(evaluated),
    )
    return replace(step, loop=move.loop, theta=move.theta, emptied=move.emptied) if move else step


def _solution(
    problem: TransportationProblem,
    board: Board,
    start: Start,
    status: Status,
    steps: list[Step],
    allocation: Allocation,
) -> TransportSolution:
    solution = TransportSolution(
        problem=problem,
        method=start,
        status=status,
        steps=tuple(steps),
        start=start,
        allocation=None,
        board=board,
    )
    if status == "infeasible":
        return solution
    rows, columns = range(len(problem.rows)), range(len(problem.columns))
    amounts = tuple(tuple(allocation.get((i, j), ZERO) for j in columns) for i in rows)
    joint = "_" if max(len(rows), len(columns)) > 9 else ""
    values = {f"x{i + 1}{joint}{j + 1}": amounts[i][j] for i in rows for j in columns}
    return replace(solution, objective=board.total(allocation), values=values, allocation=amounts)
