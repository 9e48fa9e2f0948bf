"""What MODI and stepping stones show alike: everything but how an empty cell is evaluated."""

from collections.abc import Callable, Iterable, Iterator

from solver.transport.board import Board, filled, shipped
from solver.transport.instructions import ImprovingInstructions
from solver.transport.problem import Place
from solver.transport.steps import Iteration, OtherOptimum, TransportSolution
from templates.document import Block, Box, Heading, paragraph
from templates.figure import Figure
from templates.inline import Math, Strong
from templates.sheet import Entries, Hint, SheetItem
from templates.transport import first_allocation as first
from templates.transport.grids import (
    amount_texts,
    blank_grid,
    entered_grid,
    filling_hint,
    total_prompt,
)
from templates.transport.table_figure import Drawing, Margin, amount_text, table_figure
from templates.transport.wording import worth

ANY_START = "The other rules earn the same marks, and may reach the best total by other tables."


def question(
    solution: TransportSolution, instructions: ImprovingInstructions, method: str, shown: str
) -> tuple[Block, ...]:
    problem = solution.problem
    *others, last = (
        [first.RULES[instructions.start]] if instructions.start else first.RULES.values()
    )
    rule = f"{', '.join(others)} or {last}" if others else last
    aim = "greatest" if problem.sense == "max" else "least"
    task = (
        f"Find a first allocation by {rule}. Then use the {method} method to find the {aim} total "
        f"{worth(problem)}, showing the table of amounts after every iteration"
    )
    task += f" with {shown}." if shown else "."
    if others:
        task += " Every rule earns the same marks, but a poor start takes more iterations."
    second = (
        " Give a second optimal allocation, if there is one." if instructions.other_optima else ""
    )
    rules = f"Start by {rule}." if instructions.start else ""
    if shown:
        rules += f" Show {shown}."
    return first.statement(solution, task + second, (rules + second).strip())


def worked(
    solution: TransportSolution,
    instructions: ImprovingInstructions,
    test: Callable[[Board, Iteration, bool], Iterable[Block]],
    entering_sum: Callable[[Board, Iteration], str],
) -> tuple[Block, ...]:
    """`test` shows a table's evaluations, and is told whether it is the first."""
    *route, last = solution.steps_of(Iteration)
    blocks: list[Block] = [
        Heading(f"First allocation, by {first.RULES[solution.start]}", earns=("setup",)),
        *([] if instructions.start else [paragraph(ANY_START)]),
        *first.balancing(solution),
        *first.allocating(solution),
        first.total_line(solution, filled((*route, last)[0].amounts)),
    ]
    for number, (step, following) in enumerate(zip(route, (*route, last)[1:], strict=True), 1):
        blocks.append(Heading(f"Iteration {number}", earns=("choices", "arithmetic")))
        blocks += test(solution.board, step, number == 1)
        blocks += _move(solution, step, following, entering_sum(solution.board, step))
    blocks.append(Heading("Test for optimality", earns=() if route else ("choices", "arithmetic")))
    blocks += test(solution.board, last, not route)
    blocks.append(paragraph("No evaluation is negative, so this allocation cannot be improved."))
    return (*blocks, Heading("Conclusion", earns=("conclusion",)), *_conclusion(solution, last))


def model_answer(
    solution: TransportSolution,
    instructions: ImprovingInstructions,
    typed_test: Callable[[Board, Iteration], Iterable[str]],
) -> str:
    board, pieces = solution.board, []
    for step in solution.steps_of(Iteration):
        lines = [first.typed_allocation(board, filled(step.amounts)), *typed_test(board, step)]
        if step.loop:
            lines += [f"Loop: {path(board, step.loop, '-', '->')}", f"theta = {step.theta}"]
        pieces.append("\n".join(lines))
    pieces.append(_answer(solution))
    for other in solution.steps_of(OtherOptimum) if instructions.other_optima else ():
        pieces.append(f"Also:\n{first.typed_allocation(board, filled(other.amounts))}")
    return "\n\n".join(pieces) + "\n"


def answer_sheet(
    solution: TransportSolution, instructions: ImprovingInstructions, potentials: bool
) -> tuple[SheetItem, ...]:
    more = (
        "Fill in one table for each allocation, and leave the others empty. Put an empty cell's "
        "evaluation in square brackets, as [-3]. To mark a loop, put (+) or (-) in its corners."
    )
    on_paper = (
        "Fill in one table for each allocation, and leave the others empty. Put an empty cell's "
        "evaluation in its box between the brackets. Draw no loops across the boxes."
    )
    second = " Put any second optimum in the next table." if instructions.other_optima else ""
    beside, below = (("Supply", "u"), ("Demand", "v")) if potentials else (("Supply",), ("Demand",))
    return (
        filling_hint(solution, more + second, on_paper + second),
        blank_grid(solution, "Allocation", beside, below, repeats=True),
        Hint(f"Write {worth(solution.problem)} = the total; or infeasible."),
        total_prompt(solution, "infeasible"),
    )


