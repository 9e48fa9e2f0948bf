"""The questions, keys, model answers and answer sheets on basic solutions."""

from collections.abc import Iterator
from dataclasses import replace

from solver.algebra.text import matrix_text
from solver.linear.bases.system import EquationSystem
from solver.linear.basic_solutions import BasicSolutions, Instructions
from templates.document import Block
from templates.linear.algebra import Line, lined_up, names_in_columns, programme, terms_in_columns
from templates.linear.bases import exchanging, listing, points
from templates.linear.bases.writing import displayed
from templates.linear.equations import sign_changes
from templates.linear.prose import EXACT_FRACTIONS, ask, maths, say
from templates.sheet import SheetItem

_TASKS = {
    "list": listing,
    "point": points,
    "reduce": points,
    "basis": exchanging,
    "exchange": exchanging,
}


def question(solution: BasicSolutions, instructions: Instructions) -> tuple[Block, ...]:
    wording, exact = _TASKS[solution.system.task], EXACT_FRACTIONS if instructions.fractions else ""
    task = ask(wording.task(solution), rules=[exact])
    if wording is not listing:  # The others name a basis or a point, which is data.
        task = replace(task, kept=task.text)
    if solution.form is None:
        assert isinstance(solution.problem, EquationSystem)
        return task, *_equations(solution.problem)
    names = ", ".join(solution.system.variables)
    return (
        task,
        programme(solution.form.problem),
        say(
            *sign_changes(solution.form),
            "Give each inequality a slack or surplus variable with the constraint's number, and "
            f"list the values in the order ${names}$.",
        ),
    )


def worked(solution: BasicSolutions, instructions: Instructions) -> tuple[Block, ...]:
    steps = _TASKS[solution.system.task].worked(solution)
    if solution.form is None:
        return tuple(steps)
    return say("As equations, the problem is:"), *_equations(solution.system), *steps


def model_answer(solution: BasicSolutions, instructions: Instructions) -> str:
    return str(_TASKS[solution.system.task].model_answer(solution))


def answer_sheet(solution: BasicSolutions, instructions: Instructions) -> tuple[SheetItem, ...]:
    return tuple(_TASKS[solution.system.task].sheet(solution))


def _equations(system: EquationSystem) -> Iterator[Block]:
    names, constant, lines = system.variables, system.constant, []
    if system.rhs is None:
        yield say(f"The columns belong to ${', '.join(names)}$.")
        yield displayed(f"A = {matrix_text(system.matrix)}")
        return
    if system.costs is not None:
        added = maths(f"{'-' if constant < 0 else '+'} {abs(constant)}") if constant else ""
        goal = maths(f'"{system.sense}imize" z =')
        lines.append(Line(goal, terms_in_columns(system.costs, names), added))
    for row, b in zip(system.matrix, system.rhs, strict=True):
        label = "subject to" if len(lines) == 1 and system.costs else ""
        lines.append(Line(label, terms_in_columns(row, names), maths(f"= {b}")))
    yield lined_up([*lines, Line("", names_in_columns(names, names), maths(">= 0"))])
