"""The problem's table, its balancing and its first allocation, as a key and as typed."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from solver.exact import Value
from solver.transport.basis import lines_of
from solver.transport.board import Allocation, Board, Side, filled, shipped
from solver.transport.starting import Start
from solver.transport.steps import Allocate, FirstAllocation, TransportSolution
from templates.document import Block, Bullets, Cell, Table, Task, paragraph
from templates.inline import Math
from templates.transport.table_figure import Drawing, Margin, table_figure
from templates.transport.wording import forbids, typed_table, worth

RULES: dict[Start, str] = {
    "north-west": "the north-west corner rule",
    "least-cost": "the least-cost rule",
    "vogel": "Vogel's approximation method",
}
_METHODS: dict[Start, str] = {
    "north-west": "Send as much as possible through the top left cell, cross out the row or column "
    "that this uses up, and repeat with what is left.",
    "least-cost": "Send as much as possible through the cheapest cell, cross out the row or column "
    "that this uses up, and repeat with what is left.",
    "vogel": "A line's penalty is the gap between its two least costs. In the line with the "
    "largest penalty (shaded), send as much as possible through the cheapest cell. Cross out the "
    "row or column that this uses up, and work out the penalties again.",
}
SIDES: tuple[Side, Side] = ("row", "column")


def statement(solution: TransportSolution, task: str, rules: str = "") -> tuple[Block, ...]:
    problem = solution.problem
    text = (
        f"The table gives the {worth(problem)} of sending one unit along each route, the supply of "
        "each source and the demand of each destination. "
    )
    if forbids(problem):
        text += "A dash marks a route that may not be used. "
    costs = [["dash" if cost is None else cost for cost in row] for row in problem.costs]
    table = _table(problem.rows, problem.columns, costs, problem.supply, problem.demand)
    return Task((text + task,), kept=(text + rules).strip()), table


def balancing(solution: TransportSolution) -> Iterator[Block]:
    problem, board = solution.problem, solution.board
    supply, demand = sum(problem.supply), sum(problem.demand)
    text = f"Supply and demand both total {supply}, so the problem is balanced."
    if board.dummy:
        line = "destination to take" if board.dummy == "column" else "source to make up"
        text = (
            f"Supply totals {supply} and demand {demand}. Add a dummy {line} the difference, "
            f"{abs(supply - demand)}, at a {worth(problem)} of 0. It competes like any other line "
            "here; leaving it until last is equally good."
        )
    if board.largest_profit is not None:
        text += (
            f" The method minimises, so take every profit from the largest, "
            f"{board.largest_profit}, and treat these losses as costs."
        )
    if forbids(problem):
        text += " A forbidden route costs M, which is larger than any number."
    yield paragraph(text)
    if board.dummy or board.largest_profit is not None:
        yield _table(board.rows, board.columns, board.costs, board.supply, board.demand)


def allocating(solution: TransportSolution) -> Iterator[Block]:
    board, rounds = solution.board, solution.steps_of(Allocate)
    yield paragraph(f"{_METHODS[solution.start]} The small figures give the order.")
    beside, below = [[_shrinking(board, rounds, side), *_penalties(rounds, side)] for side in SIDES]
    amounts = {step.cell: step.amount for step in rounds}
    drawing = Drawing(
        board,
        amounts,
        beside,
        below,
        notes={step.cell: (f"({number})", "grey") for number, step in enumerate(rounds, 1)},
    )
    yield table_figure(drawing, f"The first allocation: {listed(board, amounts)}.")
    if rounds:
        yield Bullets(tuple(_round(board, n, step) for n, step in enumerate(rounds, 1)))
    yield paragraph(_count(board, solution.steps_of(FirstAllocation)[0]))


def total_line(solution: TransportSolution, amounts: Allocation) -> Block:
    board = solution.board
    prices = [(amount, str(board.price(p))) for p, amount in sorted(shipped(amounts).items())]
    terms = [f"{amount} * {f'({price})' if price[0] == '-' else price}" for amount, price in prices]
    source = ", from the original table," if board.largest_profit is not None else ""
    pieces = [piece for term in terms or ["0"] for piece in (" + ", Math(term))][1:]
    total = Math(str(board.total(amounts)))
    return paragraph(f"The total {worth(solution.problem)}{source} is ", *pieces, " = ", total, ".")


def listed(board: Board, amounts: Allocation) -> str:
    """What is really sent: `O1 → D1: 5, O2 → D1: 2`."""
    cells = [(p, amount) for p, amount in sorted(shipped(amounts).items()) if not board.is_dummy(p)]
    sent = (f"{board.rows[i]} → {board.columns[j]}: {amount}" for (i, j), amount in cells)
    return ", ".join(sent) or "nothing is sent"


def typed_penalties(solution: TransportSolution) -> list[str]:
    return [
        f"{title} penalties: {', '.join('-' if each is None else str(each) for each in given)}"
        for step in solution.steps_of(Allocate)
        if step.line and not step.forced
        for title, given in (("Row", step.row_penalties), ("Column", step.column_penalties))
    ]


def typed_allocation(board: Board, amounts: Allocation) -> str:
    cells = board.matrix({place: str(amount or "e") for place, amount in amounts.items()})
    rows = [
        (name, *(cell or "-" for cell in row), str(supply))
        for name, row, supply in zip(board.rows, cells, board.supply, strict=True)
    ]
    foot = ("Demand", *map(str, board.demand), "")
    return typed_table([("Allocation", *board.columns, "Supply"), *rows, foot])


def _table(
    rows: Sequence[str],
    columns: Sequence[str],
    costs: Sequence[Sequence[object]],
    supply: Sequence[Fraction],
    demand: Sequence[Fraction],
) -> Table:
    def numbers(*values: object) -> Iterator[Cell]:
        return (Cell(Math(str(value))) for value in values)

    body = [(Cell(n), *numbers(*row, s)) for n, row, s in zip(rows, costs, supply, strict=True)]
    head, foot = (
        (Cell(), *map(Cell, columns), Cell("Supply")),
        (Cell("Demand"), *numbers(*demand), Cell()),
    )
    return Table((head, *body, foot), (1, len(rows) + 1), (1, len(columns) + 1))


def _shrinking(board: Board, rounds: Sequence[Allocate], side: Side) -> Margin:
    histories: list[list[Value]] = [
        [rim] for rim in (board.supply if side == "row" else board.demand)
    ]
    for step in rounds:
        history = histories[step.cell[SIDES.index(side)]]
        history.append(history[-1] - step.amount)
    return Margin("Supply" if side == "row" else "Demand", histories)


def _penalties(rounds: Sequence[Allocate], side: Side) -> Iterator[Margin]:
    for number, step in enumerate(rounds, 1):
        if step.line and not step.forced:
            given = step.row_penalties if side == "row" else step.column_penalties
            entries = [[] if each is None else [each] for each in given]
            yield Margin(f"P{number}", entries, (step.line[1],) if step.line[0] == side else ())


def _round(board: Board, number: int, step: Allocate) -> str:
    names = [board.rows[step.cell[0]], board.columns[step.cell[1]]]
    reason = ""
    if step.line and not step.forced:
        given = step.row_penalties if step.line[0] == "row" else step.column_penalties
        line = names[lines_of(step.cell).index(step.line)]
        reason = f"The largest penalty is {given[step.line[1]]}, in {line}. "
    spent = [
        n for n, rim in zip(names, (step.supply, step.demand), strict=True) if rim == step.amount
    ]
    text = (
        f"Round {number}. {reason}Send min({step.supply}, {step.demand}) = {step.amount} through "
        f"{board.name(step.cell)}. Cross out {' and '.join(spent)}."
    )
    if step.ties and not step.forced:
        text += f" A tie: {' or '.join(map(board.name, step.ties[:4]))} is equally good."
    return text


def _count(board: Board, first: FirstAllocation) -> str:
    count = len(filled(first.amounts)) - len(first.epsilons)
    if not first.epsilons:
        return f"There are m + n − 1 = {count} occupied cells, so the allocation is not degenerate."
    return (
        f"Only {count} cells are occupied, and m + n − 1 = {board.basis_size}, so the allocation "
        f"is degenerate. To make up the count, put ε, an amount of zero, in "
        f"{' and '.join(map(board.name, first.epsilons))}: the cheapest that closes no loop. Any "
        "other empty cell that closes no loop is equally good."
    )
