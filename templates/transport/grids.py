"""The blank tables of a transportation answer sheet."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from solver.exact import Value
from solver.transport.board import DUMMY, Board
from solver.transport.problem import Place
from solver.transport.steps import TransportSolution
from templates.booklet import asking
from templates.sheet import Blank, Boxes, Grid, Hint, Prompt, Rows
from templates.transport.wording import worth

# With more destinations than these, a booklet has each evaluation under its amount.
MOST_SIDE_BY_SIDE = 4


def blank_grid(
    solution: TransportSolution,
    corner: str,
    beside: Sequence[str] = (),
    below: Sequence[str] = (),
    repeats: bool = False,
) -> Grid:
    """An unbalanced problem is offered a dummy on both sides, so the student must still choose."""
    board = solution.board
    rows = (*board.rows, DUMMY) if board.dummy == "column" else board.rows
    columns = (*board.columns, DUMMY) if board.dummy == "row" else board.columns
    columns = (*columns, *beside)
    blank = ("",) * len(columns)
    grid = Grid(((corner, *columns), *((name, *blank) for name in (*rows, *below))), repeats)
    routes = len(columns) - len(beside)
    amount, evaluation = (Blank(),), ("[", Blank(), "]")
    both = ((amount, evaluation),) if routes <= MOST_SIDE_BY_SIDE else ((amount,), (evaluation,))

    def boxes(row: int, column: int) -> Boxes:
        if row > len(rows) and column > routes:
            return ()
        return both if repeats and row <= len(rows) and column <= routes else asking.ONE_VALUE

    return asking.with_boxes(grid, boxes)


def total_prompt(solution: TransportSolution, *endings: str) -> Prompt:
    total = asking.named([worth(solution.problem)])
    return Prompt("Answer:", boxes=(total + (asking.verdicts(*endings) if endings else ()),))


def filling_hint(solution: TransportSolution, more: str, on_paper: str = "") -> Hint:
    text = "Write the amount sent in each occupied cell, and e for an epsilon. "
    if solution.board.dummy:
        text += "Leave a Dummy that you do not need empty. "
    return Hint((text + more).strip(), (text + (on_paper or more)).strip())


def amount_texts(amounts: Mapping[Place, Fraction]) -> dict[Place, str]:
    return {place: str(amount or "e") for place, amount in amounts.items()}


def entered_grid(
    board: Board,
    cells: Mapping[Place, str],
    beside: Mapping[str, Sequence[Value | None]],
    below: Mapping[str, Sequence[Value | None]],
) -> Rows:
    """What is written in the sheet's grid, with the supplies, the demands and any margins."""

    def text(value: Value | None) -> str:
        return "-" if value is None else str(value)

    beside, below = {"Supply": board.supply, **beside}, {"Demand": board.demand, **below}
    columns = range(len(board.columns))
    body = [
        (name, *(cells.get((i, j), "") for j in columns), *(text(e[i]) for e in beside.values()))
        for i, name in enumerate(board.rows)
    ]
    margins = [(name, *map(text, each), *[""] * len(beside)) for name, each in below.items()]
    return ("Allocation", *board.columns, *beside), *body, *margins
