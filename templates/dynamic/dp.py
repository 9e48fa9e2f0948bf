"""The question, key, model answer and answer sheet of dynamic programming."""

from collections.abc import Callable, Iterator
from typing import Any, Protocol

from solver.dynamic.problems import Machines, Route, Warehouse
from solver.dynamic.records import DpSolution, Instructions
from solver.dynamic.sharing import Sharing
from solver.dynamic.splitting.problem import Splitting
from solver.linear.problem import LinearProgram
from templates.document import Block, Paragraph
from templates.dynamic import periods, route, sharing, splitting, two_variables
from templates.dynamic.wording import SetUp
from templates.linear.prose import ask
from templates.sheet import Boxes, Entries, Hint, Prompt, SheetItem
from templates.sheets.filling import entries_of

Solved = DpSolution[Any]

TASK = (
    "Solve this by dynamic programming. Define the state, write the recurrence, work every stage, "
    "and then give an optimal policy and its value."
)


class _Family(Protocol):
    def statement(self, solution: Any) -> Iterator[Block]: ...
    def set_up(self, solution: Any) -> SetUp: ...
    def working(self, solution: Any) -> Iterator[Block]: ...
    def typed(self, solution: Any) -> Iterator[str]: ...
    def sheet(self, solution: Any) -> Iterator[SheetItem]: ...


_FAMILIES: dict[type, _Family] = {
    Route: route,
    Sharing: sharing,
    Splitting: splitting,
    Machines: periods,
    Warehouse: periods,
    LinearProgram: two_variables,
}
# A booklet's boxes for the state, the recurrence and the answer. Other families have ruled space.
_IN_BOXES: dict[type, Callable[[Solved], tuple[Boxes, Boxes, Boxes]]] = {
    Route: route.boxes,
    Sharing: sharing.boxes,
}


def question(solution: Solved, instructions: Instructions) -> tuple[Block, ...]:
    return *_FAMILIES[type(solution.model)].statement(solution), ask(TASK)


def worked(solution: Solved, instructions: Instructions) -> tuple[Block, ...]:
    family = _FAMILIES[type(solution.model)]
    blocks = (*family.set_up(solution).blocks(), *family.working(solution))
    return tuple(block for block in blocks if block != Paragraph(()))


def model_answer(solution: Solved, instructions: Instructions) -> str:
    family = _FAMILIES[type(solution.model)]
    return "\n\n".join([family.set_up(solution).typed(), *family.typed(solution)]) + "\n"


def answer_sheet(solution: Solved, instructions: Instructions) -> tuple[SheetItem, ...]:
    tabled = _IN_BOXES.get(type(solution.model))
    state, recurrence, answer = tabled(solution) if tabled else ((), (), ())
    return (
        Hint("Say what the state s and f(s) stand for, and write: f_k(s) = max or min {...}"),
        Prompt("State:", 2, boxes=state),
        Prompt("Recurrence:", 2, boxes=recurrence),
        *_FAMILIES[type(solution.model)].sheet(solution),
        Prompt("Answer:", 2, boxes=answer),
    )


def sheet_entries(solution: Solved, instructions: Instructions) -> Entries:
    entries = entries_of(model_answer(solution, instructions))
    if isinstance(solution.model, Route):
        return Entries((("", route.sheet_rows(solution)),), entries.text)
    return entries
