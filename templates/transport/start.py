"""The question, key, model answer and answer sheet of the three rules for a first allocation."""

from collections.abc import Iterator

from solver.transport.board import Allocation, filled
from solver.transport.instructions import StartInstructions, demands_penalties
from solver.transport.steps import Allocate, FirstAllocation, TransportSolution
from templates.document import Block, Box, Heading, paragraph
from templates.inline import Strong
from templates.sheet import Entries, Hint, SheetItem
from templates.transport import first_allocation as first
from templates.transport.grids import (
    amount_texts,
    blank_grid,
    entered_grid,
    filling_hint,
    total_prompt,
)
from templates.transport.wording import worth


def question(solution: TransportSolution, instructions: StartInstructions) -> tuple[Block, ...]:
    shown = (
        "the row and column penalties of every round, " if demands_penalties(instructions) else ""
    )
    task = (
        f"Find a first allocation by {first.RULES[solution.start]}. Give {shown}the table of "
        f"amounts and its total {worth(solution.problem)}."
    )
    return first.statement(solution, task, "Show the penalties." if shown else "")


def worked(solution: TransportSolution, instructions: StartInstructions) -> tuple[Block, ...]:
    return (
        Heading("Balance the table", earns=("setup",)),
        *first.balancing(solution),
        Heading(f"Allocate by {first.RULES[solution.start]}", earns=("choices", "arithmetic")),
        *first.allocating(solution),
        Heading("Conclusion", earns=("conclusion",)),
        *_conclusion(solution),
    )


def model_answer(solution: TransportSolution, instructions: StartInstructions) -> str:
    board, amounts = solution.board, _amounts(solution)
    answer = f"Answer: {worth(solution.problem)} = {board.total(amounts)}"
    if board.uses_forbidden(amounts):
        answer += ", which uses a forbidden route"
    pieces = ["\n".join(first.typed_penalties(solution)), first.typed_allocation(board, amounts)]
    return "\n\n".join([*filter(None, pieces), f"{answer}\n"])


def answer_sheet(
    solution: TransportSolution, instructions: StartInstructions
) -> tuple[SheetItem, ...]:
    count = solution.board.basis_size - 1 if demands_penalties(instructions) else 0
    rounds = [f"Pen{number + 1}" for number in range(count)]
    more = "Put the first round's penalties under and beside Pen1, and so on, as far as you need."
    return (
        filling_hint(solution, more if rounds else ""),
        blank_grid(solution, "Allocation", ("Supply", *rounds), ("Demand", *rounds)),
        Hint(f"Write {worth(solution.problem)} = the total."),
        total_prompt(solution),
    )


def sheet_entries(solution: TransportSolution, instructions: StartInstructions) -> Entries:
    rounds = [step for step in solution.steps_of(Allocate) if step.line and not step.forced]
    rounds = rounds if demands_penalties(instructions) else []
    beside = {f"Pen{n}": step.row_penalties for n, step in enumerate(rounds, 1)}
    below = {f"Pen{n}": step.column_penalties for n, step in enumerate(rounds, 1)}
    table = entered_grid(solution.board, amount_texts(_amounts(solution)), beside, below)
    return Entries((("", table),), model_answer(solution, instructions).splitlines()[-1])


def _amounts(solution: TransportSolution) -> Allocation:
    return filled(solution.steps_of(FirstAllocation)[0].amounts)


def _conclusion(solution: TransportSolution) -> Iterator[Block]:
    board, amounts = solution.board, _amounts(solution)
    yield first.total_line(solution, amounts)
    if solution.status != "feasible":
        verdict = "No allocation can avoid one: the problem is infeasible."
        if solution.status == "undecided":
            verdict = "The MODI method would move the amount out of it."
        yield paragraph(f"The rule is driven into a forbidden route. {verdict}")
    total = Strong(f"Total {worth(solution.problem)} {board.total(amounts)}.")
    yield Box((f"{first.listed(board, amounts)}. ", total))
