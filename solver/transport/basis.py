"""Occupied cells as a tree that joins rows to columns: its epsilons, potentials and loops."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from fractions import Fraction
from functools import cache

from solver.exact import ZERO, Value
from solver.transport.board import Allocation, Board
from solver.transport.problem import Place
from solver.transport.starting import Line


@cache
def lines_of(place: Place) -> tuple[Line, Line]:
    return ("row", place[0]), ("column", place[1])


def independent(places: Iterable[Place]) -> list[Place]:
    """Each of the cells, in order, that closes no loop with those kept before it."""
    leader: dict[Line, Line] = {}
    kept = []
    for place in places:
        row, column = lines_of(place)
        while row in leader:
            row = leader[row]
        while column in leader:
            column = leader[column]
        if row != column:
            leader[row] = column
            kept.append(place)
    return kept


def with_epsilons(board: Board, allocation: Allocation) -> dict[Place, Fraction]:
    """The allocation with zeros in the cheapest empty cells that close no loop."""
    if len(allocation) >= board.basis_size:
        return dict(allocation)
    basis = independent([*allocation, *sorted(board.places(), key=board.cost)])
    return {place: allocation.get(place, ZERO) for place in basis}


def branches(basis: Iterable[Place], root: Line) -> Iterator[tuple[Line, Place, Line]]:
    """Outwards from the root: a line already reached, a cell in it, and that cell's other line."""
    crossing: dict[Line, list[tuple[Place, Line]]] = defaultdict(list)
    for place in basis:
        row, column = lines_of(place)
        crossing[row].append((place, column))
        crossing[column].append((place, row))
    waiting, reached = [root], {root}
    for known in waiting:
        for place, line in crossing[known]:
            if line not in reached:
                reached.add(line)
                waiting.append(line)
                yield known, place, line


def potentials(board: Board, basis: Iterable[Place], root: Line = ("row", 0)) -> dict[Line, Value]:
    """The u and v with u + v = c in every occupied cell, and zero at the root."""
    found: dict[Line, Value] = {root: board.supply[0] * 0}
    for known, place, line in branches(basis, root):
        found[line] = board.cost(place) - found[known]
    return found


def evaluations(board: Board, basis: Collection[Place]) -> dict[Place, Value]:
    """c - (u + v) for each empty cell."""
    found = potentials(board, basis)
    u = [found["row", row] for row in range(len(board.supply))]
    v = [found["column", column] for column in range(len(board.demand))]
    return {
        (row, column): cost - u[row] - v[column]
        for row, costs in enumerate(board.costs)
        for column, cost in enumerate(costs)
        if (row, column) not in basis
    }


def loop_of(basis: Iterable[Place], entering: Place) -> tuple[Place, ...]:
    """The corners from the entering cell, first along its row. They gain and lose by turns."""
    line, root = lines_of(entering)
    back = {reached: (place, known) for known, place, reached in branches(basis, root)}
    corners = [entering]
    while line != root:
        place, line = back[line]
        corners.append(place)
    return tuple(corners)


def signed_costs(board: Board, loop: tuple[Place, ...]) -> str:
    """The sum that evaluates the loop's first cell, as `7 - 2 + 1 - 6`."""
    first, *others = (str(board.cost(place)) for place in loop)
    terms = (f"({cost})" if "-" in cost or "+" in cost else cost for cost in others)
    return first + "".join(f" {'-+'[at % 2]} {term}" for at, term in enumerate(terms))


def shifted(
    allocation: Allocation, loop: tuple[Place, ...], theta: Fraction
) -> dict[Place, Fraction]:
    """With theta sent round the loop. Cells that it empties stay, at zero."""
    after = dict(allocation)
    for at, place in enumerate(loop):
        after[place] = after.get(place, 0) + (-theta if at % 2 else theta)
    return after


def amounts_for(board: Board, basis: Iterable[Place]) -> dict[Place, Fraction]:
    """The only amounts in these cells that add up to the rims. Some may be negative."""
    rims = {"row": list(board.supply), "column": list(board.demand)}
    amounts = {}
    for inner, place, outer in reversed(list(branches(basis, ("row", 0)))):
        amounts[place] = rims[outer[0]][outer[1]]
        rims[inner[0]][inner[1]] -= amounts[place]
    return amounts
