"""The three rules for a first allocation, each as the list of cells that it allows next."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import Literal, NamedTuple

from solver.exact import Affine, Value
from solver.transport.board import Board, Side
from solver.transport.problem import Place

Start = Literal["north-west", "least-cost", "vogel"]
Line = tuple[Side, int]


class Remaining(NamedTuple):
    """What is left of the rims, and the rows and columns that are not yet crossed out."""

    supply: tuple[Fraction, ...]
    demand: tuple[Fraction, ...]
    rows: tuple[int, ...]
    columns: tuple[int, ...]

    @property
    def forced(self) -> bool:
        """With one row or column left, every order of filling it gives the same amounts."""
        return len(self.rows) < 2 or len(self.columns) < 2

    def places(self) -> list[Place]:
        return [(row, column) for row in self.rows for column in self.columns]

    def lines(self) -> list[Line]:
        rows: list[Line] = [("row", row) for row in self.rows]
        return rows + [("column", column) for column in self.columns]

    def along(self, line: Line) -> list[Place]:
        side, at = line
        if side == "row":
            return [(at, column) for column in self.columns]
        return [(row, at) for row in self.rows]

    def most(self, place: Place) -> Fraction:
        return min(self.supply[place[0]], self.demand[place[1]])

    def after(self, place: Place, amount: Fraction) -> "Remaining":
        """With the amount sent, and the cell's row and column crossed out if they are used up."""
        row, column = place
        supply = (*self.supply[:row], self.supply[row] - amount, *self.supply[row + 1 :])
        demand = (*self.demand[:column], self.demand[column] - amount, *self.demand[column + 1 :])
        return Remaining(
            supply,
            demand,
            self.rows if supply[row] > 0 else tuple(i for i in self.rows if i != row),
            self.columns if demand[column] > 0 else tuple(j for j in self.columns if j != column),
        )


Rule = Callable[[Board, Remaining], list[Place]]


def untouched(board: Board) -> Remaining:
    rows = tuple(row for row, amount in enumerate(board.supply) if amount)
    columns = tuple(column for column, amount in enumerate(board.demand) if amount)
    return Remaining(board.supply, board.demand, rows, columns)


def north_west_cells(board: Board, left: Remaining) -> list[Place]:
    """The top left cell. If it is forbidden, it may be passed over or else used at a cost of M."""
    corner = left.rows[0], left.columns[0]
    if not board.is_forbidden(corner):
        return [corner]
    along = [left.along(("row", corner[0])), left.along(("column", corner[1]))]
    allowed = [[place for place in line if not board.is_forbidden(place)] for line in along]
    return [*(line[0] for line in allowed if line), corner]


def least_cost_cells(board: Board, left: Remaining) -> list[Place]:
    """The cheapest cells, the one that takes most first."""
    return sorted(cheapest(board, left.places()), key=left.most, reverse=True)


def vogel_cells(board: Board, left: Remaining) -> list[Place]:
    """The cheapest cells of the lines with the largest penalty, the preferred one first."""
    return cells_by_penalty(board, left, penalties(board, left))


def penalties(board: Board, left: Remaining) -> dict[Line, Value]:
    """The gap between each line's two least costs. A line with one cell left takes its cost."""
    found: dict[Line, Value] = {}
    costs = [[board.costs[row][column] for column in left.columns] for row in left.rows]
    for line, along in zip(left.lines(), (*costs, *zip(*costs, strict=True)), strict=True):
        ranked = sorted(along)
        found[line] = ranked[1] - ranked[0] if len(ranked) > 1 else ranked[0]
    return found


def largest_lines(given: dict[Line, Value]) -> list[Line]:
    """Penalties that hold M tie with each other, since many texts write them all as M."""
    largest = max(given.values())
    if isinstance(largest, Affine):
        return [line for line, penalty in given.items() if isinstance(penalty, Affine)]
    return [line for line, penalty in given.items() if penalty == largest]


def cells_by_penalty(board: Board, left: Remaining, given: dict[Line, Value]) -> list[Place]:
    places = [place for line in largest_lines(given) for place in cheapest(board, left.along(line))]
    if len(places) == 1:
        return places
    return sorted(dict.fromkeys(places), key=lambda place: (board.cost(place), -left.most(place)))


def cheapest(board: Board, places: list[Place]) -> list[Place]:
    costs = [board.costs[row][column] for row, column in places]
    least = min(costs)
    return [place for place, cost in zip(places, costs, strict=True) if cost == least]


RULES: dict[Start, Rule] = {
    "north-west": north_west_cells,
    "least-cost": least_cost_cells,
    "vogel": vogel_cells,
}


def rounds(
    board: Board, start: Start, chosen: Sequence[Place] = ()
) -> Iterator[tuple[Remaining, list[Place]]]:
    """What is left before each allocation and the cells that are allowed. The first is taken.

    The cells that a student has `chosen` are taken first, in their order.
    """
    left = untouched(board)
    while left.rows and left.columns:
        allowed = RULES[start](board, left)
        if own := chosen and [(i, j) for i, j in chosen if i in left.rows and j in left.columns]:
            allowed = [own[0], *(place for place in allowed if place != own[0])]
        yield left, allowed
        left = left.after(allowed[0], left.most(allowed[0]))


def every_start(board: Board, start: Start) -> Iterator[dict[Place, Fraction]]:
    """Each allocation that some way of breaking ties gives."""
    waiting: list[tuple[Remaining, dict[Place, Fraction]]] = [(untouched(board), {})]
    seen = set()
    while waiting:
        left, made = waiting.pop()
        if not left.rows:
            yield made
            continue
        for place in left.places()[:1] if left.forced else RULES[start](board, left):
            more = {**made, place: left.most(place)}
            if (key := frozenset(more.items())) not in seen:
                seen.add(key)
                waiting.append((left.after(place, more[place]), more))
