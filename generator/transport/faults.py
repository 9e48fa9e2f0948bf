"""How far a table is from the exercise that was asked for. Zero means that it will do."""

from fractions import Fraction
from itertools import islice, product

from generator.transport.options import Target
from solver.transport.basis import shifted, with_epsilons
from solver.transport.board import Allocation, Board, shipped
from solver.transport.modi import iterations, tied_loop
from solver.transport.problem import Place
from solver.transport.starting import RULES, Start, every_start, rounds

# A table with more starts than this has too many ties to be a fair exercise.
MOST_STARTS = 12


def distance(board: Board, target: Target, bearable: int) -> int:
    """Counting stops once it passes `bearable`."""
    first, ties = _start(board, target.start)
    lacking = board.basis_size - len(first)
    faults = abs(lacking - (target.degenerate == "start")) + board.uses_forbidden(first)
    faults += 0 if target.table.ties else ties
    if faults > bearable:
        return faults
    if target.iterations is None:
        return faults + (target.table.ties and not ties) + _lookalikes(board, target, first)
    basis = with_epsilons(board, first)
    moves = entering_ties = leaving_ties = 0
    for best, last, move in iterations(board, basis):  # noqa: B007
        if move:
            values = list(last.values())
            moves += 1
            entering_ties += values.count(min(values)) > 1
            leaving_ties += len(move.emptied) > 1
            faults += (not move.theta) + (moves > target.iterations)
        if faults and faults >= bearable:
            return faults + 1
    faults += not (ties or entering_ties) if target.table.ties else entering_ties
    faults += abs(leaving_ties - (target.degenerate == "midway"))
    # Each iteration brings in one cell, so no route is shorter than the count of new cells.
    new_cells = len(shipped(best).keys() - basis.keys())
    faults += max(target.iterations - moves, 0) + abs(new_cells - target.iterations)
    level = sum(value == 0 for value in last.values())
    faults += abs(level - target.multiple)
    if faults:
        return faults + 1
    optima = [shipped(best)]
    if level and target.multiple:
        loop = tied_loop(best, last)
        faults += loop is None
        if loop:
            theta = min(best[place] for place in loop[1::2])
            optima.append(shipped(shifted(best, loop, theta)))
    return faults + _short_cuts(board, target, optima)


def _start(board: Board, start: Start) -> tuple[dict[Place, Fraction], int]:
    """The first allocation, and the ties on the way. A dummy's cells cannot help tying."""
    first: dict[Place, Fraction] = {}
    ties = 0
    for left, allowed in rounds(board, start):
        if left.forced:
            return first | {place: left.most(place) for place in left.places()}, ties
        first[allowed[0]] = left.most(allowed[0])
        if len(allowed) > 1:
            ties += start != "least-cost" or not all(map(board.is_dummy, allowed))
    return first, ties


def _lookalikes(board: Board, target: Target, first: Allocation) -> int:
    """The other rules that give the same table, which would hide the use of the wrong one."""
    if target.sources * target.destinations < 9:
        return 0
    return sum(_start(board, other)[0] == first for other in RULES if other != target.start)


def _short_cuts(board: Board, target: Target, optima: list[dict[Place, Fraction]]) -> int:
    """By how many iterations another start, tie-break, epsilon or optimum could cut the work."""
    wanted, cut = target.iterations or 0, 0
    # Where there is room, not even a rule that was not asked for may hit on the optimum.
    floor = min(wanted, target.sources * target.destinations >= 9)
    for start in RULES:
        due = wanted if start in (target.start, *target.rivals) else floor
        firsts = list(islice(every_start(board, start), MOST_STARTS + 1)) if due else []
        if len(firsts) > MOST_STARTS:
            return 1
        for first, best in product(firsts, optima):
            # An epsilon may be put where the optimum will need it.
            new = len(best.keys() - first.keys()) - (board.basis_size - len(first))
            cut = max(cut, due - new)
    return cut