def sheet_entries(
    solution: TransportSolution, instructions: ImprovingInstructions, potentials: bool
) -> Entries:
    board, tables = solution.board, []
    for step in solution.steps_of(Iteration):
        evaluations = {place: f"[{each}]" for place, each in filled(step.evaluations).items()}
        cells = evaluations | amount_texts(filled(step.amounts))
        beside, below = ({"u": step.u}, {"v": step.v}) if potentials else ({}, {})
        tables.append(entered_grid(board, cells, beside, below))
    for other in solution.steps_of(OtherOptimum) if instructions.other_optima else ():
        tables.append(entered_grid(board, amount_texts(filled(other.amounts)), {}, {}))
    return Entries(tuple(("", table) for table in tables), _answer(solution))


def figure(board: Board, step: Iteration, potentials: bool) -> Figure:
    amounts = filled(step.amounts)
    beside = [Margin("Supply", [[s] for s in board.supply])]
    below = [Margin("Demand", [[d] for d in board.demand])]
    description = first.listed(board, amounts)
    if potentials:
        beside.append(Margin("u", [[u] for u in step.u]))
        below.append(Margin("v", [[v] for v in step.v]))
        description += f"; u = {', '.join(map(str, step.u))}; v = {', '.join(map(str, step.v))}"
    drawing = Drawing(
        board,
        amounts,
        beside,
        below,
        {p: (str(e), "red" if e < 0 else "black") for p, e in filled(step.evaluations).items()},
        step.loop,
    )
    return table_figure(drawing, f"{description}.")


def _move(
    solution: TransportSolution, step: Iteration, following: Iteration, worked_out: str
) -> Iterator[Block]:
    board, amounts, entering = solution.board, filled(step.amounts), step.loop[0]
    value, (leaving, *stay) = filled(step.evaluations)[entering], step.emptied
    losing = ", ".join(amount_text(amounts[place]) for place in step.loop[1::2])
    text = f", and {board.name(leaving)} leaves."
    if stay:
        text += f" The tie empties {' and '.join(map(board.name, stay))} too: keep ε there."
    if not step.theta:
        text += " Only ε moves."
    yield paragraph(
        f"Bring in {board.name(entering)}, whose evaluation is ",
        Math(f"{worked_out} = {value}"),
        f". Its loop is {path(board, step.loop, '−', '→')}. Add ",
        Math("theta"),
        " at each + and take it from each −. The most that can move is ",
        Math(f"theta = min{{{losing.replace('ε', 'epsilon')}}} = {step.theta}"),
        f"{text} The total {worth(solution.problem)} is now ",
        Math(str(following.objective)),
        ".",
    )


def _conclusion(solution: TransportSolution, last: Iteration) -> Iterator[Block]:
    board, best = solution.board, filled(last.amounts)
    if solution.status == "infeasible":
        yield Box((Strong("Infeasible:"), " even the best allocation uses a forbidden route."))
        return
    yield first.total_line(solution, best)
    spare = [
        f"{amount} at {board.columns[j] if board.dummy == 'row' else board.rows[i]}"
        for (i, j), amount in sorted(shipped(best).items())
        if board.is_dummy((i, j))
    ]
    if spare:
        meaning = "demand that is not met" if board.dummy == "row" else "supply that is not used"
        yield paragraph(f"The dummy shows {meaning}: {', '.join(spare)}.")
    total = Strong(f"Total {worth(solution.problem)} {solution.objective}.")
    yield Box((f"{first.listed(board, best)}. ", total))
    for other in solution.steps_of(OtherOptimum):
        yield paragraph(
            f"{board.name(other.loop[0])} evaluates to zero, so moving {other.theta} round "
            f"{path(board, other.loop, '−', '→')} gives another optimum: "
            f"{first.listed(board, filled(other.amounts))}."
        )
    if solution.unique:
        yield paragraph("No other allocation is optimal.")


def path(board: Board, loop: tuple[Place, ...], minus: str, arrow: str) -> str:
    corners = (f"{board.name(place)}{minus if at % 2 else '+'}" for at, place in enumerate(loop))
    return f" {arrow} ".join(corners)


def _answer(solution: TransportSolution) -> str:
    if solution.status == "infeasible":
        return "Answer: infeasible"
    return f"Answer: {worth(solution.problem)} = {solution.objective}"
